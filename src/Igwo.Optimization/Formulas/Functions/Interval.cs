using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// All numbers from Lower to Upper. Arithmetic rounds outward, so its result holds every value that the operands can
/// give (Moore 1966). An empty one stands for "undefined everywhere".
/// </summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    // Relative. Our functions and the system's are within four units in the last place.
    private const double Rounding = 16 * Rounded.Unit;

    // A value that has underflowed to 0 may have been up to this.
    private const double Underflow = 1e-300;

    public static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public static Interval NonNegative => new(0, double.PositiveInfinity);

    public bool IsEmpty => Lower > Upper;

    public bool IsPoint => Lower == Upper;

    public bool IsBounded => double.IsFinite(Width);

    public double Width => Upper - Lower;

    public double Middle => (Lower / 2) + (Upper / 2);

    public double Magnitude => Math.Max(-Lower, Upper);

    public static implicit operator Interval(double point) => new(point, point);

    public static Interval operator -(Interval x) => new(-x.Upper, -x.Lower);

    public static Interval operator +(Interval a, Interval b) => Outward(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b)
    {
        var first = a.Times(b.Lower);
        var second = a.Times(b.Upper);
        return Outward(Math.Min(first.Lower, second.Lower), Math.Max(first.Upper, second.Upper));
    }

    /// <summary>The common part.</summary>
    public static Interval operator &(Interval a, Interval b) =>
        new(a.Lower > b.Lower ? a.Lower : b.Lower, a.Upper < b.Upper ? a.Upper : b.Upper);

    /// <summary>The smallest interval that holds both.</summary>
    public static Interval operator |(Interval a, Interval b) =>
        a.IsEmpty ? b
        : b.IsEmpty ? a
        : new(Math.Min(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper));

    public static Interval AtMost(double upper) => new(double.NegativeInfinity, upper);

    /// <summary>Widens computed ends by their rounding. One that is undefined or has overflowed says less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Outward(double lower, double upper, double share = Rounding) =>
        new(Below(lower, share), -Below(-upper, share));

    /// <summary>The same for two ends in either order.</summary>
    public static Interval Between(double a, double b) => Outward(Math.Min(a, b), Math.Max(a, b));

    public bool Contains(double value) => Lower <= value && value <= Upper;

    public bool Contains(Interval other) => Lower <= other.Lower && other.Upper <= Upper;

    public double Clamp(double value) => Math.Max(Lower, Math.Min(Upper, value));

    public Interval Abs() => new(Math.Abs(Clamp(0)), Magnitude);

    /// <summary>Without rounding outward. 0 times an infinite end is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval Times(double factor)
    {
        if (factor == 0)
        {
            return default;
        }

        var fromLower = Lower == 0 ? 0 : factor * Lower;
        var fromUpper = Upper == 0 ? 0 : factor * Upper;
        return factor > 0 ? new(fromLower, fromUpper) : new(fromUpper, fromLower);
    }

    /// <summary>One over it. A 0 at one end counts as the limit from inside.</summary>
    public Interval Reciprocal() =>
        (Lower < 0 && Upper > 0) || Magnitude == 0 ? Entire
        : Lower >= 0 ? Outward(1 / Upper, 1 / Math.Abs(Lower))
        : Outward(-1 / Math.Abs(Upper), 1 / Lower);

    public Interval Power(double exponent)
    {
        if (exponent < 0)
        {
            return Magnitude == 0 ? Entire : Power(-exponent).Reciprocal();
        }

        // An exponent that is itself rounded, such as a third, moves a large power by many units in its last place.
        const double RoundingOfPower = 1e-13;
        var x = double.IsOddInteger(exponent) ? this : Abs();
        return Outward(Arithmetic.Power(x.Lower, exponent), Arithmetic.Power(x.Upper, exponent), RoundingOfPower);
    }

    /// <summary>What its numbers may have been before rounding and underflow. An end beside 0 keeps its sign.</summary>
    public Interval Loosened() => Outward(BeforeUnderflow(Lower), -BeforeUnderflow(-Upper));

    /// <summary>The part of it that has such a magnitude, with either sign.</summary>
    public Interval WithMagnitude(Interval magnitude) => (this & magnitude) | (this & -magnitude);

    /// <summary>The whole numbers in it.</summary>
    public Interval Whole() => new(Math.Ceiling(Lower), Math.Floor(Upper));

    // A subnormal number has lost digits, and may have been rounded up to twice its size.
    private static double BeforeUnderflow(double lower) =>
        lower <= 0 ? lower - Underflow
        : double.IsSubnormal(lower) ? 0
        : lower;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Below(double value, double share) =>
        value < double.MaxValue ? value - (share * Math.Abs(value))
        : double.IsNaN(value) ? double.NegativeInfinity
        : double.MaxValue / 2;
}
