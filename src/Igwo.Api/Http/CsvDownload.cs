using System.Text;
using Igwo.Optimization.Exports;

namespace Igwo.Api.Http;

internal enum ListFormat
{
    Json,
    Csv,
}

internal static class CsvDownload
{
    public const string TraceFormatHelp = "json (the default), or csv for a spreadsheet.";
    public const string FormatHelp = TraceFormatHelp + " CSV holds every entry unless pageSize is given.";

    // A vector's name is repeated for each component. Beyond this in all, long ones are cut short.
    private const int MostCharactersInHeader = 20_000_000;
    private const int ShortestClippedName = 40;

    private const string ContentType = "text/csv; charset=utf-8";

    public static bool IsWanted(string? format) =>
        !string.IsNullOrEmpty(format) && Paging.Choice<ListFormat>(nameof(format), format) == ListFormat.Csv;

    /// <summary>Streams rows, the header first.</summary>
    public static IResult Of(string fileName, IAsyncEnumerable<IEnumerable<object?>> rows) =>
        TypedResults.Stream(
            async body =>
            {
                await using var writer = new StreamWriter(body, new UTF8Encoding(false), leaveOpen: true);
                var first = true;
                await foreach (var row in rows)
                {
                    var line = Csv.Line(first ? Distinct(row) : row);
                    await writer.WriteAsync(first ? Marked(line) : line);
                    first = false;
                }
            },
            ContentType,
            fileName
        );

    public static IResult Of(string fileName, string text) =>
        TypedResults.File(Encoding.UTF8.GetBytes(Marked(text)), ContentType, fileName);

    /// <summary>Column names for variables or outputs: a vector takes one per component.</summary>
    public static IEnumerable<string> Columns(IReadOnlyDictionary<string, Optimization.Numbers> variables)
    {
        var columns = variables.Values.Sum(numbers => numbers.Values.Count);
        var longest = Math.Max(ShortestClippedName, MostCharactersInHeader / Math.Max(1, columns));
        return variables.SelectMany(variable =>
        {
            var (name, numbers) = variable;
            var shown = name.Length > longest && numbers.Values.Count > 1 ? name[..longest] + "…" : name;
            return numbers.Values.Select((_, i) => shown + numbers.Shape.IndexOf(i));
        });
    }

    public static IEnumerable<object?> Cells(IReadOnlyDictionary<string, Optimization.Numbers> variables) =>
        variables.Values.SelectMany(numbers => numbers.Entries);

    // A user's variable may be called objective, and readers find columns by name.
    private static List<string> Distinct(IEnumerable<object?> header)
    {
        var seen = new HashSet<string>();
        return header
            .Select(name =>
                Enumerable
                    .Range(1, int.MaxValue)
                    .Select(count => count == 1 ? $"{name}" : $"{name} ({count})")
                    .First(seen.Add)
            )
            .ToList();
    }

    // The byte-order mark that spreadsheets need goes only before text that needs it.
    private static string Marked(string text) => Ascii.IsValid(text) ? text : '\uFEFF' + text;
}
