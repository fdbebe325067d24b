using Igwo.Persistence;

namespace Igwo.Api.Background;

/// <summary>The database for background work: each call gets a fresh context.</summary>
internal sealed class BackgroundDatabase(IServiceScopeFactory scopes, OutageLog outages)
{
    // A broken pooled connection is mended at once, and a restart takes seconds.
    private const int QuickTries = 3;
    private static readonly TimeSpan QuickPause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    public async Task<TResult> CallAsync<TService, TResult>(Func<TService, Task<TResult>> call)
        where TService : notnull
    {
        await using var scope = scopes.CreateAsyncScope();
        return await call(scope.ServiceProvider.GetRequiredService<TService>());
    }

    /// <summary>
    /// Waits out an outage, so that finished work is not lost to it. It gives up only when the service stops.
    /// </summary>
    public TResult CallUntilAnswered<TService, TResult>(Func<TService, Task<TResult>> call, CancellationToken stopping)
        where TService : notnull
    {
        for (var tries = 0; ; tries++)
        {
            try
            {
                return CallAsync(call).GetAwaiter().GetResult();
            }
            catch (Exception failure) when (Outage.Explains(failure))
            {
                outages.Note(failure);
                if (stopping.WaitHandle.WaitOne(tries < QuickTries ? QuickPause : Pause))
                {
                    throw new OperationCanceledException(stopping);
                }
            }
        }
    }
}
