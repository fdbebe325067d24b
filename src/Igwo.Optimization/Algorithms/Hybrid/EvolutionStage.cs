using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>Runs of L-SHADE, each from a fresh population, with a local solve from its leader now and then.</summary>
internal sealed class EvolutionStage(Landscape landscape, Refiner refiner) : IStage
{
    private const double ProgressBetweenSolves = 0.25;
    private readonly int members = Math.Clamp(Math.Min((int)Knob.V("np", 5) * landscape.Box.Free.Length, 20_000 / landscape.Search.Dimension), 20, 100);
    private readonly DifferentialEvolution evolution = new(landscape, archiveRate: 1);
    private readonly Point start = landscape.NewPoint();
    private double nextSolve;

    public double Share => Knob.V("sE", 0.7);

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Evolution;
        if (evolution.Progress >= 1)
        {
            var evaluations = (long)Math.Min(landscape.Horizon * Knob.V("hE", 0.2), landscape.Remaining / 2);
            await evolution.Start((int)Math.Clamp(evaluations / 40, 8, members), evaluations);
            nextSolve = ProgressBetweenSolves;
            return;
        }

        await evolution.Step();
        if (evolution.Progress >= nextSolve && refiner.CanSolve)
        {
            nextSolve += ProgressBetweenSolves;
            landscape.Search.Stage = StageNames.Local;
            start.CopyFrom(evolution.Leader);
            await refiner.Solve(start, new Effort(landscape.Best.Score, 100, FirstStep: 0.02));
        }
    }
}
