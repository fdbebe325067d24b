using Igwo.Optimization.Formulas.Syntax;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// Notes calls such as sum(A), which take all entries of a table here and in NumPy, but each column in MATLAB. One is
/// in doubt where the problem is written as MATLAB, or where the shapes fit that reading.
/// </summary>
internal sealed class ColumnDoubts
{
    // One formula of each kind is enough to show it.
    private const int MostWarnings = 5;

    private static readonly string[] ByColumns = ["sum", "prod", "min", "max", "mean", "sumsq", "all", "any"];

    private readonly List<Noted> noted = [];
    private Dialects dialects;

    /// <summary>The calls noted so far. Those that a part of a formula holds come after the count before it.</summary>
    public int Count => noted.Count;

    public IEnumerable<Warning> Warnings =>
        noted
            .Where(each =>
                each.FitsShapes ? dialects != Dialects.NumPy : !each.IsClear && dialects.HasFlag(Dialects.Matlab)
            )
            .Select(each => new Doubt(each.Call.Place, Readings(each.Call.Name, each.Columns)).Warning)
            .Distinct()
            .Take(MostWarnings);

    public void NoteText(FormulaText formula) => dialects |= formula.Dialects;

    public void NoteCall(CallExpression call, Value[] arguments)
    {
        if (
            call is { IsQualified: false, IsFromSpreadsheet: false }
            && arguments is [{ Shape: { Rank: 2, Rows: > 1, Columns: > 1 } shape } table]
            && ByColumns.Contains(call.Name)
        )
        {
            // Over all entries a transpose would do nothing, and a mean would mix the columns of the user's data.
            var fitsShapes =
                call.Arguments
                    is [PrimeExpression or MemberExpression { Name: "T" } or CallExpression { Name: "transpose" }]
                || (call.Name == "mean" && table.Source is not null);
            noted.Add(new(call, shape.Columns) { FitsShapes = fitsShapes });
        }
    }

    /// <summary>For calls whose results have gone into a value, which may have an entry for each column.</summary>
    public void NoteUse(int first, Value value)
    {
        for (var i = first; i < noted.Count; i++)
        {
            noted[i].FitsShapes |= value.Shape == Shape.List(noted[i].Columns);
        }
    }

    /// <summary>Clears sum(sum(A)), which MATLAB too takes over all entries, and returns whether it is that.</summary>
    public bool ClearRepeated(CallExpression call)
    {
        var isRepeated =
            call.Arguments is [CallExpression inner]
            && inner.Name == call.Name
            && call.Name != "sumsq"
            && noted is [.., var last]
            && ReferenceEquals(last.Call, inner);
        if (isRepeated)
        {
            noted.RemoveAt(noted.Count - 1);
        }

        return isRepeated;
    }

    /// <summary>An objective is one number, so by columns its terms would make no sense.</summary>
    public void ClearTerms(int first, Expression objective)
    {
        if (objective is ChainExpression chain)
        {
            chain.Operands.ForEach(operand => ClearTerms(first, operand));
        }
        else
        {
            Clear(first, objective is CallExpression { Name: "-", Arguments: [var negated] } ? negated : objective);
        }
    }

    /// <summary>A constraint such as max(A) &lt;= 1 says the same in both readings.</summary>
    public void ClearLimit(int first, Expression constraint) =>
        Clear(
            first,
            constraint switch
            {
                ChainExpression { Operands: [CallExpression { Name: "max" } call, _], Operators: ["<=" or "<"] } =>
                    call,
                ChainExpression { Operands: [CallExpression { Name: "min" } call, _], Operators: [">=" or ">"] } =>
                    call,
                CallExpression { Name: "all" } => constraint,
                _ => null,
            }
        );

    private static string Readings(string name, int columns) =>
        $"{name}(A) of a table is read as one number for all its entries, but MATLAB gives one for each column. "
        + $"Write {name.ToUpperInvariant()}(A) for all entries, "
        + $"or [{name}(A[:, j]) for j in 1:{columns}] for the columns.";

    private void Clear(int first, Expression? call)
    {
        for (var i = first; i < noted.Count; i++)
        {
            noted[i].IsClear |= ReferenceEquals(noted[i].Call, call);
        }
    }

    private sealed record Noted(CallExpression Call, int Columns)
    {
        public bool FitsShapes { get; set; }

        public bool IsClear { get; set; }
    }
}
