using Igwo.Optimization.Statistics;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Warns where a job's runs disagree so widely that its best design may be luck.</summary>
internal static class SpreadWarnings
{
    /// <summary>The first objective is one from the start of a run, which shows the problem's unit.</summary>
    public static IEnumerable<Warning> Of(IReadOnlyList<RunOutcome> runs, bool maximize, double firstObjective)
    {
        var objectives = runs.Where(run => run.IsFeasible).Select(run => run.Objective).ToList();
        if (objectives.Count == 0)
        {
            yield break;
        }

        var best = maximize ? objectives.Max() : objectives.Min();
        var worst = maximize ? objectives.Min() : objectives.Max();
        var agreeing = objectives.Count(objective => !Materiality.Differ(objective, best, firstObjective));
        if (2 * agreeing <= runs.Count)
        {
            yield return new(
                WarningCode.RunsDisagree,
                Invariant($"The runs disagree: only {agreeing} of {runs.Count} came within 1% of the best, {best:G6}")
                    + (agreeing < objectives.Count ? Invariant($", and the worst ended at {worst:G6}") : "")
                    + (
                        objectives.Count < runs.Count
                            ? $", while {runs.Count - objectives.Count} found no feasible design"
                            : ""
                    )
                    + ". A better design may exist: raise stop.maxEvaluations, or give a start."
            );
        }
    }
}
