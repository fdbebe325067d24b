using Igwo.Optimization.Algorithms.Hybrid.ModelBased;
using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// The default algorithm's loop where it may read the formulas. After the first local solves, the stages that work on
/// the model take turns with the search by values, which they show what they find. Their evaluations differ widely in
/// cost, so they share work, by stride scheduling.
/// </summary>
internal sealed class ModelScheduler
{
    // The search by values begins with about this many evaluations for each variable, before it can do any good.
    private const int OpeningEvaluationsPerVariable = 50;

    // Beyond this many continuous variables a solve by differences has no dense model, and is slow and unsure.
    private const int ManyVariables = DampedBfgs.MostVariables;

    private readonly Search search;
    private readonly FormulaAccess formulas;
    private readonly StartSampler sampler;
    private readonly RestartStage? restarts;
    private readonly ExactStage? exact;
    private readonly IModelStage[] stages;
    private readonly EndRule endRule;
    private BoxScheduler? byValues;
    private DesignFitness shown = DesignFitness.Undefined;

    public ModelScheduler(Search search, FormulaAccess formulas)
    {
        this.search = search;
        this.formulas = formulas;
        var model = formulas.Model;

        var solver = new DesignSolver(formulas);
        var box = model.Tighten(formulas) ?? model.Box;
        sampler = new StartSampler(model, box, search.Random);
        formulas.Certificate = IntervalSearch.BoundOver(model, box);
        var solvesLocally = search.IsOn(StageNames.Local);
        restarts = solvesLocally && SuitsNewton(model) ? new RestartStage(formulas, solver, sampler, search) : null;
        exact =
            search.IsOn(StageNames.Exact) && model.Graph.ObstacleToProof is null
                ? new ExactStage(formulas, solver)
                : null;
        var diving =
            solvesLocally && search.IsOn(StageNames.Branching)
                ? new DivingStage(formulas, solver, sampler, search.Random)
                : null;
        var isSmooth = !model.Graph.Operations.Any(operation => operation.CanJump() || operation.HasKink());
        search.DerivativeSolver =
            isSmooth && model.ContinuousCount > ManyVariables && model.Limits.Length > 0
                ? new SolverForStages(formulas, solver)
                : null;
        endRule = new EndRule(formulas, DelayOfSearchByValues());
        stages = [.. ((IModelStage?[])[diving, exact, restarts]).OfType<IModelStage>()];
    }

    public async ValueTask Run()
    {
        formulas.Stage = restarts is null ? StageNames.Sampling : StageNames.Local;
        var starts = search.InitialPoints is [] ? [sampler.First()] : search.InitialPoints;
        var given = starts
            .TakeWhile((_, index) => index == 0 || !formulas.HasEnded())
            .Select(formulas.Offer)
            .OfType<CheckedDesign>()
            .ToList();
        restarts?.Open(given);

        // The stage with the least work, measured by its share, goes next. The last place is the search by values'.
        double[] due = [.. stages.Select(stage => (double)stage.Delay), DelayOfSearchByValues()];
        while (!formulas.HasEnded() && !IsDone())
        {
            var next = Enumerable.Range(0, due.Length).Where(place => ShareAt(place) > 0).MinBy(place => due[place]);
            var share = ShareAt(next);
            var before = formulas.Work;
            if (next < stages.Length)
            {
                stages[next].TakeTurn();
            }
            else if (formulas.IsOver && byValues is null && search.Dimension > ManyVariables)
            {
                // The last few evaluations are not worth the memory of a population.
                formulas.Offer(formulas.Model.Nearest(formulas.Best.Values));
            }
            else
            {
                await SearchByValues();
            }

            due[next] += Math.Max(formulas.EvaluationWork, formulas.Work - before) / share;
        }
    }

    // Among jumps a few variables are better searched by values. For many, a slope is still the best guide.
    private static bool SuitsNewton(Model model)
    {
        var graph = model.Graph;
        var areContinuous = graph.DependOn(i => model.Grids[i] is null && !model.Box[i].IsPoint);
        return model.ContinuousCount > ManyVariables
            || (
                model.ContinuousCount > 0
                && !graph.Operations.Where((operation, node) => operation.CanJump() && areContinuous[node]).Any()
            );
    }

    private double ShareAt(int place) =>
        place == stages.Length ? 1
        : formulas.IsOver ? 0
        : stages[place].Share;

    // The work that the other stages do first. Among jumps the search by values is the main hope, and does not wait.
    private double DelayOfSearchByValues() =>
        !formulas.Model.Graph.CanJump && (search.Dimension > DesignSolver.FewVariables || formulas.Model.Graph.IsLinear)
            ? (double)OpeningEvaluationsPerVariable * search.Dimension * WorkByValues()
            : 0;

    // What one evaluation of the search by values costs. It fills eight lanes at once, but under constraints its dense
    // steps and its trees cost most.
    private long WorkByValues()
    {
        const int Speedup = 6;
        const int WorkOfBookkeeping = 400;
        const int WorkPerDenseEntry = 2;
        const int WorkPerBranchedVariable = 200;
        var denseEntries = search.DerivativeSolver is null
            ? (long)formulas.Model.ContinuousCount * search.ConstraintCount
            : 0;
        var branched = search.ConstraintCount > 0 ? formulas.Model.Discrete.Length : 0;
        return WorkOfBookkeeping
            + (WorkPerBranchedVariable * branched)
            + (formulas.EvaluationWork / Speedup)
            + (WorkPerDenseEntry * denseEntries);
    }

    private bool IsDone() =>
        byValues is { IsDone: true }
        || (
            formulas.EndsWhenDone
            && formulas.Best.Fitness.IsDefined
            && endRule.IsMet(formulas.Certificate, exact is { Share: > 0 }, restarts is { AllAgree: true })
        );

    private async ValueTask SearchByValues()
    {
        var before = search.Evaluations - formulas.Passes;
        formulas.Stage = StageNames.Local;
        var isNews = formulas.Best.Fitness.ClearlyBeats(shown) && formulas.Best.Fitness.IsDefined;
        if (byValues is null)
        {
            byValues = new BoxScheduler(search.Within(search.Region, search.InitialPoints));
            await byValues.TakeTurn();
        }

        if (isNews)
        {
            await byValues.Adopt([.. formulas.Best.Values]);
        }

        var charged = byValues.IsDone ? 0 : await byValues.TakeTurn();
        shown = formulas.Best.Fitness;
        var evaluations = search.Evaluations - formulas.Passes - before;
        formulas.Spend(
            (search.DerivativeSolver is null ? Math.Max(charged, evaluations) : evaluations) * WorkByValues()
        );
    }
}
