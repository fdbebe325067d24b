using System.ComponentModel;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Jobs;

/// <summary>One run of a job.</summary>
/// <param name="Index">Its number, from 1.</param>
/// <param name="Seed">Its own seed, which follows from the job's and the index.</param>
/// <param name="Evaluations">The evaluations it used.</param>
/// <param name="Seconds">The time it took.</param>
/// <param name="StopReason">Why it ended.</param>
/// <param name="Best">Its best feasible design, or else its closest; null if every point was undefined.</param>
/// <param name="Stages">The evaluations of each stage of the algorithm.</param>
/// <param name="BestStage">The stage that found the best design.</param>
/// <param name="Error">Why it has no answer: an undefined formula, or the variables that run away.</param>
/// <param name="Warnings">What is likely to mislead in the request or in this run's answer.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
/// <param name="EngineVersion">The version of the engine that made it.</param>
internal sealed record RunView(
    int Index,
    long Seed,
    long Evaluations,
    double Seconds,
    StopReason StopReason,
    Stored<Design>? Best,
    Stored<StageUse[]> Stages,
    string? BestStage,
    string? Error,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> WarningCodes,
    int EngineVersion
);

/// <summary>A run's convergence.</summary>
/// <param name="Points">The best so far, or a front's hypervolume, at up to 400 moments. The last is the end.</param>
internal sealed record TraceView(IReadOnlyList<TracePoint> Points)
{
    public static TraceView Of(long[] evaluations, double[] objectives, double[] violations) =>
        new([.. evaluations.Select((count, i) => new TracePoint(count, objectives[i], violations[i]))]);

    public IResult As(string? format, string fileName) =>
        CsvDownload.IsWanted(format)
            ? CsvDownload.Of(
                fileName,
                Points
                    .Select(point => new object?[] { point.Evaluations, point.Objective, point.Violation })
                    .Prepend(["evaluations", "objective", "violation"])
                    .ToAsyncEnumerable()
            )
            : TypedResults.Ok(this);
}

internal static class RunRoutes
{
    // A page ends early rather than hold more text than this.
    private const int MostCharactersInPage = 32 << 20;

    public static RouteGroupBuilder MapRuns(this RouteGroupBuilder api)
    {
        var runs = api.MapGroup("/jobs/{id:guid}/runs").WithTags("Jobs");
        runs.MapGet("", ListAsync)
            .Named("ListRuns", "List a job's runs by index")
            .Produces<Page<RunView>>(200, "application/json", "text/csv");
        runs.MapGet("/{index:int}", GetAsync).Named("GetRun", "Read one run");
        runs.MapGet("/{index:int}/trace", TraceAsync)
            .Named("GetTrace", "Read a run's convergence")
            .Produces<TraceView>(200, "application/json", "text/csv");
        return api;
    }

    private static IQueryable<RunView> Views(IQueryable<StoredRun> runs) =>
        runs.OrderBy(run => run.Index)
            .Select(run => new RunView(
                run.Index,
                run.Seed,
                run.Evaluations,
                run.Seconds,
                Json.FromName<StopReason>(run.StopReason),
                Stored.As<Design>(run.Best),
                new Stored<StageUse[]>(run.Stages),
                run.BestStage,
                run.Error,
                run.Warnings,
                RowWithWarnings.CodesOf(run.Warnings, run.WarningCodes),
                run.EngineVersion
            ));

    private static async Task<IResult> ListAsync(
        Guid id,
        [Description(CsvDownload.FormatHelp)] string? format,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db
    )
    {
        var job = await caller.FindAsync(db.Jobs, id);
        var after = paging.After();
        var size = paging.Size();
        var perPage = Math.Clamp(MostCharactersInPage / (job.Best?.Length ?? 1), 1, 1000);
        if (CsvDownload.IsWanted(format))
        {
            var columns = job.Best is null ? [] : CsvDownload.Columns(Json.Read<Design>(job.Best).Variables).ToList();
            return CsvDownload.Of(
                $"{id}-runs.csv",
                Rows(db, id, after, perPage, columns).Take(paging.PageSize + 1 ?? int.MaxValue)
            );
        }

        paging = paging with { PageSize = Math.Min(size, perPage) };
        return TypedResults.Ok(paging.Of(await After(db, id, after, paging.Size() + 1), run => run.Index));
    }

    private static Task<List<RunView>> After(IgwoDb db, Guid id, int after, int count) =>
        Views(db.Runs.Where(run => run.JobId == id && run.Index > after)).Take(count).ToListAsync();

    private static async IAsyncEnumerable<IEnumerable<object?>> Rows(
        IgwoDb db,
        Guid id,
        int first,
        int perPage,
        List<string> variables
    )
    {
        yield return
        [
            "index",
            "seed",
            "evaluations",
            "seconds",
            "stopReason",
            "feasible",
            "objective",
            "violation",
            .. variables,
        ];
        await foreach (var run in Paging.All(first, after => After(db, id, after, perPage), run => run.Index))
        {
            var best = run.Best?.Read();
            yield return
            [
                run.Index,
                run.Seed,
                run.Evaluations,
                run.Seconds,
                Json.Name(run.StopReason),
                best?.Feasible ?? false,
                best?.Objective,
                best?.Violation,
                .. best is null ? new object?[variables.Count] : CsvDownload.Cells(best.Variables),
            ];
        }
    }

    private static async Task<RunView> GetAsync(Guid id, int index, Caller caller, IgwoDb db)
    {
        var job = await caller.FindAsync(db.Jobs, id);
        return await Views(db.Runs.Where(run => run.JobId == id && run.Index == index)).SingleOrDefaultAsync()
            ?? throw Missing(job, index);
    }

    private static async Task<IResult> TraceAsync(
        Guid id,
        int index,
        [Description(CsvDownload.TraceFormatHelp)] string? format,
        Caller caller,
        IgwoDb db
    )
    {
        var job = await caller.FindAsync(db.Jobs, id);
        var trace = await db
            .Runs.Where(run => run.JobId == id && run.Index == index)
            .Select(run => TraceView.Of(run.TraceEvaluations, run.TraceObjectives, run.TraceViolations))
            .SingleOrDefaultAsync()
            ?? throw Missing(job, index);
        return trace.As(format, $"{id}-trace-{index}.csv");
    }

    private static Refusal Missing(Job job, int index) =>
        new(
            404,
            index >= 1 && index <= job.RunsTotal
                ? $"Run {index} has not finished."
                : $"There is no run {index}: they count from 1 to {job.RunsTotal}."
        );
}
