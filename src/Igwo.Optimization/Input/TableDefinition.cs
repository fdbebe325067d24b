using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>A table of data: CSV text, a list of records, or an object with the text and how to read it.</summary>
[JsonConverter(typeof(TableConverter))]
public sealed record TableDefinition
{
    /// <summary>Rows of cells, between commas, semicolons or tabs.</summary>
    public string? Text { get; init; }

    /// <summary>In place of the text: each row's numbers and texts by their columns' names, null where empty.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, Numbers?>>? Records { get; init; }

    /// <summary>"." or ",", where the numbers of the text do not show which it is.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>The row that names the columns, from 1, where it is not found by itself. 0 means none.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>For a workbook with several tables, the name of the sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>For a file that is not Unicode, its code page, such as windows-1250.</summary>
    public string? Encoding { get; init; }

    /// <summary>The code page that was assumed for a file, where none was given.</summary>
    public string? GuessedEncoding { get; init; }

    /// <summary>CSV text.</summary>
    public static implicit operator TableDefinition(string text) => new() { Text = text };
}
