using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>The changes that reach all of a comparison's cells.</summary>
internal sealed class ComparisonStore(IgwoDb db, JobStore jobs)
{
    /// <summary>
    /// Marks all cells at once, so that no worker starts on another. Ending thousands one by one would take seconds, so
    /// the idle ones end together, and <paramref name="onEnded"/> does for them what a job's listeners do.
    /// </summary>
    public async Task CancelAsync(Guid id, bool force, Func<List<Job>, Task> onEnded)
    {
        var open = db.Jobs.Where(job => job.ComparisonId == id && job.FinishedAt == null);
        db.ChangeTracker.Clear();
        using (var transaction = IgwoDb.BeginTransaction())
        {
            await LockCellsAsync(id);
            await open.ExecuteUpdateAsync(set => set.SetProperty(job => job.CancelRequested, true));
            await db
                .Slices.Where(slice => !slice.Claimed && open.Any(job => job.Id == slice.JobId))
                .ExecuteDeleteAsync();

            // The last is left to end the comparison. Fronts are measured against their neighbours', one by one.
            var last = await open.MaxAsync(job => job.Cell);
            var idle = await open.Where(job =>
                    job.Cell != last && job.Objectives == null && job.RunsDone < job.RunsTotal
                )
                .Where(job => !db.Slices.Any(slice => slice.JobId == job.Id))
                .ToListAsync();
            foreach (var cell in idle)
            {
                cell.Status = Status.Cancelled;
                cell.FinishedAt = Resource.Now();
            }

            await onEnded(idle);
            await db.SaveChangesAsync();
            transaction.Complete();
        }

        foreach (var cell in await open.Select(job => job.Id).ToListAsync())
        {
            await jobs.CancelAsync(cell, force);
        }
    }

    public async Task DeleteAsync(Guid id)
    {
        using var transaction = IgwoDb.BeginTransaction();
        db.Database.SetCommandTimeout(TimeSpan.FromMinutes(4));
        await LockCellsAsync(id);
        await db.Comparisons.Where(comparison => comparison.Id == id).ExecuteDeleteAsync();
        await db.AnnounceEndAsync(id);
        transaction.Complete();
    }

    // Not those that have ended: a cell that is ending may need them, to give their fronts one reference point.
    private Task<int> LockCellsAsync(Guid id) =>
        db.Database.ExecuteSqlAsync(
            $"SELECT FROM jobs WHERE comparison_id = {id} AND finished_at IS NULL ORDER BY cell FOR NO KEY UPDATE"
        );
}
