namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>The trial that a model believes best, where values are noisy.</summary>
/// <param name="Trial">It is feasible.</param>
/// <param name="Objective">What the model expects there, as it is minimized.</param>
/// <param name="Noise">The standard deviation of one told value.</param>
internal sealed record Belief(Observation Trial, double Objective, double Noise);

/// <summary>What a model of a study's trials says of them.</summary>
internal static class ModelFindings
{
    private const int MostTrials = 200;

    /// <summary>Null unless twins have shown the objective to be noisy.</summary>
    public static Belief? BelievedBest(TrialHistory history)
    {
        if (history is not { IsNoisy: true, Trials: [{ IsFeasible: true, Objectives.Length: 1 }, ..] })
        {
            return null;
        }

        var trials = history.Cover(MostTrials);
        var model = SurrogateSet.OfObjective(history.Box, span: 1, trials, objective: 0);
        var best = trials.Where(trial => trial.IsFeasible).MinBy(trial => model.MeanAt(trial.Values))!;
        var mean = model.MeanAt(best.Values);
        return new(
            best,
            model.Warp.Undo(mean),
            (model.Warp.Undo(mean + model.Noise) - model.Warp.Undo(mean - model.Noise)) / 2
        );
    }

    /// <summary>
    /// For each free component, the share of a model's variance over the box that goes with it: its total effect, by
    /// the estimator of Jansen 1999. Null while there are too few trials to tell.
    /// </summary>
    public static double[]? Importances(TrialHistory history, int objective)
    {
        const int Samples = 300;
        var box = history.Box;
        if (
            box.Free.Length is 0 or > BayesianOptimizer.MostVariables
            || history.DefinedCount < Math.Min(MostTrials, 2 * (box.Free.Length + 2))
        )
        {
            return null;
        }

        var model = SurrogateSet.OfObjective(box, span: 1, history.Cover(MostTrials), objective);
        var random = new Xoshiro(seed: 1);
        var effects = new double[box.Free.Length];
        for (var sample = 0; sample < Samples; sample++)
        {
            double[] shares = [.. box.Region.Axes.Select(_ => random.Uniform())];
            var before = model.MeanAt(box.At(shares));
            foreach (var (j, i) in box.Free.Index())
            {
                var fresh = random.Uniform();
                var change = model.MeanAt(box.At(shares.Select((share, k) => k == i ? fresh : share))) - before;
                effects[j] += change * change;
            }
        }

        var total = effects.Sum();
        return total > 0 ? Array.ConvertAll(effects, effect => effect / total) : null;
    }
}
