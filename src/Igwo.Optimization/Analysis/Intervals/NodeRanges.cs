using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>Encloses the value of every node of a graph over a box of its variables. It serves one thread.</summary>
internal sealed class NodeRanges(ExpressionGraph graph, Axis?[] grids)
{
    // Besides one for each term: those of the products, and of coefficients that were worked out from several numbers.
    private const int RoundingsPerSum = 64;

    private readonly bool[] areWhole = NodeTraits.AreWhole(graph, grids);
    private readonly bool[] mustBeFinite = NodeTraits.MustBeFinite(graph);
    private readonly bool[] areDiscrete = graph.DependOn(variable => grids[variable] is not null);
    private readonly Interval[] ranges = new Interval[graph.NodeCount];

    public ExpressionGraph Graph => graph;

    /// <summary>What one pass costs, in the units of a work meter.</summary>
    public long Cost => 20L * graph.Size;

    public ref Interval this[int node] => ref ranges[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<Interval> box)
    {
        box.CopyTo(ranges);
        for (var node = graph.VariableCount; node < ranges.Length; node++)
        {
            var range = graph.Operations[node] switch
            {
                Operation.Sum => Sum(node),
                Operation.Max => Max(graph.OperandsOf(node)),
                Operation.Select => Select(graph.OperandsOf(node)),
                _ => Function(node),
            };
            ranges[node] = areWhole[node] ? range.Whole() : range;
        }
    }

    /// <summary>
    /// The part of a range that a node's values can be in: whole numbers, or a variable's own values.
    /// </summary>
    public Interval Allowed(int node, Interval range) =>
        range.IsEmpty ? range
        : node < grids.Length && grids[node] is { } grid ? new(grid.AtLeast(range.Lower), grid.AtMost(range.Upper))
        : areWhole[node] ? range.Whole()
        : range;

    /// <summary>A function's second operand, or its exponent.</summary>
    public Interval SecondOf(int node) =>
        graph.OperandsOf(node) is [_, var second] ? ranges[second] : graph.Constants[node];

    /// <summary>A sum's constant, wide enough to cover its part of the sum's rounding.</summary>
    public Interval ConstantOf(int sum) =>
        Interval.Outward(
            graph.Constants[sum] - graph.Roundings[sum],
            graph.Constants[sum] + graph.Roundings[sum],
            RoundingShare(sum)
        );

    /// <summary>The same for one of its terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval TermOf(int sum, int edge)
    {
        var (lower, upper) = ranges[graph.Operands[edge]].Times(graph.Coefficients[edge]);
        return Interval.Outward(lower, upper, RoundingShare(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoundingShare(int sum) =>
        Rounded.Unit * (RoundingsPerSum + graph.FirstEdges[sum + 1] - graph.FirstEdges[sum]);

    /// <summary>The entries that a selection's index can reach.</summary>
    public Interval IndicesOf(ReadOnlySpan<int> operands) =>
        ranges[operands[0]].Whole() & new Interval(1, operands.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval Sum(int node)
    {
        var (lower, upper) = ConstantOf(node);
        for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
        {
            if (ranges[graph.Operands[edge]].IsEmpty)
            {
                return Interval.Empty;
            }

            var term = TermOf(node, edge);
            lower += term.Lower;
            upper += term.Upper;
        }

        return Interval.Outward(lower, upper, share: Rounded.Unit);
    }

    private Interval Max(ReadOnlySpan<int> operands)
    {
        var largest = Interval.AtMost(double.NegativeInfinity);
        foreach (var operand in operands)
        {
            if (ranges[operand].IsEmpty)
            {
                return Interval.Empty;
            }

            largest = new(
                Math.Max(largest.Lower, ranges[operand].Lower),
                Math.Max(largest.Upper, ranges[operand].Upper)
            );
        }

        return largest;
    }

    private Interval Select(ReadOnlySpan<int> operands)
    {
        var range = Interval.Empty;
        var indices = IndicesOf(operands);
        for (var index = indices.Lower; index <= indices.Upper; index++)
        {
            range |= ranges[operands[(int)index]];
        }

        return range;
    }

    private Interval Function(int node)
    {
        var operand = graph.Operands[graph.FirstEdges[node]];
        var x = ranges[operand];
        var isAtAPole = graph.IsNegativePower(node) && x.Contains(0);

        // A discrete variable can stand on the pole itself, where the sign of a zero decides that of the infinity.
        return isAtAPole && mustBeFinite[node] && x.IsPoint ? Interval.Empty
            : isAtAPole && !mustBeFinite[node] && areDiscrete[operand] ? Interval.Entire
            : Enclosures.Range(graph.Operations[node], x, SecondOf(node));
    }
}
