namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// Measures how far an objective is above a bound: relative to it, and near 0 to the <see cref="GapFloor"/>.
/// </summary>
internal sealed class Gap(double allowed, Model model, double[] design)
{
    private double? floor;

    public double Allowed => allowed;

    /// <summary>What a difference from this objective is relative to.</summary>
    public double SizeOf(double objective) =>
        Math.Abs(objective) switch
        {
            < GapFloor.Highest and var small => Math.Max(small, floor ??= GapFloor.At(model, design)),
            < double.PositiveInfinity and var size => size,
            _ => 1,
        };

    public double Between(double objective, double bound) =>
        objective <= bound ? 0 : Math.Min((objective - bound) / SizeOf(objective), double.MaxValue);

    /// <summary>Whether an objective is above another by less than solves to one optimum differ.</summary>
    public bool IsSame(double objective, double lower) => Between(objective, lower) <= Tolerance.SameWhenConverged;

    /// <summary>A design may pass a true bound, but only by what its rounding and equalities are worth.</summary>
    public bool IsBroken(double objective, double bound) =>
        bound > objective && bound - objective > Tolerance.SameWhenFinished * SizeOf(objective);
}
