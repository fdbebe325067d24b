using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>Basin hopping: disturb a local optimum, solve again, and move there if that is better.</summary>
internal sealed class Hopping(Landscape landscape, Refiner refiner) : IStage
{
    private readonly Disturbances disturbances = new(landscape, refiner.Elite);
    private readonly Point current = landscape.NewPoint();
    private readonly Point trial = landscape.NewPoint();
    private Score knownBest = Score.Undefined;
    private int failures;

    public double Share => landscape.Best.Score.IsDefined && landscape.Box.Free.Length > 0 && !refiner.IsNoisy ? Knob.V("sH", 2) : 0;

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Hopping;
        if (landscape.IsClearlyBetter(landscape.Best.Score, knownBest))
        {
            current.CopyFrom(landscape.Best);
            failures = 0;
        }
        else if (failures > 10 + (Knob.V("fail", 3) * landscape.Box.Free.Length) && refiner.Elite.Count > 0)
        {
            current.CopyFrom(refiner.Elite[landscape.Random.Below(refiner.Elite.Count)]);
            failures = 0;
        }

        trial.CopyFrom(current);
        disturbances.Apply(trial.X);
        await refiner.Solve(trial, new Effort(current.Score, Knob.V("patH", 20), FirstStep: Knob.V("fsH", 0.05)));
        failures++;
        if (landscape.IsClearlyBetter(trial.Score, current.Score))
        {
            disturbances.Reward();
            failures = 0;
        }

        if (!landscape.IsClearlyBetter(current.Score, trial.Score))
        {
            current.CopyFrom(trial);
        }

        knownBest = landscape.Best.Score;
    }
}
