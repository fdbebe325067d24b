using Igwo.Optimization.Algorithms.Hybrid.Scaling;
using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// The default algorithm on a fit of many rows. A sample of them shows the same basins as all do, so the global search
/// is made on that, and only the last digits on all rows. A second sample holds the rows that fit worst, since the
/// first may have missed a narrow peak. The method is our own.
/// </summary>
internal sealed class LargeFitSearch(Search search, FitAccess fit)
{
    // Enough for some dozens of parameters, and quick enough for a full budget.
    private const int SampledRows = 400;

    // On all rows, a run that may end does so after this many evaluations for each variable without a clear gain.
    private const int PatiencePerVariable = 40;

    /// <summary>Returns false, having evaluated nothing, where the fit takes no sample.</summary>
    public async ValueTask<bool> TryRun()
    {
        if (fit.Solve(Spread(SampledRows), search.InitialPoints, StageNames.Sampling) is not { } first)
        {
            return false;
        }

        search.Stage = StageNames.Local;
        await Finish(first);
        if (
            search.BestOfRun.Fitness.IsDefined
            && fit.Solve(WithWorstRows(), Starts.AtBest(search), StageNames.Sampling) is { } second
        )
        {
            await Finish(second);
        }

        await SearchAllRows();
        return true;
    }

    // One row at random from each stretch. Even steps could fall in time with a wave.
    private int[] Spread(int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => (int)((k + search.Random.Uniform()) * fit.Data.RowCount / count))
                .Distinct(),
        ];

    private int[] WithWorstRows()
    {
        var data = fit.Data;
        var predicted = data.Predict(search.BestOfRun.Values);
        var worst = Enumerable
            .Range(0, data.RowCount)
            .OrderByDescending(row => Math.Abs(predicted[row] - data.Observed[row]) / data.Sigmas[row]);
        return [.. worst.Take(SampledRows / 4).Union(Spread(3 * SampledRows / 4)).Order()];
    }

    private ValueTask<ScaledDesign> Finish(double[] start) =>
        new AdaptiveScaling(search, WideVariables.Declared(search)).Follow(start);

    private async ValueTask SearchAllRows()
    {
        var best = search.BestOfRun;
        var starts = Starts.AtBest(search).Concat(search.InitialPoints).Take(search.Population);
        var byValues = new BoxScheduler(
            search.Within(search.Region, best.Fitness.IsDefined ? [.. starts] : search.InitialPoints)
        );
        var latestGain = best.Fitness;
        var end = 0L;
        do
        {
            await byValues.TakeTurn();
            if (end == 0 || best.Fitness.ClearlyBeats(latestGain))
            {
                latestGain = best.Fitness;
                end = search.Evaluations + (PatiencePerVariable * search.Dimension);
            }
        } while (!byValues.IsDone && !(fit.EndsWhenDone && best.Fitness.IsFeasible && search.Evaluations > end));
    }
}
