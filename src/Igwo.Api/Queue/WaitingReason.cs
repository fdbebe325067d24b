using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Queue;

/// <summary>Tells a caller why nothing is being done on their work.</summary>
internal static class WaitingReason
{
    // A free worker takes a slice well within this.
    private static readonly TimeSpan UsualWait = TimeSpan.FromSeconds(0.5);

    /// <summary>Null for work that has ended, is under way, or has only just come.</summary>
    public static async Task<string?> FindAsync(IgwoDb db, Resource resource)
    {
        if (resource.FinishedAt is not null || Resource.Now() - resource.CreatedAt < UsualWait)
        {
            return null;
        }

        var jobs = db.Jobs.Where(job => job.Id == resource.Id || job.ComparisonId == resource.Id);
        var own = db.Slices.Where(slice => jobs.Any(job => job.Id == slice.JobId));
        var queue = await own.OrderByDescending(slice => slice.Claimed)
            .ThenBy(slice => slice.Turn)
            .Select(next => new
            {
                next.Claimed,
                Busy = db.Slices.Count(slice => slice.Claimed),
                Ahead = db.Slices.Count(slice => !slice.Claimed && slice.Turn < next.Turn),
            })
            .FirstOrDefaultAsync();
        return queue is null or { Claimed: true } ? null
            : queue.Busy == 0
                ? "No worker is at work. If that lasts, start a process whose Igwo__Role is all or worker."
            : "It waits for a worker: all are busy. "
                + $"Threads in other runs: {queue.Busy}. Jobs before it: {queue.Ahead}.";
    }
}
