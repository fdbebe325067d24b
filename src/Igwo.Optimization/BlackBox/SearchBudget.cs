using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>What a search has spent and may plan for, in evaluations. The runner alone enforces the limit.</summary>
internal sealed class SearchBudget(Search search)
{
    private long charged;

    public long Remaining => search.Budget - search.Evaluations;

    /// <inheritdoc cref="Search.Horizon"/>
    public long Horizon { get; } = search.Horizon;

    /// <summary>
    /// The evaluations so far and all that was charged. Stages share this, so that none runs on for free.
    /// </summary>
    public long Spent => search.Evaluations + charged;

    /// <summary>What one piece of work may plan for: a share of the horizon, and a part of what is left.</summary>
    public double Portion(double horizonShare, int remainingDivisor) =>
        Math.Min(horizonShare * Horizon, Remaining / remainingDivisor);

    /// <summary>Counts work that the runner does not see: answers from the cache, and heavy arithmetic.</summary>
    public void Charge(long evaluations) => charged += evaluations;
}
