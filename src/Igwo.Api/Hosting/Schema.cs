using Hangfire.PostgreSql;
using Igwo.Persistence;
using Igwo.Persistence.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql;

namespace Igwo.Api.Hosting;

/// <summary>Makes or migrates our tables, and touches no other application's.</summary>
internal static class Schema
{
    private const long TurnLock = 0x4967776F;

    // Where the first release listed its migrations. Any application that uses EF may do so too.
    private const string CommonHistory = "\"__EFMigrationsHistory\"";

    /// <summary>Processes that start together take turns.</summary>
    public static async Task PrepareAsync(string connectionString)
    {
        // Closing an unpooled connection frees its lock.
        await using var unpooled = NpgsqlDataSource.Create(
            new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }
        );
        var options = new DbContextOptionsBuilder<IgwoDb>();
        IgwoDb.Configure(options, unpooled);
        await using var db = new IgwoDb(options.Options);
        var database = db.Database;
        await database.OpenConnectionAsync();
        await database.ExecuteSqlRawAsync("SET statement_timeout = 0; SET lock_timeout = 0");
        await database.ExecuteSqlAsync($"SELECT pg_advisory_lock({TurnLock})");

        await AdoptHistoryAsync(db);
        if ((await database.GetAppliedMigrationsAsync()).Except(database.GetMigrations()).FirstOrDefault() is { } newer)
        {
            throw new SetupException(
                $"The database was written by a later version of Igwo (migration {newer}). "
                    + "Run that version, or restore a backup."
            );
        }

        try
        {
            await database.MigrateAsync();
        }
        catch (PostgresException clash) when (clash.SqlState == PostgresErrorCodes.DuplicateTable)
        {
            throw new SetupException(
                $"The database has another application's table under a name that Igwo needs: {clash.MessageText}. "
                    + "Give Igwo a database of its own, or run CREATE SCHEMA igwo and add ;Search Path=igwo to "
                    + "ConnectionStrings__Igwo."
            );
        }

        PostgreSqlObjectsInstaller.Install((NpgsqlConnection)database.GetDbConnection(), IgwoDb.HangfireSchema);
    }

    // The row that it leaves behind makes the first release refuse to start, as any migration that it does not know.
    private static async Task AdoptHistoryAsync(IgwoDb db)
    {
        var database = db.Database;
        var mayHoldOurs = await database
            .SqlQuery<bool>(
                $"""
                SELECT to_regclass({IgwoDb.HistoryTable}) IS NULL AND EXISTS (
                    SELECT FROM pg_attribute WHERE attrelid = to_regclass({CommonHistory}) AND attname = 'migration_id'
                        AND has_table_privilege(attrelid, 'SELECT')) AS "Value"
                """
            )
            .SingleAsync();
        var listed = mayHoldOurs
            ? await database.SqlQueryRaw<string>($"SELECT migration_id FROM {CommonHistory}").ToListAsync()
            : [];
        var ours = listed.Intersect(database.GetMigrations()).ToArray();
        if (ours.Length == 0)
        {
            return;
        }

        await using var transaction = await database.BeginTransactionAsync();
        await database.ExecuteSqlRawAsync(db.GetService<IHistoryRepository>().GetCreateScript());
        await database.ExecuteSqlRawAsync(
            $$"""
            INSERT INTO {{IgwoDb.HistoryTable}} SELECT * FROM {{CommonHistory}} WHERE migration_id = ANY ({0});
            INSERT INTO {{CommonHistory}} VALUES ('Continued in {{IgwoDb.HistoryTable}}', '')
            """,
            [ours]
        );
        await transaction.CommitAsync();
    }
}
