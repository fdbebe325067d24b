using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Takes each new best design to its last digit or, once none seems feasible, to its least violation.
/// </summary>
internal sealed class PolishStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Small, since a better design may yet make the work vain. Among kinks it takes several solves.
    private const double SmoothShare = 0.2;
    private const double KinkedShare = 0.4;

    // It cannot wait once the budget is down to a tenth, and to what this many iterations cost.
    private const int UrgentBudgetDivisor = 10;
    private const long UrgentIterations = 100;

    private readonly Point point = context.Points.New();
    private readonly long urgentBelow = Math.Min(
        context.Search.Budget / UrgentBudgetDivisor,
        UrgentIterations * LocalStopRules.EvaluationsPerIteration(context.Box)
    );
    private Fitness polished = Fitness.Undefined;
    private bool soughtLeastViolation;

    public double Share =>
        !localSearch.CanSolve || !HasWork ? 0
        : localSearch.IsBestSmooth ? SmoothShare
        : KinkedShare;

    public bool MostlySolvesLocally => true;

    public bool IsUrgent => context.Budget.Remaining < urgentBelow;

    private bool HasWork =>
        context.Ranking.IsClearlyBetter(context.Best.Fitness, polished)
        || context.Ranking.SeemsInfeasible != soughtLeastViolation;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Local;
        var before = context.Best.Fitness;
        point.CopyFrom(context.Best);
        soughtLeastViolation = context.Ranking.SeemsInfeasible;
        await localSearch.Polish(point, soughtLeastViolation);

        // Among kinks a solve stalls early and a fresh one gets further, so any gain there earns another turn.
        polished = localSearch.IsBestSmooth ? context.Best.Fitness : before;
    }
}
