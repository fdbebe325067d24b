using System.ComponentModel;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Results;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>Where a trial stands. It is open from the ask that hands it out until it is told.</summary>
internal enum TrialStatus
{
    Open,
    Told,
    Failed,
}

/// <summary>A trial that was handed out.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="Variables">Each variable's value, by name.</param>
/// <param name="Objective">As told.</param>
/// <param name="Objectives">As told, by name, where there are several.</param>
/// <param name="Constraints">As told, by name.</param>
/// <param name="Feasible">Whether it met every constraint; null while it is open.</param>
/// <param name="Violation">The sum of the constraints' violations, unless it is open or failed.</param>
/// <param name="LeaseEndsAt">While it is open, when it is offered again.</param>
/// <param name="ToldAt">When it was told.</param>
/// <param name="Outputs">As told, by name.</param>
/// <param name="Reason">Why it failed, as told.</param>
internal sealed record TrialView(
    int Id,
    TrialStatus Status,
    IReadOnlyDictionary<string, Numbers> Variables,
    double? Objective,
    IReadOnlyDictionary<string, double?>? Objectives,
    IReadOnlyDictionary<string, double?>? Constraints,
    bool? Feasible,
    double? Violation,
    DateTime? LeaseEndsAt,
    DateTime? ToldAt,
    IReadOnlyDictionary<string, Numbers>? Outputs = null,
    string? Reason = null
)
{
    public static TrialView Of(Trial trial, CallerProblem problem) =>
        new(
            trial.Number,
            trial.Constraints is null ? TrialStatus.Open
                : trial.Violation is null ? TrialStatus.Failed
                : TrialStatus.Told,
            problem.Space.Name(trial.Values),
            trial.Objective,
            Named(problem.ObjectiveSet?.Names, trial.Objectives),
            Named(problem.ConstraintNames, trial.Constraints),
            trial.Constraints is null ? null : trial.Violation == 0,
            trial.Violation,
            trial.Constraints is null ? trial.LeaseEndsAt : null,
            trial.ToldAt,
            StoredTrials.OutputsOf(trial),
            trial.Reason
        );

    private static OrderedDictionary<string, double?>? Named(string[]? names, double[]? values) =>
        names is null || values is null
            ? null
            : new(names.Zip(values, (name, value) => KeyValuePair.Create(name, (double?)value)));
}

internal static class TrialRoutes
{
    // A page ends early rather than hold more numbers than this.
    private const int MostNumbersInPage = 1_000_000;

    /// <summary>The best so far in the order of telling, thinned like a run's trace.</summary>
    public static async Task<TraceView> LoadTraceAsync(IgwoDb db, StudyCache cache, Study study)
    {
        var hasFront = study.Front is not null;
        var trace = new Trace(study.Told);
        var improvements = StoredTrials
            .Of(db, study)
            .Where(trial => trial.Improved && trial.ToldAs <= study.Told)
            .Where(trial => !hasFront || trial.Violation > 0)
            .OrderBy(trial => trial.ToldAs);
        await foreach (
            var point in improvements
                .Select(trial => new TracePoint(trial.ToldAs!.Value, trial.Objective ?? 0, trial.Violation!.Value))
                .AsAsyncEnumerable()
        )
        {
            trace.Add(point);
        }

        foreach (
            var point in hasFront
                ? await StudyFront.TraceAsync(db, study, await cache.DefinitionAsync(db, study.Id))
                : []
        )
        {
            trace.Add(point);
        }

        return new(trace.Until(study.Told));
    }

    public static async Task<IResult> TraceAsync(
        Guid id,
        [Description(CsvDownload.TraceFormatHelp)] string? format,
        Caller caller,
        IgwoDb db,
        StudyCache cache
    ) => (await LoadTraceAsync(db, cache, await caller.FindAsync(db.Studies, id))).As(format, $"{id}-trace.csv");

