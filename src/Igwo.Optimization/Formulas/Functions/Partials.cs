namespace Igwo.Optimization.Formulas.Functions;

/// <summary>A function's first and second derivatives by its operands, a and b, at one point.</summary>
internal readonly record struct Partials(double A, double AA = 0, double B = 0, double AB = 0, double BB = 0)
{
    /// <summary>The rate is the second derivative over the first.</summary>
    public static Partials WithRate(double slope, double rate) => new(slope, slope * rate);

    public static Partials OfPower(double x, double exponent, double value) =>
        exponent == 2 ? new(2 * x, 2)
        : double.IsNormal(value) ? WithRate(exponent * value / x, (exponent - 1) / x)
        : new(
            exponent * Arithmetic.Power(x, exponent - 1),
            exponent * (exponent - 1) * Arithmetic.Power(x, exponent - 2)
        );

    public static Partials OfVariablePower(double x, double exponent, double value)
    {
        var byBase = OfPower(x, exponent, value);
        var log = ScalarMath.Log(x);
        return byBase with { B = value * log, AB = (value / x) + (byBase.A * log), BB = value * log * log };
    }

    public static Partials OfAngle(double y, double x)
    {
        var squared = (x * x) + (y * y);
        var byY = x / squared;
        var byX = -y / squared;
        return new(byY, 2 * byX * byY, byX, (byX * byX) - (byY * byY), -2 * byX * byY);
    }
}
