using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;
using Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// The default algorithm's search of one box: a first pack and local solve, and then turns of its stages. The portfolio
/// is our own; each stage names the method that it follows.
/// </summary>
internal sealed class Portfolio(Search search)
{
    private readonly SearchContext context = new(search);
    private StageScheduler? scheduler;
    private long spent;

    /// <summary>Whether every design of its box has been tried.</summary>
    public bool IsDone { get; private set; }

    /// <summary>Whether its own turns have cost as many evaluations as it plans for.</summary>
    public bool HasSpentItsHorizon => spent >= context.Budget.Horizon;

    /// <summary>Whether its first pack showed next to nothing.</summary>
    public bool IsBlind => context.Oracle.IsBlind;

    /// <summary>Returns the cost. The first turn is the opening, and must be the search's first evaluation.</summary>
    public async ValueTask<long> TakeTurn()
    {
        var before = context.Budget.Spent;
        await (scheduler is null ? Open() : GiveTurn(scheduler));
        var cost = Math.Max(1, context.Budget.Spent - before);
        spent += cost;
        return cost;
    }

    /// <summary>Shows it a design that another search has found.</summary>
    public ValueTask Adopt(double[] values)
    {
        var point = context.Points.New();
        search.Region.CoordinatesOf(values).CopyTo(point.X, 0);
        return context.Oracle.Evaluate(point);
    }

    private async ValueTask GiveTurn(StageScheduler scheduler)
    {
        var turn = scheduler.BeginTurn();
        await turn.Stage.TakeTurn();
        IsDone = turn.Stage.HasTriedAll && !context.Noise.IsRandom;
        scheduler.EndTurn(turn);
        if (IsDone && context.Box.Continuous.Length == 0)
        {
            search.HasTriedAll();
        }
    }

    private async ValueTask Open()
    {
        var localSearch = new LocalSearch(context);
        var multistart = new MultistartStage(context, localSearch);
        await multistart.Open();
        IsDone = context.Box.Free.Length == 0 && !context.Noise.IsRandom;
        scheduler = new StageScheduler(context, Stages(localSearch, multistart));
    }

    // Of two stages that are due together, the earlier goes first.
    private IEnumerable<IStage> Stages(LocalSearch localSearch, MultistartStage multistart)
    {
        var branching = search.IsOn(StageNames.Branching) ? new BranchingStage(context, localSearch) : null;
        var moves = new Rearrangements(context);
        var neighbours = search.IsOn(StageNames.Neighbours) ? new NeighbourStage(context, localSearch, moves) : null;
        IStage?[] stages =
        [
            search.IsOn(StageNames.Profiles) ? new ProfileStage(context, localSearch) : null,
            multistart,
            new PolishStage(context, localSearch),
            search.IsOn(StageNames.Rearranging) && neighbours is not { CanTryAll: true }
                ? new RearrangingStage(context, moves)
                : null,
            branching,
            search.IsOn(StageNames.Branching) ? new SubsetSumStage(context) : null,
            neighbours,
            search.IsOn(StageNames.Hopping) ? new BasinHoppingStage(context, localSearch) : null,
            search.IsOn(StageNames.Wolves) ? new OptimaPackStage(context, localSearch) : null,
            search.IsOn(StageNames.Wolves) ? new IntegerPackStage(context, HasSurerRival) : null,
            search.IsOn(StageNames.Hopping) ? new AnnealingStage(context, localSearch.Order) : null,
            search.IsOn(StageNames.Evolution) ? new EvolutionStage(context, localSearch) : null,
            search.IsOn(StageNames.Covariance) ? new CovarianceStage(context, localSearch) : null,
        ];
        return stages.OfType<IStage>();

        bool HasSurerRival() => branching is { SeemsLinear: true } || neighbours is { CanTryAll: true };
    }
}
