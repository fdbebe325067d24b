using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// Finds the terms that would make derivatives dense: those of many variables that stand in a curved function, like a
/// long sum that is squared, or that many other terms share.
/// </summary>
internal static class WideTerms
{
    // The square of this many variables is a block of 2,000 second derivatives, which is still cheap.
    private const int MostVariables = 64;

    // A sum with both a least and a largest value is used twice.
    private const int MostUses = 2;

    // A quadratic form that names each pair once has about two second derivatives for each of its edges.
    private const int MostEntriesPerEdge = 2;

    /// <summary>For each node, whether it should become a variable of its own.</summary>
    public static bool[] In(Model model)
    {
        var graph = model.Graph;
        var areWide = new bool[graph.NodeCount];

        // A term that an if guards may be undefined, which no equality could say.
        if (model.Box.Count(range => !range.IsPoint) <= MostVariables || graph.Operations.Contains(Operation.Select))
        {
            return areWide;
        }

        var wouldSpread = WouldSpread(graph);

        // Each node's variables, as far as one beyond the most.
        var firsts = new int[graph.NodeCount + 1];
        var variables = new List<int>(graph.Size);
        var seenIn = new int[graph.NodeCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            var first = variables.Count;
            foreach (var operand in graph.OperandsOf(node))
            {
                for (var k = firsts[operand]; k < firsts[operand + 1] && variables.Count - first <= MostVariables; k++)
                {
                    if (seenIn[variables[k]] != node)
                    {
                        seenIn[variables[k]] = node;
                        variables.Add(variables[k]);
                    }
                }
            }

            areWide[node] = variables.Count - first > MostVariables && wouldSpread[node];
            if (areWide[node] || (node < graph.VariableCount && !model.Box[node].IsPoint))
            {
                CollectionsMarshal.SetCount(variables, first);
                variables.Add(node);
            }

            firsts[node + 1] = variables.Count;
        }

        return areWide;
    }

    // A sum times one variable has no more second derivatives than terms. And where the formulas are as dense as the
    // second derivatives of all their roots, those stay whole: a new variable under a root can turn negative.
    private static bool[] WouldSpread(ExpressionGraph graph)
    {
        var roots = Enumerable.Range(0, graph.NodeCount).Count(IsRoot);
        var areRootsCheap =
            (double)roots * graph.VariableCount * graph.VariableCount <= MostEntriesPerEdge * graph.Size;
        var wouldSpread = Array.ConvertAll(graph.CountUses(), uses => uses > MostUses);
        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            var operands = graph.OperandsOf(node);
            var isHarmless =
                graph.Operations[node] == Operation.Sum
                || graph.Operations[node].HasKink()
                || (areRootsCheap && IsRoot(node))
                || (
                    graph.Operations[node] == Operation.Product
                    && operands[0] < graph.VariableCount
                    && graph.Operations[operands[1]] == Operation.Sum
                );
            foreach (var operand in isHarmless ? [] : operands)
            {
                wouldSpread[operand] = true;
            }
        }

        return wouldSpread;

        bool IsRoot(int node) => graph.Operations[node] == Operation.Power && graph.Constants[node] == 0.5;
    }
}
