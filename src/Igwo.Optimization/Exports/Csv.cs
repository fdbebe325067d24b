using System.Buffers;
using System.Globalization;
using System.Text;

namespace Igwo.Optimization.Exports;

/// <summary>
/// RFC 4180. Numbers keep every digit, and text that a spreadsheet would run gets a leading apostrophe.
/// </summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\";\t\r\n");

    public static string Write(string[] header, IEnumerable<object?[]> rows) =>
        rows.Aggregate(new StringBuilder(Line(header)), (text, row) => text.Append(Line(row))).ToString();

    public static string Line(IEnumerable<object?> cells) => string.Join(',', cells.Select(Cell)) + "\r\n";

    private static string Cell(object? cell) =>
        cell switch
        {
            null => "",
            double number when !double.IsFinite(number) => "",
            bool truth => truth ? "true" : "false",
            IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
            _ => Text(cell.ToString()!),
        };

    private static string Text(string text)
    {
        // Where the list separator is a semicolon or a tab, a spreadsheet starts a cell after each, quoted or not.
        var safe = new StringBuilder(text.Length + 1);
        var startsCell = true;
        foreach (var character in text)
        {
            if (startsCell && character is '=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠')
            {
                safe.Append('\'');
            }

            safe.Append(character);
            startsCell =
                character is ';' or '\t' or '\r' or '\n'
                || (startsCell && (character == '"' || char.IsWhiteSpace(character)));
        }

        text = safe.ToString();
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
