using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// Finds a ray from a design on which the objective improves for ever, though perhaps by less than doubles can show. A
/// search stops anywhere on it. A ray on which the objective is constant, or comes to a plateau, has best designs.
/// </summary>
internal static class Asymptote
{
    // This many halvings bring any design back to where its variables matter.
    private const int NearestPlace = -400;

    // An objective that only nears its limit fades into its rounding: the last gap that shows is below this share of
    // its terms. A plateau begins abruptly.
    private const double FadedShare = 1e-6;

    // That gap is much wider some halvings before, which tells it from a small step in a large objective.
    private const int HalvingsBack = 20;
    private const double LeastWidening = 100;

    // Differences up to this many bounds on the design's rounding do not count, since other designs have their own.
    private const double NoiseMargin = 16;

    // The few dozen evaluations are for formulas that could be read in this time.
    private const double MostSeconds = 1;

    public static Ray? Find(FormulaProblem problem, double[] values, Deadline deadline) =>
        problem.CanBeReadIn(MostSeconds)
            ? Ray.Outwards(problem, values).TakeWhile(_ => !deadline.HasPassed).FirstOrDefault(ImprovesForEver)
            : null;

    private static bool ImprovesForEver(Ray ray)
    {
        // Most rays rise at once, do not touch the objective or leave the constraints. They are spared the rest.
        var last = ray.ObjectiveAt(0);
        if (
            ray.Places is not [var first, .., var beforeEnd, var end]
            || !(ray.ObjectiveAt(first) <= last + (FadedShare * Math.Abs(last)))
            || (ray.ObjectiveAt(NearestPlace) == last && ray.ObjectiveAt(end) == last)
            || !ray.StaysFeasible()
        )
        {
            return false;
        }

        var noise = NoiseMargin * Math.Max(ray.RoundingAt(0), Rounded.Unit * Math.Abs(last));
        foreach (var next in ray.Places.Select(ray.ObjectiveAt))
        {
            if (!(next <= last + noise))
            {
                return false;
            }

            last = next;
        }

        var stillFalls =
            double.IsInfinity(last) || ray.ObjectiveAt(beforeEnd) - last > NoiseMargin * ray.RoundingAt(end);
        return stillFalls || Fades(ray, end, last, noise);
    }

    private static bool Fades(Ray ray, int flat, double limit, double noise)
    {
        var above = NearestPlace;
        while (flat - above > 1)
        {
            var middle = (above + flat) / 2;
            (above, flat) = Gap(middle) <= noise ? (above, middle) : (middle, flat);
        }

        var terms = noise / (NoiseMargin * Rounded.Unit);
        return Gap(above) is var gap
            && gap > noise
            && gap <= FadedShare * terms
            && Gap(above - HalvingsBack) > LeastWidening * gap;

        double Gap(int place) => ray.ObjectiveAt(place) - limit;
    }
}
