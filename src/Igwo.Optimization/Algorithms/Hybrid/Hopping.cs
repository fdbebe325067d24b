using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>Basin hopping: disturb a local optimum, solve again, and move there if that is better.</summary>
internal sealed class Hopping(Landscape landscape, Refiner refiner) : IStage
{
    private readonly Disturbances disturbances = new(landscape, refiner.Elite);
    private readonly Point current = landscape.NewPoint();
    private readonly Point trial = landscape.NewPoint();
    private readonly double[] multipliers = new double[landscape.Search.ConstraintCount];
    private Score knownBest = Score.Undefined;
    private int failures;

    public double Share => landscape.Best.Score.IsDefined && landscape.Box.Free.Length > 0 && !refiner.IsNoisy ? Knob.V("sH", 2.5) : 0;

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Hopping;
        if (landscape.IsClearlyBetter(landscape.Best.Score, knownBest))
        {
            await MoveTo(landscape.Best);
        }
        else if (failures > 10 + (Knob.V("fail", 3) * landscape.Box.Free.Length) && refiner.Elite.Count > 0)
        {
            await MoveTo(refiner.Elite[landscape.Random.Below(refiner.Elite.Count)]);
        }

        await Disturb();
        await refiner.Solve(trial, new Effort(current.Score, Knob.V("patH", 20), FirstStep: Knob.V("fsH", 0.05), Known: landscape.Box.Discrete.Length == 0 ? current : null));
        failures++;
        if (landscape.IsClearlyBetter(trial.Score, current.Score))
        {
            disturbances.Reward();
            refiner.Multipliers.CopyTo(multipliers, 0);
            failures = 0;
        }

        if (!landscape.IsClearlyBetter(current.Score, trial.Score))
        {
            current.CopyFrom(trial);
        }

        knownBest = landscape.Best.Score;
    }

    private async ValueTask MoveTo(Point point)
    {
        current.CopyFrom(point);
        failures = 0;
        if (multipliers.Length > 0 && refiner.CanSolve)
        {
            trial.CopyFrom(point);
            await refiner.Solve(trial, new Effort(point.Score, 1, FirstStep: 0.05));
            refiner.Multipliers.CopyTo(multipliers, 0);
        }
    }

    // A solve costs many gradients, so it can pay to evaluate a gradient's worth of disturbances and take the best.
    private async ValueTask Disturb()
    {
        disturbances.Choose();
        trial.CopyFrom(current);
        disturbances.Apply(trial.X);
        if (!refiner.CanSolve || !disturbances.IsSparse || landscape.Random.Uniform() > Knob.V("scr", 0.6))
        {
            return;
        }

        var (least, candidate) = (double.PositiveInfinity, landscape.Scratch(1)[0].X);
        for (var left = (int)(Knob.V("scn", 2) * landscape.Box.Continuous.Length); left > 0; left -= landscape.Batch.Count)
        {
            var count = Math.Min(left, landscape.Batch.Capacity);
            for (var k = 0; k < count; k++)
            {
                current.X.CopyTo(candidate, 0);
                disturbances.Apply(candidate);
                landscape.Batch.Points.Write(k, candidate);
            }

            await landscape.EvaluateBatch(count);
            for (var k = 0; k < count; k++)
            {
                if (Lagrangian(k) is var value && value < least)
                {
                    landscape.Batch.Points.Read(k, trial.X);
                    least = value;
                }
            }
        }
    }

    // What the objective would be, to first order, with the binding constraints met again. Slack earns nothing.
    private double Lagrangian(int slot)
    {
        var sum = landscape.Batch.Objectives[slot];
        for (var row = 0; row < multipliers.Length; row++)
        {
            sum += Math.Max(0, multipliers[row] * landscape.Batch.Constraints[slot, row]);
        }

        return sum;
    }
}
