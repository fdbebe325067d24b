using Igwo.Api.Configuration;
using Igwo.Persistence.Hosting;
using Npgsql;

namespace Igwo.Api.Hosting;

/// <summary>The pool of connections that all of a process draws on.</summary>
internal static class Connections
{
    // A frozen process must not keep a job locked for longer than it keeps its claim.
    private const string FreezeGuard = "idle_in_transaction_session_timeout";

    // A busy process may pause this long within a sound transaction.
    private const int LeastIdleMilliseconds = 5000;

    // Connections beside one for each worker.
    private const int ForRequests = 20;
    private const int FewestForRequests = 2;

    public static NpgsqlDataSource Open(string connectionString, Settings settings)
    {
        var source = Read(connectionString);
        var tuned = source.ConnectionStringBuilder;
        Tune(tuned, settings);
        CheckPool(tuned, settings);

        // By a statement, since PgBouncer refuses it as an option of the connection.
        var idleMilliseconds = (int)Math.Clamp(settings.TakeoverSeconds * 1000, LeastIdleMilliseconds, int.MaxValue);
        var guard = $"SET {FreezeGuard} = {idleMilliseconds}";
        if (tuned.Options?.Contains(FreezeGuard, StringComparison.OrdinalIgnoreCase) != true)
        {
            source.UsePhysicalConnectionInitializer(
                connection =>
                {
                    using var command = new NpgsqlCommand(guard, connection);
                    command.ExecuteNonQuery();
                },
                async connection =>
                {
                    await using var command = new NpgsqlCommand(guard, connection);
                    await command.ExecuteNonQueryAsync();
                }
            );
        }

        try
        {
            return source.Build();
        }
        catch (ArgumentException fault)
        {
            throw new SetupException($"ConnectionStrings__Igwo cannot be used: {fault.Message}");
        }
    }

    private static NpgsqlDataSourceBuilder Read(string connectionString)
    {
        try
        {
            return new(connectionString);
        }
        catch (Exception failure) when (failure is ArgumentException or KeyNotFoundException)
        {
            // The cause could quote the password.
            throw new SetupException(
                "ConnectionStrings__Igwo cannot be read. "
                    + "Write it as Host=…;Port=5432;Database=…;Username=…;Password=…, not as a URL."
            );
        }
    }

    private static void CheckPool(NpgsqlConnectionStringBuilder tuned, Settings settings)
    {
        var least = FewestForRequests + (settings.Role == Role.Api ? 0 : settings.Workers);
        if (tuned.Pooling && tuned.MaxPoolSize < least)
        {
            throw new SetupException(
                $"A pool of {tuned.MaxPoolSize} connections would starve it: each worker needs one. "
                    + $"Raise Maximum Pool Size to at least {least} in ConnectionStrings__Igwo, or lower Igwo__Workers."
            );
        }
    }

    private static void Tune(NpgsqlConnectionStringBuilder tuned, Settings settings)
    {
        // Connections outside the pool, as for LISTEN, are made from its string and need the password.
        tuned.PersistSecurityInfo = true;
        tuned.Enlist = true;

        // A reset would undo the guard, and we change nothing else in a session.
        tuned.NoResetOnClose = true;
        var defaults = new Dictionary<string, object>
        {
            ["Application Name"] = "igwo",
            ["Timeout"] = 5,
            ["Maximum Pool Size"] = ForRequests + settings.Workers,
            ["Max Auto Prepare"] = 100,
            ["GSS Encryption Mode"] = "Disable",
        };
        foreach (var (key, value) in defaults.Where(entry => !tuned.ShouldSerialize(entry.Key)))
        {
            tuned[key] = value;
        }
    }
}
