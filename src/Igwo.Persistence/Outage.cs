using System.Net.Sockets;
using System.Transactions;
using Npgsql;

namespace Igwo.Persistence;

internal static class Outage
{
    /// <summary>
    /// Whether a failure means that the database is away or busy, so that the same call may work later.
    /// </summary>
    public static bool Explains(Exception? failure) =>
        failure switch
        {
            null => false,

            // A later version has added a column under a prepared statement, which Npgsql now prepares anew.
            PostgresException { Routine: "RevalidateCachedQuery" } => true,
            PostgresException refusal => refusal.IsTransient
                || refusal.SqlState is PostgresErrorCodes.AdminShutdown or PostgresErrorCodes.CrashShutdown or "25P03"
                || CauseOf(refusal) is not null,
            NpgsqlException or SocketException or TransactionException or TimeoutException => true,

            // What Npgsql says of a transaction whose connection broke between two commands.
            InvalidOperationException { Source: "Npgsql" } => true,

            // A statement that was refused just as Npgsql prepared it breaks the connection at its next use, untyped.
            _ when failure.Message.StartsWith("Received unexpected backend message", StringComparison.Ordinal) => true,
            _ => Explains(failure.InnerException),
        };

    /// <summary>For callers, where the database is there but refuses. Its own message may name its files.</summary>
    public static string? CauseOf(Exception? failure) =>
        failure switch
        {
            null => null,
            PostgresException { SqlState: PostgresErrorCodes.QueryCanceled } => "it cancelled a statement",
            PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => "it is read-only",
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } => "its disk is full",

            // What a quota or a limit on file size gives.
            PostgresException { SqlState: PostgresErrorCodes.InternalError } =>
                "it has an internal error, as on a full disk",
            _ => CauseOf(failure.InnerException),
        };

    /// <summary>Whether the database may answer every read, and yet store nothing.</summary>
    public static bool IsOfStorage(Exception? failure) =>
        failure
            is PostgresException
            {
                SqlState: PostgresErrorCodes.DiskFull or PostgresErrorCodes.InternalError or PostgresErrorCodes.IoError
            }
        || (failure is not null && IsOfStorage(failure.InnerException));
}
