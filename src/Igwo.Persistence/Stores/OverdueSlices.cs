using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>Finds work that waits though it has been offered to all workers.</summary>
internal sealed class OverdueSlices(IgwoDb db)
{
    // A slice that was queued more recently may be about to go to a free worker elsewhere.
    private const double OverdueSeconds = 0.2;

    private IQueryable<Slice> InTurn =>
        db
            .UnderstoodSlices.AsNoTracking()
            .Where(slice => !slice.Claimed && slice.TouchedAt < DateTime.UtcNow.AddSeconds(-OverdueSeconds))
            .OrderBy(slice => slice.Turn)
            .ThenBy(slice => slice.Line);

    /// <summary>The next of an owner for whom no worker is at work.</summary>
    public Task<Slice?> FindOfUnservedOwnerAsync() =>
        InTurn.FirstOrDefaultAsync(slice => !db.Slices.Any(held => held.Claimed && held.Owner == slice.Owner));

    /// <summary>
    /// The next of a job or comparison on which no worker is at work, and whose runs are expected to take less than so
    /// many seconds.
    /// </summary>
    public async Task<Slice?> FindOfUnservedJobAsync(double seconds)
    {
        var served = await db
            .Jobs.Where(job => db.Slices.Any(held => held.Claimed && held.JobId == job.Id))
            .Select(job => job.ComparisonId ?? job.Id)
            .ToListAsync();
        return await InTurn.FirstOrDefaultAsync(slice =>
            db.Jobs.Any(job =>
                job.Id == slice.JobId && job.SecondsPerRun < seconds && !served.Contains(job.ComparisonId ?? job.Id)
            )
        );
    }
}
