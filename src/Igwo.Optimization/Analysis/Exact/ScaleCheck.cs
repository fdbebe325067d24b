using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Exact;

/// <summary>
/// Says whether an exact solver's bound on a model can be trusted. Its tolerances are absolute: it drops what is below
/// 1e-9, keeps that far from a pole, and takes 1e20 for infinite. Well before that it cuts off good designs.
/// </summary>
internal static class ScaleCheck
{
    // Rounding at this size is the solver's tolerance of 1e-6. It holds for values, bounds and coefficients.
    public const double Largest = 1e10;

    // Ten times what the solver takes for 0.
    private const double Least = 1e-8;

    // An operand that stays within the solver's tolerance of 0 may be taken for 0, or for a hair beyond a root's
    // domain.
    private const double LeastReach = 1e-6;

    // The solver is not told of rounding, so that must stay well within its tolerance.
    private const double MostRounding = 1e-7;

    private const int Passes = 5;

    /// <summary>
    /// Whether all terms stay within the solver's range, at every design with an objective below the cutoff.
    /// </summary>
    public static bool IsMet(ExactModel model, double cutoff, WorkMeter meter)
    {
        var graph = model.Graph;
        var ranges = new NodeRanges(graph, new Axis?[graph.VariableCount]);
        if (!new BoundTightener(ranges, meter).TryTighten([.. model.Box], model.Limits, Passes, cutoff))
        {
            ranges.Evaluate(model.Box);
        }

        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            var isSum = graph.Operations[node] == Operation.Sum;
            if (isSum ? !AreCoefficientsInRange(ranges, node) : !IsTermInRange(ranges, node))
            {
                return false;
            }
        }

        return true;
    }

    // A coefficient may be dropped where its term is negligible too.
    private static bool AreCoefficientsInRange(NodeRanges ranges, int sum)
    {
        var graph = ranges.Graph;
        var constant = Math.Abs(graph.Constants[sum]);
        var areInRange = constant <= Largest && IsPrecise(constant, graph.Roundings[sum], reach: 1);
        for (var edge = graph.FirstEdges[sum]; edge < graph.FirstEdges[sum + 1]; edge++)
        {
            var size = Math.Abs(graph.Coefficients[edge]);
            var reach = ranges[graph.Operands[edge]].Magnitude;
            areInRange &= size <= Largest && (size >= Least || size * reach <= Least);
            areInRange &= IsPrecise(size, graph.CoefficientRoundings[edge], reach);
        }

        return areInRange;
    }

    private static bool IsPrecise(double size, double rounding, double reach) =>
        rounding <= Tolerance.FormulaRounding * size || NodeRanges.RoundingMargin * rounding * reach <= MostRounding;

    private static bool IsTermInRange(NodeRanges ranges, int node)
    {
        var graph = ranges.Graph;
        var operands = graph.OperandsOf(node);
        var first = ranges[operands[0]];
        var isInRange = Array.TrueForAll(graph.PolesOf(node), pole => Math.Abs(first.Clamp(pole) - pole) >= Least);
        isInRange &= first.Magnitude is 0 or >= LeastReach;
        foreach (var each in (ReadOnlySpan<int>)[node, .. operands])
        {
            isInRange &= ranges[each].Magnitude <= Largest;
        }

        return isInRange;
    }
}
