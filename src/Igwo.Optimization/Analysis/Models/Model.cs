using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>A problem as the methods that read formulas see it: minimize a graph's objective within limits.</summary>
/// <param name="Graph">The objective and the rows.</param>
/// <param name="Box">Each variable's bounds, infinite where they are missing.</param>
/// <param name="Grids">The values of each discrete variable; null for a continuous or a fixed one.</param>
/// <param name="Limits">Where each row's value is to be. A strict inequality counts as its weak form.</param>
internal sealed record Model(ExpressionGraph Graph, Interval[] Box, Axis?[] Grids, Interval[] Limits)
{
    public int[] Discrete { get; } = [.. Enumerable.Range(0, Grids.Length).Where(i => Grids[i] is not null)];

    public int ContinuousCount { get; } = Box.Count(range => !range.IsPoint) - Grids.Count(grid => grid is not null);

    /// <summary>In a fit, the objective that the data's mean would have; otherwise 0.</summary>
    public double DataSpread { get; init; }

    /// <summary>Null where the formulas have no graph.</summary>
    /// <param name="problem">The formulas.</param>
    /// <param name="withBands">Whether even exact equalities may be missed by their tolerance.</param>
    public static Model? Of(FormulaProblem problem, bool withBands = false)
    {
        if (problem.Graph is not { } graph)
        {
            return null;
        }

        Axis[] axes = [.. problem.Space.Axes.Select(axis => axis.Unscaled)];
        var grids = Array.ConvertAll(axes, axis => axis.IsDiscrete && axis.Lower < axis.Upper ? axis : null);
        var areWhole = NodeTraits.AreWhole(graph, grids);
        var canMove = graph.DependOn(i => axes[i].IsContinuous);
        return new Model(graph, Array.ConvertAll(axes, BoundsOf), grids, [.. graph.Rows.Select(LimitOf)])
        {
            DataSpread = problem.Fit?.TotalSumOfSquares() ?? 0,
        };

        Interval LimitOf(int node, int row)
        {
            var isExact = problem.HasExactEqualities && !withBands;
            var tolerance = (isExact ? problem.AimedTolerances : problem.Tolerances)[row];
            return !problem.IsEquality[row] ? Interval.AtMost(problem.IsStrict[row] && areWhole[node] ? -1 : 0)
                : areWhole[node] ? new Interval(-tolerance, tolerance).Whole()
                : isExact && canMove[node] ? 0
                : new Interval(-tolerance, tolerance);
        }
    }

    public NodeRanges NewRanges() => new(Graph, Grids);

    /// <summary>The box with every discrete variable fixed at a design's value.</summary>
    public Interval[] BoxAt(double[] design) => [.. Box.Select((range, i) => Grids[i] is null ? range : design[i])];

    /// <summary>The box without what the limits rule out; null where that leaves nothing.</summary>
    public Interval[]? Tighten(WorkMeter meter, double cutoff = double.PositiveInfinity)
    {
        // Bounds that creep towards each other would never stop.
        const int MostPasses = 20;
        Interval[] box = [.. Box];
        return new BoundTightener(NewRanges(), meter).TryTighten(box, Limits, MostPasses, cutoff) ? box : null;
    }

    /// <summary>The nearest values that the variables may take.</summary>
    public double[] Nearest(ReadOnlySpan<double> values)
    {
        var design = new double[Box.Length];
        for (var i = 0; i < design.Length; i++)
        {
            var value = Math.Clamp(
                Box[i].Clamp(double.IsNaN(values[i]) ? 0 : values[i]),
                -Axis.Farthest,
                Axis.Farthest
            );
            design[i] = Grids[i]?.Nearest(value) ?? (value + 0.0);
        }

        return design;
    }

    // A log scale without a min ends beside 0.
    private static Interval BoundsOf(Axis axis) =>
        new(
            axis.HasMin || axis.Min > 0 ? axis.Min : double.NegativeInfinity,
            axis.HasMax ? axis.Max : double.PositiveInfinity
        );
}
