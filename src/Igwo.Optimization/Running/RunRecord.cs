using System.Runtime.CompilerServices;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Running;

/// <summary>
/// Keeps a run's best point, its trace and the cost of its stages. With several objectives the best point is the
/// closest while none is feasible, and then the one with the lowest of them, which shows an unbounded problem.
/// </summary>
internal sealed class RunRecord(RunPlan plan, long seed)
{
    // A suspect design that was cleared is followed by many like it. The run grows by this part before the next look.
    private const int GrowthDivisorBetweenLooks = 8;

    private readonly Problem problem = plan.Problem;
    private readonly Grader grader = new(
        plan.Problem,
        plan.Tolerances,
        plan.ReadsFormulas ? GainCheck.ForRun(plan.Problem.Formulas!) : null
    );
    private readonly Trace trace = new(plan.Stop.MaxEvaluations!.Value);
    private readonly UndefinedTally undefined = new(plan.Problem);
    private readonly OrderedDictionary<string, long> stages = [];
    private double[]? objectivesOfBest;
    private string? bestStage;
    private string? stage;
    private long stageStart;
    private long passes;
    private string? runaway;
    private bool isSuspect;
    private long nextLook;

    public long Evaluations { get; private set; }

    public BestPoint Best { get; } = new(plan.Problem.Space.Dimension, plan.Problem.ConstraintCount);

    /// <summary>Null with one objective.</summary>
    public FrontRecord? Front { get; } = plan.Problem.ObjectiveSet is null ? null : new(plan, seed);

    /// <summary>The evaluations used when the answer last improved.</summary>
    public long LastImprovement => Math.Max(Best.Evaluations, Front?.LastChange ?? 0);

    /// <summary>Whether the best design shows that there is no end to better ones.</summary>
    public bool IsUnbounded => runaway is not null;

    public bool Reaches(double target) => Best.Fitness.IsTight && Best.Fitness.Objective <= problem.Sign * target;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Batch batch, int count, string currentStage)
    {
        Enter(currentStage);
        if (bestStage is null)
        {
            undefined.Add(batch, count);
        }

        grader.Grade(batch, count, Best.Fitness);
        if (FindImprovement(batch, count) is >= 0 and var best)
        {
            batch.Values.Read(best, Best.Values);
            batch.Constraints.Read(best, Best.Constraints);
            objectivesOfBest = problem.ObjectiveSet?.Signed(batch.ObjectivesOf(best));
            bestStage = currentStage;
            isSuspect =
                Best.Fitness.IsFeasible && Runaway.IsSuspected(problem.Space, Best.Values, Best.Fitness.Objective);
        }

        if (isSuspect && Evaluations >= nextLook)
        {
            LookForRunaway();
        }

        Front?.Add(batch, count, Evaluations, currentStage);
        Evaluations += count;
    }

    public void CountPass(string currentStage)
    {
        Enter(currentStage);
        passes++;
        Evaluations++;
    }

    public EvaluatedPoint? BestEvaluated() =>
        bestStage is null
            ? null
            : new(Best.Values, problem.Sign * Best.Fitness.Objective, Best.Constraints, seed, Best.Evaluations - 1)
            {
                Objectives = objectivesOfBest,
            };

    public Design? BestDesign() => BestEvaluated() is { } point ? problem.Describe(point) : null;

    public TracePoint[] TraceSoFar() => Trace.WithoutFalseGains(trace.Until(Evaluations), problem.Sign);

    public RunResult Result(StopReason reason, double seconds)
    {
        CloseStage();
        if (isSuspect)
        {
            LookForRunaway();
        }

        return new RunResult
        {
            Seed = seed,
            Evaluations = Evaluations,
            Seconds = seconds,
            StopReason = reason,
            Best = BestDesign(),
            Error = runaway ?? (bestStage is null && Evaluations > 0 ? undefined.Explain(Evaluations - passes) : null),
            Trace = TraceSoFar(),
            Stages = [.. stages.Select(entry => new StageUse(entry.Key, entry.Value))],
            BestStage = bestStage,
        };
    }

    // Returns the last point of the batch that was the best so far, or -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindImprovement(Batch batch, int count)
    {
        var found = -1;
        var best = Best.Fitness;
        for (var point = 0; point < count; point++)
        {
            if (
                grader.MayBeat(batch, point, best)
                && grader.FitnessOf(batch, point) is var fitness
                && fitness.Beats(best)
            )
            {
                found = point;
                best = fitness;
                Best.Evaluations = Evaluations + point + 1;
                trace.Add(new TracePoint(Best.Evaluations, problem.Sign * best.Objective, best.Violation));
            }
        }

        Best.Fitness = best;
        return found;
    }

    private void LookForRunaway()
    {
        var objectives = BestEvaluated()!.AllObjectives;
        var lowest = Enumerable.Range(0, objectives.Length).MinBy(k => problem.Signs[k] * objectives[k]);
        runaway = Runaway.Find(problem, Best.Values, objectives[lowest], lowest);
        isSuspect = false;
        nextLook = Evaluations + (Evaluations / GrowthDivisorBetweenLooks);
    }

    private void Enter(string currentStage)
    {
        if (!ReferenceEquals(currentStage, stage))
        {
            CloseStage();
            stage = currentStage;
        }
    }

    private void CloseStage()
    {
        if (stage is not null && Evaluations > stageStart)
        {
            stages[stage] = stages.GetValueOrDefault(stage) + Evaluations - stageStart;
        }

        stageStart = Evaluations;
    }
}
