using Igwo.Api.Hosting;
using Igwo.Persistence;
using Igwo.Persistence.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Workers;

/// <summary>
/// A run cannot be paused, so long ones could keep a small job waiting for an hour. While every worker is in one,
/// an extra thread gives each new job a few seconds. What needs longer goes back to the queue.
/// </summary>
internal sealed class ExpressLane(Store store, Attempts attempts, SliceWorker worker, Settings settings, ILogger<ExpressLane> logger) : Routine(TimeSpan.FromSeconds(0.5), logger)
{
    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(1), Patience = TimeSpan.FromSeconds(3);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        while (attempts.CountOlderThan(LongRun) >= settings.Workers && await store.CallAsync((IgwoDb db) => NextAsync(db, stopping)) is { } jobId)
        {
            await Task.Factory.StartNew(() => worker.Work(jobId, Patience), stopping, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    // A job's first slice, or the rest of one that has proved small.
    private static Task<Guid?> NextAsync(IgwoDb db, CancellationToken stopping) => (
        from slice in db.Slices
        join job in db.Jobs on slice.JobId equals job.Id
        where !slice.Claimed && slice.Crashes == 0 && slice.TouchedAt < DateTime.UtcNow.AddSeconds(-0.3)
            && (slice.Line == Line.First || (slice.Line == Line.Rest && job.RunsDone > 0 && job.SecondsPerRun < 1 && job.RunsTotal * job.SecondsPerRun < 10))
        orderby slice.Turn, slice.Line
        select (Guid?)job.Id).FirstOrDefaultAsync(stopping);
}
