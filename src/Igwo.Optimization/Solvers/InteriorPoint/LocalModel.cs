using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>A model within a box, rewritten and analysed for the interior point method. It serves one thread.</summary>
internal sealed record LocalModel(Reformulation Reformulation, KktMatrix Matrix)
{
    // Tightening leaves a variable that constraints pin about this wide, relative to its value or to its old range.
    private const double PinnedShare = 1e-11;

    // A chain of switches that turn one another off is seldom longer.
    private const int MostPasses = 6;

    public Model Model => Reformulation.Model;

    public ScaledProgram Program => Matrix.Program;

    /// <summary>Null where fixed values leave it undefined, it would not fit in memory, or the work is over.</summary>
    public static LocalModel? Of(Model model, WorkMeter meter) =>
        Reformulation.Of(model, meter) is { } reformulation
        && !meter.IsOver
        && KktMatrix.For(reformulation.Model, meter) is { } matrix
            ? new LocalModel(reformulation, matrix)
            : null;

    /// <summary>
    /// The model in a part of its box, without the variables that are then pinned and the rows that always hold. A
    /// switch that is off leaves many of both, and with them no interior. Null where that part is infeasible.
    /// </summary>
    public static Model? Presolve(Model model, Interval[] part, NodeRanges ranges, WorkMeter meter)
    {
        Interval[] tight = [.. part];
        if (!new BoundTightener(ranges, meter).TryTighten(tight, model.Limits, MostPasses))
        {
            return null;
        }

        Interval[] box = [.. part.Select((range, i) => model.Grids[i] is null ? Pinned(tight[i], range) : tight[i])];
        ranges.Evaluate(box);
        var limits = model.Graph.Rows.Zip(model.Limits, (node, limit) =>
            limit.Contains(ranges[node]) ? Interval.Entire : limit
        );
        return new Model(model.Graph, box, new Axis?[box.Length], [.. limits]);
    }

    /// <summary>The source's rows' multipliers, from those of this model.</summary>
    public double[] SourceMultipliers(double[] multipliers, int rowCount)
    {
        var all = new double[rowCount];
        foreach (var (source, multiplier) in Reformulation.SourceRows.Zip(multipliers).Where(row => row.First >= 0))
        {
            all[source] = multiplier;
        }

        return all;
    }

    private static Interval Pinned(Interval tight, Interval range) =>
        !tight.IsBounded || tight.Width > PinnedShare * Math.Max(tight.Magnitude, Math.Min(1, range.Width)) ? range
        : tight.Contains(range.Lower) ? range.Lower
        : tight.Contains(range.Upper) ? range.Upper
        : tight.Contains(0) ? 0
        : tight.Middle;
}
