using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Finds what is allowed in a request and yet likely to give an answer that misleads.</summary>
internal static class RequestWarnings
{
    public static IEnumerable<Warning> Of(RunPlan plan) => [.. OfPlan(plan), .. plan.Problem.Warnings];

    private static IEnumerable<Warning> OfPlan(RunPlan plan)
    {
        if (
            (long?)plan.Options.Iterations * plan.Options.Population is { } planned
            && planned < plan.Stop.MaxEvaluations
        )
        {
            yield return new(
                WarningCode.BudgetUnused,
                Invariant($"Each run ends after {planned} of the {plan.Stop.MaxEvaluations} evaluations allowed, ")
                    + "since its iterations are then done. To use them all, leave algorithm.iterations out."
            );
        }

        if (plan.Problem.Formulas is { IsTooLargeToGauge: true })
        {
            yield return new(
                WarningCode.RoundingUntracked,
                "The constraints are too large to track their rounding. Their sides are compared as computed, "
                    + "and equalities hold only within their tolerance. If a design on a limit must count, "
                    + "set problem.inequalityTolerance."
            );
        }
    }
}
