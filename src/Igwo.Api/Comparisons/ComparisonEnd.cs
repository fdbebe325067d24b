using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization.Input;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Comparisons;

/// <summary>Ends a comparison with its last cell, and stores its tests.</summary>
internal sealed partial class ComparisonEnd(IgwoDb db, ILogger<ComparisonEnd> logger) : IJobEndListener
{
    public async Task OnEndedAsync(Job job)
    {
        if (job.ComparisonId is not { } id)
        {
            return;
        }

        // Under the lock, of two cells that end together the second sees the first.
        var comparison = await db.LockComparisonAsync(id);
        if (job.Objectives is not null)
        {
            await CommonReference.ApplyAsync(db, comparison, job);
        }

        var jobs = db.Jobs.Where(cell => cell.ComparisonId == id);
        if (await jobs.AnyAsync(cell => cell.FinishedAt == null))
        {
            return;
        }

        var cells = await jobs.OrderBy(cell => cell.Cell)
            .Select(cell => new
            {
                cell.Id,
                cell.Name,
                cell.Maximize,
                cell.Status,
                cell.Error,
                cell.Warnings,
                cell.WarningCodes,
                Complete = cell.RunsDone == cell.RunsTotal,
            })
            .ToListAsync();
        var runs = await JobStatistics.ReadOutcomesAsync(db, cells.ConvertAll(cell => cell.Id));
        var rows = cells.Chunk(comparison.Algorithms.Length).ToList();
        comparison.Analysis = Json.Write(
            ComparisonAnalysis.Of(
                comparison.Problems,
                rows.ConvertAll(row => row[0].Maximize),
                comparison.Algorithms,
                [.. rows.Select(row => Array.ConvertAll(row, cell => runs[cell.Id].ToArray()))]
            )
        );

        // A cell in which every point was undefined is a finding, and ranks last. One with runs missing spoils the
        // comparison.
        var failed = cells.TrueForAll(cell => cell.Status == Status.Failed)
            ? cells[0]
            : cells.Find(cell => cell.Status == Status.Failed && !cell.Complete);
        comparison.Status =
            cells.Exists(cell => cell.Status == Status.Cancelled) ? Status.Cancelled
            : failed is null ? Status.Succeeded
            : Status.Failed;
        comparison.Error = failed is null ? null : $"The cell '{failed.Name}' failed. {failed.Error}";

        // The cells' other warnings are about how well an algorithm did, which is what a comparison is there to show.
        var misled = rows.Zip(comparison.Problems, (row, problem) =>
            row.SelectMany(cell => cell.WarningCodes.Zip(cell.Warnings, Warning.Read))
                .FirstOrDefault(warning =>
                    warning.Code is WarningCode.ToleranceMisledSearch or WarningCode.ToleranceMovesAnswer
                )
                ?.In(problem)
        );
        var mixed = await MixedVersions.WarningsAsync(db.Runs.Where(run => jobs.Any(cell => cell.Id == run.JobId)));
        comparison.Warn([.. misled.OfType<Warning>(), .. mixed]);
        comparison.FinishedAt = Resource.Now();
        await db.AnnounceEndAsync(id);
        LogEnded(id, comparison.Status);
    }

    [LoggerMessage(LogLevel.Information, "Comparison {ComparisonId} ended as {Status}")]
    private partial void LogEnded(Guid comparisonId, Status status);
}
