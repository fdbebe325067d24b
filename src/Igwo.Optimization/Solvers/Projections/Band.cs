using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Solvers.Projections;

/// <summary>Where one comparison's value is to end up.</summary>
/// <param name="Row">The comparison.</param>
/// <param name="Lower">The least value; minus infinity for an inequality.</param>
/// <param name="Upper">The largest.</param>
/// <param name="Rounding">How much of the value may be rounding.</param>
internal readonly record struct Band(int Row, double Lower, double Upper, double Rounding)
{
    public double Miss(EvaluatedPoint point) =>
        Math.Max(0, Math.Max(Lower - point.Constraints[Row], point.Constraints[Row] - Upper));

    /// <summary>The band without a margin at each end, but never less than its middle.</summary>
    public (double Lower, double Upper) Inside(double margin)
    {
        margin = Math.Min(margin, (Upper - Lower) / 2);
        return (Lower + margin, Upper - margin);
    }
}
