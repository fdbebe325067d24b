using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>Keeps the front of a study with several objectives up to date through one tell, under its lock.</summary>
internal sealed class StudyFront(Study study, CheckedStudy definition, List<Trial> unbeaten, Trial? first)
{
    private readonly ObjectiveSet objectiveSet = definition.Problem.ObjectiveSet!;
    private readonly List<TrialPoint> candidates = unbeaten.ConvertAll(trial => TrialPoint.Of(trial, definition));
    private readonly List<Trial> offered = [];
    private ParetoArchive<TrialPoint>? archive;

    public static async Task<StudyFront> OpenAsync(IgwoDb db, Study study, CheckedStudy definition) =>
        new(
            study,
            definition,
            await StoredTrials.Of(db, study).Where(trial => study.Unbeaten.Contains(trial.Number)).ToListAsync(),
            await StoredTrials
                .Of(db, study)
                .Where(trial => trial.Violation == 0)
                .OrderBy(trial => trial.Number)
                .FirstOrDefaultAsync()
        );

    public static async Task<ListedFront> LoadAsync(IgwoDb db, Study study, CheckedStudy definition)
    {
        var trials = await StoredTrials.Of(db, study).Where(trial => study.Listed.Contains(trial.Number)).ToListAsync();
        var points = trials.ConvertAll(trial => TrialPoint.Of(trial, definition));
        points.Sort(FrontPoint.InOrder);
        return new(
            definition.Problem.ObjectiveSet!,
            points,
            points.ConvertAll(point => new Stored<Design>(Describe(point.Trial, definition.Problem))),
            Stored.As<FrontSummary>(study.Front)?.Read()
        );
    }

    /// <summary>The hypervolume in the order of telling, from the first feasible trial on.</summary>
    public static async Task<IEnumerable<TracePoint>> TraceAsync(IgwoDb db, Study study, CheckedStudy definition)
    {
        var objectiveSet = definition.Problem.ObjectiveSet!;
        var summary = Json.Read<FrontSummary>(study.Front!);
        var keeper = new FrontKeeper<FrontPoint>(ChoiceOf(definition), FrontKeeper<FrontPoint>.Capacity, study.Told);
        var gains = StoredTrials
            .Of(db, study)
            .Where(trial => trial.Improved && trial.Violation == 0 && trial.ToldAs <= study.Told)
            .OrderBy(trial => trial.ToldAs)
            .Select(trial => new { trial.ToldAs, trial.Objectives });
        foreach (var gain in await gains.ToListAsync())
        {
            if (objectiveSet.Signed(gain.Objectives!) is var objectives && keeper.Admits(objectives))
            {
                keeper.Add(new(objectives), gain.ToldAs!.Value);
            }
        }

        return Snapshot
            .Hypervolumes(keeper.Snapshots.Select(snapshot => snapshot.Points), summary.Reference(objectiveSet))
            .Zip(keeper.Snapshots, (volume, snapshot) =>
                new TracePoint(snapshot.Evaluations, Math.Min(volume, summary.Hypervolume), 0)
            )
            .Append(new(study.LastImprovement, summary.Hypervolume, 0));
    }

    /// <summary>Takes a feasible trial, and returns whether no earlier one is as good in every objective.</summary>
    public bool Offer(Trial trial)
    {
        archive ??= ParetoArchive<TrialPoint>.Of(objectiveSet.Count, candidates);
        var point = TrialPoint.Of(trial, definition);
        candidates.Add(point);
        study.BestViolation = 0;
        offered.Add(trial);
        var isUnbeaten = archive.Admits(point.Objectives);
        if (isUnbeaten)
        {
            archive.Add(point);
        }

        return isUnbeaten;
    }

    /// <summary>Writes the front and its compromise into the study.</summary>
    public void Close()
    {
        if (offered is [])
        {
            return;
        }

        // The earlier trial wins a tie, so the order of telling does not matter.
        var kept = ParetoArchive<TrialPoint>.Of(objectiveSet.Count, candidates.OrderBy(point => point.Trial.Number));
        var earliest = offered.Append(first).OfType<Trial>().MinBy(trial => trial.Number)!;
        var listed = ChoiceOf(definition).From(kept.Members, objectiveSet.Signed(earliest.Objectives!));
        if (kept.Members.Count > FrontKeeper<TrialPoint>.Capacity)
        {
            kept.Halve(listed.ToHashSet());
        }

        var summary = FrontSummary.Of(objectiveSet, listed);
        var compromise = listed[FrontChoice.Compromise(listed)].Trial;
        study.Unbeaten = [.. kept.Members.Select(point => point.Trial.Number)];
        study.Listed = [.. listed.Select(point => point.Trial.Number)];
        study.Front = Json.Write(summary);
        study.Best = Describe(compromise, definition.Problem);
        study.BestNumber = compromise.Number;
        study.BestObjective = summary.Hypervolume;
    }

    private static FrontChoice ChoiceOf(CheckedStudy definition) =>
        new(definition.Plan.FrontSize, definition.Problem.ObjectiveSet!.Reference);

    private static string Describe(Trial trial, Problem problem) => Json.Write(StoredTrials.Describe(trial, problem));

    private sealed class TrialPoint(double[] objectives, Trial trial) : FrontPoint(objectives)
    {
        public Trial Trial => trial;

        public static TrialPoint Of(Trial trial, CheckedStudy definition) =>
            new(definition.Problem.ObjectiveSet!.Signed(trial.Objectives!), trial)
            {
                IsGiven = definition.Plan.IsGiven(trial.Values),
            };
    }
}
