using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>Seeks one end of the front, with the default's whole search for that objective alone.</summary>
internal sealed class EndStage(Search search, int objective, Func<Search, ValueTask> searchByValues) : IFrontStage
{
    private const string Name = "ends";

    // Of all ends together: their share for good, and on top of that while they improve.
    private const double LeastShare = 0.3;
    private const double FullReward = 2;

    // The reward is for moving the end by this share of its range.
    private const double LeastGain = 1e-3;

    // It has about halved once the stage has spent this share of the horizon in vain.
    private const double RewardSpan = 0.01;

    private ScalarizedRun? run;
    private double credit = 1;

    public double Share => run is { HasEnded: true } ? 0 : (LeastShare + (FullReward * credit)) / search.ObjectiveCount;

    public bool HasTriedAll => run is { HasTriedAll: true };

    /// <summary>A run's opening: it evaluates the user's points, and goes on until some design is feasible.</summary>
    public async ValueTask Open()
    {
        run = Start(search.InitialPoints);
        while (!run.HasEnded && search.Front!.Count == 0)
        {
            await run.Step(Name);
        }
    }

    public async ValueTask TakeTurn(WorkingFront front, long evaluations)
    {
        var end = front.Designs[front.Ends[objective]];
        var spentBefore = search.Evaluations;
        run ??= Start([end.Point.Values]);
        var before = run.Best;
        while (!run.HasEnded && search.Evaluations - spentBefore < evaluations)
        {
            await run.Step(Name);
        }

        var gain = (end.Objectives[objective] - run.Best.Objective) / front.Scale.Ranges[objective];
        credit =
            run.Best.ClearlyBeats(before) && (gain > LeastGain || !before.IsTight)
                ? 1
                : credit / (1 + ((search.Evaluations - spentBefore) / (RewardSpan * search.Horizon)));
    }

    private ScalarizedRun Start(IReadOnlyList<double[]> starts) =>
        new(search, search.Nest(searchByValues, furtherRows: 0, starts), (objectives, _) => objectives[objective]);
}
