namespace Igwo.Optimization.Problems.Axes;

/// <summary>
/// The values of a linear axis, spread over their orders of magnitude and both signs. The coordinate is the inverse
/// hyperbolic sine: linear up to a unit, and logarithmic beyond. On a discrete axis it passes over large values.
/// </summary>
internal sealed class DecadeAxis : Axis
{
    // On a discrete axis: neighbouring coordinates are one step apart near zero, and far out an eighth of their value.
    private const double StepsPerUnit = 8;

    // Beyond this the 1 under the root is lost anyway, and the square could overflow.
    private const double PurelyLogarithmic = 1e9;

    private readonly Axis values;
    private readonly double unit;
    private readonly double stretch;

    private DecadeAxis(Axis values, double unit, double stretch, double lower, double upper)
        : base(lower, upper)
    {
        this.values = values;
        this.unit = unit;
        this.stretch = stretch;
    }

    public override bool IsDiscrete => values.IsDiscrete;

    public override bool IsMapped => true;

    public override bool IsLinear => false;

    /// <summary>A discrete axis takes its unit from its step.</summary>
    public static DecadeAxis Of(Axis values, double unit)
    {
        if (!values.IsDiscrete)
        {
            return new(values, unit, stretch: 1, Asinh(values.Min, unit), Asinh(values.Max, unit));
        }

        unit = StepsPerUnit * values.Step;
        var lower = Math.Floor(StepsPerUnit * Asinh(values.Min, unit));
        return new(values, unit, StepsPerUnit, lower, Math.Ceiling(StepsPerUnit * Asinh(values.Max, unit)));
    }

    public override double ValueAt(double coordinate)
    {
        if (coordinate <= Lower || coordinate >= Upper)
        {
            return coordinate <= Lower ? values.Min : values.Max;
        }

        var growth = ScalarMath.Exp((IsDiscrete ? Math.Round(coordinate) : coordinate) / stretch);
        return values.Nearest(unit * (growth - (1 / growth)) / 2);
    }

    public override double CoordinateOf(double value) => base.CoordinateOf(stretch * Asinh(value, unit));

    private static double Asinh(double value, double unit)
    {
        var size = Math.Abs(value) / unit;
        var sum = size + (size < PurelyLogarithmic ? Math.Sqrt((size * size) + 1) : size);
        return Math.CopySign(ScalarMath.Log(Math.Min(sum, double.MaxValue)), value);
    }
}
