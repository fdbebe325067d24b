using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>What holds of each node of a graph at every design.</summary>
internal static class NodeTraits
{
    /// <summary>Whether its value is a whole number.</summary>
    public static bool[] AreWhole(ExpressionGraph graph, Axis?[] grids)
    {
        var areWhole = new bool[graph.NodeCount];
        var areUnderJumps = graph.AreUnder(node => graph.Operations[node].CanJump());
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var constant = graph.Constants[node];
            areWhole[node] = graph.Operations[node] switch
            {
                Operation.Variable => grids[node] is { } grid && grid.IsWhole(),
                Operation.Sum => double.IsInteger(constant) && HasWholeOperands(node),
                Operation.Power => constant > 0 && double.IsInteger(constant) && HasWholeOperands(node),
                Operation.Product or Operation.Max or Operation.Select => HasWholeOperands(node),
                var other when other.Primitive()?.Has(Traits.KeepsWhole) == true => HasWholeOperands(node),
                var other => other.Pieces() == Smoothness.Steps,
            };
        }

        return areWhole;

        bool HasWholeOperands(int node)
        {
            var edge = graph.FirstEdges[node];
            var end = graph.FirstEdges[node + 1];
            while (edge < end && areWhole[graph.Operands[edge]] && IsWhole(node, edge))
            {
                edge++;
            }

            return edge == end;
        }

        // The evaluator rounds n*1.1*10 on the way, and a jump sees that.
        bool IsWhole(int node, int edge) =>
            double.IsInteger(graph.Coefficients[edge])
            && !(areUnderJumps[node] && graph.CoefficientRoundings[edge] > 0);
    }

    /// <summary>
    /// Whether a design is undefined where the node is infinite. That is not so for the 1/x in 1/(1 + 1/x).
    /// </summary>
    public static bool[] MustBeFinite(ExpressionGraph graph)
    {
        var mustBeFinite = new bool[graph.NodeCount];
        Array.ForEach([graph.Objective, .. graph.Rows], node => mustBeFinite[node] = true);
        for (var node = graph.NodeCount - 1; node >= 0; node--)
        {
            var operation = graph.Operations[node];
            var hidesInfinity =
                operation.CanJump()
                || operation is Operation.Max or Operation.VariablePower
                || operation.Primitive() is BinaryPrimitive or UnaryPrimitive { HidesInfinity: true }
                || graph.IsNegativePower(node);
            foreach (var operand in mustBeFinite[node] && !hidesInfinity ? graph.OperandsOf(node) : [])
            {
                mustBeFinite[operand] = true;
            }
        }

        return mustBeFinite;
    }
}
