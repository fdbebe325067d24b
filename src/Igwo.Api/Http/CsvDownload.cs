using System.Text;
using Igwo.Optimization.Tables;

namespace Igwo.Api.Http;

internal enum ListFormat { Json, Csv }

internal static class CsvDownload
{
    public const string FormatHelp = "json (the default), or csv for a spreadsheet. CSV holds every entry unless pageSize is given.";

    public static bool IsWanted(string? format) => !string.IsNullOrEmpty(format) && Paging.Choice<ListFormat>(nameof(format), format) == ListFormat.Csv;

    /// <summary>Streams rows, the header first. The byte-order mark that spreadsheets need goes only before text that needs it.</summary>
    public static IResult Of(string fileName, IAsyncEnumerable<IEnumerable<object?>> rows) => TypedResults.Stream(async body =>
    {
        await using var writer = new StreamWriter(body, new UTF8Encoding(false), leaveOpen: true);
        var first = true;
        await foreach (var row in rows)
        {
            var line = Csv.Line(row);
            await writer.WriteAsync(first && !Ascii.IsValid(line) ? '\uFEFF' + line : line);
            first = false;
        }
    }, "text/csv; charset=utf-8", fileName);

    /// <summary>Column names for variables: a vector takes one per component.</summary>
    public static IEnumerable<string> Columns(IReadOnlyDictionary<string, Optimization.Numbers> variables) =>
        variables.SelectMany(variable => variable.Value.IsList ? variable.Value.Values.Select((_, i) => $"{variable.Key}[{i + 1}]") : [variable.Key]);

    public static IEnumerable<object?> Cells(IReadOnlyDictionary<string, Optimization.Numbers> variables) =>
        variables.Values.SelectMany(numbers => numbers.Values).Cast<object?>();
}
