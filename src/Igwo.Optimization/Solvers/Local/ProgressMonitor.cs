using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>What SQP's model says of its next step.</summary>
/// <param name="Promise">The fall of the merit that it predicts; NaN where the model is spoilt.</param>
/// <param name="MeritSize">The merit's magnitude, which relative tolerances refer to.</param>
/// <param name="IsBlocked">Whether even the model cannot mend the violation.</param>
internal readonly record struct StepPlan(double Promise, double MeritSize, bool IsBlocked);

/// <summary>
/// Watches the steps of one SQP solve, to tell when more would be wasted. These rules are our own: most solves of a run
/// end at an optimum that is known or worse, and ending them early leaves more starts. It is a struct so that a solve
/// allocates nothing.
/// </summary>
internal struct ProgressMonitor(Box box, Effort effort, Point start)
{
    // Scaled violations. Restoration mends the first at next to no cost. Under the second the objective is to be
    // believed.
    private const double NearlyFeasible = 1e-6;
    private const double RoughlyFeasible = 1e-4;

    // Stalled: this many steps in a row gain less than their differences resolve, as a share of the merit.
    private const int CrawlsOfStall = 3;
    private const double ForwardCrawl = 1e-10;
    private const double CentralCrawl = 1e-13;

    // Settled: next to nothing is promised, and the step gains about half of it, as it does on a quadratic.
    private const double SettledPromise = 1e-8;
    private const double LeastSettledYield = 0.2;
    private const double MostSettledYield = 0.8;

    // Among kinks: this many steps take only a sliver of their length, though more than rounding is promised. The first
    // few do not count, since the Hessian is still a guess, and each ordinary step takes some of the count back.
    private const int ShortStepsOfKinks = 4;
    private const double ShortStep = 0.015;
    private const int StepsBeforeKinks = 3;
    private const double ShortStepDecay = 0.25;

    // Smooth: this share of about the last 25 steps took a good part of their length.
    private const double SmoothShare = 0.7;
    private const double SmoothnessRate = 0.04;
    private const double LongStep = 0.3;

    // Stuck: for this many steps the violation has not fallen below this share of its least.
    private const int MostStuckSteps = 20;
    private const double ViolationProgress = 0.9;

    // Discrete values may leave the continuous ones no way to be feasible, which this many blocked steps show.
    private const int BlockedStepsOfDeadEnd = 2;

    // Gains are uneven, so a large one counts for a few steps, and none are judged until there are more than this.
    private const double GainMemory = 0.65;
    private const int StepsBeforeTrailing = 2;

    // Level with the fitness to beat: gap and gains are small beside it, or beside this many times the solve's own
    // gain where a large constant makes the objective's magnitude mean little.
    private const double SizePerGain = 100;

    // Back at the known optimum: within this share of the way from the start, and at most this share of the box.
    private const double ReturnShare = 0.05;
    private const double LargestReturnRadius = 0.01;

    private readonly double returnRadius = effort.KnownOptimum is { } known
        ? Math.Min(LargestReturnRadius, ReturnShare * box.Distance(known.X, start.X))
        : 0;
    private int steps;
    private double recentGain;
    private double totalGain;
    private int crawls;
    private double shortSteps;
    private double longStepShare;
    private double leastViolation = double.PositiveInfinity;
    private int stuckSteps;
    private int blockedSteps;

    /// <summary>Whether the latest step gained nothing, or the last few next to nothing.</summary>
    public bool HasStalled { get; private set; }

    /// <summary>Whether it closes in as a quadratic would, with only the last digits to go.</summary>
    public bool IsSettled { get; private set; }

    public double GainSinceRestart { get; private set; }

    /// <summary>Whether step after step gains a sliver of what it promises.</summary>
    public readonly bool IsAmongKinks => shortSteps >= ShortStepsOfKinks;

    /// <summary>Whether the model's steps mostly hold.</summary>
    public readonly bool IsSmooth => longStepShare > SmoothShare;

    public static bool IsNearlyFeasible(in Fitness fitness) => fitness.ScaledViolation < NearlyFeasible;

