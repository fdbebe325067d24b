using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>
/// The default algorithm's loop for several objectives, which is our own. Its stages share the budget by stride
/// scheduling, and each gets more while it adds hypervolume. The runner's archive keeps all that they find.
/// </summary>
internal sealed class FrontScheduler(Search search, Func<Search, ValueTask> searchByValues)
{
    // A turn takes this many evaluations. A small budget gets shorter ones, and a long run longer.
    private const long UsualTurn = 60;
    private const long FewestTurns = 20;
    private const long GrowthDivisor = 40;

    // Choosing the front takes time in proportion to the archive, so it waits an evaluation for this many designs.
    private const int DesignsPerEvaluation = 8;

    private readonly FrontRecord record = search.Front!;

    private long Turn =>
        Math.Max(Math.Min(UsualTurn, 1 + (search.Budget / FewestTurns)), search.Evaluations / GrowthDivisor);

    public async ValueTask Run()
    {
        EndStage[] ends =
        [
            .. Enumerable.Range(0, search.ObjectiveCount).Select(k => new EndStage(search, k, searchByValues)),
        ];
        await ends[0].Open();
        if (record.Count == 0 || new Box(search).Free is [])
        {
            return;
        }

        var stages = Stages(ends);
        var due = new double[stages.Length];
        var front = new WorkingFront(record, search.Region);
        var chosenAt = search.Evaluations;
        while (!Array.Exists(ends, end => end.HasTriedAll))
        {
            if (record.LastChange > chosenAt && search.Evaluations - chosenAt >= record.Count / DesignsPerEvaluation)
            {
                front = new WorkingFront(record, search.Region);
                chosenAt = search.Evaluations;
            }

            var next = Enumerable
                .Range(0, stages.Length)
                .Where(place => stages[place].Share > 0)
                .MinBy(place => due[place]);
            var share = stages[next].Share;
            var before = search.Evaluations;
            await stages[next].TakeTurn(front, Turn);
            due[next] += Math.Max(1, search.Evaluations - before) / share;
        }
    }

    private IFrontStage[] Stages(EndStage[] ends)
    {
        var rates = new List<GainRate>();
        IFrontStage?[] stages =
        [
            .. ends,
            new BreedingStage(search, new(rates)),
            PushingStage.Suits(search) ? new PushingStage(search, new(rates)) : null,
            ScanningStage.Suits(search) ? new ScanningStage(search, new(rates)) : null,
        ];
        return [.. stages.OfType<IFrontStage>()];
    }
}
