using Igwo.Optimization.Algorithms.GreyWolves;
using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Algorithms.Hybrid.Surrogates;
using Igwo.Optimization.Algorithms.Hybrid.TradeOffs;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid;

internal sealed class HybridAlgorithm : Algorithm
{
    /// <summary>The switch that lets it read formulas.</summary>
    public const string Formulas = "formulas";

    public override string Name => "igwo-hybrid";

    public override string Description =>
        "The default. Grey wolves scout, a constrained local solver finishes, "
        + "and several global searches share the rest of the budget by what pays.";

    public override string Source => $"Igwo's own. Its wolves follow {GreyWolf.Paper}";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Switch(
            StageNames.Wolves,
            true,
            "Let packs hunt: for the starts of local solves, among whole numbers, "
                + "and among the optima of ordered variables."
        ),
        Parameter.Switch(StageNames.Local, true, "Use the local solvers, in every stage."),
        Parameter.Switch(StageNames.Hopping, true, "Disturb good designs and solve again. Among jumps, anneal."),
        Parameter.Switch(StageNames.Profiles, true, "Scan each variable across its range and combine the best values."),
        Parameter.Switch(StageNames.Neighbours, true, "Try neighbouring values of discrete variables, best first."),
        Parameter.Switch(
            StageNames.Rearranging,
            true,
            "Swap, reverse and shift within permutations, and change named choices."
        ),
        Parameter.Switch(
            StageNames.Branching,
            true,
            "Choose discrete values on a linear model: by branch and bound, or as a subset sum."
        ),
        Parameter.Switch(StageNames.Evolution, true, "Use differential evolution (L-SHADE)."),
        Parameter.Switch(StageNames.Covariance, true, "Use covariance adaptation (CMA-ES)."),
        Parameter.Switch(
            StageNames.Exact,
            true,
            "Use the exact solver on linear and discrete formulas, in the service."
        ),
        Parameter.Switch(
            StageNames.Surrogates,
            true,
            "Choose the trials of a study or a delegate by models, where they are few or parallel."
        ),
        Parameter.Switch(
            Formulas,
            true,
            "Read the formulas, for exact derivatives and bounds. In a comparison it is off unless given."
        ),
    ];

    public override bool HasIterations => false;

    public override bool NeedsBounds => false;

    public override bool Rearranges => true;

    public override bool FindsFronts => true;

    public override bool HasLocalSolver(IReadOnlyDictionary<string, double> parameters) =>
        parameters[StageNames.Local] == 1;

    public override bool ReadsFormulas(IReadOnlyDictionary<string, double> parameters) => parameters[Formulas] == 1;

    public override async ValueTask SearchAsync(Search search)
    {
        if (CallerAccess.Open(search) is { } plan && BayesianOptimizer.TrialsByModel(plan) is > 0 and var trials)
        {
            if (await BayesianSearch.Run(search, plan, trials) is not { } best)
            {
                return;
            }

            search = search.Within(search.Region, best);
        }

        if (search.Front is not null)
        {
            await new FrontScheduler(search, SearchByValues).Run();
            return;
        }

        if (FitAccess.Open(search) is { } fit && await new LargeFitSearch(search, fit).TryRun())
        {
            return;
        }

        if (FormulaAccess.Open(search) is { } formulas)
        {
            await new ModelScheduler(search, formulas).Run();
            return;
        }

        await SearchByValues(search);
    }

    private static async ValueTask SearchByValues(Search search)
    {
        var byValues = new BoxScheduler(search);
        while (!byValues.IsDone)
        {
            await byValues.TakeTurn();
        }
    }
}
