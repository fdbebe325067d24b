using System.Text.RegularExpressions;

namespace Igwo.Optimization.Data;

/// <summary>
/// Tells a table's header and its rows of data from what people put around them: titles, units, totals and notes.
/// </summary>
internal sealed partial class TableLayout
{
    // Enough to tell what each column holds, and more than any instrument writes above its data.
    private const int SampledRows = 500;

    // A row equal to the sum of fewer rows may be so by chance.
    private const int FewestSummedRows = 3;

    private readonly List<Row> rows;
    private readonly int[] numberColumns;

    public TableLayout(List<Row> all, int? headerRow)
    {
        rows = all;
        numberColumns = FindNumberColumns();
        var header = headerRow switch
        {
            null => FindHeader(),
            0 => -1,
            _ => rows.FindIndex(row => row.Number == headerRow) is >= 0 and var found
                ? found
                : throw new TableException($"The headerRow is {headerRow}, but that row is empty."),
        };
        Header = header < 0 ? null : rows[header];
        Units = [.. rows.Skip(header + 1).TakeWhile(row => IsUnits(row) || IsComment(row))];
        Body = [.. rows.Skip(header + 1 + Units.Length).Where(row => !IsComment(row) && !Repeats(row))];
        DropFooter();
        CheckWidths();
    }

    /// <summary>Null where the first row is data.</summary>
    public Row? Header { get; }

    /// <summary>The rows of words between the header and the data.</summary>
    public Row[] Units { get; }

    public List<Row> Body { get; }

    /// <summary>What may have been meant otherwise, each as the rest of a sentence about the table.</summary>
    public List<string> Doubts { get; } = [];

    private static bool IsNumber(string cell) => Numeral.Read(cell).IsNumber;

    private static bool IsComment(Row row) => row[0].StartsWith("# ", StringComparison.Ordinal) || row.Cells is ["#"];

    private int[] FindNumberColumns()
    {
        var sample = rows.TakeLast(SampledRows).Where(row => row.Cells.Any(IsNumber)).ToList();
        var balances = new int[sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max()];
        foreach (var (column, cell) in sample.SelectMany(row => row.Cells.Index()))
        {
            balances[column] +=
                IsNumber(cell) ? 1
                : Cells.HasNoValue(cell) ? 0
                : -1;
        }

        return [.. Enumerable.Range(0, balances.Length).Where(column => balances[column] > 0)];
    }

    private bool HasNumbers(Row row) => numberColumns.Any(column => IsNumber(row[column]));

    private bool IsData(Row row) =>
        HasNumbers(row) && !IsComment(row) && !numberColumns.Any(column => Cells.IsText(row[column]));

    // Of the rows above the data, that with the most names. Of two such the lower one wins only across an empty row,
    // since units may stand right below a header.
    private int FindHeader()
    {
        var firstData = Enumerable
            .Range(0, Math.Min(rows.Count, SampledRows))
            .FirstOrDefault(
                at => IsData(rows[at]) && (at + 1 == rows.Count || IsData(rows[at + 1])),
                Math.Min(rows.Count, SampledRows)
            );
        var header = -1;
        var mostNames = 0;
        for (var at = 0; at < firstData; at++)
        {
            var names = HasNumbers(rows[at]) ? 0 : rows[at].Filled.Distinct().Count();
            var standsApart = numberColumns.Length > 0 && at > 0 && rows[at].Number > rows[at - 1].Number + 1;
            if (names > mostNames || (names == mostNames && names > 0 && (standsApart || IsComment(rows[header]))))
            {
                header = at;
                mostNames = names;
            }
        }

        var isTitle =
            header >= 0 && numberColumns.Length > 0 && !numberColumns.Any(column => rows[header][column].Length > 0);
        isTitle |= mostNames == 1 && numberColumns.Length > 1;
        return header < 0 || isTitle ? FindHeaderOfNumbers(header + 1) : header;
    }

