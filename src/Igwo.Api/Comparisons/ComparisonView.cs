using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Queue;
using Igwo.Api.Webhooks;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Comparisons;

/// <summary>How far a comparison is.</summary>
/// <param name="CellsDone">The cells that have ended.</param>
/// <param name="CellsTotal">Problems times algorithms.</param>
/// <param name="RunsDone">The finished runs of all cells.</param>
/// <param name="RunsTotal">The runs of all cells.</param>
/// <param name="Evaluations">The evaluations so far, those of runs under way included.</param>
internal sealed record ComparisonProgress(int CellsDone, int CellsTotal, int RunsDone, int RunsTotal, long Evaluations);

/// <summary>One algorithm on one problem.</summary>
/// <param name="Problem">What the problem goes by.</param>
/// <param name="Algorithm">What the algorithm goes by.</param>
/// <param name="JobId">The job that holds its runs, traces and best design.</param>
/// <param name="Status">Where that job stands.</param>
/// <param name="Statistics">The spread of its runs; null until it ends.</param>
/// <param name="Front">With several objectives: its front, and the reference point of all cells on its problem.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record Cell(
    string Problem,
    string Algorithm,
    Guid JobId,
    Status Status,
    Stored<Summary>? Statistics,
    Stored<FrontSummary>? Front,
    string? Error
);

/// <summary>What a comparison has found.</summary>
/// <param name="Cells">Problem by problem, each with the algorithms in their order.</param>
/// <param name="RankSum">
/// Each other algorithm against the control, on each problem; null until the comparison ends.
/// </param>
/// <param name="Friedman">All algorithms over all problems; null until the comparison ends.</param>
internal sealed record ComparisonResult(
    IReadOnlyList<Cell> Cells,
    IReadOnlyList<RankSumTest>? RankSum,
    FriedmanTest? Friedman
);

/// <summary>A comparison.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands. It succeeds when all runs are made, feasible or not.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Warnings">What in the request is allowed but likely to give an answer that misleads.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
/// <param name="Waiting">Why no worker is at work on it.</param>
/// <param name="Result">Its cells and tests.</param>
/// <param name="Links">Addresses: self, report, workbench, tables, convergence, events and cancel.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="StartedAt">When its first run began.</param>
/// <param name="FinishedAt">When its last cell ended.</param>
/// <param name="Webhook">The delivery of its webhook, if it has one.</param>
/// <param name="Request">The request with its defaults filled in. Posting it again repeats the comparison.</param>
internal sealed record ComparisonView(
    Guid Id,
    string? Name,
    Status Status,
    string? Error,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> WarningCodes,
    string? Waiting,
    ComparisonResult Result,
    IReadOnlyDictionary<string, string> Links,
    ComparisonProgress Progress,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    WebhookView? Webhook,
    Stored<ComparisonRequest> Request
)
{
    public static async Task<ComparisonView> LoadAsync(IgwoDb db, Caller caller, Guid id)
    {
        var comparison = await caller.FindAsync(db.Comparisons, id);
        var (progress, result) = await LoadCellsAsync(db, comparison);
        var request = await db
            .ComparisonRequests.Where(row => row.Id == id)
            .Select(row => row.Json)
            .SingleOrDefaultAsync()
            ?? throw Caller.Missing<Comparison>(id);
        return Of(caller, comparison, request, progress, result) with
        {
            Waiting = await WaitingReason.FindAsync(db, comparison),
            Webhook = WebhookView.Of(
                await db.Webhooks.AsNoTracking().SingleOrDefaultAsync(webhook => webhook.Id == id)
            ),
        };
    }

    public static ComparisonView Of(
        Caller caller,
        Comparison comparison,
        string request,
        ComparisonProgress progress,
        ComparisonResult result
    ) =>
        new(
            comparison.Id,
            comparison.Name,
            comparison.Status,
            comparison.Error,
            comparison.Warnings,
            comparison.ReadWarningCodes(),
            Waiting: null,
            result,
            Http.Links.Of(caller, "comparisons", comparison.Id, "tables"),
            progress,
            comparison.CreatedAt,
            comparison.StartedAt,
            comparison.FinishedAt,
            Webhook: null,
            new(request)
        );

    public static async Task<(ComparisonProgress Progress, ComparisonResult Result)> LoadCellsAsync(
        IgwoDb db,
        Comparison comparison
    )
    {
        var jobs = await Jobs
            .JobListItem.Select(db, db.Jobs.Where(job => job.ComparisonId == comparison.Id).OrderBy(job => job.Cell))
            .ToListAsync();
        if (jobs.Count == 0)
        {
            throw Caller.Missing<Comparison>(comparison.Id);
        }

        var width = comparison.Algorithms.Length;
        var analysis = Stored.As<ComparisonAnalysis>(comparison.Analysis)?.Read();
        var cells = jobs.Select(
            (job, i) =>
                new Cell(
                    comparison.Problems[i / width],
                    comparison.Algorithms[i % width],
                    job.Id,
                    job.Status,
                    job.Statistics,
                    job.Front,
                    job.Error
                )
        );
        var progress = new ComparisonProgress(
            jobs.Count(job => job.FinishedAt is not null),
            jobs.Count,
            jobs.Sum(job => job.Progress.RunsDone),
            jobs.Sum(job => job.Progress.RunsTotal),
            jobs.Sum(job => job.Progress.Evaluations)
        );
        return (progress, new([.. cells], analysis?.RankSum, analysis?.Friedman));
    }
}

/// <summary>A comparison in a list, without its request and result, which may be large.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="StartedAt">When its first run began.</param>
/// <param name="FinishedAt">When its last cell ended.</param>
/// <param name="Progress">How far it is, by its stored runs.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record ComparisonListItem(
    Guid Id,
    string? Name,
    Status Status,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    ComparisonProgress Progress,
    string? Error
)
{
    public static IQueryable<ComparisonListItem> Select(IgwoDb db, IQueryable<Comparison> comparisons) =>
        comparisons.Select(comparison => new ComparisonListItem(
            comparison.Id,
            comparison.Name,
            comparison.Status,
            comparison.CreatedAt,
            comparison.StartedAt,
            comparison.FinishedAt,
            db.Jobs.Where(job => job.ComparisonId == comparison.Id)
                .GroupBy(job => job.ComparisonId)
                .Select(cells => new ComparisonProgress(
                    cells.Count(job => job.FinishedAt != null),
                    cells.Count(),
                    cells.Sum(job => job.RunsDone),
                    cells.Sum(job => job.RunsTotal),
                    cells.Sum(job => job.Evaluations)
                ))
                .First(),
            comparison.Error
        ));
}
