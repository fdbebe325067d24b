namespace Igwo.Optimization.Formulas.Functions;

/// <summary>The names of the language's functions, in any letter case.</summary>
internal static class BuiltinFunctions
{
    public static readonly Dictionary<string, UnaryOperator> Unary = BySpelling<UnaryOperator>();

    public static readonly Dictionary<string, BinaryOperator> Binary = BySpelling<BinaryOperator>();

    /// <summary>Each with its value over an empty range.</summary>
    public static readonly Dictionary<string, (BinaryOperator Operation, double Start)> Reductions = new()
    {
        ["sum"] = (Operators.Add, 0),
        ["prod"] = (Operators.Multiply, 1),
        ["min"] = (Operators.Min, double.PositiveInfinity),
        ["max"] = (Operators.Max, double.NegativeInfinity),
        ["hypot"] = (Operators.Hypot, 0),
    };

    /// <summary>
    /// Names that users also give to their numbers. There gamma(x + 1) is a product that lacks its *, so a user's name
    /// hides one of these, where it does not hide sin or sum.
    /// </summary>
    private static readonly HashSet<string> Hideable =
    [
        .. Operators.All.Where(entry => entry.Naming.CanBeHidden).SelectMany(entry => entry.Naming.Spellings),
        .. (
            "roundup rounddown mean norm sumsq sumproduct dot outer cumsum diff diag transpose array solve "
            + "eigenvalues interp interp1 index and or alldifferent"
        ).Split(' '),
    ];

    public static readonly HashSet<string> Names =
    [
        .. Unary
            .Keys.Concat(Binary.Keys)
            .Concat(Reductions.Keys)
            .Concat(["if", "length", "rand"])
            .Concat(Hideable)
            .Where(name => char.IsLetter(name[0])),
    ];

    public static bool Contains(string name) =>
        name == "-" || Names.Contains(Canonical(name)) || name.Equals("pi", StringComparison.OrdinalIgnoreCase);

    public static bool CanBeHidden(string name) =>
        Hideable.Contains(Canonical(name)) || name.Equals("int", StringComparison.OrdinalIgnoreCase);

    /// <summary>The language's own name for what NumPy, C# or a spreadsheet calls a function.</summary>
    public static string Canonical(string name) =>
        name.ToLowerInvariant() switch
        {
            "minimum" => "min",
            "maximum" => "max",
            "product" => "prod",
            "len" => "length",
            "where" => "if",
            "int" => "floor",
            "average" => "mean",
            "all" => "and",
            "any" => "or",
            "eigvalsh" => "eigenvalues",
            var lower => (Unary.GetValueOrDefault(lower) ?? (Operator?)Binary.GetValueOrDefault(lower))
                ?.Naming
                .Spellings[0]
                ?? lower,
        };

    private static Dictionary<string, T> BySpelling<T>()
        where T : Operator =>
        Operators
            .All.OfType<T>()
            .SelectMany(entry => entry.Naming.Spellings, (entry, name) => (name, entry))
            .ToDictionary();
}