    public void Record(in Fitness reached, in StepPlan plan, in LineMove move, DifferenceScheme scheme)
    {
        steps++;
        recentGain = Math.Max(move.Gain, GainMemory * recentGain);
        totalGain += move.Gain;
        GainSinceRestart += move.Gain;
        WatchForStall(plan, move, scheme);
        WatchForSettling(reached, plan, move);
        WatchStepLengths(reached, plan, move);
        WatchViolation(reached, plan);
    }

    /// <summary>The steps so far were planned from poor differences, so their failures show nothing.</summary>
    public void ExcuseShortSteps() => shortSteps = 0;

    public void ForgetStall() => crawls = 0;

    public void NoteRestart() => GainSinceRestart = 0;

    /// <summary>Whether the solve is on its way to a new best.</summary>
    public readonly bool Leads(in Fitness fitness) =>
        fitness.ScaledViolation < RoughlyFeasible
        && (
            !effort.ToBeat.IsFeasible
            || fitness.Objective < effort.ToBeat.Objective - (Tolerance.ClearGain * Math.Abs(fitness.Objective))
        );

    /// <summary>
    /// Whether it will not become feasible, will not catch up, or has led back to a known optimum or its mirror image.
    /// </summary>
    public readonly bool IsInVain(Point current, double penalty)
    {
        if (stuckSteps > MostStuckSteps || blockedSteps >= BlockedStepsOfDeadEnd)
        {
            return true;
        }

        // Meeting the constraints may move the objective by about the penalty, either way.
        var lag = current.Fitness.Objective - effort.ToBeat.Objective;
        return effort.ToBeat.IsFeasible && (Trails(lag - penalty) || HasReturned(current, lag + penalty));
    }

    private readonly bool Trails(double leastLag) =>
        steps > StepsBeforeTrailing && leastLag > effort.Patience * recentGain;

    private readonly bool HasReturned(Point current, double greatestLag)
    {
        var size = Math.Abs(effort.ToBeat.Objective);
        var isNotAhead = greatestLag > -Tolerance.ClearGain * size;
        var isLevel =
            Math.Max(greatestLag, recentGain) < Tolerance.SameBeforeFinish * Math.Min(size, SizePerGain * totalGain);
        return isNotAhead
            && (isLevel || (effort.KnownOptimum is { } known && box.Distance(known.X, current.X) < returnRadius));
    }

    private void WatchForStall(in StepPlan plan, in LineMove move, DifferenceScheme scheme)
    {
        var crawl = scheme == DifferenceScheme.Central ? CentralCrawl : ForwardCrawl;
        crawls = move.Gain > crawl * plan.MeritSize ? 0 : crawls + 1;
        HasStalled = !(move.Gain > 0) || crawls >= CrawlsOfStall;
    }

    private void WatchForSettling(in Fitness reached, in StepPlan plan, in LineMove move) =>
        IsSettled =
            IsNearlyFeasible(reached)
            && plan.Promise < SettledPromise * Math.Min(plan.MeritSize, totalGain)
            && move.Gain > LeastSettledYield * plan.Promise
            && move.Gain < MostSettledYield * plan.Promise;

    private void WatchStepLengths(in Fitness reached, in StepPlan plan, in LineMove move)
    {
        var isShort =
            steps > StepsBeforeKinks
            && IsNearlyFeasible(reached)
            && plan.Promise > Tolerance.ClearGain * plan.MeritSize
            && move.Length < ShortStep;
        shortSteps = isShort ? shortSteps + 1 : Math.Max(0, shortSteps - ShortStepDecay);
        longStepShare += SmoothnessRate * ((move.Length >= LongStep ? 1 : 0) - longStepShare);
    }

    private void WatchViolation(in Fitness reached, in StepPlan plan)
    {
        if (IsNearlyFeasible(reached))
        {
            stuckSteps = 0;
            leastViolation = double.PositiveInfinity;
        }
        else if (reached.ScaledViolation < ViolationProgress * leastViolation)
        {
            stuckSteps = 0;
            leastViolation = reached.ScaledViolation;
        }
        else
        {
            stuckSteps++;
        }

        var isDeadEnd = plan.IsBlocked && box.Discrete.Length > 0 && reached.ScaledViolation > RoughlyFeasible;
        blockedSteps = isDeadEnd ? blockedSteps + 1 : 0;
    }
}
