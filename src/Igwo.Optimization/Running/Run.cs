using System.Runtime.CompilerServices;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Running;

/// <summary>
/// One run of an algorithm. It alone owns the budget, the bounds, rounding, undefined values and the stop reason.
/// </summary>
internal sealed class Run
{
    private const double SecondsBetweenProgress = 0.5;

    // Describing a large design must not take more than a tenth of the run.
    private const int PausePerProgressTime = 10;

    // To finish a design takes a few gradients, which must not outweigh the search.
    private const long GradientsBetweenTries = 10;

    private readonly RunPlan plan;
    private readonly Problem problem;
    private readonly RunControl control;
    private readonly Evaluator? evaluator;
    private readonly RandomSource random;
    private readonly long budget;
    private readonly RunRecord record;

    private readonly int blocksAtOnce;
    private double nextProgress = SecondsBetweenProgress;
    private Task algorithm = Task.CompletedTask;
    private Action? resume;
    private long latestTried;
    private long nextTry;
    private string stage = "";

    /// <summary>Without an evaluator the run waits for each batch's values to be told.</summary>
    public Run(RunPlan plan, long seed, Evaluator? evaluator, RunControl control, RandomSource? random = null)
    {
        // Time spent waiting to be told is not the run's, and must not change its course.
        Deadline = control.Start(evaluator is null ? null : plan.Stop.MaxSeconds);
        this.plan = plan;
        problem = plan.Problem;
        this.evaluator = evaluator;
        this.control = control;
        this.random = random ?? new Xoshiro(seed);
        Region = problem.Space.ForRun(this.random, plan.Algorithm.Rearranges);
        budget = plan.Stop.MaxEvaluations!.Value;
        record = new RunRecord(plan, seed);
        blocksAtOnce = problem.BlocksAtOnce;
    }

    /// <summary>What a design's objective will be once it is finished. Only that can reach the target.</summary>
    public Func<EvaluatedPoint, double>? FinishedObjective { get; init; }

    /// <summary>All of the box, in the coordinates of this run.</summary>
    public Region Region { get; }

    public long Evaluations => record.Evaluations;

    public BestPoint Best => record.Best;

    /// <summary>Null with one objective.</summary>
    public FrontRecord? Front => record.Front;

    public StopReason? StopReason { get; private set; }

    /// <summary>What the algorithm has shown of all designs, if anything.</summary>
    public Certificate? Certificate { get; set; }

    /// <summary>Asked once the run has ended, for a design to answer with in place of the luckiest draw.</summary>
    public Func<EvaluatedPoint?>? BelievedBest { get; set; }

    public bool HasEvaluator => evaluator is not null;

    public RunControl Control => control;

    /// <summary>What a run with an evaluator disposes as it ends.</summary>
    public List<IDisposable> Resources { get; } = [];

    /// <summary>The batch that waits to be told, and how many of its points the budget allows.</summary>
    public (Batch Batch, int Count)? Waiting { get; private set; }

    public Deadline Deadline { get; }

    private double Seconds => Deadline.SecondsSoFar;

    /// <summary>Runs the algorithm to the end or, without an evaluator, to its first batch.</summary>
    public Run Start()
    {
        var search = new Search(this, plan, random, Region, plan.InitialPoints);
        return Advance(() => algorithm = plan.Algorithm.SearchAsync(search).AsTask());
    }

    /// <summary>
    /// Gives the waiting batch its values, the objectives in the user's sign, and runs on to the next batch.
    /// </summary>
    public void Tell(IReadOnlyList<(double[] Objectives, double[] Constraints)> results)
    {
        var (batch, count) = Waiting ?? throw new InvalidOperationException("No batch is waiting.");
        Waiting = null;
        for (var point = 0; point < count; point++)
        {
            for (var k = 0; k < problem.ObjectiveCount; k++)
            {
                batch.Objective(point, k) = results[point].Objectives[k];
            }

            batch.Constraints.Write(point, results[point].Constraints);
        }

        if (Learn(batch, count))
        {
            Advance(resume!);
        }
    }

