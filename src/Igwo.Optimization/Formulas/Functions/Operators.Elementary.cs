using MathNet.Numerics;
using static Igwo.Optimization.Formulas.Functions.Partials;
using static Igwo.Optimization.Formulas.Functions.Traits;
using static Igwo.Optimization.Formulas.Functions.UnaryPrimitive;

namespace Igwo.Optimization.Formulas.Functions;

// The elementary and the special functions.
internal static partial class Operators
{
    public static readonly UnaryPrimitive Sin = new(Fixed("sin"), ScalarMath.Sin, LaneMath.Sin, ByPolynomial, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, y) => new(ScalarMath.Cos(x), -y),
        Enclosure = (sin, x) => Wave(sin, x, firstCrest: 0.25),
        Slopes = (x, _) => Cos!.Over(x),
        Preimage = (x, _) => x,
        Exact = (g, x, _) => g.Apply(Sin!, x),
    };

    public static readonly UnaryPrimitive Cos = new(Fixed("cos"), ScalarMath.Cos, LaneMath.Cos, ByPolynomial, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, y) => new(-ScalarMath.Sin(x), -y),
        Enclosure = (cos, x) => Wave(cos, x, firstCrest: 0),
        Slopes = (x, _) => -Sin.Over(x),
        Preimage = (x, _) => x,
        Exact = (g, x, _) => g.Apply(Cos!, x),
    };

    public static readonly UnaryPrimitive Tan = new(Fixed("tan"), Math.Tan, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (_, y) => WithRate(1 + (y * y), 2 * y),
        Enclosure = (tan, x) => Passes(x, 0.25) || Passes(x, 0.75) ? Interval.Entire : Monotone(tan, x),
        Slopes = (_, y) => 1 + y.Power(2),
        Preimage = (x, _) => x,
        Exact = (g, x, _) => Quotient(g, g.Apply(Sin, x), g.Apply(Cos, x)),
    };

    public static readonly UnaryPrimitive Asin = new(Fixed("asin", "arcsin"), Math.Asin, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = new(-1, 1),
        Derivatives = (x, _) => WithRate(1 / Math.Sqrt(1 - (x * x)), x / (1 - (x * x))),
        Enclosure = Monotone,
        Slopes = (x, _) => ((1 - x.Power(2)) & Interval.NonNegative).Power(-0.5),
        Preimage = (x, _) => x,
        Exact = null,
    };

    public static readonly UnaryPrimitive Acos = new(Fixed("acos", "arccos"), Math.Acos, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = new(-1, 1),
        Derivatives = (x, _) => WithRate(-1 / Math.Sqrt(1 - (x * x)), x / (1 - (x * x))),
        Enclosure = Monotone,
        Slopes = (x, y) => -Asin.Slopes(x, y),
        Preimage = (x, _) => x,
        Exact = null,
    };

    public static readonly UnaryPrimitive Atan = new(Fixed("atan", "arctan"), Math.Atan, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, _) => WithRate(1 / (1 + (x * x)), -2 * x / (1 + (x * x))),
        Enclosure = Monotone,
        Slopes = (x, _) => (1 + x.Power(2)).Reciprocal(),
        Preimage = (x, _) => x,
        Exact = null,
    };

    public static readonly BinaryPrimitive Atan2 = new(Fixed("atan2", "arctan2"), Operations.Atan2, LaneByLane, None)
    {
        Value = Math.Atan2,
        Smoothness = Smoothness.CurvedPieces,
        MayBeUndefined = false,
        Derivatives = (y, x, _) => OfAngle(y, x),
        Enclosure = Angle,
        Slopes = (_, _, _) => (Interval.Entire, Interval.Entire),
        Exact = null,
    };

    public static readonly UnaryPrimitive Sinh = new(Fixed("sinh"), Math.Sinh, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, y) => new(Math.Cosh(x), y),
        Enclosure = Monotone,
        Slopes = (x, _) => Cosh!.Over(x),
        Preimage = (x, _) => x,
        Exact = (g, x, _) => g.Sum(g.Apply(Exp!, x), -g.Apply(Exp!, -x)).Times(0.5),
    };

    public static readonly UnaryPrimitive Cosh = new(Fixed("cosh"), Math.Cosh, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Valley,
        Domain = Interval.Entire,
        Derivatives = (x, y) => new(Math.Sinh(x), y),
        Enclosure = (cosh, x) => Monotone(cosh, x.Abs()),
        Slopes = (x, _) => Sinh.Over(x),
        Bends = (_, y) => y,
        Preimage = (x, _) => x,
        Exact = (g, x, _) => g.Sum(g.Apply(Exp!, x), g.Apply(Exp!, -x)).Times(0.5),
    };

    public static readonly UnaryPrimitive Tanh = new(Fixed("tanh"), ScalarMath.Tanh, LaneMath.Tanh, ByPolynomial, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (_, y) => WithRate(1 - (y * y), -2 * y),
        Enclosure = Monotone,
        Slopes = (_, y) => 1 - y.Power(2),
        Preimage = (x, _) => x,
        Exact = (g, x, _) => g.Power(g.Apply(Exp!, x.Times(2)) + 1, -1).Times(-2) + 1,
    };

    public static readonly UnaryPrimitive Exp = new(Fixed("exp"), ScalarMath.Exp, LaneMath.Exp, ByPolynomial, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.RisingConvex,
        Domain = Interval.Entire,
        Derivatives = (_, y) => new(y, y),
        Enclosure = Monotone,
        Slopes = (_, y) => y,
        Bends = (_, y) => y,
        Preimage = (_, y) => Log!.Over(y.Loosened()),
        Exact = (g, x, _) => g.Apply(Exp!, x),
    };

    public static readonly UnaryPrimitive Log = new(
        Fixed("log", "ln"),
        ScalarMath.Log,
        LaneMath.Log,
        ByPolynomial,
        None
    )
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.RisingConcave,
        Domain = Interval.NonNegative,
        Derivatives = (x, _) => new(1 / x, -1 / (x * x)),
        Enclosure = Monotone,
        Slopes = (x, _) => x.Reciprocal(),
        Bends = (x, _) => -x.Power(-2),
        Preimage = (_, y) => Monotone(Exp, y.Loosened()).Loosened(),
        Exact = (g, x, _) => g.Apply(Log!, x),
    };

    public static readonly UnaryComposite Log2 = new(Fixed("log2"), LanePowers.Log2, ByPolynomial, None, LogTo(2));

    public static readonly UnaryComposite Log10 = new(Fixed("log10"), LanePowers.Log10, ByPolynomial, None, LogTo(10));

    public static readonly UnaryPrimitive Cbrt = new(Fixed("cbrt"), Math.Cbrt, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, y) => WithRate(1 / (3 * y * y), -2 / (3 * x)),
        Enclosure = Monotone,
        Slopes = (_, y) => (3 * y.Power(2)).Reciprocal(),
        Preimage = (_, y) => y.Loosened().Power(3).Loosened(),
        Exact = (g, x, range) => range.Lower >= 0 ? g.Power(x, 1.0 / 3) : null,
    };

    public static readonly UnaryPrimitive Erf = new(Hideable("erf"), SpecialFunctions.Erf, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, _) => WithRate(ErfSlopeAtZero * ScalarMath.Exp(-x * x), -2 * x),
        Enclosure = Monotone,
        Slopes = (x, _) => Interval.Between(ErfSlopeAtZero, ErfSlopeAtZero) * Monotone(Exp, -x.Power(2)),
        Preimage = (x, _) => x,
        Exact = null,
    };

    public static readonly UnaryPrimitive Erfc = new(Hideable("erfc"), Arithmetic.Erfc, None)
    {
        Smoothness = Smoothness.Smooth,
        Convexity = Convexity.Neither,
        Domain = Interval.Entire,
        Derivatives = (x, _) => WithRate(-ErfSlopeAtZero * ScalarMath.Exp(-x * x), -2 * x),
        Enclosure = Monotone,
        Slopes = (x, y) => -Erf.Slopes(x, 1 - y),
        Preimage = (x, _) => x,
        Exact = null,
    };

    public static readonly UnaryComposite Gamma = new(
        Hideable("gamma"),
        Operations.EachLane(Arithmetic.Gamma),
        LaneByLane,
        None,
        (g, _) => throw g.Refusal("A formula uses gamma, which has no bounds here.")
    );

    private static double ErfSlopeAtZero => 2 / Math.Sqrt(Math.PI);

    private static GraphForm LogTo(double basis) => (g, x) => g.Apply(Log, x).Times(1 / ScalarMath.Log(basis));

    // Crests and troughs are given in turns.
    private static Interval Wave(UnaryPrimitive wave, Interval x, double firstCrest)
    {
        var unit = new Interval(-1, 1);
        if (!x.IsBounded)
        {
            return unit;
        }

        // Beside a zero of the wave, its error follows the angle's size and not the value's.
        var ends = Monotone(wave, x);
        var error = Rounded.Unit * x.Magnitude;
        return unit
            & new Interval(
                Passes(x, firstCrest + 0.5) ? -1 : ends.Lower - error,
                Passes(x, firstCrest) ? 1 : ends.Upper + error
            );
    }

    // Whether an angle can be this part of a turn, plus whole turns.
    private static bool Passes(Interval angle, double turns) => !((angle * (1 / Math.Tau)) - turns).Whole().IsEmpty;

    private static Interval Angle(Interval y, Interval x) =>
        x.Lower > 0 ? Monotone(Atan, y * x.Reciprocal())
        : y.Lower > 0 ? Interval.Between(Math.PI / 2, Math.PI / 2) - Monotone(Atan, x * y.Reciprocal())
        : y.Upper < 0 ? -Angle(-y, x)
        : Interval.Outward(-Math.PI, Math.PI);
}
