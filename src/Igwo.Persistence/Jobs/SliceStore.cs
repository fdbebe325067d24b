using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Jobs;

/// <summary>One attempt at some runs of a job.</summary>
internal sealed record Claim(Guid SliceId, int Attempt, Guid JobId, int FirstRun, int LastRun);

internal enum ClaimState { Held, CancelRequested, Lost }

/// <summary>What a worker does to a slice. Every write depends on its attempt, so no run is counted twice.</summary>
internal sealed class SliceStore(IgwoDb db, JobStore jobs)
{
    /// <summary>Takes as many runs as <paramref name="share"/> gives for the time of one and the number left, and queues the rest.</summary>
    public async Task<Claim?> ClaimAsync(Guid sliceId, Func<double, int, int> share)
    {
        using var transaction = IgwoDb.BeginTransaction();
        var job = (await db.Jobs.FromSql($"SELECT * FROM jobs WHERE id = (SELECT job_id FROM slices WHERE id = {sliceId}) FOR NO KEY UPDATE").ToListAsync()).SingleOrDefault();
        var waiting = db.Slices.Where(slice => slice.Id == sliceId && !slice.Claimed);
        if (job is null || await waiting.AsNoTracking().SingleOrDefaultAsync() is not { } slice)
        {
            return null;
        }

        if (job.CancelRequested)
        {
            await waiting.ExecuteDeleteAsync();
            await jobs.SaveAndEndIfDoneAsync(job);
            transaction.Complete();
            return null;
        }

        var lastRun = slice.FirstRun - 1 + share(job.SecondsPerRun, slice.LastRun - slice.FirstRun + 1);
        await waiting.ExecuteUpdateAsync(set => set
            .SetProperty(row => row.Claimed, true).SetProperty(row => row.Attempt, slice.Attempt + 1)
            .SetProperty(row => row.LastRun, lastRun).SetProperty(row => row.TouchedAt, row => DateTime.UtcNow));
        if (lastRun < slice.LastRun)
        {
            jobs.AddSlice(job, lastRun + 1, slice.LastRun);
        }

        (job.Status, job.StartedAt) = (Status.Running, job.StartedAt ?? Resource.Now());
        await db.SaveChangesAsync();
        transaction.Complete();
        return new Claim(sliceId, slice.Attempt + 1, job.Id, slice.FirstRun, lastRun);
    }

    /// <summary>Shows that the worker is alive, and how far it is.</summary>
    public async Task<ClaimState> HeartbeatAsync(Claim claim, long evaluations, Candidate? best)
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is not { } job
            || await Held(claim).ExecuteUpdateAsync(set => set.SetProperty(row => row.TouchedAt, row => DateTime.UtcNow).SetProperty(row => row.Evaluations, evaluations)) == 0)
        {
            return ClaimState.Lost;
        }

        if (best is not null)
        {
            job.Offer(best);
            await db.SaveChangesAsync();
        }

        transaction.Complete();
        return job.CancelRequested ? ClaimState.CancelRequested : ClaimState.Held;
    }

    /// <summary>Stores the claim's first runs, queues any others again, and ends the job after its last. False if the claim was lost.</summary>
    public async Task<bool> FinishAsync(Claim claim, IReadOnlyList<StoredRun> runs)
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is not { } job || await Held(claim).ExecuteDeleteAsync() == 0)
        {
            return false;
        }

        db.Runs.AddRange(runs);
        foreach (var run in runs)
        {
            job.Evaluations += run.Evaluations;
            if (run.StopReason != StoredRun.Cancelled)
            {
                job.SecondsPerRun += (run.Seconds - job.SecondsPerRun) / ++job.RunsDone;
            }

            if (run.Best is not null)
            {
                job.Offer(new Candidate(run.Index, run.Objective!.Value, run.Violation!.Value, run.Best));
            }
        }

        if (claim.FirstRun + runs.Count <= claim.LastRun && !job.CancelRequested)
        {
            jobs.AddSlice(job, claim.FirstRun + runs.Count, claim.LastRun);
        }

        await jobs.SaveAndEndIfDoneAsync(job);
        transaction.Complete();
        return true;
    }

    public async Task FailAsync(Claim claim, string reason)
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is { } job && await Held(claim).AnyAsync())
        {
            await jobs.FailAsync(job, reason);
        }

        transaction.Complete();
    }

    private IQueryable<Slice> Held(Claim claim) => db.Slices.Where(slice => slice.Id == claim.SliceId && slice.Attempt == claim.Attempt && slice.Claimed);
}
