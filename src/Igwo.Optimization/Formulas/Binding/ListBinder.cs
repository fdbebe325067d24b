using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Resolves lists that are written out, as [a, b] or as [f(i) for i in 1:n].</summary>
internal sealed class ListBinder(Binder binder, Scope? scope)
{
    public Value Bind(ListExpression list)
    {
        var (shape, entries) = Entries(list);
        var isWhole = Array.TrueForAll(entries, NodeFacts.HasWholeValues);
        if (Array.TrueForAll(entries, NodeFacts.IsFixed))
        {
            var data = binder.Symbols.NewBlock("the list", Memory.Data, shape, list.Place);
            binder.Symbols.WorkOut(new Statement(Memory.Data, data.Offset, [], entries, list.Place));
            return binder.Arrays.Of(data with { IsWhole = isWhole }, list.Place);
        }

        var slots = binder.Symbols.NewBlock("the list", Memory.Slots, shape, list.Place);
        return binder.Arrays.Of(slots with { IsWhole = isWhole }, list.Place) with
        {
            Steps = [.. entries.Select((entry, position) => binder.Arrays.Fill(slots.Offset + position, [], entry))],
        };
    }

    public Value Bind(FamilyExpression family)
    {
        var inner = scope;
        var ranges = binder.BindRanges(family.Ranges, ref inner);
        if (Array.Find(ranges, range => range.Filter is not null) is { } filtered)
        {
            throw filtered.Loop.Place.Fault(
                "A list with a filter needs a definition of its own, as in \"v\": \"x[i] for i in 1:n if c[i] > 0\"."
            );
        }

        var body = binder.Bind(family.Body, inner);
        var own = binder.Arrays.LoopsOver(body, family.Place);
        return binder.Arrays.Keep(
            [.. ranges.Select(range => range.Loop), .. own],
            binder.Arrays.EntryIn(own, body),
            family.Place
        ) with
        {
            Meaning = body.Meaning,
        };
    }

    /// <summary>Its entries, row by row.</summary>
    public (Shape Shape, Node[] Entries) Entries(ListExpression list)
    {
        if (list.Items[0] is not ListExpression first)
        {
            return (Shape.List(list.Items.Count), [.. list.Items.Select(item => binder.Number(item, scope))]);
        }

        var cells = list.Items.SelectMany(item =>
            item is ListExpression row && row.Items.Count == first.Items.Count
                ? row.Items
                : throw item.Place.Fault(
                    $"Each row of this table must be a list of {first.Items.Count}, as the first is."
                )
        );
        return (
            Shape.Table(list.Items.Count, first.Items.Count),
            [.. cells.Select(cell => binder.Number(cell, scope))]
        );
    }
}