    public RunResult Result() =>
        record.Result(StopReason ?? Optimization.StopReason.Cancelled, Seconds) with
        {
            Certificate = Certificate,
        };

    /// <summary>Counts a pass over the formulas that is no design's evaluation, such as one for derivatives.</summary>
    public void CountPass(string currentStage)
    {
        record.CountPass(currentStage);
        ShowProgress(Seconds);
    }

    /// <summary>Ends the run if its time is up or it is cancelled, and returns whether it is over.</summary>
    public bool EndIfInterrupted()
    {
        StopReason ??= Deadline.HasPassed ? FindStopReason(Seconds) : null;
        return StopReason is not null;
    }

    /// <summary>The best design with what it evaluated to; null if no point was defined.</summary>
    public EvaluatedPoint? BestEvaluated() => record.BestEvaluated();

    public void Suspend(Action continuation) => resume = continuation;

    /// <summary>Returns whether the algorithm may go on at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Submit(Search search, Batch batch)
    {
        var count = (int)Math.Min(batch.Count, budget - Evaluations);
        Placement.Prepare(search, batch, count);
        stage = search.Stage;
        if (evaluator is null)
        {
            Waiting = count > 0 ? (batch, count) : null;
            return count == 0;
        }

        for (var block = 0; block * 8 < count; block += blocksAtOnce)
        {
            if (block > 0 && Deadline.HasPassed)
            {
                count = block * 8;
                break;
            }

            evaluator.Evaluate(
                batch.Values.From(block),
                batch.Constraints.From(block),
                batch.ObjectivesFrom(block),
                Math.Min(8 * blocksAtOnce, count - (block * 8)),
                Evaluations + (block * 8)
            );
        }

        return Learn(batch, count);
    }

    private Run Advance(Action step)
    {
        // A captured context would move the algorithm's continuations off this call.
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            step();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
            Resources.ForEach(resource => resource.Dispose());
        }

        if (algorithm.IsCompleted)
        {
            algorithm.GetAwaiter().GetResult();
            StopReason ??= Optimization.StopReason.Completed;
        }

        return StopReason is not null || Waiting is not null
            ? this
            : throw new InvalidOperationException("The algorithm awaited something other than an evaluation.");
    }

    private bool Learn(Batch batch, int count)
    {
        record.Add(batch, count, stage);
        var seconds = Seconds;
        StopReason ??= FindStopReason(seconds);
        ShowProgress(seconds);
        return StopReason is null;
    }

    private void ShowProgress(double seconds)
    {
        if (seconds >= nextProgress && StopReason is null && control.Progress is { } progress)
        {
            if (Front is { Count: > 0 } front && control.FrontProgress is { } frontProgress)
            {
                frontProgress(Evaluations, front.Describe(front.Choose(plan.FrontSize)));
            }
            else
            {
                progress(Evaluations, record.BestDesign());
            }

            if (Front is null)
            {
                control.TraceProgress?.Invoke(record.TraceSoFar());
            }

            nextProgress = Seconds + Math.Max(SecondsBetweenProgress, PausePerProgressTime * (Seconds - seconds));
        }
    }

    private bool Reaches(double target)
    {
        if (!record.Reaches(target) || Best.Evaluations == latestTried || Evaluations < nextTry)
        {
            return false;
        }

        latestTried = Best.Evaluations;
        nextTry = Evaluations + (GradientsBetweenTries * problem.Space.Dimension);
        return FinishedObjective is not { } finished
            || problem.Sign * finished(BestEvaluated()!) <= problem.Sign * target;
    }

    private StopReason? FindStopReason(double seconds) =>
        record.IsUnbounded ? Optimization.StopReason.Completed
        : plan.Stop.Target is { } target && Reaches(target) ? Optimization.StopReason.Target
        : Evaluations >= budget ? Optimization.StopReason.MaxEvaluations
        : control.Cancellation.IsCancellationRequested ? Optimization.StopReason.Cancelled
        : seconds >= Deadline.Seconds ? Optimization.StopReason.MaxSeconds
        : Evaluations - record.LastImprovement >= plan.Stop.StallEvaluations ? Optimization.StopReason.StallEvaluations
        : null;
}
