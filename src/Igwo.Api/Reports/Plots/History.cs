using Igwo.Optimization;

namespace Igwo.Api.Reports.Plots;

/// <summary>A run's best design so far, at some of its evaluations.</summary>
internal sealed record History(long[] Evaluations, double[] Objectives, double[] Violations)
{
    public static History Of(IReadOnlyList<TracePoint> points) =>
        new(
            [.. points.Select(point => point.Evaluations)],
            [.. points.Select(point => point.Objective)],
            [.. points.Select(point => point.Violation)]
        );

    /// <summary>NaN before the first design. A run that has ended keeps its last value.</summary>
    public double At(double evaluations, Measure measure)
    {
        var found = Array.BinarySearch(Evaluations, (long)evaluations);
        var index = found >= 0 ? found : ~found - 1;
        return index < 0 ? double.NaN : measure.Of(Objectives[index], Violations[index]);
    }
}

/// <summary>
/// What a plot shows of a design, given its objective and its violation. NaN counts as worse than any number.
/// </summary>
internal sealed record Measure(string Title, string Axis, bool Maximize, Func<double, double, double> Of)
{
    // Of a value. A smaller difference from it is not drawn.
    private const double Rounding = 1e-9;

    public static Measure Violation { get; } =
        new("Constraint violation", "Violation", false, (_, violation) => violation);

    public string Direction => Maximize ? "higher is better" : "lower is better";

    public static Measure Objective(bool maximize) =>
        new("Best feasible objective so far", "Objective", maximize, (objective, violation) =>
            violation == 0 ? objective : double.NaN
        );

    /// <summary>What a run's objective is where there are several.</summary>
    public static Measure Hypervolume { get; } =
        Objective(maximize: true) with
        {
            Title = "Hypervolume of the front",
            Axis = "Hypervolume",
        };

    public static Measure Best(bool maximize, bool isFront) => isFront ? Hypervolume : Objective(maximize);

    public static Measure DistanceFrom(double best) =>
        new("Distance from the best objective found", "Distance", false, (objective, violation) =>
            violation == 0 ? Distance(objective, best) : double.NaN
        );

    /// <summary>0 where they differ only by rounding.</summary>
    public static double Distance(double value, double from) =>
        Math.Abs(value - from) is var distance && distance > Rounding * Math.Abs(from) ? distance : 0;
}

/// <summary>Five figures of a set of runs. Each is NaN where it falls on a run without a value.</summary>
internal readonly record struct Spread(double Best, double Better, double Median, double Worse, double Worst)
{
    public static Spread Of(IEnumerable<double> values, bool maximize)
    {
        var sign = maximize ? -1 : 1;
        double[] sorted =
        [
            .. values
                .Select(value => double.IsFinite(value) ? sign * value : double.PositiveInfinity)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Order(),
        ];
        return new(Quantile(0), Quantile(0.25), Quantile(0.5), Quantile(0.75), Quantile(1));

        double Quantile(double share)
        {
            var place = share * (sorted.Length - 1);
            var below = sorted[(int)place];
            var above = sorted[(int)Math.Ceiling(place)];
            var weight = place % 1;
            return double.IsFinite(above)
                ? sign * Math.Clamp((below * (1 - weight)) + (above * weight), below, above)
                : double.NaN;
        }
    }
}
