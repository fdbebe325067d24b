using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>Finds the maxima and absolute values that a design can only gain by making smaller.</summary>
internal static class Epigraphs
{
    [Flags]
    private enum Wish : byte
    {
        Smaller = 1,
        Larger = 2,
    }

    /// <summary>For each node, whether it is one.</summary>
    public static bool[] In(Model model)
    {
        var graph = model.Graph;
        var wishes = new Wish[graph.NodeCount];
        wishes[graph.Objective] = Wish.Smaller;
        foreach (var (node, limit) in graph.Rows.Zip(model.Limits))
        {
            wishes[node] |= double.IsFinite(limit.Upper) ? Wish.Smaller : 0;
            wishes[node] |= double.IsFinite(limit.Lower) ? Wish.Larger : 0;
        }

        var areEpigraphs = new bool[graph.NodeCount];
        for (var node = graph.NodeCount - 1; node >= 0; node--)
        {
            var wish = wishes[node];
            var operation = graph.Operations[node];
            areEpigraphs[node] =
                (operation == Operation.Max || operation.Primitive() == Operators.Abs) && wish == Wish.Smaller;
            var isMonotone = operation is Operation.Sum or Operation.Max || operation.Primitive() == Operators.Exp;
            for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1] && wish != 0; edge++)
            {
                wishes[graph.Operands[edge]] |=
                    !isMonotone || wish == (Wish.Smaller | Wish.Larger) ? Wish.Smaller | Wish.Larger
                    : graph.Coefficients[edge] > 0 ? wish
                    : wish ^ (Wish.Smaller | Wish.Larger);
            }
        }

        return areEpigraphs;
    }
}
