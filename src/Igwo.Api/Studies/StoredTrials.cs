using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Algorithms.Hybrid.Surrogates;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>Reads a study's trials for its models and its designs.</summary>
internal static class StoredTrials
{
    // The models use a few hundred at most. A long study gives them its best and its latest to choose from.
    private const int MostBest = 500;
    private const int MostLatest = 1500;

    public static IQueryable<Trial> Of(IgwoDb db, Study study) =>
        db.Trials.AsNoTracking().Where(trial => trial.StudyId == study.Id);

    /// <summary>With several objectives, the front's come first.</summary>
    public static IQueryable<Trial> BestFirst(IgwoDb db, Study study)
    {
        var sign = study.Maximize ? -1.0 : 1.0;
        return Of(db, study)
            .Where(trial => trial.Violation != null)
            .OrderBy(trial => trial.Violation)
            .ThenBy(trial => !study.Listed.Contains(trial.Number))
            .ThenBy(trial => sign * trial.Objective)
            .ThenBy(trial => trial.Number);
    }

    /// <summary>By number: the open ones, and of the told ones all or enough.</summary>
    public static async Task<List<Trial>> LoadAsync(IgwoDb db, Study study)
    {
        var first = Math.Min(study.BatchStart, study.Trials - MostLatest + 1);
        var latest = await Of(db, study)
            .Where(trial =>
                trial.Number >= first
                && trial.Number <= study.Trials
                && (trial.Number > study.Trials - MostLatest || trial.ToldAs == null)
            )
            .ToListAsync();
        var best = study.Trials > MostLatest ? await BestFirst(db, study).Take(MostBest).ToListAsync() : [];
        return [.. latest.UnionBy(best, trial => trial.Number).OrderBy(trial => trial.Number)];
    }

    /// <summary>Of the told ones, in their order.</summary>
    public static List<Observation> Observations(IEnumerable<Trial> trials, Problem problem) =>
        [
            .. trials
                .Where(trial => trial.ToldAs is not null)
                .Select(trial => new Observation(
                    trial.Values,
                    trial.Violation is null
                        ? null
                        : problem.ObjectiveSet?.Signed(trial.Objectives!) ?? [problem.Sign * trial.Objective!.Value],
                    trial.Constraints!
                )),
        ];

    /// <summary>Of a trial that is told and did not fail.</summary>
    public static Design Describe(Trial trial, Problem problem)
    {
        var design = problem.Describe(problem.PointOf(trial.Values, trial.AllObjectives, trial.Constraints!));
        return OutputsOf(trial) is { } outputs ? design with { Outputs = outputs } : design;
    }

    /// <summary>One that was not finite is NaN.</summary>
    public static IReadOnlyDictionary<string, Numbers>? OutputsOf(Trial trial) =>
        trial.Outputs is null
            ? null
            : new OrderedDictionary<string, Numbers>(
                Json.Read<OrderedDictionary<string, Numbers?>>(trial.Outputs)
                    .Select(output => KeyValuePair.Create(output.Key, output.Value ?? double.NaN))
            );
}
