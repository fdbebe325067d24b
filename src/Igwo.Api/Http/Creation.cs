using Igwo.Api.Hosting;
using Igwo.Optimization.Input;
using Igwo.Persistence;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Http;

/// <summary>Stores a new resource within its owner's limits.</summary>
internal sealed class Creation(IgwoDb db, Limits limits)
{
    private const int LongestName = 1000;

    public static void CheckName(string? name, Faults at)
    {
        if (name?.Length > LongestName)
        {
            at.Add($"It may have at most {LongestName} characters.");
        }
    }

    /// <summary>A seed as given, or a fresh one.</summary>
    public static long Seed(long? given, Faults at)
    {
        if (given < 0)
        {
            at.Add("A seed must be 0 or more.");
        }

        return given ?? Optimization.Numerics.Seeds.Draw();
    }

    /// <summary>Saves what <paramref name="add"/> adds, queue entries included, in one transaction.</summary>
    public async Task<Guid> StoreAsync<T>(Caller caller, T resource, int jobs, long runs, Action add) where T : Resource
    {
        resource.Owner = caller.Owner;
        using var transaction = IgwoDb.BeginTransaction();

        // One owner's requests take turns here, so that two cannot both take the last place.
        await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(1, hashtext({caller.Owner}))");
        await CheckRoomAsync(caller, jobs, runs);
        add();
        await db.SaveChangesAsync();
        transaction.Complete();
        db.ChangeTracker.Clear();
        return resource.Id;
    }

    private async Task CheckRoomAsync(Caller caller, int jobs, long runs)
    {
        var open = await caller.Own(db.Jobs).Where(job => job.Status == Status.Queued || job.Status == Status.Running).GroupBy(job => job.Owner)
            .Select(group => new { Jobs = group.Count(), Runs = group.Sum(job => (long)job.RunsTotal - job.RunsDone) }).SingleOrDefaultAsync();
        var passed = jobs + (open?.Jobs ?? 0) > limits.UnfinishedJobs ? $"jobs than {SizeLimits.Name(limits.UnfinishedJobs, nameof(limits.UnfinishedJobs))}"
            : runs + (open?.Runs ?? 0) > limits.UnfinishedRuns ? $"runs than {SizeLimits.Name(limits.UnfinishedRuns, nameof(limits.UnfinishedRuns))}"
            : null;
        if (passed is not null)
        {
            throw new Refusal(429, $"With this you would have more unfinished {passed}. Wait for some to end, or cancel them.", retryAfterSeconds: 10);
        }
    }
}
