using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Projections;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// Gives a run's best design its last digits, whatever the algorithm: inequalities hold with no allowance for rounding,
/// and equalities exactly or just inside their band. Where the continuous variables have no room for that, the design
/// stays as it is. An infeasible one is cleared of misses that are only rounding, so that the real ones stand alone.
/// </summary>
internal sealed class Finish
{
    // Of a comparison's terms. A smaller miss in an infeasible design is one that the search left behind.
    private const double NegligibleMiss = 1e-6;

    // Halfway across a jump the objective is within this share of the jump from one of its ends.
    private const double JumpFlatness = 0.01;

    // A projection takes a few gradients. It gets room for many, but little more than the run itself had.
    private const int MostGradients = 50;
    private const int LeastEvaluations = 2000;

    // A run that has a time limit is overrun by at most this share of it, or by what a small problem needs.
    private const double ShareOfTimeLimit = 0.1;
    private const double LeastSeconds = 0.1;

    private readonly FormulaProblem problem;
    private readonly double? runLimit;
    private EvaluatedPoint? nearestExact;

    private Finish(FormulaProblem problem, EvaluatedPoint found, WorkMeter budget, double? runLimit)
    {
        this.runLimit = runLimit;
        this.problem = problem;
        Budget = budget;
        Found = found;
        Gauge = new RoundingGauge(problem);
        Gauge.Measure(found.Values);
        Answer = Project(found, problem.HasExactEqualities) ?? Settle(found);
    }

    /// <summary>The design as the search left it.</summary>
    public EvaluatedPoint Found { get; }

    public EvaluatedPoint Answer { get; }

    public WorkMeter Budget { get; }

    /// <summary>It has measured the design that was found.</summary>
    public RoundingGauge Gauge { get; }

    /// <summary>The run's evaluations and limits bound the work.</summary>
    public static Finish Of(RunPlan plan, EvaluatedPoint found, long evaluations, RunControl control) =>
        Of(plan, found, BudgetFor(plan, evaluations, designs: 1, control));

    public static Finish Of(RunPlan plan, EvaluatedPoint found, WorkMeter budget) =>
        new(plan.Problem.Formulas!, found, budget, plan.Stop.MaxSeconds);

    /// <summary>What some designs may take together.</summary>
    public static WorkMeter BudgetFor(RunPlan plan, long evaluations, int designs, RunControl control)
    {
        var gradients = (long)MostGradients * designs * plan.Problem.Space.Dimension;

        // The meter is over as it reaches its limit, and the last evaluation is still allowed.
        return new(LeastEvaluations + Math.Min(evaluations, gradients) + 1, DeadlineFor(plan, control));
    }

    /// <summary>The time that a piece of work after a run may take from now.</summary>
    public static Deadline DeadlineFor(RunPlan plan, RunControl control)
    {
        var seconds = ShareOfTimeLimit * Math.Min(control.MaxSeconds, plan.Stop.MaxSeconds ?? double.PositiveInfinity);
        return new(Math.Max(seconds, LeastSeconds), null, control.Cancellation);
    }

    /// <summary>With rand() no two evaluations agree, so there is nothing to finish. Nor without a gauge.</summary>
    public static bool AppliesTo(Problem problem) =>
        problem.Formulas is { ConstraintCount: > 0, Program.UsesRand: false, IsTooLargeToGauge: false };

    /// <summary>
    /// The nearest design that meets the equalities exactly; null if none nearer than the answer turns up.
    /// </summary>
    public EvaluatedPoint? WithExactEqualities() =>
        problem.HasExactEqualities ? null : nearestExact ??= Project(Answer, exact: true);

    // A search allows for rounding only in designs that meet its aims, which may be closer than the tolerance.
    private EvaluatedPoint Settle(EvaluatedPoint point)
    {
        double[] settled =
        [
            .. point.Constraints.Select(
                (excess, row) =>
                    !problem.IsStrict[row]
                        ? Gauge.Settle(
                            row,
                            excess,
                            problem.Tolerances[row],
                            RoundingGauge.IsFarOut(problem.Space, point.Values)
                        )
                        : excess
            ),
        ];
        return problem.HasExactEqualities && !settled.SequenceEqual(point.Constraints)
            ? point with
            {
                Constraints = settled,
            }
            : point;
    }

    // Each miss counts in units of its comparison's rounding.
    private static double Miss(EvaluatedPoint raw, Band[] bands) =>
        bands.Sum(band => band.Miss(raw) is not 0 and var miss ? miss / (band.Rounding + (Rounded.Unit * miss)) : 0);

    // Null where it is there already, or gets no nearer.
    private EvaluatedPoint? Project(EvaluatedPoint from, bool exact)
    {
        Band[] bands =
        [
            .. Enumerable.Range(0, problem.ConstraintCount).Where(IsToHold).Select(row => BandOf(row, exact)),
        ];
        var start = problem.EvaluateRaw(from.Values);
        var least = Miss(start, bands);
        EvaluatedPoint? nearest = null;
        foreach (
            var raw in least > 0
                ? Projection.Steps(problem, start, bands, runLimit, count => Budget.TryPass(count))
                : []
        )
        {
            if (
                Miss(raw, bands) is var miss
                && miss < least
                && double.IsFinite(raw.Objective)
                && problem.Settle(raw) is var settled
                && BreaksNothing(settled)
            )
            {
                nearest = settled;
                least = miss;
            }

            if (least == 0)
            {
                break;
            }
        }

        return nearest is null || CrossesAJump(from, nearest) ? null : nearest;
    }

    private bool IsToHold(int row) =>
        Gauge.IsContinuous(row) && Violation(Found, row) <= NegligibleMiss * Gauge.TermSize(row);

    private Band BandOf(int row, bool exact)
    {
        var rounding = Gauge.Allowance(row);
        var halfWidth = Math.Max(rounding, exact ? 0 : problem.Tolerances[row] - rounding);
        return problem.IsEquality[row]
            ? new(row, -halfWidth, halfWidth, rounding)
            : new(row, double.NegativeInfinity, problem.IsStrict[row] ? -2 * rounding : 0, rounding);
    }

    // A step in the objective, as from a price break, is no effect of the tolerance. Halfway it is at one of its ends.
    private bool CrossesAJump(EvaluatedPoint from, EvaluatedPoint to)
    {
        var loss = problem.Sign * (to.Objective - from.Objective);
        if (loss <= Tolerance.SameWhenFinished * Math.Abs(from.Objective))
        {
            return false;
        }

        var halfway = problem.EvaluateRaw([.. from.Values.Zip(to.Values, (a, b) => a + ((b - a) / 2))]).Objective;
        return Math.Min(Math.Abs(halfway - from.Objective), Math.Abs(halfway - to.Objective)) < JumpFlatness * loss;
    }

    private bool BreaksNothing(EvaluatedPoint point) =>
        Enumerable
            .Range(0, problem.ConstraintCount)
            .All(row =>
                Violation(point, row) == 0 || (Violation(Found, row) > 0 && double.IsFinite(point.Constraints[row]))
            );

    private double Violation(EvaluatedPoint point, int row) =>
        Problem.Violation(point.Constraints[row], problem.IsEquality[row], problem.Tolerances[row]);
}
