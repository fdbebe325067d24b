using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>Encloses the gradient of a weighted sum of a graph's outputs over a box, in reverse mode.</summary>
internal sealed class SlopeRanges(NodeRanges ranges)
{
    private readonly ExpressionGraph graph = ranges.Graph;
    private readonly Interval[] slopes = new Interval[ranges.Graph.NodeCount];

    /// <summary>By each variable. The ranges must be those of the box as they were evaluated, not narrowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Interval> Of(double objectiveWeight, ReadOnlySpan<double> rowWeights)
    {
        Array.Clear(slopes);
        slopes[graph.Objective] = objectiveWeight;
        for (var row = 0; row < rowWeights.Length; row++)
        {
            slopes[graph.Rows[row]] += rowWeights[row];
        }

        for (var node = graph.NodeCount - 1; node >= graph.VariableCount; node--)
        {
            if (slopes[node].Magnitude != 0)
            {
                PassOn(node, graph.OperandsOf(node));
            }
        }

        return slopes.AsSpan(0, graph.VariableCount);
    }

    private void PassOn(int node, ReadOnlySpan<int> operands)
    {
        var slope = slopes[node];
        var operation = graph.Operations[node];
        if (operation is Operation.Sum or Operation.Max or Operation.Select || ranges[node].IsEmpty)
        {
            for (var k = 0; k < operands.Length; k++)
            {
                slopes[operands[k]] += slope * ShareOf(node, operands, k);
            }

            return;
        }

        var (first, second) = Enclosures.Slopes(operation, ranges[operands[0]], ranges.SecondOf(node), ranges[node]);
        slopes[operands[0]] += slope * first;
        if (operands.Length > 1)
        {
            slopes[operands[1]] += slope * second;
        }
    }

    private Interval ShareOf(int node, ReadOnlySpan<int> operands, int k) =>
        graph.Operations[node] switch
        {
            Operation.Sum => ranges.CoefficientOf(graph.FirstEdges[node] + k),
            Operation.Max => new(0, ranges[operands[k]].Upper < ranges[node].Lower ? 0 : 1),
            Operation.Select when ranges[operands[0]] is { IsPoint: true } index => index.Lower == k && k > 0 ? 1 : 0,
            _ => Interval.Entire,
        };
}
