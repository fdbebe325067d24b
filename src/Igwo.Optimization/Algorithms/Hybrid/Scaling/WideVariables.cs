using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.Scaling;

/// <summary>Decides for which variables the bounds are no guide to the size of a good value.</summary>
internal static class WideVariables
{
    // A start that is smaller than its bound by this factor tells more than the bound does.
    private const double Sliver = 1e3;

    /// <summary>By their bounds and the user's first design. None, where every design can be tried.</summary>
    public static int[] Declared(Search search) =>
        CanTryAll(search)
            ? []
            : Where(search, (axis, i) =>
                axis.IsWide()
                || (
                    search.InitialPoints is [var start, ..]
                    && axis is { IsDiscrete: false }
                    && axis.SpansDecades()
                    && Math.Abs(start[i]) is > 0 and var size
                    && Sliver * size < axis.LargestMagnitude
                )
            );

    /// <summary>Those that may be to blame if the box is blind.</summary>
    public static int[] Suspected(Search search) =>
        CanTryAll(search) ? [] : Where(search, (axis, _) => axis.IsWide() || (!axis.IsDiscrete && axis.SpansDecades()));

    private static bool CanTryAll(Search search) =>
        search.Region.Axes.Aggregate(1.0, (designs, axis) => designs * Count(axis)) <= search.Horizon;

    private static double Count(Axis axis) =>
        axis.IsDiscrete || axis.Lower == axis.Upper ? axis.Upper - axis.Lower + 1 : double.PositiveInfinity;

    private static int[] Where(Search search, Func<Axis, int, bool> holds) =>
        [.. Enumerable.Range(0, search.Dimension).Where(i => holds(search.Region.Axes[i], i))];
}
