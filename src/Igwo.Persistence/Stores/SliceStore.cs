using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>A worker's hold on some runs of a job or, with no runs, on its proof.</summary>
internal sealed record Claim(Guid SliceId, Guid JobId, int FirstRun, int LastRun, double SecondsPerRun)
{
    public bool IsProof => FirstRun > LastRun;
}

/// <summary>What became of the runs that a worker handed in.</summary>
/// <param name="WasHeld">Whether they were stored.</param>
/// <param name="Proof">The worker's hold on the job's proof, if that is now due.</param>
internal sealed record Receipt(bool WasHeld, Claim? Proof = null);

internal enum ClaimState
{
    Held,
    CancelRequested,
    Lost,
}

/// <summary>
/// What a worker does to a slice. Every write depends on the claimed row still being there, so no run is counted twice.
/// </summary>
internal sealed class SliceStore(IgwoDb db, JobStore jobs, SliceQueue queue)
{
    /// <summary>
    /// Claims the slice whose turn it is, or one of the given job. Runs beyond <see cref="SliceSize"/> are queued
    /// again.
    /// </summary>
    public async Task<Claim?> ClaimAsync(Guid? jobId)
    {
        while (true)
        {
            db.ChangeTracker.Clear();
            using var transaction = IgwoDb.BeginTransaction();
            var job = jobId is { } id ? await db.LockJobAsync(id) : await queue.LockNextJobAsync();
            var claim = job is null ? null : await ClaimAsync(job);
            transaction.Complete();
            if (claim is not null || job is null || jobId is not null)
            {
                return claim;
            }
        }
    }

