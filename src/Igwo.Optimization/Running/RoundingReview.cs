using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Running;

/// <summary>
/// Corrects the grades of the few points that rounding decides: those that lie on a limit, and those that seem better
/// only because they are far out or overflow. A point that may become the best is measured afresh. Others go by the
/// latest measurement, which is near enough to steer a search.
/// </summary>
internal sealed class RoundingReview
{
    // A comparison is worth measuring if it is this near its limit: by a multiple of its latest allowance, since terms
    // differ from point to point, or by a share of its largest value, for where that allowance happened to be 0.
    private const double ReachPerAllowance = 1e4;
    private const double ReachPerValue = 1e-11;
    private const double LongestReachByValue = 1e-6;

    // The reaches are renewed whenever the run has grown by the first factor, and at a miss that is smaller than any
    // measured before by the second.
    private const int GrowthBetweenRenewals = 4;
    private const double MuchNearer = 1e4;

    // No rounding of a constant can explain an objective this low, so a feasible problem that gets there is unbounded.
    private const double RunawayObjective = -1e9;

    // A gain is put down to rounding only if the best design's own rounding is smaller by this factor.
    private const double MuchCoarser = 1e3;

    private readonly FormulaProblem problem;
    private readonly double[] tolerances;
    private readonly bool hasStrictRows;
    private readonly double[] values;
    private readonly double[] reachByValue;
    private readonly double[] reaches;
    private RoundingGauge? gauge;
    private double totalReach;
    private double nearMiss = double.MaxValue;
    private double errorOfBest;

    // Allowances from far out are no guide to any other point.
    private bool wasMeasuredFarOut;
    private long evaluations;
    private long nextRenewal;

    private RoundingReview(FormulaProblem problem, double[] tolerances)
    {
        this.problem = problem;
        this.tolerances = tolerances;
        hasStrictRows = problem.IsStrict.Contains(true);
        values = new double[problem.Space.Dimension];
        reachByValue = new double[problem.ConstraintCount];
        reaches = new double[problem.ConstraintCount];
    }

    private RoundingGauge Gauge => gauge ??= new RoundingGauge(problem);

    /// <summary>Null where rounding can decide nothing.</summary>
    public static RoundingReview? For(FormulaProblem problem, double[] tolerances) =>
        problem.ConstraintCount > 0 || problem.Space.Wide.Length > 0 ? new(problem, tolerances) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Review(Batch batch, int count, in DesignFitness best)
    {
        if (evaluations >= nextRenewal && reaches.Length > 0)
        {
            Renew(batch, count);
        }

        evaluations += count;
        var looksAtFeasible = hasStrictRows || problem.Space.Wide.Length > 0;
        var violations = batch.Violations;
        var toBeat = best.IsTight ? best.Objective : double.PositiveInfinity;
        for (var point = 0; point < count; point++)
        {
            if (violations[point] < nearMiss && violations[point] > totalReach)
            {
                nearMiss = violations[point] / MuchNearer;
                batch.Values.Read(point, values);
                Measure(withObjective: false);
            }

            if (violations[point] <= totalReach && (violations[point] > 0 || looksAtFeasible))
            {
                Review(batch, point, toBeat);
            }
        }
    }

    private void Renew(Batch batch, int count)
    {
        var defined = batch.Objectives.AsSpan(0, count).IndexOfAnyExcept(double.PositiveInfinity);
        if (defined < 0)
        {
            return;
        }

        for (var row = 0; row < reaches.Length; row++)
        {
            for (var point = 0; point < count; point++)
            {
                var reach = ReachPerValue * Math.Abs(batch.Constraints[point, row]);
                reachByValue[row] = Math.Min(double.MaxNumber(reachByValue[row], reach), LongestReachByValue);
            }
        }

        batch.Values.Read(defined, values);
        Measure(withObjective: false);
        nextRenewal = GrowthBetweenRenewals * (evaluations + count);
    }

    private void Measure(bool withObjective)
    {
        Gauge.Measure(values, withObjective);
        wasMeasuredFarOut = RoundingGauge.IsFarOut(problem.Space, values);
        totalReach = 0;
        for (var row = 0; row < reaches.Length; row++)
        {
            var reach = Math.Max(ReachPerAllowance * Gauge.Allowance(row), reachByValue[row]);
            reaches[row] = Gauge.HasRoom(row, tolerances[row], reach) ? 0 : reach;
            totalReach += reaches[row];
        }

        // An undefined point's violation is infinite, and must stay out of reach.
        totalReach = Math.Min(totalReach, double.MaxValue);
    }

    private void Review(Batch batch, int point, double toBeat)
    {
        var objective = batch.Objectives[point];
        var isFarOut = false;
        if (objective < toBeat && problem.Space.Wide.Length > 0)
        {
            batch.Values.Read(point, values);
            if (Gauge.OverflowsBesideZero(values))
            {
                batch.Objectives[point] = double.PositiveInfinity;
                batch.Violations[point] = double.PositiveInfinity;
                return;
            }

            isFarOut = RoundingGauge.IsFarOut(problem.Space, values);
        }

        if (!isFarOut && !IsOnALimit(batch, point))
        {
            return;
        }

        if (objective <= toBeat || wasMeasuredFarOut)
        {
            batch.Values.Read(point, values);
            Measure(withObjective: isFarOut);
        }

        var isRunningAway = toBeat < double.PositiveInfinity && objective <= RunawayObjective;
        for (var row = 0; row < reaches.Length; row++)
        {
            ref var excess = ref batch.Constraints[point, row];
            excess = Gauge.Settle(row, excess, tolerances[row], isFarOut && !isRunningAway);
        }

        batch.Violations[point] = batch.SumViolations(point, problem.IsEquality, tolerances);
        if (isFarOut && batch.Violations[point] == 0)
        {
            DoubtGain(batch, point, toBeat);
        }
    }

    // Whether every miss is within reach of rounding, and there is one or a strict comparison that is barely met.
    private bool IsOnALimit(Batch batch, int point)
    {
        var isOnOne = false;
        for (var row = 0; row < reaches.Length; row++)
        {
            var excess = batch.Constraints[point, row];
            var miss = Problem.Violation(excess, problem.IsEquality[row], tolerances[row]);
            if (miss > reaches[row])
            {
                return false;
            }

            isOnOne |= miss > 0 || (problem.IsStrict[row] && excess >= -reaches[row]);
        }

        return isOnOne;
    }

    private void DoubtGain(Batch batch, int point, double toBeat)
    {
        var error = Gauge.ObjectiveError;
        var bestsOwn = Math.Max(errorOfBest, Rounded.Unit * Math.Abs(toBeat));
        if (toBeat - batch.Objectives[point] < error && error > MuchCoarser * bestsOwn)
        {
            batch.Objectives[point] += error;
        }
        else
        {
            errorOfBest = error;
        }
    }
}
