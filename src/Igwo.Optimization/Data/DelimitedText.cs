using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Igwo.Optimization.Data;

/// <summary>The tidied cells of one row, up to the last that is filled. Its number is that in a spreadsheet.</summary>
internal sealed record Row(int Number, string[] Cells)
{
    /// <summary>Its cells, with the empty ones at its end.</summary>
    public int Width { get; init; } = Cells.Length;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public IEnumerable<string> Filled => Cells.Where(cell => cell.Length > 0);
}

/// <summary>Finds what separates the cells of a text, and splits it into its rows that are not empty.</summary>
internal static partial class DelimitedText
{
    // Enough for the rows of data to outnumber any title above them.
    private const int SampledLines = 300;
    private const int SampledCharacters = 1 << 20;

    // The likelier a character is within a cell, the later it stands.
    private const string Separators = "\t;|,";

    public static (List<Row> Rows, char Separator) Split(string text, SizeLimits limits)
    {
        text = text.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        if (HintForExcel().Match(text) is { Success: true } hint)
        {
            return (Read(text[hint.Length..], hint.Groups[1].Value[0], limits), hint.Groups[1].Value[0]);
        }

        text = MarkdownLine().Replace(text, "");
        string[] lines =
        [
            .. QuotedCell()
                .Replace(text[..Math.Min(text.Length, SampledCharacters)], "q")
                .Split('\n')
                .Where(line => !string.IsNullOrWhiteSpace(line))
                .Take(SampledLines),
        ];
        var separator = FindSeparator(lines);
        if (separator is null && IsMostly(lines, NumbersBetweenSpaces().IsMatch))
        {
            text = SpacesBetweenCells().Replace(text.Replace("\n# ", "\n#").TrimStart('#', ' '), "\t");
        }

        return (Read(text, separator ?? '\t', limits), separator ?? '\t');
    }

    private static bool IsMostly(string[] lines, Func<string, bool> holds) => 2 * lines.Count(holds) > lines.Length;

    private static char? FindSeparator(string[] lines)
    {
        // A long title may outnumber a few rows, so only the later half counts.
        var later = lines[(lines.Length / 2)..];
        var isOneColumnWithDecimalCommas =
            lines is [var first, _, ..]
            && !first.Contains(',')
            && Array.TrueForAll(lines, line => !line.Contains(',') || Numeral.Read(line.Trim()).IsNumber);
        return Separators
            .Where(separator => separator != ',' || !isOneColumnWithDecimalCommas)
            .Cast<char?>()
            .FirstOrDefault(separator =>
                IsMostly(lines, line => line.Contains(separator!.Value))
                || (
                    IsMostly(later, line => line.Contains(separator!.Value))
                    && lines.Count(line => line.Contains(separator!.Value)) > 1
                )
            );
    }

    private static List<Row> Read(string text, char separator, SizeLimits limits)
    {
        // The parser holds a whole row, however long. Half of the separators may be within quotes.
        if (text.AsSpan().Count(separator) > 2L * limits.TableCells)
        {
            throw TableException.TooManyCells(limits);
        }

        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,

            // A quote within a cell, as in 2" pipe, is part of it.
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        var rows = new List<Row>();
        var cellCount = 0L;
        while (parser.Read())
        {
            if ((cellCount += parser.Count) > limits.TableCells)
            {
                throw TableException.TooManyCells(limits);
            }

            if (parser.RawRecord.AsSpan().TrimEnd().Contains('\n') && !QuotesAreClosed(parser.RawRecord))
            {
                throw new TableException(
                    $"In row {parser.Row} a quote (\") is opened and not closed at its cell's end."
                );
            }

            var cells = Array.ConvertAll(parser.Record!, Cells.Tidy);
            if (Array.FindLastIndex(cells, cell => cell.Length > 0) is >= 0 and var last)
            {
                rows.Add(new Row(parser.Row, cells[..(last + 1)]) { Width = cells.Length });
            }
        }

        // Short rows are as wide as the longest.
        return (long)rows.Count * rows.Select(row => row.Cells.Length).DefaultIfEmpty().Max() > limits.TableCells
            ? throw TableException.TooManyCells(limits)
            : rows;
    }

    // An open quote would swallow the rows below it.
    private static bool QuotesAreClosed(string record) =>
        !QuotedCell().Replace(record, "").AsSpan().TrimEnd().Contains('\n');

    [GeneratedRegex("\\A\"?sep=(.)\"?\n", RegexOptions.IgnoreCase)]
    private static partial Regex HintForExcel();

    // A code fence, or the rule below a header.
    [GeneratedRegex(@"^(?:```\w*|[|: ]*---[-|: ]*)$", RegexOptions.Multiline | RegexOptions.NonBacktracking)]
    private static partial Regex MarkdownLine();

    [GeneratedRegex("""(?<=^|[,;|\t])(?> *)"(?>(?:[^"]+|"")*)"(?= *(?:$|[,;|\t]))""", RegexOptions.Multiline)]
    private static partial Regex QuotedCell();

    [GeneratedRegex(@"^ *[-+.\d][-+.\deE]*(?: +[-+.\d][-+.\deE]*)+ *$", RegexOptions.NonBacktracking)]
    private static partial Regex NumbersBetweenSpaces();

    [GeneratedRegex(@"(?<=\S) +")]
    private static partial Regex SpacesBetweenCells();
}
