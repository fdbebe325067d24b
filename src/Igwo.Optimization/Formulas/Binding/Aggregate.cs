using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>The terms of a call such as sum or norm: those of a range, of one list, or of several arguments.</summary>
internal sealed class Aggregate
{
    private readonly Binder binder;
    private readonly Place place;
    private readonly BoundRange[] ranges = [];
    private readonly Value[] values;

    public Aggregate(Binder binder, CallExpression call, Scope? scope)
    {
        this.binder = binder;
        place = call.Place;
        if (call.Arguments is [FamilyExpression family])
        {
            ranges = binder.BindRanges(family.Ranges, ref scope);
            values = [binder.Numbers(family.Body, scope)];
            return;
        }

        // With any number of arguments allowed, max(x, 1,5) would silently mean something else.
        values = call.DigitComma is { IsDoubtful: true } comma
            ? throw comma.Fault()
            : [.. call.Arguments.Select(argument => binder.Numbers(argument, scope))];
    }

    /// <summary>Its arguments, unless it has a range.</summary>
    public Value[] Arguments => ranges is [] ? values : [];

    /// <summary>Whether there is nothing to combine, which shows a slip.</summary>
    public bool IsTrivial => ranges is [] && values is [] or [{ Rank: 0 }];

    /// <summary>Combines a term over nested ranges. A pass that a filter stops adds nothing.</summary>
    public static Node Over(BoundRange[] ranges, BinaryOperator operation, double start, Node term) =>
        Enumerable
            .Reverse(ranges)
            .Aggregate(term, (inner, range) =>
                new Reduction(
                    operation,
                    start,
                    range.Loop,
                    range.Filter is null ? inner : Nodes.Choose(range.Filter, inner, new Constant(start))
                )
            );

    /// <summary>Over a range of lists or tables, the result is one of those.</summary>
    public Value Combine(BinaryOperator operation, double start, Func<Node, Node>? term = null)
    {
        term ??= entry => entry;
        if (ranges is [])
        {
            return Value.Of(
                Nodes.Apply(
                    operation,
                    Array.ConvertAll(values, value => binder.Arrays.Reduce(operation, start, value, place, term))
                )
            );
        }

        var body = values[0];
        return body.Shape is null
            ? throw place.Fault(
                "The terms are lists of different lengths: combine each first, as in sum(sum(x[1:i]) for i in 1:n)."
            )
            : Over(body.Lengths, at => binder.Arrays.After(body.Steps, term(body.At(at))), operation, start);
    }

    public Value Count() =>
        Value.Of(
            ranges is []
                ? Nodes.Apply(
                    Operators.Add,
                    Array.ConvertAll(values, value => value.Lengths.Aggregate((Node)new Constant(1), Nodes.Times))
                )
                : binder.Symbols.Settle(Over([], _ => new Constant(1), Operators.Add, 0).Node, place)
        );

    private Value Over(Node[] lengths, Func<Node[], Node> term, BinaryOperator operation, double start)
    {
        var value = new Value(lengths, at => Over(ranges, operation, start, term(at)));
        return value.Rank == 0 ? Value.Of(value.Node) : value;
    }
}
