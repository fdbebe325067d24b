using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Derivatives;

/// <summary>
/// Encloses each node's first and second derivatives by its operands, over the box that some ranges were evaluated for.
/// A kink in the box widens the slopes, and adds no curvature. The graph must have no jumps.
/// </summary>
internal sealed class DerivativeRanges
{
    private readonly NodeRanges ranges;
    private readonly ExpressionGraph graph;

    public DerivativeRanges(NodeRanges ranges)
    {
        this.ranges = ranges;
        graph = ranges.Graph;
        Slopes = new Interval[graph.Operands.Length];
        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            SlopeRanges.ByOperands(ranges, node, Slopes.AsSpan(graph.FirstEdges[node], graph.OperandsOf(node).Length));
        }
    }

    /// <summary>For each edge, the node's derivative by that operand.</summary>
    public Interval[] Slopes { get; }

    /// <summary>The derivative by every node of a weighted sum of nodes.</summary>
    /// <param name="outputs">The nodes of that sum.</param>
    /// <param name="onlyThroughSums">Whether to stop at its terms, which then get their weights in it.</param>
    public Interval[] Weigh(IEnumerable<(int Node, Interval Weight)> outputs, bool onlyThroughSums = false)
    {
        var weights = new Interval[graph.NodeCount];
        foreach (var (node, weight) in outputs)
        {
            weights[node] += weight;
        }

        for (var node = graph.NodeCount - 1; node >= graph.VariableCount; node--)
        {
            var passesOn = weights[node] != default && (!onlyThroughSums || graph.Operations[node] == Operation.Sum);
            for (var edge = graph.FirstEdges[node]; passesOn && edge < graph.FirstEdges[node + 1]; edge++)
            {
                weights[graph.Operands[edge]] += weights[node] * Slopes[edge];
            }
        }

        return weights;
    }

    /// <summary>A function's second derivative; a product's by both of its factors.</summary>
    public Interval BendOf(int node)
    {
        var operation = graph.Operations[node];
        var x = ranges[graph.OperandsOf(node)[0]];
        var exponent = graph.Constants[node];
        return operation switch
        {
            Operation.Product => 1,
            Operation.Power when exponent == 2 => 2,
            _ when ranges[node].IsEmpty || !operation.Domain(exponent).Contains(x) => Interval.Entire,
            Operation.Power => exponent * ((Interval)exponent - 1) * x.Power(exponent - 2),
            _ when operation.Primitive() is UnaryPrimitive { Bends: { } bends } => bends(x, ranges[node]),
            _ => Interval.Entire,
        };
    }
}
