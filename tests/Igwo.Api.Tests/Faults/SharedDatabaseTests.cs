using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;

namespace Igwo.Api.Tests.Faults;

/// <summary>The database as an operator may hand it to us: shared, behind a pooler, or with settings of theirs.</summary>
[Slow]
public class SharedDatabaseTests
{
    private readonly ScratchDatabase database = Stage.Postgres.NewDatabase();

    [Theory]
    [InlineData("\"MigrationId\"", "\"ProductVersion\"")]
    [InlineData("migration_id", "product_version")]
    public async Task Another_applications_hangfire_and_history_are_left_alone(string id, string version)
    {
        const string Theirs = """
            SELECT concat((SELECT json_agg(t) FROM hangfire.job t), (SELECT json_agg(t) FROM hangfire.jobqueue t),
                (SELECT json_agg(t) FROM hangfire.server t), (SELECT json_agg(t) FROM "__EFMigrationsHistory" t))
            """;
        var options = new PostgreSqlStorageOptions();
        new BackgroundJobClient(
            new PostgreSqlStorage(new NpgsqlConnectionFactory(database.ConnectionString, options), options)
        ).Enqueue(() => Console.WriteLine("invoice"));
        database.Query(
            $"""
            CREATE TABLE "__EFMigrationsHistory" ({id} text PRIMARY KEY, {version} text NOT NULL);
            INSERT INTO "__EFMigrationsHistory" VALUES ('20200101000000_Invoices', '8.0.0');
            INSERT INTO hangfire.server (id, lastheartbeat) VALUES ('theirs', now() - interval '3 minutes')
            """
        );
        var before = (string)database.Query(Theirs);

        await using var service = await database.StartAsync();

        Assert.Equal("succeeded", (string)(await service.Http.SolveAsync(Requests.Quick))["status"]);
        Assert.Contains("invoice", before);
        Assert.Equal(before, database.Query(Theirs));
    }

    [Fact]
    public async Task A_table_of_one_of_our_names_stops_the_start_with_advice_that_works()
    {
        database.Query("CREATE TABLE jobs (title text); INSERT INTO jobs VALUES ('welder')");
        await using var refused = new ServiceProcess(database.Setting);
        Assert.Equal(1, await refused.ExitCodeAsync());
        Assert.Contains("another application's table", refused.Log);
        Assert.Contains("\"jobs\"", refused.Log);

        database.Query("CREATE SCHEMA igwo");
        await using var service = await ServiceProcess.StartAsync($"{database.Setting};Search Path=igwo");

        Assert.Equal("succeeded", (string)(await service.Http.SolveAsync(Requests.Quick))["status"]);
        Assert.Equal("welder", database.Query("SELECT string_agg(title, '') FROM public.jobs"));
    }

    [Theory]
    [InlineData(true, "")]
    [InlineData(false, ";Options=-c work_mem=8MB")]
    public async Task The_guard_against_a_frozen_worker_holds_behind_a_pooler_and_beside_a_users_options(
        bool isPooled,
        string options
    )
    {
        using var pooler = isPooled ? await Relay.StartPgBouncerAsync(database.ConnectionString) : null;
        var port = isPooled ? $";Port={pooler.Port}" : "";
        await using var service = await ServiceProcess.StartAsync(
            database.Setting + port + options,
            "Igwo__TakeoverSeconds=7"
        );
        database.Query(
            """
            ALTER TABLE runs ADD guard text DEFAULT current_setting('idle_in_transaction_session_timeout'),
                ADD memory text DEFAULT current_setting('work_mem')
            """
        );

        // Enough to take connections from the pool again.
        for (var job = 0; job < 5; job++)
        {
            Assert.Equal("succeeded", (string)(await service.Http.SolveAsync(Requests.Quick))["status"]);
        }

        Assert.Equal(
            isPooled ? "7s 4MB" : "7s 8MB",
            database.Query("SELECT string_agg(DISTINCT guard || ' ' || memory, ',') FROM runs")
        );
    }

    [Fact]
    public async Task A_pool_smaller_than_the_workers_stops_the_start_with_the_cause_and_the_least_that_it_names_works()
    {
        await using var refused = new ServiceProcess($"{database.Setting};Maximum Pool Size=4", "Igwo__Workers=8");
        Assert.Equal(1, await refused.ExitCodeAsync());
        Assert.Contains("Maximum Pool Size to at least 10", refused.Log);

        await using var service = await ServiceProcess.StartAsync(
            $"{database.Setting};Maximum Pool Size=10",
            "Igwo__Workers=8"
        );
        var jobs = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => service.Http.SolveAsync(Requests.Quick)));
        Assert.All(jobs, job => Assert.Equal("succeeded", (string)job["status"]));
    }
}
