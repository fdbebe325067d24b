using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Igwo.Api.Http;

/// <summary>
/// Wakes requests that wait for a resource when any process ends it. Waiters also poll, so a missed signal only delays.
/// </summary>
internal sealed class EndSignals(NpgsqlDataSource database, IHostApplicationLifetime lifetime) : BackgroundService
{
    public const string WaitHelp = "Seconds to wait for the end before answering, at most 60.";
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    // How long a cancel waits for workers to hand in what they have, before it ends the work without them.
    private static readonly TimeSpan CancelGrace = TimeSpan.FromSeconds(3);
    private readonly Dictionary<Guid, HashSet<TaskCompletionSource>> waiters = [];

    /// <summary>Raised with the id of each resource that ends or is deleted.</summary>
    public event Action<Guid>? Ended;

    public static TimeSpan Patience(double? wait) =>
        wait is null or (>= 0 and <= 60)
            ? TimeSpan.FromSeconds(wait ?? 0)
            : throw Refusal.InvalidParameter("wait", "wait must be from 0 to 60 seconds. For longer, ask again.");

    /// <summary>Returns when the resource has ended or is gone, the time is up, or the service stops.</summary>
    public async Task WaitAsync<T>(IQueryable<T> resource, Guid id, TimeSpan patience, CancellationToken aborted)
        where T : Resource
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(aborted, lifetime.ApplicationStopping);
        over.CancelAfter(patience);
        while (patience > TimeSpan.Zero && !over.IsCancellationRequested)
        {
            var signal = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            Subscribe(id, signal);
            try
            {
                if (!await resource.AnyAsync(row => row.FinishedAt == null, CancellationToken.None))
                {
                    return;
                }

                await signal
                    .Task.WaitAsync(PollInterval, over.Token)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (signal.Task.IsCompleted)
                {
                    return;
                }
            }
            finally
            {
                Unsubscribe(id, signal);
            }
        }
    }

    /// <summary>
    /// Asks the workers to stop, waits a little for them, and then calls <paramref name="cancel"/> again with force.
    /// </summary>
    public async Task CancelAsync<T>(Caller caller, DbSet<T> resources, Guid id, Func<bool, Task> cancel)
        where T : Resource
    {
        await caller.FindAsync(resources, id);
        await cancel(false);
        await WaitAsync(caller.Own(resources, id), id, CancelGrace, CancellationToken.None);
        await cancel(true);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await using var connection = new NpgsqlConnection(
                    new NpgsqlConnectionStringBuilder(database.ConnectionString)
                    {
                        Pooling = false,
                        KeepAlive = 30,
                    }.ToString()
                );
                connection.Notification += (_, notice) => Wake(notice.Payload);
                await connection.OpenAsync(stoppingToken);
                await using var listen = new NpgsqlCommand($"LISTEN {IgwoDb.EndedChannel}", connection);
                await listen.ExecuteNonQueryAsync(stoppingToken);
                while (true)
                {
                    await connection.WaitAsync(stoppingToken);
                }
            }
            catch (Exception failure)
                when (failure is NpgsqlException or OperationCanceledException || Outage.Explains(failure))
            {
                // The idle connections of our pool and of Hangfire's died with this one, and each would cost an error.
                database.Clear();
                NpgsqlConnection.ClearAllPools();
                await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private void Subscribe(Guid id, TaskCompletionSource signal)
    {
        lock (waiters)
        {
            (waiters.GetValueOrDefault(id) ?? (waiters[id] = [])).Add(signal);
        }
    }

    private void Unsubscribe(Guid id, TaskCompletionSource signal)
    {
        lock (waiters)
        {
            if (waiters[id].Remove(signal) && waiters[id].Count == 0)
            {
                waiters.Remove(id);
            }
        }
    }

    private void Wake(string payload)
    {
        if (!Guid.TryParse(payload, out var id))
        {
            return;
        }

        Ended?.Invoke(id);
        lock (waiters)
        {
            foreach (var signal in waiters.GetValueOrDefault(id) ?? [])
            {
                signal.TrySetResult();
            }
        }
    }
}
