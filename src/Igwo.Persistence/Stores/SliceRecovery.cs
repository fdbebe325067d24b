using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>
/// Queues again what a dead worker held. Hangfire would too, but only behind all fresh work and without a cap.
/// </summary>
internal sealed class SliceRecovery(IgwoDb db, JobStore jobs, SliceQueue queue)
{
    /// <summary>Returns the jobs that it acted on.</summary>
    public async Task<List<Guid>> RecoverAsync(TimeSpan silence, int mostAttempts)
    {
        var recovered = new List<Guid>();
        var orphans = await Orphans(silence).Select(slice => new { slice.Id, slice.JobId }).Take(1000).ToListAsync();
        foreach (var orphan in orphans)
        {
            db.ChangeTracker.Clear();
            using var transaction = IgwoDb.BeginTransaction();
            if (
                await db.LockJobAsync(orphan.JobId) is { } job
                && await Orphans(silence).SingleOrDefaultAsync(slice => slice.Id == orphan.Id) is { } slice
            )
            {
                await RequeueAsync(job, slice, mostAttempts);
                recovered.Add(job.Id);
            }

            transaction.Complete();
        }

        return recovered;
    }

    private IQueryable<Slice> Orphans(TimeSpan silence) =>
        db.UnderstoodSlices.AsNoTracking().Where(slice => slice.Claimed && slice.TouchedAt < DateTime.UtcNow - silence);

    private async Task RequeueAsync(Job job, Slice slice, int mostAttempts)
    {
        var crashes = slice.Crashes + 1;
        var isGivenUp = crashes >= mostAttempts;
        if (isGivenUp && !job.CancelRequested && !slice.IsProof)
        {
            await jobs.FailAsync(
                job,
                $"Its worker crashed or fell silent {crashes} times on run {slice.FirstRun}, "
                    + "which is the limit (Igwo__MaxAttempts). "
                    + "The workers' logs and memory use may show why. The finished runs are kept."
            );
            return;
        }

        await db.Slices.Where(row => row.Id == slice.Id).ExecuteDeleteAsync();

        // A job whose proof is given up still has its answer.
        if (!job.CancelRequested && !isGivenUp)
        {
            queue.AddAgain(slice);
        }

        await jobs.SaveAndEndIfDoneAsync(job);
    }
}
