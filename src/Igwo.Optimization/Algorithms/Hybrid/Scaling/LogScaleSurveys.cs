using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.Scaling;

/// <summary>
/// Lays out short searches over orders of magnitude and both signs. They differ in how many decades they span, since
/// too few miss a design and too many spread the samples thin.
/// </summary>
internal sealed class LogScaleSurveys(Search search, int[] wide, double[] hints)
{
    // Of the horizon, for each survey.
    private const double HorizonShare = 0.06;

    // A survey keeps this far from the stand-in for a missing bound, which only adaptive scaling may reach.
    private const double LargestShareOfOpenAxis = 1e-3;

    // Decades on either side of a variable's likely size, and whether the user's own bounds are reached anyway.
    private static readonly (double Decades, bool ReachesBounds)[] Spans =
    [
        (3, false),
        (6, true),
        (3, false),
        (12, true),
        (6, false),
    ];

    private int count;

    /// <summary>
    /// Every other one goes on from the best design, where a valley that is curved in the variables' own units is often
    /// straight.
    /// </summary>
    public Search Next(bool fromBest)
    {
        var (decades, reachesBounds) = Spans[count % Spans.Length];
        var factor = ScalarMath.Exp(decades * ScalarMath.Log(10));
        var best = search.BestOfRun;
        fromBest = best.Fitness.IsDefined && (fromBest || count % 2 == 1);
        count++;

        Axis[] axes = [.. search.Region.Axes];
        foreach (var i in wide)
        {
            var axis = axes[i];
            var hint = hints[i];
            var size = fromBest && best.Values[i] != 0 ? Math.Abs(best.Values[i]) : hint;
            var radius =
                axis.IsOpen()
                    ? Math.Min(
                        factor * Math.Max(hint, size),
                        Math.Max(size, LargestShareOfOpenAxis * axis.LargestMagnitude)
                    )
                : reachesBounds ? axis.LargestMagnitude
                : factor * Math.Max(hint, size);
            axes[i] = DecadeAxis.Of(new WindowAxis(axis, radius), Math.Min(hint, size) / factor);
        }

        var horizon = (long)Math.Ceiling(HorizonShare * search.Horizon);
        return search.Within(search.Region.With(axes), fromBest ? Starts.AtBest(search) : [], horizon);
    }
}
