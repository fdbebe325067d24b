using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>Builds one graph from another, node by node.</summary>
internal static class Rewriting
{
    /// <summary>What a node's operands have become, each times its coefficient.</summary>
    public static Affine[] RewrittenOperands(this ExpressionGraph graph, int node, Affine[] rewritten)
    {
        var operands = new Affine[graph.OperandsOf(node).Length];
        for (var k = 0; k < operands.Length; k++)
        {
            var edge = graph.FirstEdges[node] + k;
            operands[k] = rewritten[graph.Operands[edge]]
                .Times(new Rounded(graph.Coefficients[edge], graph.CoefficientRoundings[edge]));
        }

        return operands;
    }

    /// <summary>Applies a node's operation to those.</summary>
    public static Affine Copy(this GraphBuilder builder, ExpressionGraph graph, int node, Affine[] operands) =>
        graph.Operations[node] switch
        {
            Operation.Sum => builder.Sum([
                .. operands,
                Affine.Number(new Rounded(graph.Constants[node], graph.Roundings[node])),
            ]),
            Operation.Power => builder.Power(operands[0], graph.Constants[node]),
            var other => builder.Apply(other, operands),
        };
}
