using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Solvers.Projections;

/// <summary>
/// Moves a design the shortest way onto its constraints, by Newton's method with a least-norm step. There are three
/// forms, since each has other slopes at hand. <see cref="DenseProjection"/> takes differences of its own,
/// <see cref="SparseProjection"/> has a model's exact ones, and <see cref="FeasibilityRestoration"/> pays for each
/// evaluation from a search's budget and so keeps SQP's last. Their margins suit the errors of those slopes, and decide
/// a design's last digits: none can take another's place without changing what a seed gives.
/// </summary>
internal static class Projection
{
    // Variables times constraints. The dense projection is the surer where constraints are degenerate, but its time
    // grows with the cube of the size.
    private const int MostDenseEntries = 40_000;

    /// <summary>The designs on the way into some bands, with their raw values.</summary>
    /// <param name="problem">Its objective is never read, so this is no part of the search.</param>
    /// <param name="from">With its raw values.</param>
    /// <param name="bands">A constraint without one is free.</param>
    /// <param name="runSeconds">The run's time limit, which says whether the formulas may be read.</param>
    /// <param name="allows">Counts some evaluations, and returns whether they may be made.</param>
    public static IEnumerable<EvaluatedPoint> Steps(
        FormulaProblem problem,
        EvaluatedPoint from,
        Band[] bands,
        double? runSeconds,
        Func<int, bool> allows
    ) =>
        (long)from.Values.Length * bands.Length > MostDenseEntries
        && problem.CanBeReadIn(runSeconds)
        && Model.Of(problem) is { } model
            ? SparseProjection.Steps(problem, model, from, bands, allows)
            : DenseProjection.Steps(problem, from, bands, allows);

    /// <summary>A step that ends within reach of 0 or of a bound was meant to end there.</summary>
    public static double Snapped(double to, double lower, double upper, double reach)
    {
        foreach (var mark in (ReadOnlySpan<double>)[0, lower, upper])
        {
            to = Math.Abs(to - mark) <= reach ? mark : to;
        }

        return to;
    }
}
