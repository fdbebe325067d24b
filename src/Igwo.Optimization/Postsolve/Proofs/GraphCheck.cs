using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>
/// Holds a problem's graph against its own evaluator. The graph stands for real arithmetic, from which doubles can
/// stray far: (x + 1e17) - 1e17 is not x, and floor(0.29*100) is 28.
/// </summary>
internal static class GraphCheck
{
    public static bool Agrees(FormulaProblem problem, Model model, double[] design)
    {
        var graph = model.Graph;
        var canJump = graph.CanJump;
        var point = problem.EvaluateRaw(design);
        var values = graph.Evaluate(design);
        var ranges = model.NewRanges();
        ranges.Evaluate([.. design.Select(value => (Interval)value)]);
        var gauge = new RoundingGauge(problem);
        gauge.Measure(design, withObjective: true);
        return !gauge.Objective.IsUnsound
            && !gauge.HasUnsoundComparison
            && AreAlike(problem.Sign * point.Objective, graph.Objective, gauge.ObjectiveError)
            && graph
                .Rows.Index()
                .All(row => AreAlike(point.Constraints[row.Index], row.Item, gauge.Allowance(row.Index)));

        // The graph rounds even where the evaluator is exact: it makes 1 - n/145 of (145 - n)/145. A range that may
        // span a jump says nothing of that. The least double is what a strict inequality makes of 0.
        bool AreAlike(double own, int node, double rounding) =>
            Math.Abs(own - values[node])
            <= (Tolerance.SumRounding * Math.Abs(own))
                + (NodeRanges.RoundingMargin * rounding)
                + (canJump || !ranges[node].IsBounded ? 0 : ranges[node].Width)
                + (1 / Axis.Farthest);
    }
}
