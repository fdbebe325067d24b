using System.Runtime.Intrinsics;
using static Igwo.Optimization.Formulas.Functions.Traits;
using static Igwo.Optimization.Formulas.Functions.UnaryPrimitive;

namespace Igwo.Optimization.Formulas.Functions;

// The operators that have kinks or jumps. A condition is 1, 0 or undefined.
internal static partial class Operators
{
    public static readonly UnaryPrimitive Abs = new(
        Fixed("abs", "fabs", "absolute"),
        Math.Abs,
        Vector512.Abs,
        Quick,
        KeepsWhole
    )
    {
        Smoothness = Smoothness.Kinks,
        Convexity = Convexity.Valley,
        Domain = Interval.Entire,
        Derivatives = (x, _) => new(x == 0 ? 0 : Math.CopySign(1, x)),
        Enclosure = (_, x) => x.Abs(),
        Slopes = (x, _) => new(x.Lower >= 0 ? 1 : -1, x.Upper <= 0 && x.Lower < 0 ? -1 : 1),
        Preimage = (x, y) => x.WithMagnitude(y),
        Exact = (g, x, _) => g.Apply(Abs!, x),
    };

    public static readonly BinaryComposite Max = new(Unnamed, Vector512.Max, Quick, BoundsIndices | Gathers, (g, x) =>
        g.Max(x)
    );

    public static readonly BinaryComposite Min = new(Unnamed, Vector512.Min, Quick, BoundsIndices | Gathers, Least);

    /// <summary>
    /// The lesser of two misses. One side of an 'or' may be undefined where the other is met. A graph's minimum is
    /// undefined there, which would rule such designs out.
    /// </summary>
    public static readonly BinaryComposite Either = new(Unnamed, Vector512.MinNumber, Quick, None, (g, x) =>
        Array.Exists([.. x], g.MayBeUndefined)
            ? throw g.Refusal("A side of an 'or' may be undefined, as a quotient or a root can be.")
            : Least(g, x)
    );

    public static readonly UnaryPrimitive Floor = Step(
        Fixed("floor"),
        Math.Floor,
        Vector512.Floor,
        Whole | BoundsIndices,
        WholeBetweenEnds,
        preimage: y => new(y.Lower, y.Upper + 1)
    );

    public static readonly UnaryComposite Ceil = new(
        Fixed("ceil", "ceiling"),
        Vector512.Ceiling,
        Quick,
        Whole | BoundsIndices,
        (g, x) => -g.Apply(Floor, -x[0])
    );

    public static readonly UnaryPrimitive Round = Step(
        Fixed("round"),
        x => Operations.Round(Vector512.Create(x)).ToScalar(),
        Operations.Round,
        Whole | BoundsIndices,
        WholeBetweenEnds,
        preimage: y => y + new Interval(-0.5, 0.5)
    );

    public static readonly BinaryPrimitive Mod = new(Fixed("mod"), Operations.Mod, ByPolynomial, KeepsWhole)
    {
        Value = (a, b) => Operations.Mod(Vector512.Create(a), Vector512.Create(b)).ToScalar(),
        Smoothness = Smoothness.LinearPieces,
        MayBeUndefined = true,
        Derivatives = (a, b, y) => new(1, B: -Math.Round((a - y) / b)),
        Enclosure = Remainders,
        Slopes = (_, _, _) => (Interval.Entire, Interval.Entire),
        Exact = null,
    };

    public static readonly UnaryPrimitive IsNegative = Step(
        Unnamed,
        x => Truth(x < 0, x),
        x => Operations.Less(x, Lanes.Zero),
        None,
        (_, x) => new(x.Upper < 0 ? 1 : 0, x.Lower < 0 ? 1 : 0),
        preimage: y =>
            !y.IsPoint ? Interval.Entire
            : y.Lower == 1 ? Interval.AtMost(0)
            : Interval.NonNegative
    );

