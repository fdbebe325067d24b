using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Puts the columns that formulas use among the data, and notes what their users are to know.</summary>
internal sealed class TableBinder(Symbols symbols, Arrays arrays)
{
    private readonly Dictionary<Column, (Block Block, Meaning? Meaning)> columns = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly Dictionary<string, Block> wholeTables = [];
    private readonly Dictionary<string, Labels> columnNames = [];

    public List<Warning> Warnings { get; } = [];

    public Value Column(DataTable table, string name, Place place)
    {
        var column = table.ColumnsCalled(name) is [var only] ? only : throw place.Fault(table.Lack(name));
        if (!columns.TryGetValue(column, out var stored))
        {
            var labels = column.Texts is null ? null : new Labels(column.Texts);
            var values = labels is null
                ? NumbersOf(table, column, place)
                : Array.ConvertAll(column.Texts!, text => (double)labels.PlaceOf(text)!);
            Warnings.AddRange(table.DoubtsAbout(column));
            columns[column] = stored = (
                symbols.AddData($"{table.Name}.{column.Name}", Shape.List(table.RowCount), values),
                labels is null
                    ? null
                    : new Meaning(MeaningKind.Cell, labels, DataTable.About(table.Name, column.Fault!))
            );
        }

        return arrays.Of(stored.Block, place) with
        {
            Meaning = stored.Meaning,
            Source = table,
        };
    }

    /// <summary>A table as a matrix: all its columns but that with the rows' names.</summary>
    public Value Whole(DataTable table, Place place)
    {
        if (!wholeTables.TryGetValue(table.Name, out var block))
        {
            var kept = MatrixColumns(table);
            var numbers = kept.ConvertAll(column => NumbersOf(table, column, place));
            Warnings.AddRange(kept.SelectMany(table.DoubtsAbout));
            wholeTables[table.Name] = block = symbols.AddData(
                table.Name,
                Shape.Table(table.RowCount, kept.Count),
                [.. Enumerable.Range(0, table.RowCount).SelectMany(row => numbers.Select(column => column[row]))]
            );
        }

        return arrays.Of(block, place) with
        {
            Source = table,
        };
    }

    /// <summary>The headers of that matrix. One that is there twice is followed by its place.</summary>
    public Labels ColumnNames(DataTable table) =>
        columnNames.GetValueOrDefault(table.Name)
        ?? (
            columnNames[table.Name] = new Labels(
                MatrixColumns(table)
                    .Select(
                        (column, at) =>
                            table.ColumnsCalled(column.Name).Length == 1 ? column.Name : $"{column.Name} ({at + 1})"
                    )
            )
        );

    private static List<Column> MatrixColumns(DataTable table) =>
        table.NameColumn is { } names && IsMostlyText(names)
            ? [.. table.Columns.Where(column => !ReferenceEquals(column, names))]
            : [.. table.Columns];

    // A column of numbers with a slip in it must not drop out of the matrix as one of names.
    private static bool IsMostlyText(Column column) => 2 * column.Numbers.Count(double.IsNaN) > column.Numbers.Length;

    private double[] NumbersOf(DataTable table, Column column, Place place)
    {
        if (column.Fault is { } fault)
        {
            throw place.Fault(DataTable.About(table.Name, fault));
        }

        if (Enumerable.Range(0, table.RowCount).Where(column.IsEmptyAt).ToList() is [_, ..] empty)
        {
            Warnings.Add(
                new(
                    WarningCode.EmptyCells,
                    DataTable.About(
                        table.Name,
                        $"column {Spelling.Quote(column.Name)} has no value in {table.Cite(empty)}. "
                            + "A design whose formulas read such a cell is undefined, and never chosen."
                    )
                )
            );
        }

        return column.Numbers;
    }
}
