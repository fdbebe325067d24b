using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Derivatives;

/// <summary>Recognises an objective that is a constant plus squares with positive weights.</summary>
internal static class SumOfSquares
{
    /// <summary>Its squares; none where it is anything else.</summary>
    public static (int Node, double Weight)[] In(ExpressionGraph graph)
    {
        var weights = graph.WeighTerms([]);
        var terms = Enumerable
            .Range(0, graph.NodeCount)
            .Where(node => weights[node] != 0 && graph.Operations[node] != Operation.Sum);
        return terms.All(IsSquare) ? [.. terms.Reverse().Select(node => (node, weights[node]))] : [];

        bool IsSquare(int node) =>
            graph.Operations[node] == Operation.Power && graph.Constants[node] == 2 && weights[node] > 0;
    }
}
