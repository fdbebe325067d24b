namespace Igwo.Optimization.Problems.Axes;

/// <summary>The values of a positive axis, searched by decades. The coordinate is their natural logarithm.</summary>
internal sealed class LogAxis(Axis values) : Axis(ScalarMath.Log(values.Min), ScalarMath.Log(values.Max))
{
    public override Axis Unscaled => values;

    public override bool IsContinuous => values.IsContinuous;

    public override bool IsMapped => true;

    public override bool IsLinear => false;

    public override string Allowed => values.Allowed;

    // A bound is met exactly, which exp(log(bound)) would not do.
    public override double ValueAt(double coordinate) =>
        coordinate <= Lower ? values.Min
        : coordinate >= Upper ? values.Max
        : values.Nearest(ScalarMath.Exp(coordinate));

    public override double CoordinateOf(double value) => base.CoordinateOf(ScalarMath.Log(Nearest(value)));

    public override double Nearest(double value) => values.Nearest(value);

    public override bool Allows(double value) => values.Allows(value);
}
