using System.Runtime.CompilerServices;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Running;

/// <summary>
/// What an algorithm knows of a run: a box, a budget, settings and values. It sees no names. The default algorithm gets
/// more through the classes in Access, which alone use <see cref="Run"/> and <see cref="Plan"/>.
/// </summary>
internal sealed class Search(
    Run run,
    RunPlan plan,
    RandomSource random,
    Region region,
    IReadOnlyList<double[]> initialPoints,
    long mostHorizon = long.MaxValue
)
{
    private readonly long evaluationsBefore = run.Evaluations;

    public Run Run => run;

    public RunPlan Plan => plan;

    public RandomSource Random => random;

    public Region Region => region;

    public int Dimension => Lower.Length;

    public double[] Lower { get; } = region.Lower;

    public double[] Upper { get; } = region.Upper;

    /// <summary>The components that are rounded to whole coordinates.</summary>
    public int[] Discrete { get; } = region.Discrete;

    /// <inheritdoc cref="Problem.VectorsKeptApart"/>
    public IEnumerable<Range> VectorsKeptApart => plan.Problem.VectorsKeptApart;

    public bool[] IsEquality { get; } = plan.Problem.IsEquality;

    /// <summary>How far each equality's value may be from 0. An inequality's entry is 0.</summary>
    public double[] Tolerances { get; } = plan.Tolerances;

    public int ConstraintCount => IsEquality.Length;

    public int ObjectiveCount => plan.Problem.ObjectiveCount;

    /// <summary>The run's unbeaten designs; null with one objective.</summary>
    public FrontRecord? Front => run.Front;

    public int Population => plan.Options.Population!.Value;

    public int Iterations => plan.Options.Iterations!.Value;

    /// <summary>The evaluations that the run had left when this search began.</summary>
    public long Budget { get; } = plan.Stop.MaxEvaluations!.Value - run.Evaluations;

    /// <summary>
    /// The evaluations to plan for: the budget, unless this is one short search of several, or the budget is so large
    /// that it only stands in for "until the time is up".
    /// </summary>
    public long Horizon => Math.Min(Math.Min(Budget, mostHorizon), Algorithm.DefaultBudget(Dimension));

    /// <summary>The run's evaluations since this search began.</summary>
    public long Evaluations => run.Evaluations - evaluationsBefore;

    /// <summary>The values of designs that the runner puts at the head of the first batch.</summary>
    public IReadOnlyList<double[]> InitialPoints => initialPoints;

    public int InitialPointCount => initialPoints.Count;

    /// <summary>The best design of the whole run, whichever of its searches found it.</summary>
    public BestPoint BestOfRun => run.Best;

    /// <summary>The stage that the next evaluations are booked to.</summary>
    public string Stage { get; set; } = "search";

    /// <summary>What local solves are to use in place of differences, if anything.</summary>
    public IDerivativeSolver? DerivativeSolver { get; set; }

    /// <summary>Lets a long calculation between evaluations end early. The next evaluation then ends the run.</summary>
    public bool IsInterrupted => run.Deadline.HasPassed;

    /// <summary>Says that every design of this search's box has been evaluated.</summary>
    public void HasTriedAll()
    {
        if (ReferenceEquals(region, run.Region))
        {
            var best = run.Best.Fitness;
            run.Certificate = new(best.IsFeasible ? best.Objective : double.PositiveInfinity, ProofBasis.AllTried);
        }
    }

    public double Parameter(string name) => plan.Options.Parameters![name];

    public bool IsOn(string switchName) => Parameter(switchName) == 1;

    /// <summary>By how much this value misses its constraint; 0 where it meets it.</summary>
    public double Violation(int constraint, double value) =>
        Problem.Violation(value, IsEquality[constraint], Tolerances[constraint]);

    /// <summary>Begins another search of the same run, in other coordinates or in a part of the box.</summary>
    public Search Within(Region part, IReadOnlyList<double[]> starts, long horizon = long.MaxValue) =>
        new(run, plan, random, part, starts, horizon) { Stage = Stage, DerivativeSolver = DerivativeSolver };

    public Batch NewBatch(int capacity) => new(Dimension, ConstraintCount, capacity, ObjectiveCount);

    /// <summary>The same search on plain axes, where a coordinate is the value itself, to the last digit.</summary>
    public Search ByValue() =>
        Within(new([.. plan.Problem.Space.Axes.Select(axis => new Axis(axis.Min, axis.Max))]), []);

    /// <summary>
    /// Await this for the batch's values. When the run is over it never returns, so an algorithm has no limits to
    /// check.
    /// </summary>
    public Evaluation Evaluate(Batch batch) => new(run, run.Submit(this, batch));
}

/// <summary>Completes at once in a job, and when the caller has told the values in a study.</summary>
internal readonly struct Evaluation(Run run, bool isCompleted) : INotifyCompletion
{
    public bool IsCompleted => isCompleted;

    public Evaluation GetAwaiter() => this;

    public void OnCompleted(Action continuation) => run.Suspend(continuation);

#pragma warning disable CA1822 // The await pattern needs an instance method.
    public void GetResult() { }
#pragma warning restore CA1822
}
