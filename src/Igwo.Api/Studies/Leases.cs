using Igwo.Api.Http;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>Open trials to keep.</summary>
internal sealed record RenewRequest
{
    /// <summary>The trials' ids.</summary>
    public IReadOnlyList<int>? Trials { get; init; }

    /// <summary>From now; by default the study's own. A very short one gives the trials back.</summary>
    public double? LeaseSeconds { get; init; }
}

/// <summary>The answer to a renewal.</summary>
/// <param name="Renewed">How many of those trials were still open.</param>
internal sealed record Renewal(int Renewed);

/// <summary>Who holds a trial until when. Leases go by the database's clock, which all API processes share.</summary>
internal static class Leases
{
    /// <summary>For a locked study: those never handed out first, and then those whose leases have ended.</summary>
    public static async Task<List<Trial>> TakeAsync(IgwoDb db, Study study, int count, double seconds)
    {
        var leased = await db
            .Trials.FromSql(
                $"""
                UPDATE trials SET lease_ends_at = now() + {TimeSpan.FromSeconds(seconds)}
                WHERE study_id = {study.Id} AND number >= {study.BatchStart} AND number = ANY (ARRAY(
                    SELECT number FROM trials
                    WHERE study_id = {study.Id} AND number >= {study.BatchStart} AND told_as IS NULL
                        AND (lease_ends_at IS NULL OR lease_ends_at <= now())
                    ORDER BY lease_ends_at NULLS FIRST, number LIMIT {count}))
                RETURNING *
                """
            )
            .AsNoTracking()
            .ToListAsync();
        return [.. leased.OrderBy(trial => trial.Number)];
    }

    /// <summary>The open trials that no one holds.</summary>
    public static Task<int> CountFreeAsync(IgwoDb db, Study study) =>
        Open(db, study).CountAsync(trial => trial.LeaseEndsAt == null || trial.LeaseEndsAt <= DateTime.UtcNow);

    public static async Task<DateTime> FirstEndAsync(IgwoDb db, Study study) =>
        (await Open(db, study).MinAsync(trial => trial.LeaseEndsAt))!.Value;

    public static async Task<Renewal> RenewAsync(
        Guid id,
        Body<RenewRequest> body,
        Caller caller,
        IgwoDb db,
        StudyCache cache
    )
    {
        var (request, faults) = body;
        using var transaction = IgwoDb.BeginTransaction();
        var study = await caller.LockStudyAsync(db, id);
        CheckedStudy.CheckLease(request.LeaseSeconds, faults);
        if (request.Trials is null)
        {
            faults["trials"].Add("Give the ids of the trials, as in { \"trials\": [4, 7] }.");
        }

        faults.ThrowIfAny();
        var lease = TimeSpan.FromSeconds(
            request.LeaseSeconds ?? (await cache.DefinitionAsync(db, id)).Request.LeaseSeconds!.Value
        );
        var renewed = await Open(db, study)
            .Where(trial => request.Trials!.Contains(trial.Number) && trial.LeaseEndsAt != null)
            .ExecuteUpdateAsync(set => set.SetProperty(trial => trial.LeaseEndsAt, trial => DateTime.UtcNow + lease));
        transaction.Complete();
        return new(renewed);
    }

    private static IQueryable<Trial> Open(IgwoDb db, Study study) =>
        StoredTrials.Of(db, study).Where(trial => trial.Number >= study.BatchStart && trial.ToldAs == null);
}
