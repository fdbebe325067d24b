using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>Runs of CMA-ES: in turn over the whole box with a growing population, and close about the best design.</summary>
internal sealed class CovarianceStage(Landscape landscape, Refiner refiner) : IStage
{
    private readonly CovarianceAdaptation strategy = new(landscape);
    private readonly Point start = landscape.NewPoint();
    private int runs;

    public double Share => landscape.Box.Free.Length == 0 ? 0 : refiner.IsNoisy ? 6 : Knob.V("sC", 1);

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Covariance;
        if (strategy.HasEnded)
        {
            Restart();
        }

        await strategy.Step();
        if (strategy.HasEnded && refiner.CanSolve && strategy.Leader.Score.IsDefined)
        {
            landscape.Search.Stage = StageNames.Local;
            start.CopyFrom(strategy.Leader);
            await refiner.Solve(start, new Effort(landscape.Best.Score, 100, FirstStep: 0.02));
        }
    }

    private void Restart()
    {
        var offspring = CovarianceAdaptation.DefaultOffspring(landscape.Box.Free.Length);
        if (runs % 2 == 0)
        {
            var largest = Math.Clamp(20_000 / landscape.Search.Dimension, offspring, 512);
            strategy.Start(landscape.Best.X, 0.25, Math.Min(offspring << Math.Min((runs / 2) + (refiner.IsNoisy ? 1 : 0), 8), largest));
        }
        else
        {
            strategy.Start(landscape.Best.X, 0.05 * Portable.Exp(-5 * landscape.Random.Uniform()), offspring);
        }

        runs++;
    }
}
