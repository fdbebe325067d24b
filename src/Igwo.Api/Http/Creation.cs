using System.Security.Cryptography;
using System.Text;
using Igwo.Api.Configuration;
using Igwo.Optimization.Input;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Http;

/// <summary>Stores a new resource once for each Idempotency-Key, and within its owner's limits.</summary>
internal sealed class Creation(IgwoDb db, Limits limits, IHttpContextAccessor http)
{
    public const string KeyHeader = "Idempotency-Key";
    private const int LongestName = 1000,
        LongestKey = 255;

    public static void CheckName(string? name, Faults at)
    {
        at.AddIf(name?.Length > LongestName, $"It may have at most {LongestName} characters.");
    }

    /// <summary>A seed as given, or a fresh one.</summary>
    public static long Seed(long? given, Faults at)
    {
        at.AddIf(given < 0, "A seed must be 0 or more.");

        return given ?? Optimization.Numerics.Seeds.Draw();
    }

    /// <summary>
    /// Reads what was just stored. If the database has gone away since, a 503 would have the caller post it twice.
    /// </summary>
    public static async Task<TView> ReadBackAsync<TView>(
        Func<Task<TView>> read,
        HttpResponse response,
        Func<TView>? asStored
    )
    {
        try
        {
            return await read();
        }
        catch (Exception failure) when (Outage.Explains(failure) && asStored is not null)
        {
            response.Headers.RetryAfter = "5";
            return asStored();
        }
    }

    public static Refusal NoRoom(string what, string limit) =>
        new(
            429,
            $"With this you would have more unfinished {what} than {limit}. " + "Wait for some to end, or cancel them.",
            retryAfterSeconds: 10
        );

    /// <summary>
    /// Saves what <paramref name="add"/> adds, queue entries included, in one transaction, and returns the resource's
    /// id. For a repeat of <paramref name="sent"/>, the request before its defaults, it returns the id of the first.
    /// </summary>
    public async Task<Guid> StoreAsync<T>(Caller caller, T resource, object sent, Func<Task> add)
        where T : Resource
    {
        resource.Owner = caller.Owner;
        resource.IdempotencyKey = Key();
        resource.RequestSha256 = resource.IdempotencyKey is null
            ? null
            : SHA256.HashData(Encoding.UTF8.GetBytes(Json.WriteRequest(sent)));
        using var transaction = IgwoDb.BeginTransaction();

        // One owner's requests take turns here, so that two cannot both take the last place or the same key.
        await db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock(1, hashtext({caller.Owner}))");
        if (resource.IdempotencyKey is not null && await FindFirstAsync(caller, resource) is { } firstId)
        {
            return firstId;
        }

        await add();
        await db.SaveChangesAsync();
        transaction.Complete();
        db.ChangeTracker.Clear();
        return resource.Id;
    }

    public async Task CheckRoomAsync(Caller caller, int jobs, long runs)
    {
        if (jobs > limits.UnfinishedJobs || runs > limits.UnfinishedRuns)
        {
            var passed =
                jobs > limits.UnfinishedJobs
                    ? $"cells than {SizeLimits.Name(limits.UnfinishedJobs)}"
                    : $"runs than {SizeLimits.Name(limits.UnfinishedRuns)}";
            throw Refusal.Invalid(
                jobs > limits.UnfinishedJobs ? "/problems" : "/runs",
                $"This request alone has more {passed}."
            );
        }

        var open = await caller
            .Own(db.Jobs)
            .Where(job => job.Status == Status.Queued || job.Status == Status.Running)
            .GroupBy(job => job.Owner)
            .Select(group => new { Jobs = group.Count(), Runs = group.Sum(job => (long)job.RunsTotal - job.RunsDone) })
            .SingleOrDefaultAsync();
        if (jobs + (open?.Jobs ?? 0) > limits.UnfinishedJobs)
        {
            throw NoRoom("jobs", SizeLimits.Name(limits.UnfinishedJobs));
        }

        if (runs + (open?.Runs ?? 0) > limits.UnfinishedRuns)
        {
            throw NoRoom("runs", SizeLimits.Name(limits.UnfinishedRuns));
        }
    }

    private async Task<Guid?> FindFirstAsync<T>(Caller caller, T repeat)
        where T : Resource
    {
        var first = await caller
            .Own(db.Set<T>())
            .Where(row => row.IdempotencyKey == repeat.IdempotencyKey)
            .Select(row => new { row.Id, row.RequestSha256 })
            .SingleOrDefaultAsync();
        if (first is not null && !first.RequestSha256.SequenceEqual(repeat.RequestSha256))
        {
            throw new Refusal(
                422,
                $"This {KeyHeader} was used with another body, for {first.Id}. "
                    + "Send that body again, or use a new key."
            );
        }

        return first?.Id;
    }

    private string? Key() =>
        http.HttpContext!.Request.Headers[KeyHeader].ToArray() switch
        {
            [] or [""] => null,
            [{ Length: <= LongestKey } key] when !key.Any(char.IsControl) => key,
            _ => throw Refusal.InvalidParameter(
                KeyHeader,
                $"Send one {KeyHeader} of at most {LongestKey} printable characters, such as a UUID."
            ),
        };
}
