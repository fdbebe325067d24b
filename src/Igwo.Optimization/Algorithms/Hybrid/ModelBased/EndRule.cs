using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>
/// Says when a run that may end before its budget is done: its design is proved, or more work is in vain.
/// </summary>
/// <param name="incumbent">The run's.</param>
/// <param name="workOfSearchByValues">The least that a search by values costs before it can do any good.</param>
internal sealed class EndRule(ModelIncumbent incumbent, double workOfSearchByValues)
{
    // On a nonlinear problem nothing ends a search before this, since a proof may be false and an optimum local.
    private const long CheapWork = 500 * WorkMeter.Millisecond;

    // Otherwise work is in vain once there was no gain in this much, and in this many times what the last gain took.
    private const long LeastWorkInVain = 5 * WorkMeter.Second;
    private const int TimesTheLastGain = 3;

    // Of a violation. A smaller fall is no way to a feasible design.
    private const double ClearFall = 0.01;

    private DesignFitness latestGain = DesignFitness.Undefined;
    private long workAtLatestGain;

    /// <summary>Ask after every turn.</summary>
    /// <param name="certificate">The strongest bound so far.</param>
    /// <param name="isExactSolverAtWork">Whether that may still close the last of the gap.</param>
    /// <param name="doAllSolvesAgree">Whether there seems to be one local optimum only.</param>
    public bool IsMet(Certificate? certificate, bool isExactSolverAtWork, bool doAllSolvesAgree)
    {
        var best = incumbent.Best.Fitness;
        if (HasGained(best))
        {
            latestGain = best;
            workAtLatestGain = incumbent.Work;
        }

        var isProved = incumbent.IsProvedBy(certificate);
        // An infeasible problem gets the cheap search too, for its closest design.
        return (isProved && best.IsFeasible && incumbent.Model.Graph.IsLinear && !isExactSolverAtWork)
            || ((isProved || doAllSolvesAgree) && incumbent.Work + workOfSearchByValues > CheapWork)
            || incumbent.Work - workAtLatestGain > Math.Max(LeastWorkInVain, TimesTheLastGain * workAtLatestGain);
    }

    private bool HasGained(in DesignFitness best) =>
        best.IsFeasible
            ? !latestGain.IsFeasible || !incumbent.Gap.IsSame(latestGain.Objective, best.Objective)
            : best.Violation < (1 - ClearFall) * latestGain.Violation;
}
