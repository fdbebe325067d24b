using Igwo.Api.Background;
using Igwo.Api.Configuration;
using Igwo.Api.Queue;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

/// <summary>
/// A run cannot be paused, so long ones could keep other work waiting for an hour. While every worker is in one, extra
/// threads share the cores. Each starts only for a slice that waits, and ends when none does.
/// </summary>
internal sealed partial class ExtraThreads(
    BackgroundDatabase database,
    Attempts attempts,
    SliceWorker worker,
    Settings settings,
    ILogger<ExtraThreads> logger
) : Routine(Interval, logger)
{
    // Runs of like length gain nothing from sharing a core, and those with a time limit lose evaluations by it.
    private const double MuchShorter = 0.5;

    // Slices of short runs end sooner, so one that is older than this is in a long run.
    private static readonly TimeSpan LongRun = TimeSpan.FromSeconds(1);

    // What a small job waits, at most, before it is noticed.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    // Each further thread slows all others. The last lane is for a job whose length was guessed too high.
    private readonly Lane[] lanes =
    [
        new(MostThreads: 8, overdue => overdue.FindOfUnservedOwnerAsync()),
        new(MostThreads: 4, overdue => overdue.FindOfUnservedJobAsync(MuchShorter * attempts.ShortestRunSeconds())),
        new(MostThreads: 1, overdue => overdue.FindOfUnservedJobAsync(double.MaxValue)),
    ];

    private bool IsCrowded => attempts.CountOlderThan(LongRun) >= settings.Workers;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await Task.WhenAll(lanes.SelectMany(lane => lane.Threads))
            .WaitAsync(cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // One thread in a round, so that it has claimed its slice before the next is sought.
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        foreach (var lane in lanes)
        {
            await lane.ForgetEndedThreadsAsync();
            if (IsCrowded && lane.Threads.Count < lane.MostThreads && await database.CallAsync(lane.Find) is not null)
            {
                LogStarting();
                lane.Threads.Add(
                    Task.Factory.StartNew(
                        () => Serve(lane, stopping),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                );
                return;
            }
        }
    }

    private void Serve(Lane lane, CancellationToken stopping)
    {
        while (
            IsCrowded
            && !stopping.IsCancellationRequested
            && database.CallUntilAnswered(lane.Find, stopping) is { } slice
        )
        {
            worker.Work(slice.JobId);
        }
    }

    [LoggerMessage(LogLevel.Debug, "Starting an extra thread, since work waits and every worker is in a long run")]
    private partial void LogStarting();

    /// <summary>One kind of waiting work, and the threads that serve it.</summary>
    private sealed record Lane(int MostThreads, Func<OverdueSlices, Task<Slice?>> Find)
    {
        public List<Task> Threads { get; } = [];

        // Awaiting a thread that has failed gets its failure logged.
        public Task ForgetEndedThreadsAsync()
        {
            var ended = Threads.FindAll(thread => thread.IsCompleted);
            Threads.RemoveAll(ended.Contains);
            return Task.WhenAll(ended);
        }
    }
}
