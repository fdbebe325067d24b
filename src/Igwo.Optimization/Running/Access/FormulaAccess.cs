using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Running.Access;

/// <summary>
/// The incumbent of a run. Each design is evaluated as any other of the run, and each pass over the graph counts as an
/// evaluation. It never waits to be told, since only jobs have formulas.
/// </summary>
internal sealed class FormulaAccess : ModelIncumbent
{
    // Passes leave these evaluations of the budget, for the design that they have led to.
    private const int Reserve = 3;

    // In the units of the meter: what an evaluation costs beside the formulas, and for each variable and constraint.
    private const int WorkPerEvaluation = 200;
    private const int WorkPerValue = 20;

    private readonly Run run;
    private readonly Search search;
    private readonly Batch batch;

    private FormulaAccess(Search whole, Model model)
        : base(model, whole.Plan.Gap, long.MaxValue, whole.Run.Deadline)
    {
        run = whole.Run;
        search = whole.ByValue();
        batch = search.NewBatch(1);
        EndsWhenDone = whole.Plan.Stop.WhenDone == true;
        EvaluationWork = WorkOfEvaluating(whole.Plan.Problem.Formulas!);
    }

    /// <summary>Whether the run may end before its budget.</summary>
    public bool EndsWhenDone { get; }

    /// <summary>What one evaluation costs, in the units of the meter.</summary>
    public long EvaluationWork { get; }

    /// <summary>The stage that the next evaluations are booked to.</summary>
    public string Stage
    {
        get => search.Stage;
        set => search.Stage = value;
    }

    /// <summary>The run's evaluations that were passes over the graph, whose work is counted already.</summary>
    public long Passes { get; private set; }

    /// <summary>Whether the budget has room for more than the last few evaluations.</summary>
    private bool CanPass => search.Budget - search.Evaluations > Reserve;

    public override BestPoint Best => run.Best;

    public override IExactSolver? ExactSolver => run.Control.ExactSolver;

    public override bool IsOver => !CanPass || run.StopReason is not null || Deadline.HasPassed;

    /// <summary>The strongest bound that the run has shown, unless a design has since refuted it.</summary>
    public Certificate? Certificate
    {
        get => run.Certificate is { } known && !Refutes(known) ? known : null;
        set => run.Certificate = Model.Graph.ObstacleToProof is null ? value : run.Certificate;
    }

    /// <summary>Null where the algorithm is to go by values alone.</summary>
    public static FormulaAccess? Open(Search search) =>
        search is { Run.HasEvaluator: true, Plan: { ReadsFormulas: true, Problem.Formulas: { } problem } }
        && problem.CanBeReadIn(search.Plan.Stop.MaxSeconds)
        && Model.Of(problem) is { } model
            ? new(search, model)
            : null;

    public static long WorkOfEvaluating(FormulaProblem problem) =>
        WorkPerEvaluation
        + (long)problem.Program.Cost
        + (WorkPerValue * (problem.Space.Dimension + problem.ConstraintCount));

    /// <summary>Has something disposed when the run ends, which an algorithm is not told of.</summary>
    public T UntilTheEnd<T>(T resource)
        where T : IDisposable
    {
        run.Resources.Add(resource);
        return resource;
    }

    /// <summary>Whether a stop rule has ended the run.</summary>
    public bool HasEnded() => run.EndIfInterrupted();

    public override bool TryPass(long work)
    {
        if (IsOver)
        {
            return false;
        }

        Spend(work);
        Passes++;
        run.CountPass(Stage);
        return true;
    }

    public override CheckedDesign? Offer(double[] design)
    {
        if (search.Evaluations >= search.Budget)
        {
            return null;
        }

        Spend(EvaluationWork);
        batch.Points.Write(0, design);
        run.Submit(search, batch);
        var constraints = new double[search.ConstraintCount];
        batch.Constraints.Read(0, constraints);
        return new CheckedDesign(
            design,
            constraints,
            new DesignFitness(batch.Violations[0], IsLoose: false, batch.Objectives[0])
        );
    }
}
