namespace Igwo.Optimization.Exports;

/// <summary>A cell is a string, a double, a long or null.</summary>
internal sealed record Table(string Title, string[] Header, IReadOnlyList<object?[]> Rows)
{
    /// <summary>What a caller picks the table by.</summary>
    public string Name { get; init; } = "";
}

internal enum TableFormat
{
    Csv,
    Markdown,
    Latex,
}
