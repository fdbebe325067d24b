using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

internal sealed class Outbox(IgwoDb db)
{
    /// <summary>
    /// Takes webhooks that are due, of each owner in turn but the <paramref name="busy"/> ones. No other process takes
    /// them within the lease.
    /// </summary>
    public Task<List<Webhook>> TakeAsync(int most, string[] busy, TimeSpan lease) =>
        db
            .Webhooks.FromSql(
                $"""
                WITH due AS MATERIALIZED (
                    SELECT id FROM webhooks WHERE due_at <= now() AND id = ANY (ARRAY(
                        SELECT id FROM webhooks WHERE due_at <= now() AND owner <> ALL ({busy})
                        ORDER BY row_number() OVER (PARTITION BY owner ORDER BY due_at) LIMIT {most}))
                    FOR NO KEY UPDATE SKIP LOCKED)
                UPDATE webhooks SET due_at = now() + {lease}, times_taken = times_taken + 1
                FROM due WHERE webhooks.id = due.id RETURNING webhooks.*
                """
            )
            .AsNoTracking()
            .ToListAsync();

    /// <summary>
    /// Stores an attempt's outcome. <paramref name="pause"/> is the time until the next, for one that is still pending.
    /// </summary>
    public Task<int> RecordAsync(Webhook taken, string attempts, DeliveryStatus status, TimeSpan pause) =>
        db
            .Webhooks.Where(webhook => webhook.Id == taken.Id && webhook.TimesTaken == taken.TimesTaken)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(webhook => webhook.Attempts, attempts)
                    .SetProperty(webhook => webhook.Status, status)
                    .SetProperty(webhook => webhook.Secret, status == DeliveryStatus.Pending ? taken.Secret : null)
                    .SetProperty(
                        webhook => webhook.DueAt,
                        webhook => status == DeliveryStatus.Pending ? DateTime.UtcNow + pause : null
                    )
            );
}
