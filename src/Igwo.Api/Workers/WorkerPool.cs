using Hangfire;
using Hangfire.Common;
using Hangfire.Server;
using Hangfire.States;
using Igwo.Api.Configuration;
using Igwo.Persistence;

namespace Igwo.Api.Workers;

/// <summary>
/// Hangfire's workers. Its ready-made server pauses n² seconds after the nth failure of any of them, with no setting
/// for it, so that many workers would sleep for minutes after a short outage.
/// </summary>
internal sealed class WorkerPool(
    JobStorage storage,
    JobActivator activator,
    Settings settings,
    IHostApplicationLifetime lifetime
) : IHostedService, IDisposable
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(1);

    // The dashboard lists a dead process for this long.
    private static readonly TimeSpan ServerTimeout = TimeSpan.FromMinutes(2);

    private BackgroundProcessingServer? server;

    // A process that cannot listen on its address must take no work.
    public Task StartAsync(CancellationToken cancellationToken)
    {
        lifetime.ApplicationStarted.Register(() => server = StartServer());
        lifetime.ApplicationStopping.Register(() => server?.SendStop());
        return Task.CompletedTask;
    }

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        server?.SendStop();
        await (server?.WaitForShutdownAsync(cancellationToken) ?? Task.CompletedTask).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing
        );
    }

    public void Dispose() => server?.Dispose();

    private BackgroundProcessingServer StartServer()
    {
        var queues = HangfireCall.AnsweredQueues;
        var filters = JobFilterProviders.Providers;
        var worker = new Worker(
            queues,
            new BackgroundJobPerformer(filters, activator, TaskScheduler.Default),
            new ImpatientStateChanger(new BackgroundJobStateChanger(filters))
        );
        return new(
            storage,
            [worker.UseBackgroundPool(settings.Workers)],
            new Dictionary<string, object> { ["Queues"] = queues, ["WorkerCount"] = settings.Workers },
            new()
            {
                RetryDelay = _ => PauseAfterFailure,
                RestartDelay = PauseAfterFailure,
                ServerTimeout = ServerTimeout,
            }
        );
    }

    /// <summary>
    /// Hangfire would retry after pauses of up to 9 s. An entry's state is of no account, since Recovery makes up for a
    /// call that is lost.
    /// </summary>
    private sealed class ImpatientStateChanger(IBackgroundJobStateChanger inner) : IBackgroundJobStateChanger
    {
        public IState? ChangeState(StateChangeContext context)
        {
            try
            {
                return inner.ChangeState(context);
            }
            catch (Exception failure) when (Outage.Explains(failure))
            {
                return null;
            }
        }
    }
}
