using System.Collections.Immutable;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Tree;

/// <summary>What can be told of a node without evaluating it.</summary>
internal static class NodeFacts
{
    /// <summary>Whether it has one value for all designs and in all passes of the ranges around it.</summary>
    public static bool IsFixed(this Node node) => !node.Varies && IsClosed(node, []);

    /// <summary>Whether it is a whole number at every design.</summary>
    public static bool HasWholeValues(this Node node) =>
        node switch
        {
            Element element => element.Block.IsWhole,
            Choice or Let => node.Children[1..].All(HasWholeValues),
            Unary unary => IsWhole(unary.Operation, node.Children),
            Fold { Operations: [var operation] } => IsWhole(operation, node.Children),
            Fold fold => fold.Operations.All(each => each.Has(Traits.KeepsWhole)) && node.Children.All(HasWholeValues),
            Reduction reduction => IsWhole(reduction.Operation, [reduction.Body]),
            _ => node.IsWhole,
        };

    /// <summary>a − b, where its other terms cancel as in (i + 2) − i; else null.</summary>
    public static double? Difference(Node a, Node b)
    {
        var terms = new List<(Node Term, double Factor)>();
        var constant = Gather(a, 1, terms) + Gather(b, -1, terms);
        return terms.TrueForAll(term => term.Factor == 0) ? constant : null;
    }

    private static bool IsWhole(Operator operation, Node[] operands) =>
        operation.Has(Traits.Whole) || (operation.Has(Traits.KeepsWhole) && operands.All(HasWholeValues));

    private static bool IsClosed(Node node, ImmutableStack<Counter> bound) =>
        node switch
        {
            Counter counter => bound.Contains(counter),
            Element { Block.FirstUnfilled: not null } => false,
            Reduction reduction => Array.TrueForAll(node.Children, child =>
                IsClosed(child, bound.Push(reduction.Loop.Counter))
            ),
            _ => Array.TrueForAll(node.Children, child => IsClosed(child, bound)),
        };

    // Returns the constant part.
    private static double Gather(Node node, double factor, List<(Node Term, double Factor)> terms)
    {
        // Ends of slices have a few terms. Comparing thousands with each other would take long.
        const int MostCompared = 50;
        switch (node)
        {
            case Constant constant:
                return factor * constant.Value;
            case Fold { IsSum: true } sum:
                return node
                    .Children.Select(
                        (child, i) =>
                            Gather(
                                child,
                                i > 0 && sum.Operations[i - 1] == Operators.Subtract ? -factor : factor,
                                terms
                            )
                    )
                    .Sum();
            case Fold { Operations: [var operation], Children: [Constant times, var term] }
                when operation == Operators.Multiply:
                return Gather(term, factor * times.Value, terms);
            default:
                var at = terms.Count > MostCompared ? -1 : terms.FindIndex(known => AreAlike(known.Term, node));
                if (at < 0)
                {
                    terms.Add((node, factor));
                }
                else
                {
                    terms[at] = (node, terms[at].Factor + factor);
                }

                return 0;
        }
    }

    private static bool AreAlike(Node a, Node b) =>
        a == b
        || (
            (a, b) switch
            {
                (Constant x, Constant y) => x.Value == y.Value,
                (Element x, Element y) => x.Block == y.Block,
                (Unary x, Unary y) => x.Operation == y.Operation,
                (Fold x, Fold y) => x.Operations.SequenceEqual(y.Operations),
                _ => false,
            } && a.Children.Zip(b.Children).All(pair => AreAlike(pair.First, pair.Second))
        );
}