    public static async Task<IResult> FrontAsync(
        Guid id,
        [Description(CsvDownload.FormatHelp)] string? format,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db,
        StudyCache cache
    )
    {
        var study = await caller.FindAsync(db.Studies, id);
        var definition = await cache.DefinitionAsync(db, id);
        return definition.Problem.ObjectiveSet is null
            ? throw ListedFront.HasOneObjective("study")
            : (await StudyFront.LoadAsync(db, study, definition)).As(format, paging, $"{id}-front.csv");
    }

    public static async Task<IResult> ListAsync(
        Guid id,
        [Description("Only those with this status: open, told or failed.")] string? status,
        [Description(CsvDownload.FormatHelp)] string? format,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db,
        StudyCache cache
    )
    {
        await caller.FindAsync(db.Studies, id);
        var problem = (await cache.DefinitionAsync(db, id)).Problem;
        var trials = db.Trials.AsNoTracking().Where(trial => trial.StudyId == id && trial.LeaseEndsAt != null);
        trials = string.IsNullOrEmpty(status)
            ? trials
            : Paging.Choice<TrialStatus>(nameof(status), status) switch
            {
                TrialStatus.Open => trials.Where(trial => trial.ToldAs == null),
                TrialStatus.Told => trials.Where(trial => trial.Violation != null),
                _ => trials.Where(trial => trial.ToldAs != null && trial.Violation == null),
            };
        var first = paging.After();
        var size = paging.Size();
        var perPage = Math.Clamp(MostNumbersInPage / (problem.Space.Dimension + problem.ConstraintCount), 1, 1000);
        if (CsvDownload.IsWanted(format))
        {
            return CsvDownload.Of($"{id}-trials.csv", Rows().Take(paging.PageSize + 1 ?? int.MaxValue));
        }

        paging = paging with { PageSize = Math.Min(size, perPage) };
        return TypedResults.Ok(paging.Of(await After(first, paging.Size() + 1), trial => trial.Id));

        async Task<List<TrialView>> After(int after, int count) =>
            (
                await trials
                    .Where(trial => trial.Number > after)
                    .OrderBy(trial => trial.Number)
                    .Take(count)
                    .ToListAsync()
            ).ConvertAll(trial => TrialView.Of(trial, problem));

        async IAsyncEnumerable<IEnumerable<object?>> Rows()
        {
            // Only a study that has reasons or outputs gets their columns. The first outputs say which there are.
            var hasReasons = await trials.AnyAsync(trial => trial.Reason != null);
            var sample = await trials
                .Where(trial => trial.Outputs != null)
                .OrderBy(trial => trial.Violation == null)
                .ThenBy(trial => trial.Number)
                .FirstOrDefaultAsync();
            string[] outputs = sample is null ? [] : [.. CsvDownload.Columns(StoredTrials.OutputsOf(sample)!)];
            yield return
            [
                "id",
                "status",
                "feasible",
                .. problem.ObjectiveSet?.Names ?? ["objective"],
                "violation",
                .. CsvDownload.Columns(problem.Space.Name(problem.Space.Lower)),
                .. problem.ConstraintNames,
                .. outputs,
                .. hasReasons ? (string[])["reason"] : [],
            ];
            await foreach (var trial in Paging.All(first, after => After(after, perPage), trial => trial.Id))
            {
                var told = trial.Outputs ?? new Dictionary<string, Numbers>();
                var cells = CsvDownload
                    .Columns(told)
                    .Zip(CsvDownload.Cells(told))
                    .ToLookup(cell => cell.First, cell => cell.Second);
                yield return
                [
                    trial.Id,
                    Json.Name(trial.Status),
                    trial.Feasible,
                    .. problem.ObjectiveSet?.Names.Select(name => trial.Objectives?[name]) ?? [trial.Objective],
                    trial.Violation,
                    .. CsvDownload.Cells(trial.Variables),
                    .. problem.ConstraintNames.Select(name => (object?)trial.Constraints?[name]),
                    .. outputs.Select(name => cells[name].FirstOrDefault()),
                    .. hasReasons ? [trial.Reason] : (string?[])[],
                ];
            }
        }
    }
}
