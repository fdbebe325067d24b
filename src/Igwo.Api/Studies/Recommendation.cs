using Igwo.Api.Http;
using Igwo.Optimization.Algorithms.Hybrid.Surrogates;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>Where values are noisy, puts the trial that a model believes best in place of the luckiest.</summary>
internal static class Recommendation
{
    /// <summary>After a tell, and outside its transaction, since it fits a model.</summary>
    public static async Task RenewAsync(IgwoDb db, Study study, CheckedStudy definition)
    {
        // The last trials may be the first to show the noise.
        var problem = definition.Problem;
        var mayBeNoisy = study.IsNoisy || (study.FinishedAt is not null && definition.LastByModel > study.Earlier);
        if (!mayBeNoisy || problem.ObjectiveSet is not null)
        {
            return;
        }

        var trials = await StoredTrials.LoadAsync(db, study);
        var history = definition.BayesianOptimizer.HistoryOf(StoredTrials.Observations(trials, problem));
        var text =
            ModelFindings.BelievedBest(history) is { } belief
            && trials.Single(each => each.Values == belief.Trial.Values) is var trial
                ? Json.Write(
                    new StudyResult(
                        new(Json.Write(StoredTrials.Describe(trial, problem))),
                        trial.Number,
                        null,
                        new(belief.Noise, problem.Sign * belief.Objective)
                    )
                )
                : null;

        // A later tell makes its own.
        study.Belief = text;
        await db
            .Studies.Where(row => row.Id == study.Id && row.Told == study.Told && row.Belief != text)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Belief, text));
    }
}
