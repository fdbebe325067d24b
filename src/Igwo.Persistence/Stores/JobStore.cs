using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>
/// Takes part in the transaction that ends a job. Each listener finds the changes of those before it saved.
/// </summary>
internal interface IJobEndListener
{
    Task OnEndedAsync(Job job);
}

/// <summary>The changes of a job's state as a whole.</summary>
internal sealed class JobStore(IgwoDb db, SliceQueue queue, IEnumerable<IJobEndListener> listeners)
{
    /// <summary>
    /// Adds a job, or a comparison's cells, with their queue entries. The caller saves, in a transaction.
    /// </summary>
    public Task AddAsync(params IReadOnlyList<(Job Job, string Request)> jobs)
    {
        db.Jobs.AddRange(jobs.Select(entry => entry.Job));
        db.JobRequests.AddRange(jobs.Select(entry => new StoredJobRequest { Id = entry.Job.Id, Json = entry.Request }));
        return queue.AddNewAsync([.. jobs.Select(entry => entry.Job)]);
    }

    /// <summary>
    /// Drops the runs that have not begun. Those under way end the job when they stop, unless <paramref name="force"/>
    /// ends it now.
    /// </summary>
    public async Task CancelAsync(Guid id, bool force)
    {
        db.ChangeTracker.Clear();
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(id) is { FinishedAt: null } job)
        {
            job.CancelRequested = true;
            await db.Slices.Where(slice => slice.JobId == id && (force || !slice.Claimed)).ExecuteDeleteAsync();
            await SaveAndEndIfDoneAsync(job);
        }

        transaction.Complete();
    }

    /// <summary>For a locked job.</summary>
    public async Task SaveAndEndIfDoneAsync(Job job)
    {
        await db.SaveChangesAsync();
        var hasAllRuns = job.RunsDone == job.RunsTotal;
        if ((hasAllRuns || job.CancelRequested) && !await db.Slices.AnyAsync(slice => slice.JobId == job.Id))
        {
            if (hasAllRuns)
            {
                // A design seen on the way may come from a timed run that was lost and made again.
                var best = await StoredFindings.BestFirst(db.RunsOf(job.Id), job.Maximize).FirstAsync();
                StoredAnswer.Of(best).GiveTo(job, isCancelled: false);
            }
            else
            {
                job.Status = Status.Cancelled;
            }

            await EndAsync(job);
        }
    }

    /// <summary>For a locked job, whose runs are all stored.</summary>
    public Task EndAsync(Job job, StoredAnswer answer)
    {
        answer.GiveTo(job, job.CancelRequested);
        return EndAsync(job);
    }

    /// <summary>For a locked job. What it has found stays.</summary>
    public async Task FailAsync(Job job, string reason)
    {
        await db.Slices.Where(slice => slice.JobId == job.Id).ExecuteDeleteAsync();
        job.Status = Status.Failed;
        job.Error = reason;
        await EndAsync(job);
    }

    // For one that has its last status.
    private async Task EndAsync(Job job)
    {
        job.FinishedAt = Resource.Now();
        foreach (var listener in listeners)
        {
            await listener.OnEndedAsync(job);
            await db.SaveChangesAsync();
        }

        await db.SaveChangesAsync();
        await db.AnnounceEndAsync(job.Id);
    }
}
