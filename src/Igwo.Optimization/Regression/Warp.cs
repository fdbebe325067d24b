namespace Igwo.Optimization.Regression;

/// <summary>
/// A rising function that may make values easier to model: none, or the logarithm of their distance from a pole. Its
/// result is scaled to run from 0 to 1 over the values that it was made for.
/// </summary>
internal sealed class Warp
{
    // 1 where the values lie above the pole, -1 below, and 0 for no pole.
    private readonly double side;
    private readonly double pole;
    private readonly double least;
    private readonly double range = 1;

    public Warp(double[] values, double? pole = null)
    {
        this.pole = pole ?? 0;
        side = pole is null ? 0 : double.CopySign(1, values[0] - this.pole);
        var low = Apply(values.Min());
        var high = Apply(values.Max());
        least = low;
        range = high > low ? high - low : Math.Max(Math.Abs(low), 1);
        Values = Array.ConvertAll(values, Apply);
        Cost = values.Sum(value =>
            ScalarMath.Log(range) + (side == 0 ? 0 : ScalarMath.Log(Math.Abs(value - this.pole)))
        );
    }

    public double[] Values { get; }

    /// <summary>
    /// Minus the logarithm of its Jacobian, which lets the likelihoods of different warps be compared.
    /// </summary>
    public double Cost { get; }

    public double Apply(double value) =>
        ((side == 0 ? value : side * ScalarMath.Log(side * (value - pole))) - least) / range;

    public double Undo(double warped) =>
        side == 0 ? least + (range * warped) : pole + (side * ScalarMath.Exp(side * (least + (range * warped))));
}
