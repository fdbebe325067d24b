using System.Reflection;
using System.Runtime.Intrinsics;
using static Igwo.Optimization.Formulas.Functions.Traits;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// The table of operators: each public field is an entry, and holds all that is known of it. The parser, the
/// evaluators, the proofs and the tests read the table, so a new function needs its entry and nothing else. An entry
/// that names itself or a later one does so with a !. This part has the arithmetic.
/// </summary>
internal static partial class Operators
{
    // Costs.
    public const long LaneByLane = 50;
    private const long ByPolynomial = 10;
    private const long ByRoot = 4;
    private const long Quick = 0;

    public static readonly UnaryComposite Negate = new(
        Fixed("-"),
        x => -x,
        Quick,
        KeepsWhole | BoundsIndices,
        (_, x) => -x[0]
    );

    public static readonly BinaryComposite Add = OfRing(Fixed("+"), (a, b) => a + b, (g, x) => g.Sum(x));

    public static readonly BinaryComposite Subtract = OfRing(Fixed("-"), (a, b) => a - b, (g, x) => g.Sum(x[0], -x[1]));

    public static readonly BinaryComposite Multiply = OfRing(Fixed("*", ".*"), (a, b) => a * b, ProductOf);

    public static readonly BinaryComposite Divide = new(Fixed("/"), (a, b) => a / b, Quick, None, Quotient);

    public static readonly UnaryComposite Square = new(Unnamed, x => x * x, Quick, None, (g, x) => g.Power(x[0], 2));

    public static readonly UnaryComposite Cube = new(Unnamed, x => x * x * x, Quick, None, (g, x) => g.Power(x[0], 3));

    public static readonly UnaryComposite Sqrt = new(Fixed("sqrt"), Vector512.Sqrt, ByRoot, None, (g, x) =>
        g.Power(x[0], 0.5)
    );

    public static readonly BinaryComposite Pow = new(Fixed("pow", "power"), Operations.Pow, LaneByLane, None, (g, x) =>
        g.Power(x[0], x[1])
    );

    public static readonly BinaryComposite Hypot = new(Unnamed, Operations.Hypot, ByPolynomial, Gathers, (g, x) =>
        g.Power(g.Sum(Array.ConvertAll([.. x], each => g.Power(each, 2))), 0.5)
    );

    static Operators()
    {
        var fields = typeof(Operators).GetFields(BindingFlags.Public | BindingFlags.Static);
        All =
        [
            .. fields.OrderBy(entry => entry.MetadataToken).Select(entry => entry.GetValue(null)).OfType<Operator>(),
        ];
        foreach (var (id, entry) in All.Index())
        {
            entry.Id = id;
        }
    }

    public static Operator[] All { get; }

    // Formulas reach it through other functions.
    private static Naming Unnamed => Fixed();

    private static Naming Fixed(params string[] spellings) => new(spellings, CanBeHidden: false);

    // Every new function's, since users may have given its name to a number.
    private static Naming Hideable(params string[] spellings) => new(spellings, CanBeHidden: true);

    // Addition, subtraction and multiplication.
    private static BinaryComposite OfRing(Naming naming, BinaryKernel kernel, GraphForm form) =>
        new(naming, kernel, Quick, KeepsWhole | BoundsIndices, form);

    private static Affine ProductOf(IGraphWriter g, ReadOnlySpan<Affine> x) => x.ToArray().Aggregate(g.Product);

    private static Affine Quotient(IGraphWriter g, params ReadOnlySpan<Affine> x) => g.Product(x[0], g.Power(x[1], -1));
}
