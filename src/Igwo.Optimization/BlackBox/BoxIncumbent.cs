using System.Runtime.CompilerServices;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Keeps the best point of one box's search, and decides when to settle for the least violation. The run's own best
/// cannot serve: a run searches several boxes, each in its own coordinates, and ranks by the user's units, not scaled.
/// </summary>
internal sealed class BoxIncumbent(Search search, FeasibilityRanking ranking, SearchBudget budget)
{
    // The share of the horizon spent on seeking a feasible point. The rest makes the closest one as close as it can be.
    private const double FeasibilitySearchShare = 0.6;

    // The point with the least violation in the user's units, while none is feasible.
    private readonly Point closest = new Point(search.Dimension);

    public Point Best { get; } = new(search.Dimension);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Batch batch, double[] scaledViolations)
    {
        // Only the last of a batch's improvements has its coordinates copied.
        var bestSlot = -1;
        var closestSlot = -1;
        var hadFeasible = Best.Fitness.IsFeasible;
        for (var k = 0; k < batch.Count; k++)
        {
            var fitness = new Fitness(batch.Objectives[k], batch.Violations[k], scaledViolations[k]);
            if (ranking.IsBetter(fitness, Best.Fitness))
            {
                bestSlot = k;
                Best.Fitness = fitness;
            }

            if (!hadFeasible && fitness.Violation < closest.Fitness.Violation)
            {
                closestSlot = k;
                closest.Fitness = fitness;
            }
        }

        if (bestSlot >= 0)
        {
            batch.Points.Read(bestSlot, Best.X);
        }

        if (closestSlot >= 0)
        {
            batch.Points.Read(closestSlot, closest.X);
        }

        JudgeFeasibility();
    }

    private void JudgeFeasibility()
    {
        var seemsInfeasible =
            !Best.Fitness.IsFeasible
            && Best.Fitness.IsDefined
            && search.Evaluations > FeasibilitySearchShare * budget.Horizon;
        if (seemsInfeasible && !ranking.SeemsInfeasible)
        {
            Best.CopyFrom(closest);
        }

        ranking.SeemsInfeasible = seemsInfeasible;
    }
}
