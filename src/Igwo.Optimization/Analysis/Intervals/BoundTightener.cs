using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>
/// Narrows a box without losing a feasible design: it encloses every node, cuts the outputs to their limits, and
/// carries that back to the variables. This is HC4 of Benhamou and others 1999, on the whole graph at once.
/// </summary>
internal sealed class BoundTightener(NodeRanges ranges, WorkMeter meter)
{
    // Another pass follows one that leaves some variable less than this share of its width.
    private const double ClearNarrowing = 0.9;

    private readonly ExpressionGraph graph = ranges.Graph;
    private readonly Need[] needs = new Need[ranges.Graph.NodeCount];
    private Interval[] laterTerms = [];
    private bool hasFailed;

    private enum Need : byte
    {
        /// <summary>It may be undefined, as on the side of an if that is not taken.</summary>
        None,
        Defined,
        Narrowed,
    }

    /// <summary>
    /// Fails where the box holds no design that meets the limits with an objective of at most the cutoff.
    /// </summary>
    public bool TryTighten(Interval[] box, Interval[] limits, int mostPasses, double cutoff = double.PositiveInfinity)
    {
        var hasGained = true;
        for (var pass = 0; pass < mostPasses && hasGained && !meter.IsOver; pass++)
        {
            meter.Spend(2 * ranges.Cost);
            ranges.Evaluate(box);
            if (!TryCarryBack(limits, cutoff))
            {
                return false;
            }

            hasGained = false;
            for (var i = 0; i < box.Length; i++)
            {
                hasGained |= IsClearlyNarrower(ranges[i], box[i]);
                box[i] = ranges[i];
            }
        }

        return true;
    }

    private static bool IsClearlyNarrower(Interval after, Interval before) =>
        after.Width < ClearNarrowing * before.Width
        || double.IsFinite(after.Lower) != double.IsFinite(before.Lower)
        || double.IsFinite(after.Upper) != double.IsFinite(before.Upper);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCarryBack(Interval[] limits, double cutoff)
    {
        Array.Clear(needs);
        hasFailed = false;
        Narrow(graph.Objective, Interval.AtMost(cutoff));
        for (var row = 0; row < limits.Length; row++)
        {
            if (limits[row] != Interval.Entire)
            {
                Narrow(graph.Rows[row], limits[row]);
            }
        }

        for (var node = graph.NodeCount - 1; node >= graph.VariableCount && !hasFailed; node--)
        {
            if (needs[node] != Need.None)
            {
                CarryBack(node, graph.OperandsOf(node));
            }
        }

        return !hasFailed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CarryBack(int node, ReadOnlySpan<int> operands)
    {
        var range = ranges[node];
        var isNarrowed = needs[node] == Need.Narrowed;
        switch (graph.Operations[node])
        {
            case Operation.Sum when isNarrowed:
                CarryBackSum(node, operands.Length);
                break;
            case Operation.Product when isNarrowed:
                Narrow(operands[0], Enclosures.Factor(range, ranges[operands[0]], ranges[operands[1]]));
                Narrow(operands[1], Enclosures.Factor(range, ranges[operands[1]], ranges[operands[0]]));
                break;
            case Operation.Select:
                CarryBackSelection(range, operands);
                break;
            case Operation.VariablePower:
                break;
            case not (Operation.Sum or Operation.Max) and var function when operands is [var x]:
                var exponent = graph.Constants[node];
                Narrow(
                    x,
                    isNarrowed ? Enclosures.Preimage(function, range, ranges[x], exponent) : function.Domain(exponent)
                );
                break;
            case var other:
                foreach (var operand in operands)
                {
                    Narrow(operand, other == Operation.Max ? Interval.AtMost(range.Upper) : Interval.Entire);
                }

                break;
        }
    }

    // The other terms are summed afresh for each. Taking one from the total would lose all digits beside a large one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CarryBackSum(int node, int count)
    {
        if (laterTerms.Length <= count)
        {
            laterTerms = new Interval[2 * (count + 1)];
        }

        var first = graph.FirstEdges[node];
        laterTerms[count] = 0;
        for (var k = count - 1; k > 0; k--)
        {
            laterTerms[k] = laterTerms[k + 1] + ranges.TermOf(first + k);
        }

        var share = ranges.RoundingShare(node);
        var rest = Interval.Outward(ranges[node].Lower, ranges[node].Upper, share) - ranges.ConstantOf(node);
        for (var k = 0; k < count && !hasFailed; k++)
        {
            var term = ranges.TermOf(first + k);
            Narrow(graph.Operands[first + k], ranges.OperandFor(first + k, rest - laterTerms[k + 1]));
            rest -= term;
        }
    }

    private void CarryBackSelection(Interval range, ReadOnlySpan<int> operands)
    {
        var possible = Interval.Empty;
        var indices = ranges.IndicesOf(operands);
        for (var index = indices.Lower; index <= indices.Upper; index++)
        {
            possible |= (ranges[operands[(int)index]] & range).IsEmpty ? Interval.Empty : index;
        }

        Narrow(operands[0], possible);
        if (possible.IsPoint)
        {
            Narrow(operands[(int)possible.Lower], range);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(int node, Interval to)
    {
        ref var range = ref ranges[node];
        if (!to.Contains(range))
        {
            range = ranges.Allowed(node, range & to);
            needs[node] = Need.Narrowed;
        }
        else if (needs[node] == Need.None)
        {
            needs[node] = Need.Defined;
        }

        hasFailed |= range.IsEmpty;
    }
}
