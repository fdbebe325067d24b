namespace Igwo.Optimization.Problems.Axes;

/// <summary>What an axis's bounds say of the size of its values.</summary>
internal static class Magnitudes
{
    // With this many orders of magnitude in its range, even samples seldom fall among the small values.
    private const double ManyDecades = 1e3;

    // A bound this large is as likely to be a stand-in for none as to be meant.
    private const double LargeBound = 1e4;

    /// <summary>Whether it is linear, and its range reaches from far below its largest magnitude up to that.</summary>
    public static bool SpansDecades(this Axis axis) =>
        axis.IsLinear && axis.LargestMagnitude > ManyDecades * Math.Max(axis.LeastMagnitude, axis.Step);

    public static bool IsOpen(this Axis axis) => !(axis.HasMin && axis.HasMax);

    /// <summary>Whether no bound keeps a value from growing in size.</summary>
    public static bool IsOpenBeyond(this Axis axis, double value) =>
        value > 0 ? !axis.HasMax : value < 0 && !axis.HasMin;

    /// <summary>Whether a value has come this share of the way to what stands in for a missing bound.</summary>
    public static bool IsNearItsEnd(this Axis axis, double value, double share) =>
        axis.IsOpenBeyond(value) && value / (value > 0 ? axis.Max : axis.Min) >= share;

    /// <summary>Whether its bounds may say nothing of the size of a good value.</summary>
    public static bool IsWide(this Axis axis) =>
        axis.IsLinear && (axis.IsOpen() || (axis.LargestMagnitude >= LargeBound && axis.SpansDecades()));

    /// <summary>That, or a log scale with a bound missing: the middle of its range means nothing either.</summary>
    public static bool IsWideOrOpen(this Axis axis) => axis.IsWide() || axis.IsOpen();

    /// <summary>The size to assume where nothing tells it: as near to 1 as the axis allows.</summary>
    public static double GuessedSize(this Axis axis) =>
        Math.Max(Math.Clamp(1, axis.LeastMagnitude, axis.LargestMagnitude), axis.Step);

    /// <summary>A value to begin with. On a wide axis it is not 0, which would cancel other variables.</summary>
    public static double Guess(this Axis axis) =>
        axis.IsWideOrOpen()
            ? axis.Nearest(axis.Max > 0 ? axis.GuessedSize() : -axis.GuessedSize())
            : axis.ValueAt(ScalarMath.Lerp(axis.Lower, axis.Upper, 0.5));

    /// <summary>A value's magnitude or, for 0, which has none, the guessed size.</summary>
    public static double SizeOf(this Axis axis, double value) => value != 0 ? Math.Abs(value) : axis.GuessedSize();
}
