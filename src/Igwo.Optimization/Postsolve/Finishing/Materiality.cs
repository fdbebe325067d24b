namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Which differences between objectives are worth a warning.</summary>
internal static class Materiality
{
    // Most designs are not specified more finely.
    private const double LeastShare = 0.01;

    // Near 0 every difference is a large share, so it must also pass this: in the user's units, or in those of the
    // run's first objective where that shows them to be small.
    private const double LeastSize = 1e-6;

    public static bool Differ(double a, double b, double firstObjective) =>
        Math.Abs(a - b) > Margin(Math.Max(Math.Abs(a), Math.Abs(b)), firstObjective);

    /// <summary>The largest difference from this objective that does not count.</summary>
    public static double Margin(double objective, double firstObjective) =>
        Math.Max(
            LeastShare * Math.Abs(objective),
            LeastSize * (Math.Abs(firstObjective) is > 0 and < 1 and var unit ? unit : 1)
        );
}
