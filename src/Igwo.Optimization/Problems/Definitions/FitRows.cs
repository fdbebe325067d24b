using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas;
using Igwo.Optimization.Formulas.Syntax;

namespace Igwo.Optimization.Problems.Definitions;

/// <summary>Which rows of which table a fit takes.</summary>
/// <param name="Table">That of the observed values, without its incomplete rows. Null where they are a list.</param>
/// <param name="Predictors">Its columns that the model uses.</param>
internal sealed record FitRows(DataTable? Table, Column[] Predictors)
{
    /// <summary>
    /// Takes out of the table each row with an empty cell in a column that the fit uses. That comes before anything is
    /// compiled, so that all formulas see the same rows.
    /// </summary>
    public static FitRows Choose(ProblemDefinition problem, ProblemTables tables, SizeLimits limits, Faults at)
    {
        var finder = new ColumnFinder(problem.Definitions, tables, limits);
        var fit = problem.Fit!;
        if (finder.In(fit.To) is not [var (table, _), ..])
        {
            return new FitRows(null, []);
        }

        Column[] used = [.. new[] { fit.To, fit.Model ?? "", fit.Sigma }.SelectMany(ColumnsIn).Distinct()];
        var isComplete = Enumerable
            .Range(0, table.RowCount)
            .ToLookup(row => !Array.Exists(used, column => column.IsEmptyAt(row)));
        int[] predictors = [.. ColumnsIn(fit.Model ?? "").Select(column => Array.IndexOf(table.Columns, column))];
        if (isComplete[false].ToList() is [_, ..] incomplete)
        {
            var names = Spelling.Some([
                .. used.Where(column => incomplete.Exists(column.IsEmptyAt)).Select(column => column.Name),
            ]);
            if (incomplete.Count == table.RowCount)
            {
                at.Add(DataTable.About(table.Name, $"no row is left to fit: each lacks a value in {names}."));
                tables.Faulty.Add(table.Name);
                return new FitRows(null, []);
            }

            var text =
                $"the fit leaves out {incomplete.Count} of {table.RowCount} rows, "
                + $"for an empty cell in {names}: {table.Cite(incomplete)}.";
            tables.Warnings.Add(new(WarningCode.RowsLeftOut, DataTable.About(table.Name, text)));
            tables.Sound[table.Name] = table = table.Only([.. isComplete[true]]);
        }

        return new FitRows(table, Array.ConvertAll(predictors, index => table.Columns[index]));

        IEnumerable<Column> ColumnsIn(Definition? part) =>
            finder.In(part).Where(use => use.Table.Name == table.Name).Select(use => use.Column).Distinct();
    }

    public string Cite(int row) => Table is not null && row < Table.RowCount ? Table.Cite([row]) : $"entry {row + 1}";

    /// <summary>
    /// Follows formulas through the definitions that they use. Their faults are left to the compiler.
    /// </summary>
    private sealed class ColumnFinder(
        IReadOnlyDictionary<string, Definition>? definitions,
        ProblemTables tables,
        SizeLimits limits
    )
    {
        private readonly ILookup<string, Definition> byName = (
            definitions ?? new Dictionary<string, Definition>()
        ).ToLookup(entry => entry.Key.Split('(')[0].Trim(), entry => entry.Value);

        public List<(DataTable Table, Column Column)> In(Definition? part)
        {
            var parser = new ProgramBuilder(limits);
            var found = new List<(DataTable, Column)>();
            var seen = new HashSet<string>();
            var waiting = new Queue<Definition?>([part]);
            while (tables.Sound.Count > 0 && waiting.TryDequeue(out var definition))
            {
                foreach (var text in (definition?.Formulas ?? []).OfType<string>())
                {
                    parser.Try(() => FreeNames.In(parser.Parse(text, new Faults())).ForEach(Follow));
                }
            }

            return found;

            void Follow(NameUse use)
            {
                if (!tables.Sound.TryGetValue(use.Name, out var table))
                {
                    (seen.Add(use.Name) ? byName[use.Name] : []).ToList().ForEach(waiting.Enqueue);
                }
                else if (use.Expression is MemberExpression member && table.ColumnsCalled(member.Name) is [var column])
                {
                    found.Add((table, column));
                }
            }
        }
    }
}
