using System.Collections.Concurrent;
using System.Diagnostics;
using Igwo.Api.Background;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Queue;

/// <summary>A claim that this process is working on.</summary>
internal sealed class Attempt(Claim claim, CancellationToken stopping) : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource interruption = CancellationTokenSource.CreateLinkedTokenSource(stopping);
    private volatile Func<Candidate>? unsent;
    private volatile string? unsentTrace;
    private volatile ClaimState state;
    private bool disposed;

    public Claim Claim => claim;

    public TimeSpan Age => Stopwatch.GetElapsedTime(started);

    public CancellationToken Interruption => interruption.Token;

    public ClaimState State => state;

    public long Evaluations { get; private set; }

    public void Report(long evaluations, Func<Candidate>? best)
    {
        Evaluations = evaluations;
        unsent = best;
    }

    public Candidate? TakeBest() => Interlocked.Exchange(ref unsent, null)?.Invoke();

    public void ReportTrace(string trace) => unsentTrace = trace;

    public string? TakeTrace() => Interlocked.Exchange(ref unsentTrace, null);

    public void Interrupt(ClaimState reason)
    {
        lock (interruption)
        {
            state = reason;
            if (!disposed)
            {
                interruption.Cancel();
            }
        }
    }

    public void Dispose()
    {
        lock (interruption)
        {
            disposed = true;
            interruption.Dispose();
        }
    }
}

/// <summary>
/// Sends the heartbeats of this process's attempts, and interrupts those that are cancelled or taken over.
/// </summary>
internal sealed class Attempts(BackgroundDatabase database, ILogger<Attempts> logger) : Routine(Interval, logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.4);

    // Each with its heartbeat under way: one that waits for a lock must not hold up the others.
    private readonly ConcurrentDictionary<Attempt, Task> open = [];

    public void Add(Attempt attempt) => open[attempt] = Task.CompletedTask;

    public void Remove(Attempt attempt) => open.TryRemove(attempt, out _);

    public int CountOlderThan(TimeSpan age) => open.Keys.Count(attempt => attempt.Age > age);

    /// <summary>Of the runs under way, each as long as expected or as it has lasted, whichever is more.</summary>
    public double ShortestRunSeconds() =>
        open
            .Keys.Select(attempt => Math.Max(attempt.Claim.SecondsPerRun, attempt.Age.TotalSeconds))
            .DefaultIfEmpty()
            .Min();

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        var ended = open.Where(entry => entry.Value.IsCompleted && entry.Key.Age > Interval).ToList();
        ended.ForEach(entry => open.TryUpdate(entry.Key, BeatAsync(entry.Key), entry.Value));
        await Task.WhenAll(ended.Select(entry => entry.Value));
    }

    private async Task BeatAsync(Attempt attempt)
    {
        var state = await database.CallAsync(
            (SliceStore slices) =>
                slices.HeartbeatAsync(attempt.Claim, attempt.Evaluations, attempt.TakeBest(), attempt.TakeTrace())
        );
        if (state != ClaimState.Held)
        {
            attempt.Interrupt(state);
        }
    }
}
