using Igwo.Persistence;

namespace Igwo.Api.Background;

/// <summary>What a process has seen of outages. It logs a line every half minute, however many calls fail.</summary>
internal sealed partial class OutageLog(ILogger<OutageLog> logger)
{
    private const long MillisecondsPerLine = 30_000;

    // As long as callers are told to wait. Workers that still cannot store renew it sooner.
    private const long StorageMemoryMilliseconds = 5000;

    private readonly Lock noting = new();
    private long quietUntil;
    private long rememberUntil;
    private Exception? storageFailure;

    /// <summary>A write that the database could not store a moment ago.</summary>
    public Exception? RecentStorageFailure
    {
        get
        {
            lock (noting)
            {
                return Environment.TickCount64 < rememberUntil ? storageFailure : null;
            }
        }
    }

    public void Note(Exception failure)
    {
        var now = Environment.TickCount64;
        lock (noting)
        {
            if (Outage.IsOfStorage(failure) && failure.GetBaseException() != storageFailure)
            {
                storageFailure = failure.GetBaseException();
                rememberUntil = now + StorageMemoryMilliseconds;
            }

            if (now >= quietUntil)
            {
                quietUntil = now + MillisecondsPerLine;
                LogOutage(failure.GetBaseException().Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The database is not available: {Reason}")]
    private partial void LogOutage(string reason);
}