    /// <summary>Shows that the worker is alive, and how far it is.</summary>
    public async Task<ClaimState> HeartbeatAsync(Claim claim, long evaluations, Candidate? best, string? trace)
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is not { } job || await TouchAsync(claim, evaluations, trace) == 0)
        {
            return ClaimState.Lost;
        }

        if (best is not null)
        {
            job.Offer(best);
            await ReplaceFrontsAsync(job, best.Number, best.Number, [best.Front]);
            await db.SaveChangesAsync();
        }

        transaction.Complete();
        return job.CancelRequested ? ClaimState.CancelRequested : ClaimState.Held;
    }

    /// <summary>
    /// Stores the claim's first runs, and queues any others again. After the job's last it ends the job or, if a proof
    /// is to follow, gives the worker a claim on that. An answer that is ready spares that step.
    /// </summary>
    public async Task<Receipt> FinishAsync(
        Claim claim,
        IReadOnlyList<StoredRun> runs,
        TimeSpan spent,
        bool hasProof,
        StoredAnswer? ready = null
    )
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is not { } job || await Held(claim).ExecuteDeleteAsync() == 0)
        {
            return new Receipt(WasHeld: false);
        }

        db.Runs.AddRange(runs);
        await ReplaceFrontsAsync(job, claim.FirstRun, claim.FirstRun + runs.Count - 1, runs.Select(run => run.Front));
        job.Count(runs);
        if (runs.Count == 0)
        {
            // Its one run was interrupted, and so takes at least this long.
            job.SecondsPerRun = Math.Max(job.SecondsPerRun, spent.TotalSeconds);
        }

        if ((claim.IsProof || claim.FirstRun + runs.Count <= claim.LastRun) && !job.CancelRequested)
        {
            await queue.AddRestAsync(job, claim.FirstRun + runs.Count, claim.LastRun);
        }

        Claim? proof = null;
        if (!hasProof || runs.Count == 0 || job.RunsDone < job.RunsTotal || job.CancelRequested)
        {
            await jobs.SaveAndEndIfDoneAsync(job);
        }
        else if (ready is null)
        {
            proof = await ClaimProofAsync(job);
        }
        else
        {
            await db.SaveChangesAsync();
            await jobs.EndAsync(job, ready);
        }

        transaction.Complete();
        return new Receipt(WasHeld: true, proof);
    }

    /// <summary>Null where the job has been deleted.</summary>
    public async Task<StoredFindings?> ReadFindingsAsync(Claim claim, bool maximize) =>
        await StoredFindings.BestFirst(db.RunsOf(claim.JobId), maximize).FirstOrDefaultAsync() is { } best
        && await StoredFindings.StrongestFirst(db.RunsOf(claim.JobId)).FirstOrDefaultAsync() is { } strongest
            ? new(best, strongest)
            : null;

    /// <summary>Ends the job with the outcome of its proof. False if the claim was lost.</summary>
    public async Task<bool> ConcludeAsync(Claim claim, StoredAnswer answer)
    {
        using var transaction = IgwoDb.BeginTransaction();
        if (await db.LockJobAsync(claim.JobId) is not { } job || await Held(claim).ExecuteDeleteAsync() == 0)
        {
            return false;
        }

        await jobs.EndAsync(job, answer);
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

    private async Task<Claim?> ClaimAsync(Job job)
    {
        var waiting = db.Slices.Where(slice => slice.JobId == job.Id && !slice.Claimed);
        if (await waiting.AsNoTracking().OrderBy(slice => slice.Turn).FirstOrDefaultAsync() is not { } slice)
        {
            return null;
        }

        if (job.CancelRequested)
        {
            await waiting.ExecuteDeleteAsync();
            await jobs.SaveAndEndIfDoneAsync(job);
            return null;
        }

        var lastRun = slice.FirstRun - 1 + SliceSize.RunsToClaim(slice, job.SecondsPerRun);
        await db
            .Slices.Where(row => row.Id == slice.Id)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Claimed, true)
                    .SetProperty(row => row.LastRun, lastRun)
                    .SetProperty(row => row.TouchedAt, row => DateTime.UtcNow)
            );
        if (lastRun < slice.LastRun)
        {
            await queue.AddRestAsync(job, lastRun + 1, slice.LastRun);
        }

        if (job.StartedAt is null)
        {
            await StartAsync(job);
        }

        await db.SaveChangesAsync();
        return new Claim(slice.Id, job.Id, slice.FirstRun, lastRun, job.SecondsPerRun);
    }

    // It needs no call, since its worker is there. Its time is the database's, as that of every claim.
    private async Task<Claim> ClaimProofAsync(Job job)
    {
        var slice = new Slice
        {
            JobId = job.Id,
            Owner = job.Owner,
            Line = job.ComparisonId is null ? Line.Rest : Line.Cells,
            FirstRun = job.RunsTotal + 1,
            LastRun = job.RunsTotal,
            Claimed = true,
        };
        db.Slices.Add(slice);
        await db.SaveChangesAsync();
        return new Claim(slice.Id, job.Id, slice.FirstRun, slice.LastRun, job.SecondsPerRun);
    }

    private async Task StartAsync(Job job)
    {
        job.Status = Status.Running;
        job.StartedAt = Resource.Now();
        if (job.ComparisonId is { } id)
        {
            await db
                .Comparisons.Where(comparison => comparison.Id == id && comparison.Status == Status.Queued)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(comparison => comparison.Status, Status.Running)
                        .SetProperty(comparison => comparison.StartedAt, job.StartedAt)
                );
        }
    }

    private async Task ReplaceFrontsAsync(Job job, int firstRun, int lastRun, IEnumerable<StoredFront?> fronts)
    {
        if (job.Objectives is not null)
        {
            await db
                .Fronts.Where(front => front.JobId == job.Id && front.Run >= firstRun && front.Run <= lastRun)
                .ExecuteDeleteAsync();
            db.Fronts.AddRange(fronts.OfType<StoredFront>());
        }
    }

    private Task<int> TouchAsync(Claim claim, long evaluations, string? trace) =>
        Held(claim)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.TouchedAt, row => DateTime.UtcNow)
                    .SetProperty(row => row.Evaluations, evaluations)
                    .SetProperty(row => row.Trace, row => trace ?? row.Trace)
            );

    private IQueryable<Slice> Held(Claim claim) => db.Slices.Where(slice => slice.Id == claim.SliceId);
}