    // Years or sizes may head the columns. Without any word in it, the first row is data.
    private int FindHeaderOfNumbers(int at)
    {
        if (at == rows.Count)
        {
            return at - 1;
        }

        var row = rows[at];
        var lacksCorner = at + 1 < rows.Count && row[0].Length == 0 && rows[at + 1][0].Length > 0;
        if (!lacksCorner && !row.Cells.Any(Cells.IsText))
        {
            rows.RemoveRange(0, at);
            return -1;
        }

        if (!lacksCorner && IsData(row))
        {
            Doubts.Add(
                $"row {row.Number} is read as the header, though it holds numbers. Give headerRow: "
                    + "that number, or 0 for none."
            );
        }

        return at;
    }

    // A first row of data whose one number is mistyped must not pass for units.
    private bool IsUnits(Row row)
    {
        if (numberColumns.Length == 0 || HasNumbers(row))
        {
            return false;
        }

        var words = numberColumns.Select(column => row[column]).Where(Cells.IsText).ToList();
        var hasName = row
            .Cells.Where((_, column) => Array.BinarySearch(numberColumns, column) < 0)
            .Any(cell => !Cells.HasNoValue(cell) && !WordForUnits().IsMatch(cell));
        return !words.Exists(LooksLikeAValue().IsMatch) && (!hasName || words.Count > 1);
    }

    // Files that were joined repeat their header.
    private bool Repeats(Row row) =>
        numberColumns.Length > 0 && Header is { } header && row.Cells.SequenceEqual(header.Cells);

    private void DropFooter()
    {
        while (numberColumns.Length > 0 && Body is [_, .., var last] && (IsNote(last) || IsSummary(last)))
        {
            Doubts.Add(
                $"row {last.Number}, {Spelling.Quote(last.Filled.First())}, "
                    + "is left out as a total or a note below the data."
            );
            Body.RemoveAt(Body.Count - 1);
        }

        if (Body.Count > FewestSummedRows && numberColumns.Length > 1 && numberColumns.All(EndsWithItsSum))
        {
            Doubts.Add(
                $"row {Body[^1].Number} is the sum of the rows above, and is read as data. If it is a total, remove it."
            );
        }
    }

    private bool IsNote(Row row) =>
        row.Filled.Count() == 1 && Cells.IsText(row.Filled.First()) && row.Number > Body[^2].Number + 1;

    private static bool IsSummary(Row row) => WordForSummary().IsMatch(row.Filled.First());

    private bool EndsWithItsSum(int column)
    {
        const double Rounding = 1e-9;
        var last = Numeral.Read(Body[^1][column]);
        var above = Body.SkipLast(1).Select(row => Numeral.Read(row[column])).ToList();
        return Math.Abs(above.Sum(each => each.WithPoint) - last.WithPoint) < Rounding * Math.Abs(last.WithPoint)
            || Math.Abs(above.Sum(each => each.WithComma) - last.WithComma) < Rounding * Math.Abs(last.WithComma);
    }

    // A bare decimal comma between commas shifts the cells after it into the wrong columns.
    private void CheckWidths()
    {
        if (Header is { } header && Body.Find(row => row.Cells.Length > header.Width) is { } wide)
        {
            throw new TableException(
                $"Row {wide.Number} has {Spelling.Quote(wide.Cells[^1])} in column {wide.Cells.Length}, "
                    + $"but the header in row {header.Number} has only "
                    + $"{header.Width}. Name every column. "
                    + "Where commas separate the cells, put a cell with a comma in quotes."
            );
        }
    }

    [GeneratedRegex(@"^(?:units?|einheit(?:en)?|unités?|[\[(].*[\])])$", RegexOptions.IgnoreCase)]
    private static partial Regex WordForUnits();

    // A spreadsheet's error, or a number that stands by itself, unlike those of m2, 1/s and 10^3.
    [GeneratedRegex(@"^#.+[!?]$|(?:^|[ <>~≈])-?\d[\d.,]*(?:$|[ a-zA-Z])")]
    private static partial Regex LooksLikeAValue();

    [GeneratedRegex(
        @"^(?:(?:grand |sub)?totals?|sum|mean|average|median|"
            + @"std\.? ?dev\.?|summe|gesamt|mittelwert|somme|totale|итого|合计|合計):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WordForSummary();
}
