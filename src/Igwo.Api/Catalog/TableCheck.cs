using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Api.Catalog;

/// <summary>Tables to read, in the JSON or as files beside it.</summary>
internal sealed record TablesRequest : IHoldsTables<TablesRequest>
{
    /// <summary>As in a problem.</summary>
    public IReadOnlyDictionary<string, TableDefinition>? Tables { get; init; }

    public TablesRequest With(Uploads files) => this with { Tables = files.AddTo(Tables, files.At["tables"]) };
}

/// <summary>How one table was read.</summary>
/// <param name="Rows">Its rows of data.</param>
/// <param name="Columns">Each column as a formula writes it, such as data.t.</param>
/// <param name="Warnings">Where its layout or its numbers were read by a guess.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
/// <param name="Table">As JSON, ready for a problem's tables. A workbook has become text.</param>
internal sealed record TableReading(
    int Rows,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> WarningCodes,
    TableDefinition Table
);

/// <summary>How some tables were read.</summary>
/// <param name="Tables">By name.</param>
internal sealed record TableReadings(IReadOnlyDictionary<string, TableReading> Tables);

internal static class TableCheck
{
    public static TableReadings Read(Body<TablesRequest> body, Limits limits)
    {
        var (request, faults) = body;
        var tables = ProblemTables.Read(request.Tables, limits, faults["tables"]);
        faults.ThrowIfAny();
        return new(
            tables.Sound.ToDictionary(entry => entry.Key, entry => ReadingOf(entry.Value, request.Tables![entry.Key]))
        );
    }

    private static TableReading ReadingOf(DataTable table, TableDefinition definition)
    {
        var doubts = table.Columns.Select(column => column.Doubt).OfType<string>().Distinct();
        var check = CheckView.Of([
            .. table.Warnings,
            .. doubts.Select(doubt => new Warning(WarningCode.TableGuessed, doubt)),
        ]);
        return new(
            table.RowCount,
            [.. table.Columns.Select((column, index) => table.Name + Accessor(column.Name, index))],
            check.Warnings,
            check.WarningCodes,
            definition
        );
    }

    private static string Accessor(string header, int index) =>
        Lexer.IsName(header) ? $".{header}"
        : header.Length == 0 || header.Contains('"') ? $"[:, {index + 1}]"
        : $"[\"{header}\"]";
}
