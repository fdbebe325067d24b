using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// Bounds the objective over a box by the mean value form of the Lagrangian, at the centre of Baumann 1988. Its error
/// shrinks with the square of the box, so it settles the boxes around an optimum, which plain enclosures never do.
/// </summary>
internal sealed class LagrangianCut(Model model, NodeRanges ranges, WorkMeter meter)
{
    private readonly SlopeRanges slopeRanges = new(ranges);
    private readonly Interval[] slopes = new Interval[model.Box.Length];
    private readonly Interval[] centre = new Interval[model.Box.Length];
    private double[] multipliers = new double[model.Limits.Length];

    /// <summary>The Lagrangian's slopes over the latest box.</summary>
    public IReadOnlyList<Interval> Slopes => slopes;

    /// <summary>Any multipliers give a true bound. Those of the best design give a close one near it.</summary>
    public void Use(double[] ofBest) =>
        multipliers = [
            .. ofBest.Select((multiplier, row) => double.IsFinite(LimitOf(row, multiplier)) ? multiplier : 0),
        ];

    /// <summary>Returns the bound, and cuts from the box what cannot reach the cutoff.</summary>
    public double Apply(Interval[] box, double cutoff)
    {
        meter.Spend(3 * ranges.Cost);
        ranges.Evaluate(box);
        var plain = ranges[model.Graph.Objective].Lower;
        slopeRanges.Of(1, multipliers).CopyTo(slopes);
        for (var i = 0; i < box.Length; i++)
        {
            centre[i] = CentreOf(box[i], slopes[i], model.Grids[i]);
        }

        ranges.Evaluate(centre);
        var bound = Lagrangian();
        for (var i = 0; i < box.Length; i++)
        {
            bound += box[i].IsPoint ? 0 : slopes[i] * (box[i] - centre[i]);
        }

        if (double.IsFinite(bound.Lower) && bound.Lower < cutoff)
        {
            Narrow(box, (cutoff - (Interval)bound.Lower).Upper);
        }

        return Math.Max(plain, bound.Lower);
    }

    // Where the worst falls to both ends are equal. A discrete variable's ranges assume one of its own values.
    private static double CentreOf(Interval range, Interval slope, Axis? grid)
    {
        var centre =
            slope.Lower >= 0 ? range.Lower
            : slope.Upper <= 0 ? range.Upper
            : slope.IsBounded ? ScalarMath.Lerp(range.Lower, range.Upper, -slope.Lower / slope.Width)
            : range.Middle;
        centre = double.IsFinite(centre) ? centre : range.Clamp(0);
        return range.Clamp(grid?.AtMost(centre) ?? centre);
    }

    private double LimitOf(int row, double multiplier) =>
        multiplier > 0 ? model.Limits[row].Upper : model.Limits[row].Lower;

    // An undefined centre says nothing of the rest of the box.
    private Interval Lagrangian()
    {
        var sum = Known(ranges[model.Graph.Objective]);
        for (var row = 0; row < multipliers.Length; row++)
        {
            if (multipliers[row] != 0)
            {
                sum += multipliers[row] * (Known(ranges[model.Graph.Rows[row]]) - LimitOf(row, multipliers[row]));
            }
        }

        return sum;

        static Interval Known(Interval range) => range.IsEmpty ? Interval.Entire : range;
    }

    // A variable along which the Lagrangian only rises can go no further than the room below the cutoff allows.
    private void Narrow(Interval[] box, double room)
    {
        for (var i = 0; i < box.Length; i++)
        {
            var leastSlope = slopes[i].Clamp(0);
            if (leastSlope != 0)
            {
                box[i] = ranges.Allowed(
                    i,
                    box[i] & (centre[i] + (new Interval(0, room) * ((Interval)leastSlope).Reciprocal()))
                );
            }
        }
    }
}
