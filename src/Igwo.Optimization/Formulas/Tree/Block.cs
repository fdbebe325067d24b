using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Tree;

internal enum Memory
{
    Variables,
    Slots,
    Data,
    Constraints,
}

/// <summary>
/// Named values in memory: one, a list of Rows, or a table of Rows by Columns. Columns is the distance between rows, so
/// a list that has several is interleaved with others.
/// </summary>
internal sealed record Block(string Name, Memory Memory, int Offset, int Rank, int Rows = 1, int Columns = 1)
{
    public Block(string name, Memory memory, int offset, Shape shape)
        : this(name, memory, offset, shape.Rank, shape.Rows, shape.Columns) { }

    /// <summary>Whether all its values are known to be whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>While a recurrence fills it: the first place in memory that is not filled yet.</summary>
    public Node? FirstUnfilled { get; init; }

    public Shape Shape => new(Rank, Rows, Rank == 2 ? Columns : 1);

    /// <summary>The places of its values in memory, row by row.</summary>
    public IEnumerable<int> Places =>
        Enumerable.Range(0, (int)Shape.Count).Select(position => Offset + (position * (Rank == 1 ? Columns : 1)));

    public int Length(int dimension) => dimension == 0 ? Rows : Columns;

    /// <summary>A value's place in memory, by indices from 1. Null where one is no whole number in range.</summary>
    public int? PlaceAt(double row, double column) =>
        Arithmetic.IsIndex(row, Rows) && Arithmetic.IsIndex(column, Columns)
            ? Offset + (((int)row - 1) * Columns) + (int)column - 1
            : null;
}
