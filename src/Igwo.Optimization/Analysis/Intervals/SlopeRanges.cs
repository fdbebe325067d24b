using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>Encloses the gradient of a weighted sum of a graph's outputs over a box, in reverse mode.</summary>
internal sealed class SlopeRanges(NodeRanges ranges)
{
    private readonly ExpressionGraph graph = ranges.Graph;
    private readonly Interval[] slopes = new Interval[ranges.Graph.NodeCount];
    private readonly Interval[] edgeSlopes = new Interval[ranges.Graph.Operands.Length];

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

    /// <summary>Encloses a node's derivative by each of its operands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ByOperands(NodeRanges ranges, int node, Span<Interval> slopes)
    {
        var graph = ranges.Graph;
        var operands = graph.OperandsOf(node);
        switch (graph.Operations[node])
        {
            case Operation.Sum:
                for (var k = 0; k < slopes.Length; k++)
                {
                    slopes[k] = ranges.CoefficientOf(graph.FirstEdges[node] + k);
                }

                break;
            case Operation.Select when ranges[operands[0]] is { IsPoint: true } index:
                for (var k = 0; k < slopes.Length; k++)
                {
                    slopes[k] = index.Lower == k && k > 0 ? 1 : 0;
                }

                break;
            case var other when other == Operation.Select || ranges[node].IsEmpty:
                slopes.Fill(Interval.Entire);
                break;
            case Operation.Max:
                for (var k = 0; k < slopes.Length; k++)
                {
                    slopes[k] = ranges[operands[k]].Upper < ranges[node].Lower ? 0 : 1;
                }

                if (slopes.Count(1) > 1)
                {
                    slopes.Replace(1, new Interval(0, 1));
                }

                break;
            case var function:
                // Of a single operand, the second slope is that by an exponent, and is overwritten.
                var (first, second) = Enclosures.Slopes(
                    function,
                    ranges[operands[0]],
                    ranges.SecondOf(node),
                    ranges[node]
                );
                slopes[^1] = second;
                slopes[0] = first;
                break;
        }
    }

    private void PassOn(int node, ReadOnlySpan<int> operands)
    {
        var own = edgeSlopes.AsSpan(graph.FirstEdges[node], operands.Length);
        ByOperands(ranges, node, own);
        for (var k = 0; k < operands.Length; k++)
        {
            slopes[operands[k]] += slopes[node] * own[k];
        }
    }
}
