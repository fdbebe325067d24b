using Hangfire;
using Hangfire.States;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

/// <summary>Calls workers through Hangfire, on a queue for each version of the engine.</summary>
internal sealed class HangfireCall(JobStorage storage) : IWorkerCall
{
    // A retry inside a broken transaction cannot succeed.
    private readonly BackgroundJobClient client = new(storage) { RetryAttempts = 0 };

    /// <summary>A worker also answers the calls of earlier versions.</summary>
    public static string[] AnsweredQueues { get; } = [.. Enumerable.Range(1, EngineVersion.Current).Select(QueueOf)];

    public string Queue { get; } = QueueOf(EngineVersion.Current);

    public void Enqueue() => client.Create<SliceWorker>(worker => worker.RunNextSlice(), new EnqueuedState(Queue));

    private static string QueueOf(int version) => $"engine_{version}";
}
