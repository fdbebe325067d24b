using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// Tells convex and concave nodes by the rules for compositions, and for functions whose logarithms are so (Boyd and
/// Vandenberghe 2004, sections 3.2 and 3.5). A node that the rules do not cover counts as neither.
/// </summary>
internal sealed class Curvature
{
    private readonly ExpressionGraph graph;
    private readonly NodeRanges ranges;
    private readonly Func<int, bool>? isSquaredNorm;
    private readonly Shape[] shapes;

    // Of each node's logarithm. A node that has one is nowhere negative.
    private readonly Shape[] logShapes;
    private readonly int[] degrees;

    /// <param name="ranges">Evaluated for the box over which the shapes are to hold.</param>
    /// <param name="isSquaredNorm">Tells by its matrix whether the root of a quadratic node is convex.</param>
    public Curvature(NodeRanges ranges, Func<int, bool>? isSquaredNorm = null)
    {
        this.ranges = ranges;
        this.isSquaredNorm = isSquaredNorm;
        graph = ranges.Graph;
        shapes = new Shape[graph.NodeCount];
        logShapes = new Shape[graph.NodeCount];
        degrees = new int[graph.NodeCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var operands = graph.OperandsOf(node);
            degrees[node] = DegreeOf(node, operands);
            logShapes[node] = LogShapeOf(node, operands);
            shapes[node] = ShapeOf(node, operands) | (logShapes[node] & Shape.Convex);
            logShapes[node] |= ranges[node].Lower >= 0 ? shapes[node] & Shape.Concave : Shape.Neither;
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

    /// <summary>Whether a node times any of these weights is convex.</summary>
    public bool IsConvex(int node, Interval weight) => Scaled(shapes[node], weight).HasFlag(Shape.Convex);

    public bool IsLinear(int node) => degrees[node] <= 1;

    public bool IsQuadratic(int node) => degrees[node] <= 2;

    private static Shape Scaled(Shape shape, Interval factor) =>
        factor == default || shape == Shape.Linear ? Shape.Linear
        : factor.Lower >= 0 || shape == Shape.Neither ? shape
        : factor.Upper <= 0 ? shape ^ Shape.Linear
        : Shape.Neither;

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
        for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
        {
            ofAll &= Scaled(shapes[graph.Operands[edge]], ranges.CoefficientOf(edge));
        }

        return graph.Operations[node] switch
        {
            Operation.Variable or Operation.Sum => ofAll,
            Operation.Max => ofAll & Shape.Convex,
            Operation.Power => ShapeOfPower(operands[0], graph.Constants[node]),
            Operation.Product => ShapeOfProduct(operands[0], operands[1]) | ShapeOfProduct(operands[1], operands[0]),
            _ when Is(node, Operators.Log) => (ofAll & Shape.Concave) | logShapes[operands[0]],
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

    private Shape LogShapeOf(int node, ReadOnlySpan<int> operands) =>
        graph.Operations[node] switch
        {
            Operation.Sum when IsComplementOfLogistic(node) => Shape.Concave,
            Operation.Sum => LogShapeOfSum(node),
            Operation.Product => logShapes[operands[0]] & logShapes[operands[1]],
            Operation.Power => Scaled(logShapes[operands[0]], graph.Constants[node]),
            _ when Is(node, Operators.Exp) => shapes[operands[0]],
            _ => Shape.Neither,
        };

    private Shape LogShapeOfSum(int node)
    {
        var constant = ranges.ConstantOf(node);
        var shape =
            constant.Lower < 0 ? Shape.Neither
            : graph.OperandsOf(node).Length + (constant == default ? 0 : 1) == 1 ? Shape.Linear
            : Shape.Convex;
        for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
        {
            shape &= ranges.CoefficientOf(edge).Lower > 0 ? logShapes[graph.Operands[edge]] : Shape.Neither;
        }

        return shape;
    }

    private Shape ShapeOfPower(int operand, double exponent)
    {
        var isPositive = ranges[operand].Lower >= 0 || !double.IsInteger(exponent);
        return exponent switch
        {
            0.5 when IsSumOfLinearSquares(operand) => Shape.Convex,
            0.5 when degrees[operand] == 2 && isSquaredNorm?.Invoke(operand) == true => Shape.Convex,
            > 0 when double.IsEvenInteger(exponent) => Valley(operand),
            > 1 when isPositive => shapes[operand] & Shape.Convex,
            > 0 and < 1 => shapes[operand] & Shape.Concave,
            < 0 when isPositive => Scaled(shapes[operand] & Shape.Concave, -1),
            _ => Shape.Neither,
        };
    }

    private Shape ShapeOfProduct(int first, int second)
    {
        if (DivisorOf(second) is not { } divisor)
        {
            return IsLinear(first) ? ShapeOfEntropy(first, second) : Shape.Neither;
        }

        return IsLinearSquare(first) ? Shape.Convex : ShapeOfFraction(first, divisor);
    }

    // u·log(k·u) and u·log(u/v), also with a number added to the logarithm or multiplying it.
    private Shape ShapeOfEntropy(int u, int factor)
    {
        var (outer, log, _) = AsLine(factor);
        if (!Is(log, Operators.Log))
        {
            return Shape.Neither;
        }

        var operand = graph.OperandsOf(log)[0];
        var (inner, ratio, shift) = AsLine(operand);
        var isMultiple =
            ratio == u
            || (
                graph.Operations[ratio] == Operation.Product
                && graph.OperandsOf(ratio) is [var a, var b]
                && (a == u || b == u)
                && DivisorOf(a == u ? b : a) is not null
            );
        return operand == u || (isMultiple && inner.Lower > 0 && shift == default)
            ? Scaled(Shape.Convex, outer)
            : Shape.Neither;
    }

    // (a·t + b)/(c·t + d) is a number plus (b − a·d/c)/(c·t + d).
    private Shape ShapeOfFraction(int numerator, int divisor)
    {
        var (a, t, b) = AsLine(numerator);
        var (c, sameT, d) = AsLine(divisor);
        return t == sameT && IsLinear(t) ? Scaled(Shape.Convex, b - (a * d * c.Reciprocal())) : Shape.Neither;
    }

    // 1 − 1/(1 + e) is 1/(1 + 1/e), and 1 − e/(1 + e) is 1/(1 + e). With any other number for a 1 neither holds.
    private bool IsComplementOfLogistic(int node)
    {
        if (OnePlus(node) is not (var sign, var p) || sign != -1)
        {
            return false;
        }

        if (graph.Operations[p] != Operation.Product)
        {
            return OnePlus(DivisorOf(p, mustBeConcave: false)) is ({ Lower: > 0 }, var term)
                && logShapes[term].HasFlag(Shape.Concave);
        }

        var e = graph.OperandsOf(p)[0];
        return OnePlus(DivisorOf(graph.OperandsOf(p)[1], mustBeConcave: false)) == (1, e)
            && logShapes[e].HasFlag(Shape.Convex);
    }

    private (Interval Coefficient, int Operand)? OnePlus(int? node) =>
        node is { } sum
        && AsLine(sum) is var (k, t, _)
        && t != sum
        && (graph.Constants[sum], graph.Roundings[sum]) == (1, 0)
            ? (k, t)
            : null;

    // A sum of one term as its parts, and any other node as itself.
    private (Interval Coefficient, int Operand, Interval Constant) AsLine(int node) =>
        graph.Operations[node] == Operation.Sum && graph.OperandsOf(node) is [var operand]
            ? (ranges.CoefficientOf(graph.FirstEdges[node]), operand, ranges.ConstantOf(node))
            : (1, node, 0);

    // The v of a node that is 1/v, where v is nowhere negative.
    private int? DivisorOf(int node, bool mustBeConcave = true) =>
        graph.Operations[node] == Operation.Power
        && graph.Constants[node] == -1
        && graph.OperandsOf(node)[0] is var v
        && ranges[v].Lower >= 0
        && (!mustBeConcave || shapes[v].HasFlag(Shape.Concave))
            ? v
            : null;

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
        var isSo = graph.Operations[node] == Operation.Sum && ranges.ConstantOf(node).Lower >= 0;
        for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1] && isSo; edge++)
        {
            isSo = ranges.CoefficientOf(edge).Lower > 0 && IsLinearSquare(graph.Operands[edge]);
        }

        return isSo;
    }

    private bool IsLinearSquare(int node) => graph.Operations[node] == Operation.Power && IsQuadratic(node);

    private bool Is(int node, Operator primitive) => graph.Operations[node].Primitive() == primitive;
}
