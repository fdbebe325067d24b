using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// A constant table that is mostly zeros, as compressed rows. A truss's geometry is one, and a product with it then
/// costs a few terms for each entry in place of hundreds.
/// </summary>
internal sealed class SparseRows(Symbols symbols, Place place, Block starts, Block columns, Block values)
{
    // A term costs several times as much as a dense one, since its index is read too.
    private const int EntriesPerNonzero = 8;
    private const int FewestEntries = 400;

    // A table that is in no block has to be copied to be looked at.
    private const int MostCopied = 250_000;

    // Such indices are checked in every pass, at about this cost, and must leave room for the other formulas.
    private const int CostOfCheck = 150;

    /// <summary>Null unless it pays. Each row is to be multiplied by this many lists.</summary>
    public static SparseRows? Of(Binder binder, Value table, Node lists, Place place)
    {
        if (
            table.Shape is not { Rank: 2, Count: >= FewestEntries } shape
            || lists is not Constant { Value: var uses }
            || (table.Block is null && shape.Count > MostCopied)
            || !binder.Budget.CanPrepare((double)EntriesPerNonzero * shape.Count)
            || binder.Arrays.RoundedConstants(table, place) is not { } entries
        )
        {
            return null;
        }

        var count = entries.Count(entry => entry.Value != 0);
        if (
            (long)EntriesPerNonzero * count > entries.Length
            || !binder.Budget.CanPrepare(CostOfCheck * uses * (count + shape.Rows))
        )
        {
            return null;
        }

        int[] nonzero = [.. Enumerable.Range(0, entries.Length).Where(at => entries[at].Value != 0)];
        var starts = Enumerable
            .Range(0, shape.Rows + 1)
            .Select(row =>
                Array.BinarySearch(nonzero, row * shape.Columns) is var found && found >= 0 ? found : ~found
            );
        return new SparseRows(
            binder.Symbols,
            place,
            Data(starts.Select(start => start + 1.0)),
            Data(nonzero.Select(at => (at % shape.Columns) + 1.0)),
            binder.Symbols.AddData("the table", Shape.List(count), Array.ConvertAll(nonzero, at => entries[at]))
        );

        Block Data(IEnumerable<double> numbers) =>
            binder.Symbols.AddData("the table", Shape.List(numbers.Count()), numbers.ToArray());
    }

    /// <summary>One row, which must not depend on a variable, times a list.</summary>
    public Node Dot(Node row, Func<Node, Node> entryAt)
    {
        var loop = new Loop(
            symbols.NewCounter("entry"),
            symbols.Read(starts, place, row),
            symbols.Read(starts, place, row.Plus(1)).Plus(-1),
            place
        );
        var term = symbols.Read(values, place, loop.Counter).Times(entryAt(symbols.Read(columns, place, loop.Counter)));
        return Nodes.Reduce(Operators.Add, 0, [loop], term);
    }
}
