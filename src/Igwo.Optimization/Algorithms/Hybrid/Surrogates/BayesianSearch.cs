using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>Makes a delegate's first evaluations by models, one after another.</summary>
internal static class BayesianSearch
{
    /// <summary>
    /// Returns the best designs, for the search by values to go on from; null if every design has been tried.
    /// </summary>
    public static async ValueTask<IReadOnlyList<double[]>?> Run(Search search, RunPlan plan, long trials)
    {
        const int MostHandedOver = 3;
        var seed = Seeds.Draw(search.Random);
        var optimizer = new BayesianOptimizer(
            plan,
            new AcquisitionOptimizer(plan.Algorithm, plan.Problem.Space, known: null),
            seed,
            trials
        );
        var byValue = search.ByValue();
        byValue.Stage = StageNames.Surrogates;
        var batch = byValue.NewBatch(1);
        var told = new List<Observation>();
        if (trials == plan.Stop.MaxEvaluations)
        {
            search.AnswerWith(() =>
                ModelFindings.BelievedBest(optimizer.HistoryOf(told)) is { Trial: var trial }
                    ? new EvaluatedPoint(
                        trial.Values,
                        plan.Problem.Sign * trial.Objectives![0],
                        trial.Constraints,
                        seed,
                        told.IndexOf(trial)
                    )
                    : null
            );
        }

        while (told.Count < trials)
        {
            if (optimizer.Propose(optimizer.HistoryOf(told), open: [], count: 1, told.Count) is not [var design])
            {
                search.HasTriedAll();
                return null;
            }

            batch.Points.Write(0, design);
            await byValue.Evaluate(batch);
            var constraints = new double[search.ConstraintCount];
            batch.Constraints.Read(0, constraints);
            told.Add(new(design, double.IsFinite(batch.Violations[0]) ? batch.ObjectivesOf(0) : null, constraints));
        }

        return [.. optimizer.HistoryOf(told).Trials.Take(MostHandedOver).Select(trial => trial.Values)];
    }
}
