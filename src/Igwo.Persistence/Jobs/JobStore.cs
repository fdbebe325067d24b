using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Jobs;

/// <summary>Delivers slices to workers, at least once. It joins the caller's transaction.</summary>
internal interface ISliceQueue
{
    /// <summary>Returns the queue entry's id.</summary>
    long Enqueue(Guid sliceId, bool urgent);
}

/// <summary>Takes part in the transaction that ends a job. Each listener finds the changes of those before it saved.</summary>
internal interface IJobEndListener
{
    Task OnEndedAsync(Job job);
}

/// <summary>The changes of a job's state as a whole.</summary>
internal sealed class JobStore(IgwoDb db, ISliceQueue queue, IEnumerable<IJobEndListener> listeners)
{
    /// <summary>Adds a job with its queue entry. The caller saves, in a transaction.</summary>
    public void Add(Job job, string request)
    {
        db.Jobs.Add(job);
        db.JobRequests.Add(new StoredJobRequest { Id = job.Id, Json = request });
        AddSlice(job, 1, job.RunsTotal, urgent: job.ComparisonId is null);
    }

    public void AddSlice(Job job, int firstRun, int lastRun, bool urgent = false, int crashes = 0)
    {
        var slice = new Slice { JobId = job.Id, FirstRun = firstRun, LastRun = lastRun, Urgent = urgent, Crashes = crashes };
        slice.Ticket = queue.Enqueue(slice.Id, urgent);
        db.Slices.Add(slice);
    }

    /// <summary>Drops the runs that have not begun. Those under way end the job when they stop, unless <paramref name="force"/> ends it now.</summary>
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
        if (job.RunsDone == job.RunsTotal)
        {
            var runs = db.Runs.Where(run => run.JobId == job.Id);

            // A design seen on the way may come from a timed run that was lost and made again.
            var sign = job.Maximize ? -1.0 : 1.0;
            var best = await runs.OrderBy(run => run.Violation).ThenBy(run => sign * run.Objective).ThenBy(run => run.Index)
                .Select(run => new { run.Index, run.Objective, run.Violation, run.Best, run.Error }).FirstAsync();
            (job.BestRun, job.BestObjective, job.BestViolation, job.Best) = (best.Best is null ? null : best.Index, best.Objective, best.Violation, best.Best);
            await EndAsync(job, best.Best is null ? Status.Failed : best.Violation == 0 ? Status.Succeeded : Status.Infeasible, best.Error);
        }
        else if (job.CancelRequested && !await db.Slices.AnyAsync(slice => slice.JobId == job.Id))
        {
            await EndAsync(job, Status.Cancelled, null);
        }
    }

    /// <summary>For a locked job. What it has found stays.</summary>
    public async Task FailAsync(Job job, string reason)
    {
        await db.Slices.Where(slice => slice.JobId == job.Id).ExecuteDeleteAsync();
        await EndAsync(job, Status.Failed, reason);
    }

    private async Task EndAsync(Job job, Status status, string? error)
    {
        (job.Status, job.Error, job.FinishedAt) = (status, error, Resource.Now());
        foreach (var listener in listeners)
        {
            await listener.OnEndedAsync(job);
            await db.SaveChangesAsync();
        }

        await db.SaveChangesAsync();
        await db.AnnounceEndAsync(job.Id);
    }
}
