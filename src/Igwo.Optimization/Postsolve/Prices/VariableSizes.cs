using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>
/// Tells how large each variable is at a design, in its own unit. That is its magnitude but, near 0, a small share of
/// what it would take to matter beside the terms that it is added to.
/// </summary>
internal static class VariableSizes
{
    public static double[] At(Model model, double[] x)
    {
        var graph = model.Graph;
        var values = graph.Evaluate(x);

        // The least and the largest value at which each node matters to one that uses it.
        var least = Dense.Filled(graph.NodeCount, double.PositiveInfinity);
        var largest = new double[graph.NodeCount];
        var isOutput = new bool[graph.NodeCount];
        Array.ForEach([graph.Objective, .. graph.Rows], node => isOutput[node] = true);
        for (var node = graph.NodeCount - 1; node >= graph.VariableCount; node--)
        {
            var size = double.IsFinite(least[node]) ? least[node] : 0;
            size = graph.Operations[node] switch
            {
                Operation.Sum => Math.Max(size, TermsOf(node)),
                Operation.Power when graph.Constants[node] >= 1 => Arithmetic.Power(size, 1 / graph.Constants[node]),
                var other => other.HasKink() ? size : 0,
            };
            for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
            {
                var operand = graph.Operands[edge];
                if (size / Math.Abs(graph.Coefficients[edge]) is var own && double.IsNormal(own))
                {
                    least[operand] = Math.Min(least[operand], own);
                    largest[operand] = Math.Max(largest[operand], own);
                }
            }
        }

        return [.. x.Select(SizeOf)];

        // An output's constant is only a shift, or a limit that may be far away.
        double TermsOf(int sum)
        {
            var terms = isOutput[sum] ? 0 : Math.Abs(graph.Constants[sum]);
            for (var edge = graph.FirstEdges[sum]; edge < graph.FirstEdges[sum + 1]; edge++)
            {
                terms += Math.Abs(graph.Coefficients[edge] * values[graph.Operands[edge]]);
            }

            return terms;
        }

        double SizeOf(double value, int i)
        {
            var reach = model.Box[i].Magnitude;

            // Neither extreme will do: one sum may be all rounding, and in another the variable may hardly count.
            var matters =
                largest[i] > 0 ? Math.Min(reach, Math.Sqrt(least[i]) * Math.Sqrt(largest[i]))
                : value != 0 ? 0
                : double.IsFinite(reach) ? reach
                : 1;
            return Math.Max(Math.Abs(value), Tolerance.LeastSizeShare * matters);
        }
    }
}