    public static readonly UnaryPrimitive IsZero = Step(
        Fixed("not"),
        x => Truth(x == 0, x),
        Operations.Not,
        StopsRounding,
        (_, x) => new(x.Magnitude == 0 ? 1 : 0, x.Contains(0) ? 1 : 0),
        preimage: y => y.Lower == 1 ? 0 : Interval.Entire
    );

    public static readonly UnaryComposite Sign = new(Fixed("sign"), Operations.Sign, Quick, StopsRounding, (g, x) =>
        g.Sum(g.Apply(IsNegative, -x[0]), -g.Apply(IsNegative, x))
    );

    public static readonly BinaryComposite Less = Order("<", Operations.Less, (g, x) => IsLess(g, x[0], x[1]));

    public static readonly BinaryComposite Greater = Order(">", Operations.Greater, (g, x) => IsLess(g, x[1], x[0]));

    public static readonly BinaryComposite LessOrEqual = Order("<=", Operations.LessOrEqual, Opposite(Greater));

    public static readonly BinaryComposite GreaterOrEqual = Order(">=", Operations.GreaterOrEqual, Opposite(Less));

    public static readonly BinaryComposite Equal = Equality(Fixed("==", "="), Operations.Equal, IsEqual);

    public static readonly BinaryComposite NotEqual = Equality(Fixed("!="), Operations.NotEqual, Opposite(Equal));

    /// <summary>A graph leaves it out, since the problem knows which of its comparisons are strict.</summary>
    public static readonly UnaryComposite Strict = new(Unnamed, Operations.Strict, Quick, None, (_, x) => x[0]);

    // What all step functions share.
    private static UnaryPrimitive Step(
        Naming naming,
        Func<double, double> value,
        UnaryKernel kernel,
        Traits traits,
        Func<UnaryPrimitive, Interval, Interval> enclosure,
        Func<Interval, Interval> preimage
    ) =>
        new(naming, value, kernel, Quick, traits)
        {
            Smoothness = Smoothness.Steps,
            Convexity = Convexity.Neither,
            Domain = Interval.Entire,
            Derivatives = (_, _) => new(0),
            Enclosure = enclosure,
            Slopes = (_, y) => y.IsPoint ? 0 : Interval.Entire,
            Preimage = (_, y) => preimage(y),
            Exact = null,
        };

    private static BinaryComposite Order(string symbol, BinaryKernel kernel, GraphForm form) =>
        new(Fixed(symbol), kernel, Quick, Whole, form);

    private static BinaryComposite Equality(Naming naming, BinaryKernel kernel, GraphForm form) =>
        new(naming, kernel, Quick, Whole | StopsRounding, form);

    private static GraphForm Opposite(Operator comparison) => (g, x) => -comparison.Write(g, x) + 1;

    private static Interval WholeBetweenEnds(UnaryPrimitive step, Interval x) => Monotone(step, x).Whole();

    private static double Truth(bool holds, double operand) =>
        double.IsNaN(operand) ? operand
        : holds ? 1
        : 0;

    private static Affine IsLess(IGraphWriter g, Affine a, Affine b) => g.Apply(IsNegative, g.Sum(a, -b));

    private static Affine IsEqual(IGraphWriter g, ReadOnlySpan<Affine> x) => g.Apply(IsZero, g.Sum(x[0], -x[1]));

    private static Affine Least(IGraphWriter g, ReadOnlySpan<Affine> x) =>
        -g.Max(Array.ConvertAll([.. x], each => -each));

    private static Interval Remainders(Interval x, Interval divisor)
    {
        if (x.IsPoint && divisor.IsPoint && divisor.Lower != 0)
        {
            return Mod.Value(x.Lower, divisor.Lower);
        }

        var periods = Floor.Over(x * divisor.Reciprocal());
        return (divisor | 0) & (periods.IsPoint ? x - (periods * divisor) : Interval.Entire);
    }
}
