using Igwo.Api.Background;
using Igwo.Persistence;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Operation;

/// <summary>Finds out whether the database would store work now.</summary>
internal sealed class Readiness(BackgroundDatabase database, OutageLog outages)
{
    // Changes nothing, but a database that is read-only refuses it.
    private const string WritesNothing = "DELETE FROM slices WHERE false";

    // Needs a new file, which a full disk refuses. That leaves dead rows in the catalogue, so it is done rarely.
    private const string WritesAFile = """
        DO $$ BEGIN
            CREATE TEMPORARY TABLE igwo_readiness ON COMMIT DROP AS SELECT 1;
        EXCEPTION WHEN insufficient_privilege THEN NULL;
        END $$
        """;
    private const long MillisecondsBetweenFiles = 5000;

    // A server that hangs would take Npgsql's timeouts for connecting, for the command and for its cancel.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private long nextFileAt;

    /// <summary>Throws the outage, if there is one.</summary>
    public async Task CheckAsync()
    {
        var now = Environment.TickCount64;
        var isFileDue = now >= nextFileAt;
        var probe = isFileDue ? $"{WritesNothing}; {WritesAFile}" : WritesNothing;
        await database.CallAsync((IgwoDb db) => db.Database.ExecuteSqlRawAsync(probe)).WaitAsync(Patience);
        nextFileAt = isFileDue ? now + MillisecondsBetweenFiles : nextFileAt;
        if (outages.RecentStorageFailure is { } failure)
        {
            throw new InvalidOperationException("A write has just failed.", failure);
        }
    }
}
