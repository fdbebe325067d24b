using System.Collections.Concurrent;
using System.Threading.Channels;
using Igwo.Api.Background;
using Igwo.Api.Http;
using Igwo.Persistence;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Events;

/// <summary>
/// Tells event streams when their resource may have changed. One query serves them all, so an idle one costs nothing.
/// </summary>
internal sealed class ChangeWatch : Routine
{
    // As often as workers report.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.4);

    private readonly BackgroundDatabase database;
    private readonly ConcurrentDictionary<Subscription, Guid> subscriptions = [];

    public ChangeWatch(BackgroundDatabase database, EndSignals signals, ILogger<ChangeWatch> logger)
        : base(Interval, logger)
    {
        this.database = database;
        signals.Ended += id => Wake(subscriptions.Where(entry => entry.Value == id).Select(entry => entry.Key));
    }

    public Subscription Subscribe(Guid id)
    {
        var subscription = new Subscription(subscriptions);
        subscriptions[subscription] = id;
        return subscription;
    }

    // Each stream then meets the outage itself, and closes.
    protected override void OnFailure() => Wake(subscriptions.Keys);

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var watched = subscriptions.ToArray();
        if (watched.Length == 0)
        {
            return;
        }

        var ids = watched.Select(entry => entry.Value).Distinct().ToArray();
        var stamps = await database.CallAsync((IgwoDb db) => ReadStampsAsync(db, ids));
        foreach (var (subscription, id) in watched)
        {
            subscription.See(stamps.GetValueOrDefault(id, "deleted"));
        }
    }

    // PostgreSQL's xmin changes with each write of a row. A run under way writes only to its slice.
    private static Task<Dictionary<Guid, string>> ReadStampsAsync(IgwoDb db, Guid[] ids) =>
        db
            .Database.SqlQuery<Stamped>(
                $"""
                WITH watched AS (
                    SELECT id, id AS job, xmin FROM jobs WHERE id = ANY ({ids})
                    UNION ALL SELECT comparison_id, id, xmin FROM jobs WHERE comparison_id = ANY ({ids})
                    UNION ALL SELECT id, NULL, xmin FROM studies WHERE id = ANY ({ids}))
                SELECT watched.id, concat(sum(watched.xmin::text::bigint), ' ', sum(slices.evaluations)) AS stamp
                FROM watched LEFT JOIN slices ON job_id = job AND claimed GROUP BY watched.id
                """
            )
            .ToDictionaryAsync(row => row.Id, row => row.Stamp);

    private static void Wake(IEnumerable<Subscription> woken)
    {
        foreach (var subscription in woken)
        {
            subscription.Wake();
        }
    }

    internal sealed class Subscription(ConcurrentDictionary<Subscription, Guid> all) : IDisposable
    {
        private readonly Channel<bool> wakes = Channel.CreateBounded<bool>(1);
        private string? stamp;

        public void Wake() => wakes.Writer.TryWrite(true);

        public void See(string latest)
        {
            if (latest != stamp)
            {
                stamp = latest;
                Wake();
            }
        }

        /// <summary>False if the wait is cancelled first.</summary>
        public async Task<bool> WaitForChangeAsync(CancellationToken cancellation)
        {
            try
            {
                return await wakes.Reader.ReadAsync(cancellation);
            }
            catch (OperationCanceledException)
            {
                return false;
            }
        }

        public void Dispose() => all.TryRemove(this, out _);
    }

    private sealed record Stamped(Guid Id, string Stamp);
}
