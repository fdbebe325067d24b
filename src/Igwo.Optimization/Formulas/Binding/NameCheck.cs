using System.Globalization;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// Reports every name and function of a formula that is not known, each with what may have been meant.
/// </summary>
internal sealed class NameCheck(Symbols symbols)
{
    public const string End = "end";

    // Each costs a search for the nearest name.
    private const int MostReported = 20;

    public static readonly Dictionary<string, double> Constants = new()
    {
        ["pi"] = Math.PI,
        ["π"] = Math.PI,
        ["Pi"] = Math.PI,
        ["PI"] = Math.PI,
        ["e"] = Math.E,
    };

    /// <summary>Within its own definition, a name hides no function: "norm": "norm(x)".</summary>
    /// <exception cref="FaultyNameException">After the reports, if there were any.</exception>
    public void Check(Expression formula, IEnumerable<string>? parameters = null, string? defined = null)
    {
        var unknown = FreeNames
            .In(formula, parameters)
            .Where(use => use.Expression is CallExpression call ? !IsCallable(call, use, defined) : !IsKnown(use))
            .DistinctBy(use => use.Name)
            .Take(MostReported)
            .ToList();
        foreach (var use in unknown)
        {
            var place = (use.Expression as MemberExpression)?.Target.Place ?? use.Expression.Place;
            place.Fault(use.Expression is CallExpression call ? ExplainCall(call, use) : ExplainName(use)).Report();
        }

        if (unknown.Count > 0)
        {
            throw new FaultyNameException();
        }
    }

    private bool IsKnown(NameUse use) =>
        symbols.Declared.Contains(use.Name) || Constants.ContainsKey(use.Name) || (use.IsInIndex && use.Name == End);

    private bool IsUsers(string name, NameUse use) => symbols.Declared.Contains(name) || use.Locals.Contains(name);

    private bool IsCallable(CallExpression call, NameUse use, string? defined) =>
        call.IsQualified
            ? BuiltinFunctions.Contains(call.Name)
            : symbols.DeclaredFunctions.Contains(call.Name)
                || (
                    BuiltinFunctions.Contains(call.Name)
                    && !(BuiltinFunctions.CanBeHidden(call.Name) && IsUsers(call.Name, use) && call.Name != defined)
                );

    private string ExplainCall(CallExpression call, NameUse use)
    {
        var name = call.Name;
        if (call.IsQualified || !(IsUsers(name, use) || Constants.ContainsKey(name)))
        {
            var hint = name.ToLowerInvariant() switch
            {
                "inv" or "inverse" or "minverse" => " Write inv(A)*b as solve(A, b).",
                "mmult" or "matmul" => " Write a matrix product as A @ B.",
                "eig" or "eigh" or "eigvals" => " Write eigenvalues(K), or eigenvalues(K, M).",
                "vlookup" or "xlookup" => " Give a variable \"rowOf\" a table, or write interp(x, xs, ys).",
                _ => Spelling.Suggest(name, BuiltinFunctions.Names.Concat(symbols.DeclaredFunctions)),
            };
            return $"Unknown function {Spelling.Quote(name)}.{hint}";
        }

        var rank = use.Locals.Contains(name) ? 0 : symbols.Blocks.GetValueOrDefault(name)?.Rank ?? 0;
        var index = call.Arguments is [NumberExpression number]
            ? number.Value.ToString(CultureInfo.InvariantCulture)
            : "i";
        return (
                rank > 0
                    ? $"'{name}' is no function: "
                        + $"index it with square brackets, as in {name}[{(rank == 1 ? index : "i, j")}]."
                    : $"'{name}' is a number, not a function: to multiply, write {name}*(…)."
            ) + (BuiltinFunctions.Contains(name) ? $" For the function that your name hides, write np.{name}(…)." : "");
    }

    private string ExplainName(NameUse use)
    {
        const int LongestFactor = 20;
        var name = use.Name;
        if (use.Expression is MemberExpression)
        {
            var tables = symbols.Tables.Keys.Concat(symbols.Meanings.Keys);
            return $"Unknown table {Spelling.Quote(name)}: "
                + $"give it under tables, or as a part of the request with that name.{Spelling.Suggest(name, tables)}";
        }

        var split = Enumerable
            .Range(1, Math.Min(name.Length - 1, LongestFactor))
            .FirstOrDefault(at => IsFactor(name[..at]) && IsFactor(name[at..]));
        var stem = name.TrimEnd("0123456789".ToCharArray());
        var hint =
            symbols.Tables.Values.FirstOrDefault(table => Array.Exists(table.Columns, column => column.Name == name))
                is { } owner
                ? $" Did you mean '{owner.Name}.{name}'?"
            : symbols
                .Meanings.Values.Take(Spelling.MostCompared)
                .Any(meaning => meaning.Labels?.PlaceOf(name) is not null)
                ? $" A choice's name goes in quotes, as in \"{name}\"."
            : stem != name && symbols.Blocks.GetValueOrDefault(stem.TrimEnd('_'))?.Rank == 1
                ? $" Did you mean '{stem.TrimEnd('_')}[{name[stem.Length..]}]'?"
            : split > 0 ? $" Did you mean '{name[..split]}*{name[split..]}'?"
            : BuiltinFunctions.Contains(name) && !BuiltinFunctions.CanBeHidden(name)
                ? $" To call the function, write {name}(…)."
            : Spelling.Suggest(name, use.Locals.Append("pi").Concat(symbols.Declared));
        return $"Unknown name {Spelling.Quote(name)}: it is no variable or definition.{hint}";

        bool IsFactor(string part) => part is "π" or "pi" || IsUsers(part, use);
    }
}
