using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// Says how small an objective must be to count as 0, where no relative gap can be closed. That is read off the problem
/// at its best design, and scales with the objective: a fixed number would prove anything in small units. In doubt it
/// is lower, which can only lose a proof.
/// </summary>
internal static class GapFloor
{
    /// <summary>With it, the default gap is 1e-6.</summary>
    public const double Highest = 0.01;

    // Only so that there is something to divide by.
    private const double Lowest = 1e-290;

    // Residuals of a millionth of the data's own spread.
    private const double ShareOfSpread = 1e-12;

    // The default gap is then a ten-millionth of the least that a step can do, which solvers still resolve.
    private const double ShareOfLeastEffect = 1e-3;

    // The default gap is then twice the rounding: once for the design, and once for the bound.
    private const double TimesTheRounding = 2e4;

    public static double At(Model model, double[] design)
    {
        if (model.DataSpread > 0)
        {
            return Math.Clamp(ShareOfSpread * model.DataSpread, Lowest, Highest);
        }

        var values = model.Graph.Evaluate(design);
        var rounding = Rounding(model, design);
        var ofRounding = Math.Abs(values[model.Graph.Objective]) <= rounding ? TimesTheRounding * rounding : 0;
        return Math.Clamp(
            double.MaxNumber(ShareOfLeastEffect * LeastEffect(model, values), ofRounding),
            Lowest,
            Highest
        );
    }

    // What the last digits of the variables make of the objective. A jump may lie within them, and is no rounding.
    private static double Rounding(Model model, double[] design)
    {
        var ranges = model.NewRanges();
        ranges.Evaluate([
            .. design.Select(
                (value, i) => Interval.Outward(value, value, model.Grids[i] is null ? Tolerance.LastDigits : 0)
            ),
        ]);
        return ranges[model.Graph.Objective] is { IsBounded: true } range && !model.Graph.CanJump ? range.Width : 0;
    }

    // The least change that a step of one variable makes through one term, so that neither a heavy penalty beside the
    // objective nor a large offset within it counts. 0 stands for unknown.
    private static double LeastEffect(Model model, double[] values)
    {
        var graph = model.Graph;
        var effects = Steps(model, values);
        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            for (var k = 0; k < graph.OperandsOf(node).Length; k++)
            {
                effects[node] = Least(effects[node], EffectThrough(graph, node, k, values, effects));
            }
        }

        return effects[graph.Objective];
    }

    private static double EffectThrough(ExpressionGraph graph, int node, int k, double[] values, double[] effects)
    {
        var operands = graph.OperandsOf(node);
        var effect = effects[operands[k]];
        var operation = graph.Operations[node];
        var first = values[operands[0]];
        var second = operands.Length > 1 ? values[operands[1]] : graph.Constants[node];
        return operation switch
        {
            Operation.Sum or Operation.Max => Math.Abs(graph.CoefficientsOf(node)[k]) * effect,
            Operation.Product => effect * (Math.Abs(values[operands[1 - k]]) + effects[operands[1 - k]]),
            Operation.Select => k == 0 ? 0 : Least(effect, Math.Abs(values[operands[k]] - values[node])),
            _ when operation.Pieces() == Smoothness.Steps => 1,
            _ => Least(Change(effect), Change(-effect)),
        };

        double Change(double by) =>
            Math.Abs(operation.ValueAt(first + (k == 0 ? by : 0), second + (k == 0 ? 0 : by)) - values[node]);
    }

    // A grid's own, or a small share of the variable's size: the least of its range and of what matches a constant.
    private static double[] Steps(Model model, double[] values)
    {
        var steps = new double[model.Graph.NodeCount];
        var matchingSizes = model.Graph.MatchingSizes();
        foreach (var (i, range) in model.Box.Index().Where(variable => !variable.Item.IsPoint))
        {
            // Bounds that only stand in for none say nothing of a variable's size.
            var size = Math.Min(
                Least(matchingSizes[i].DefaultIfEmpty().Min(), range.Width),
                Math.Max(1, Math.Abs(values[i]))
            );
            steps[i] = model.Grids[i] is { } grid
                ? Least(grid.Next(values[i]) - values[i], values[i] - grid.Previous(values[i]))
                : Tolerance.LeastSizeShare * size;
        }

        return steps;
    }

    private static double Least(double known, double other) =>
        !(other > 0 && double.IsFinite(other)) ? (double.IsFinite(known) ? known : 0)
        : known > 0 ? Math.Min(known, other)
        : other;
}
