using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Warns of a run that a limit ended while it was still improving fast.</summary>
internal static class ProgressWarnings
{
    // The end of a run, as a share of its evaluations.
    private const double LastShare = 0.1;

    // An infeasible run is getting somewhere if its violation fell to this share in that time.
    private const double FastFall = 0.5;

    public static IEnumerable<Warning> Of(RunResult run, string measure = "objective")
    {
        if (run.StopReason is not (StopReason.MaxEvaluations or StopReason.MaxSeconds))
        {
            yield break;
        }

        var end = run.Trace[^1];
        var earlier = run.Trace.LastOrDefault(point => point.Evaluations <= (1 - LastShare) * run.Evaluations, end);
        var change =
            earlier.Violation > 0
                ? end.Violation < FastFall * earlier.Violation
                    ? Invariant($"the violation fell from {earlier.Violation:G3} to {end.Violation:G3}")
                    : null
                : Materiality.Differ(earlier.Objective, end.Objective, run.Trace[0].Objective)
                    ? Invariant($"the {measure} went from {earlier.Objective:G6} to {end.Objective:G6}")
                    : null;
        if (change is not null)
        {
            var limit = run.StopReason == StopReason.MaxSeconds ? "maxSeconds" : "maxEvaluations";
            yield return new(
                WarningCode.CutShort,
                $"The search was cut short while it still improved fast: in its last tenth {change}. "
                    + $"Raise stop.{limit}."
            );
        }
    }
}
