using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// Tells convex and concave nodes by the rules for compositions (Boyd and Vandenberghe 2004, section 3.2). A node that
/// the rules do not cover counts as neither.
/// </summary>
internal sealed class Curvature
{
    private readonly ExpressionGraph graph;
    private readonly NodeRanges ranges;
    private readonly Shape[] shapes;
    private readonly int[] degrees;

    /// <summary>Over the box that the ranges were evaluated for.</summary>
    public Curvature(NodeRanges ranges)
    {
        this.ranges = ranges;
        graph = ranges.Graph;
        shapes = new Shape[graph.NodeCount];
        degrees = new int[graph.NodeCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            shapes[node] = ShapeOf(node, graph.OperandsOf(node));
            degrees[node] = DegreeOf(node, graph.OperandsOf(node));
        }
    }

    [Flags]
    private enum Shape : byte
    {
        Neither = 0,
        Convex = 1,
        Concave = 2,
        Linear = Convex | Concave,
    }

    /// <summary>Whether a node times this weight is convex.</summary>
    public bool IsConvex(int node, double weight) => Scaled(shapes[node], weight).HasFlag(Shape.Convex);

    public bool IsQuadratic(int node) => degrees[node] <= 2;

    private static Shape Scaled(Shape shape, double factor) =>
        factor == 0 ? Shape.Linear
        : factor > 0 || shape is Shape.Neither or Shape.Linear ? shape
        : shape ^ Shape.Linear;

    // Anything beyond a quadratic counts as 3.
    private int DegreeOf(int node, ReadOnlySpan<int> operands)
    {
        var highest = 0;
        foreach (var operand in operands)
        {
            highest = Math.Max(highest, degrees[operand]);
        }

        return graph.Operations[node] switch
        {
            Operation.Variable => 1,
            Operation.Sum => highest,
            Operation.Product when highest == 1 => 2,
            Operation.Power when highest == 1 && graph.Constants[node] == 2 => 2,
            _ => 3,
        };
    }

    private Shape ShapeOf(int node, ReadOnlySpan<int> operands)
    {
        var ofAll = Shape.Linear;
        for (var k = 0; k < operands.Length; k++)
        {
            ofAll &= Scaled(shapes[operands[k]], graph.CoefficientsOf(node)[k]);
        }

        return graph.Operations[node] switch
        {
            Operation.Variable or Operation.Sum => ofAll,
            Operation.Max => ofAll & Shape.Convex,
            Operation.Power => ShapeOfPower(operands[0], graph.Constants[node]),
            var other when other.Primitive() is UnaryPrimitive function => function.Convexity switch
            {
                Convexity.RisingConvex => ofAll & Shape.Convex,
                Convexity.RisingConcave => ofAll & Shape.Concave,
                Convexity.Valley => Valley(operands[0]),
                _ => Shape.Neither,
            },
            _ => Shape.Neither,
        };
    }

    private Shape ShapeOfPower(int operand, double exponent)
    {
        var isPositive = ranges[operand].Lower >= 0 || !double.IsInteger(exponent);
        return exponent switch
        {
            0.5 when IsSumOfLinearSquares(operand) => Shape.Convex,
            > 0 when double.IsEvenInteger(exponent) => Valley(operand),
            > 1 when isPositive => shapes[operand] & Shape.Convex,
            > 0 and < 1 => shapes[operand] & Shape.Concave,
            < 0 when isPositive => Scaled(shapes[operand] & Shape.Concave, -1),
            _ => Shape.Neither,
        };
    }

    // Of a convex function that falls until 0 and then rises.
    private Shape Valley(int operand) =>
        shapes[operand] == Shape.Linear
        || (shapes[operand] == Shape.Convex && ranges[operand].Lower >= 0)
        || (shapes[operand] == Shape.Concave && ranges[operand].Upper <= 0)
            ? Shape.Convex
            : Shape.Neither;

    // Its root is a norm.
    private bool IsSumOfLinearSquares(int node)
    {
        var isSo = graph.Operations[node] == Operation.Sum && graph.Constants[node] >= 0;
        for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1] && isSo; edge++)
        {
            var term = graph.Operands[edge];
            isSo = graph.Coefficients[edge] > 0 && graph.Operations[term] == Operation.Power && IsQuadratic(term);
        }

        return isSo;
    }
}
