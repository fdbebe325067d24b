namespace Igwo.Optimization.Data;

/// <summary>
/// Reads a table's columns as numbers. Whether 1.234 and 1,234 have decimals or thousands is decided by the other cells
/// of their column, then by those of the table, and last by what separates its cells.
/// </summary>
internal sealed class ColumnReader
{
    private const string HowToSay = "Say which in the table's entry, as in { \"text\": …, \"decimalMark\": \",\" }.";

    private readonly List<Row> rows;
    private readonly char separator;
    private readonly char? givenMark;
    private readonly Numeral[][] numerals;
    private readonly char[] marksOfTable;

    public ColumnReader(List<Row> rows, int width, char separator, char? givenMark)
    {
        this.rows = rows;
        this.separator = separator;
        this.givenMark = givenMark;
        numerals =
        [
            .. Enumerable.Range(0, width).Select(column => rows.Select(row => Numeral.Read(row[column])).ToArray()),
        ];
        marksOfTable =
        [
            .. Enumerable
                .Range(0, width)
                .Where(HoldsOnlyNumbers)
                .SelectMany(Needs)
                .Select(need => need.Mark)
                .Distinct(),
        ];
    }

    public Column Read(int column, string name)
    {
        var title = name.Length > 0 ? Spelling.Quote(name) : $"{column + 1}";
        var (mark, fault, doubt) = givenMark is { } given ? new Decision(given) : Decide(column, title);
        var numbers = Array.ConvertAll(numerals[column], numeral =>
            mark == ',' ? numeral.WithComma : numeral.WithPoint
        );
        var unread = rows.Where((row, at) => double.IsNaN(numbers[at]) && !Cells.HasNoValue(row[column])).ToList();
        var hasText = unread.Exists(row => Cells.IsText(row[column]));
        if (unread is [var first, ..] && (hasText || fault is null))
        {
            first = unread.Find(row => Cells.IsText(row[column])) ?? first;
            fault =
                $"row {first.Number} of column {title} holds {Spelling.Quote(first[column])}, which is no number"
                + (hasText ? "." : $" with the decimal mark '{mark}'.");
        }

        return new Column(name, numbers, hasText ? [.. rows.Select(row => row[column])] : null)
        {
            Fault = fault,
            Doubt = doubt,
        };
    }

    // The first cell that needs each mark.
    private List<(char Mark, int At)> Needs(int column) =>
        [
            .. new (char Mark, int At)[]
            {
                ('.', Array.FindIndex(numerals[column], numeral => numeral.NeedsPoint)),
                (',', Array.FindIndex(numerals[column], numeral => numeral.NeedsComma)),
            }.Where(need => need.At >= 0),
        ];

    // A version such as 1.2 among names says nothing of the numbers.
    private bool HoldsOnlyNumbers(int column) =>
        rows.Zip(numerals[column]).All(cell => cell.Second.IsNumber || Cells.HasNoValue(cell.First[column]));

    private Decision Decide(int column, string title)
    {
        var needs = Needs(column);
        if (needs is [var point, var comma])
        {
            return new(
                '.',
                $"column {title} has both decimal marks: {Cite(point.At)} and {Cite(comma.At)}. Write them alike."
            );
        }

        var ambiguous = Enumerable.Range(0, rows.Count).Where(at => numerals[column][at].IsAmbiguous).ToList();
        if (needs.Count > 0 || ambiguous is not [var first, ..])
        {
            return new(needs is [var own] ? own.Mark : '.');
        }

        var written = rows[first][column].Contains(',') ? ',' : '.';
        var usual = separator == ';' ? ',' : '.';
        var isMixed = ambiguous.Exists(at => !rows[at][column].Contains(written));
        var where = $"in column {title}, {Cite(first)}";
        return marksOfTable switch
        {
            [] when written == usual && !isMixed => new(usual),
            [var mark] when mark == written && !isMixed => new(mark),
            [var mark] when mark == usual || separator == '\t' => new(
                mark,
                Doubt: $"{where} is read with '{mark}' as the decimal mark, as other columns have it, "
                    + "and the other mark between thousands."
            ),
            _ => new('.', $"{where} may have decimals or thousands. {HowToSay}"),
        };

        string Cite(int at) => $"{Spelling.Quote(rows[at][column])} in row {rows[at].Number}";
    }

    private readonly record struct Decision(char Mark, string? Fault = null, string? Doubt = null);
}
