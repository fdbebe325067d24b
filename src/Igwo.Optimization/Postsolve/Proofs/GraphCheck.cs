using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>
/// Holds a problem's graph against its own evaluator. The graph stands for real arithmetic, from which doubles can
/// stray far: (x + 1e17) - 1e17 is not x, and floor(0.29*100) is 28.
/// </summary>
internal static class GraphCheck
{
    // The evaluator's own bound on its rounding is of first order, and the graph rounds as much again.
    private const double RoundingMargin = 4;

    public static bool Agrees(FormulaProblem problem, double[] design)
    {
        var graph = problem.Graph!;
        var point = problem.EvaluateRaw(design);
        var values = graph.Evaluate(design);
        var gauge = new RoundingGauge(problem);
        gauge.Measure(design, withObjective: true);
        return AreAlike(problem.Sign * point.Objective, values[graph.Objective], gauge.ObjectiveError)
            && graph
                .Rows.Index()
                .All(row => AreAlike(point.Constraints[row.Index], values[row.Item], gauge.Allowance(row.Index)));
    }

    // The least double is what a strict inequality makes of 0.
    private static bool AreAlike(double own, double ofGraph, double rounding) =>
        Math.Abs(own - ofGraph)
        <= (Tolerance.SumRounding * Math.Abs(own)) + (RoundingMargin * rounding) + (1 / Axis.Farthest);
}
