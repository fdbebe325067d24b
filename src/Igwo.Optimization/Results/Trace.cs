namespace Igwo.Optimization.Results;

/// <summary>
/// A run's improvements, thinned to the last one in each stretch of evaluations. Stretches grow by an eighth
/// up to a hundredth of the budget, so both a linear and a logarithmic plot are smooth with under 400 points.
/// </summary>
internal sealed class Trace(long budget)
{
    private const int GrowthDivisor = 8;
    private const int StretchesPerBudget = 100;
    private const int UsualLength = 256;

    private readonly List<TracePoint> points = new(UsualLength);
    private long stretchEnd;

    /// <summary>
    /// A design that spent an equality's tolerance may give way to a worse one that does not. This raises the earlier
    /// feasible points to the later ones, so that the trace never gets worse.
    /// </summary>
    public static TracePoint[] WithoutFalseGains(TracePoint[] points, double sign)
    {
        for (var i = points.Length - 2; i >= 0; i--)
        {
            var later = points[i + 1];
            if (
                (points[i].Violation, sign * points[i].Objective).CompareTo((later.Violation, sign * later.Objective))
                < 0
            )
            {
                points[i] = later with { Evaluations = points[i].Evaluations };
            }
        }

        return points;
    }

    /// <summary>The same for a trace whose last design has been finished into this one.</summary>
    public static TracePoint[] EndingAt(Design best, IReadOnlyList<TracePoint> points, double sign) =>
        WithoutFalseGains([.. points.SkipLast(1), new(points[^1].Evaluations, best.Objective, best.Violation)], sign);

    public void Add(TracePoint point)
    {
        // The first feasible point stays, since it tells when the run became feasible.
        if (
            point.Evaluations < stretchEnd
            && points.Count > 1
            && !(points[^1].Violation == 0 && points[^2].Violation > 0)
        )
        {
            points[^1] = point;
            return;
        }

        points.Add(point);
        stretchEnd = point.Evaluations + Math.Min(point.Evaluations / GrowthDivisor, budget / StretchesPerBudget) + 1;
    }

    public TracePoint[] Until(long evaluations) =>
        points.Count == 0 || points[^1].Evaluations == evaluations
            ? [.. points]
            : [.. points, points[^1] with { Evaluations = evaluations }];
}
