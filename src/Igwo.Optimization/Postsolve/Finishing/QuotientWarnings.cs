using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Warns of a best design at which a quotient is near 0/0, so that its value is mostly rounding.</summary>
internal static class QuotientWarnings
{
    public static IEnumerable<Warning> Of(Problem problem, EvaluatedPoint point, Origin origin)
    {
        if (problem.Formulas is not { Program: { Cost: <= GainCheck.LargestProgram, UsesRand: false } } formulas)
        {
            return [];
        }

        var gauge = new RoundingGauge(formulas);
        gauge.Measure(point.Values, withObjective: true);
        var effect =
            gauge.Objective.BesideQuotient is not null && gauge.ObjectiveError > origin.Margin(0, point.Objective)
                ? Invariant($"may change the objective by {gauge.ObjectiveError:G2}")
            : gauge.HasUnsoundComparison ? "decides whether a constraint holds"
            : null;
        return effect is null
            ? []
            :
            [
                new(
                    WarningCode.RoundingDecides,
                    $"At the best design a quotient is close to 0/0, and rounding {effect}. "
                        + "Give its limit for a small range, as in if(abs(a - b) < 1e-6*a, a, (a - b)/ln(a/b))."
                ),
            ];
    }
}
