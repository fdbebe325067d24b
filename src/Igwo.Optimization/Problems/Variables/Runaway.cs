using Igwo.Optimization.Problems.Axes;
using static System.FormattableString;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>Tells from a best feasible design that a problem with missing bounds is unbounded.</summary>
internal static class Runaway
{
    // The search widens its box only while that gains, so it comes this near the stand-in for a bound in no other way.
    private const double NearTheEnd = 0.5;

    // Variables that run away together may differ by a large factor. Smaller ones have only lost their effect.
    private const double LeastShareOfLargest = 1e-4;
    private const int MostNamed = 10;

    // Even exp(x) needs a larger x to pass 1e100.
    private const double LeastRunawaySize = 100;

    /// <summary>The objective is the one to minimize. One like -exp(x) overflows long before x gets far.</summary>
    public static bool HasHappened(VariableSpace space, double[] values, double objective)
    {
        foreach (var i in space.Open)
        {
            if (objective <= -Axis.Farthest || IsAtTheEnd(space.Axes[i], values[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The objective is in the user's sign.</summary>
    public static string Explain(VariableSpace space, double[] values, double objective)
    {
        var largest = space.Open.Max(i => Math.Abs(values[i]));
        var far = space
            .Open.Where(i =>
                IsAtTheEnd(space.Axes[i], values[i]) || Math.Abs(values[i]) >= LeastShareOfLargest * largest
            )
            .OrderByDescending(i => Math.Abs(values[i]))
            .Take(MostNamed)
            .ToList();
        var names = Spelling.List(far.Select(space.NameOf));
        var how =
            largest < LeastRunawaySize ? "towards a pole" : $"as {names} {(far.Count == 1 ? "runs" : "run")} away";
        return $"The problem is unbounded: the objective keeps improving {how}. "
            + Invariant($"The search gave up at an objective of {objective:G3}, ")
            + Invariant($"with {Spelling.Quote(space.NameOf(far[0]))} at {values[far[0]]:G3}. ")
            + "Look for a missing bound or constraint, or a wrong sign.";
    }

    // A log scale without a min ends beside 0, which is no running away.
    private static bool IsAtTheEnd(Axis axis, double value) =>
        (!axis.HasMax && value >= NearTheEnd * axis.Max)
        || (!axis.HasMin && axis.Min < 0 && value <= NearTheEnd * axis.Min);
}
