using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>Encloses the value of every node of a graph over a box of its variables. It serves one thread.</summary>
internal sealed class NodeRanges(ExpressionGraph graph, Axis?[] grids)
{
    /// <summary>
    /// A number may be off by its rounding, the evaluator's value of it too, and the evaluator allows a constraint as
    /// much again. The fourth is for what a bound of first order leaves out.
    /// </summary>
    public const int RoundingMargin = 4;

    // Besides one for each term: those of the products, and of the variables' own decimals.
    private const int RoundingsPerSum = 64;

    // A coefficient with a larger share of rounding is not worth dividing by.
    private const double VagueShare = 0.5;

    private readonly bool[] areWhole = NodeTraits.AreWhole(graph, grids);
    private readonly bool[] mustBeFinite = NodeTraits.MustBeFinite(graph);
    private readonly bool[] areDiscrete = graph.DependOn(variable => grids[variable] is not null);
    private readonly Interval[] ranges = new Interval[graph.NodeCount];
    private readonly double[] termShares = TermShares(graph);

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
            graph.Constants[sum] - (RoundingMargin * graph.Roundings[sum]),
            graph.Constants[sum] + (RoundingMargin * graph.Roundings[sum]),
            RoundingShare(sum)
        );

    public Interval CoefficientOf(int edge) =>
        new(
            graph.Coefficients[edge] - (RoundingMargin * graph.CoefficientRoundings[edge]),
            graph.Coefficients[edge] + (RoundingMargin * graph.CoefficientRoundings[edge])
        );

    /// <summary>One term of a sum, wide enough to cover its part of the sum's rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval TermOf(int edge)
    {
        var (lower, upper) = ranges[graph.Operands[edge]].Times(graph.Coefficients[edge]);
        return termShares[edge] < VagueShare
            ? Interval.Outward(lower, upper, termShares[edge])
            : ranges[graph.Operands[edge]] * CoefficientOf(edge);
    }

    /// <summary>Where an edge's operand must be for its term to be in a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval OperandFor(int edge, Interval term)
    {
        var (lower, upper) = term.Times(1 / graph.Coefficients[edge]);
        return termShares[edge] < VagueShare ? Interval.Outward(lower, upper, 2 * termShares[edge]) : Interval.Entire;
    }

    public double RoundingShare(int sum) => RoundingShare(graph, sum);

    /// <summary>The entries that a selection's index can reach.</summary>
    public Interval IndicesOf(ReadOnlySpan<int> operands) =>
        ranges[operands[0]].Whole() & new Interval(1, operands.Length - 1);

    private static double RoundingShare(ExpressionGraph graph, int sum) =>
        Rounded.Unit * (RoundingsPerSum + graph.FirstEdges[sum + 1] - graph.FirstEdges[sum]);

    private static double[] TermShares(ExpressionGraph graph)
    {
        var shares = new double[graph.Operands.Length];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
            {
                var own = RoundingMargin * graph.CoefficientRoundings[edge] / Math.Abs(graph.Coefficients[edge]);
                shares[edge] = RoundingShare(graph, node) + own;
            }
        }

        return shares;
    }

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

            var term = TermOf(edge);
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
