using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>The box that trials are drawn from, with a measure of distance that has no units.</summary>
internal sealed class TrialBox
{
    // Without a bound the box reaches this many times as far as the start's size, or as the best design has come.
    private const double Reach = 3;

    private readonly VariableSpace space;

    // For each free component, the ends of its measure.
    private readonly double[] lows;
    private readonly double[] highs;

    public TrialBox(VariableSpace space, double[] start, double[] best)
    {
        this.space = space;
        Region = space.With([
            .. space.Axes.Select((axis, i) => axis.IsOpen() ? Bounded(axis, start[i], best[i]) : axis),
        ]);
        Free = [.. Enumerable.Range(0, space.Dimension).Where(i => Region.Lower[i] < Region.Upper[i])];
        IsName = [.. Free.Select(i => space.Axes[i] is ChoiceAxis { FollowsData: false })];
        lows = [.. Free.Select(i => space.Axes[i] is ChoiceAxis ? Region.Lower[i] : Region.Axes[i].Min)];
        highs = [.. Free.Select(i => space.Axes[i] is ChoiceAxis ? Region.Upper[i] : Region.Axes[i].Max)];
    }

    public Region Region { get; }

    /// <summary>The components that can change. Each is a feature of the models.</summary>
    public int[] Free { get; }

    /// <summary>For each feature, whether it has no order.</summary>
    public bool[] IsName { get; }

    /// <summary>Whether measuring by ratios would change some feature.</summary>
    public bool HasRatios => Enumerable.Range(0, Free.Length).Any(CanGoByRatios);

    /// <summary>
    /// Writes the features of eight designs, which run from 0 to 1 across the box. By ratios, positive variables count
    /// by their logarithms: the power laws of engineering are linear in those.
    /// </summary>
    public void Measure(ReadOnlySpan<Lanes> values, bool byRatios, Span<Lanes> features)
    {
        for (var j = 0; j < Free.Length; j++)
        {
            var value = values[Free[j]];
            if (space.Axes[Free[j]] is ChoiceAxis { FollowsData: true } rows)
            {
                for (var lane = 0; lane < Lanes.Count; lane++)
                {
                    value = value.WithElement(lane, rows.CoordinateOf(value[lane]));
                }
            }

            features[j] =
                space.Axes[Free[j]] is LogAxis || (byRatios && CanGoByRatios(j))
                    ? LaneMath.Log(value / lows[j]) / ScalarMath.Log(highs[j] / lows[j])
                    : (value - Vector512.Create(lows[j])) / (highs[j] - lows[j]);
        }
    }

    public double[] FeaturesOf(double[] values, bool byRatios = false)
    {
        var features = new Lanes[Free.Length];
        Measure(Array.ConvertAll(values, Vector512.Create), byRatios, features);
        return Array.ConvertAll(features, lanes => lanes[0]);
    }

    /// <summary>Between the features of two designs. Different names are a whole range apart.</summary>
    public double Distance(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var j = 0; j < first.Length; j++)
        {
            var gap = first[j] - second[j];
            sum += IsName[j] && gap != 0 ? 1 : gap * gap;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>Writes the squared distances of some of eight designs from another.</summary>
    public void SquaredDistances(ReadOnlySpan<Lanes> values, double[] other, Span<double> results)
    {
        var features = new Lanes[Free.Length];
        Measure(values, byRatios: false, features);
        var target = FeaturesOf(other);
        for (var lane = 0; lane < results.Length; lane++)
        {
            var distance = Distance(Array.ConvertAll(features, lanes => lanes[lane]), target);
            results[lane] = distance * distance;
        }
    }

    /// <summary>
    /// The part within a share of each range about a design. Names and permutations stay as they are.
    /// </summary>
    public Region Around(double[] values, double radius) =>
        Region.With([
            .. Region.Axes.Select(
                (axis, i) =>
                {
                    var centre = axis.CoordinateOf(values[i]);
                    var reach = axis is KeyAxis or ChoiceAxis { FollowsData: false }
                        ? 0
                        : radius * (axis.Upper - axis.Lower);
                    reach = axis.IsDiscrete ? Math.Round(reach) : reach;
                    return new WindowAxis(
                        axis,
                        Math.Max(axis.Lower, centre - reach),
                        Math.Min(axis.Upper, centre + reach)
                    );
                }
            ),
        ]);

    /// <summary>The design at a share of each range. Every discrete value has an equal part of it.</summary>
    public double[] At(IEnumerable<double> shares) =>
        Region.ValuesAt([
            .. Region.Axes.Zip(shares, (axis, share) =>
                axis.IsDiscrete && axis is not KeyAxis
                    ? axis.Lower + Math.Floor(share * (axis.Upper - axis.Lower + 1))
                    : ScalarMath.Lerp(axis.Lower, axis.Upper, share)
            ),
        ]);

    private static WindowAxis Bounded(Axis axis, double start, double best)
    {
        var centre = axis.CoordinateOf(start);

        // On a log scale the start's size is one factor of e.
        var size = axis.IsLinear ? axis.SizeOf(start) / (axis.Step > 0 ? axis.Step : 1) : 1;
        var reach =
            Math.Ceiling(Reach * Math.Max(1, Math.Abs(axis.CoordinateOf(best) - centre) / size))
            * (axis.IsDiscrete ? Math.Ceiling(size) : size);
        return new(axis, Math.Max(axis.Lower, centre - reach), Math.Min(axis.Upper, centre + reach));
    }

    private bool CanGoByRatios(int feature) => lows[feature] > 0 && space.Axes[Free[feature]].IsLinear;
}
