using Npgsql;

namespace Igwo.Api.Tests.Faults;

[Slow]
public class DatabaseFaultTests
{
    [Fact]
    public async Task Jobs_outlive_a_restart_and_a_long_absence_of_the_database()
    {
        using var postgres = new ScratchPostgres();
        await using var service = await postgres.NewDatabase().StartAsync("Igwo__Workers=1", Victim.QuickTakeover);
        var http = service.Http;
        foreach (var secondsAway in new[] { 0, 6 })
        {
            var victim = await Victim.StartAsync(http);

            postgres.Server.Stop();
            foreach (
                var answer in new[]
                {
                    await http.CallAsync("GET", victim.Path),
                    await http.CallAsync("POST", "/v1/jobs", Requests.Quick),
                    await http.CallAsync("GET", "/health/ready"),
                }
            )
            {
                Assert.Equal((503, "application/problem+json"), (answer.Status, answer.ContentType));
                Assert.NotNull(answer.Headers.RetryAfter);
            }

            Assert.Equal(
                (200, 200),
                ((await http.CallAsync("GET", "/health/live")).Status, (await http.CallAsync("GET", "/metrics")).Status)
            );
            await Task.Delay(TimeSpan.FromSeconds(secondsAway), TestContext.Current.CancellationToken);
            postgres.Server.Start();

            await Requests.UntilAsync(() => http.CallAsync("GET", "/health/ready"), answer => answer.Status == 200);
            await victim.AssertUnharmedAsync(http);
        }

        Assert.Equal(2, (await http.ListAsync("/v1/jobs")).Count);
    }

    [Fact]
    public async Task All_of_sixteen_workers_work_again_after_an_outage()
    {
        using var postgres = new ScratchPostgres();
        var database = postgres.NewDatabase();
        await using var service = await database.StartAsync("Igwo__Workers=16");
        await service.Http.SolveAsync(Requests.Quick);

        postgres.Server.Stop();
        await Task.Delay(TimeSpan.FromSeconds(8), TestContext.Current.CancellationToken);
        postgres.Server.Start();

        // Each worker then stays in its job, where it is counted, and burns no processor time.
        await Requests.UntilAsync(() => service.Http.CallAsync("GET", "/health/ready"), answer => answer.Status == 200);
        database.Query(
            """
            CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(25); RETURN NEW; END';
            CREATE TRIGGER hold BEFORE INSERT ON runs FOR EACH ROW EXECUTE FUNCTION hold()
            """
        );
        for (var job = 0; job < 16; job++)
        {
            await service.Http.PostAsync("/v1/jobs", Requests.Quick);
        }

        // Hangfire's own pauses would last minutes.
        await Requests
            .UntilAsync(
                () =>
                    Task.FromResult(
                        database.Query("SELECT count(*) FROM igwo_hangfire.job WHERE statename = 'Processing'")
                    ),
                busy => (long)busy == 16
            )
            .WaitAsync(TimeSpan.FromSeconds(20), TestContext.Current.CancellationToken);
        Assert.Equal(16L, database.Query("SELECT count(*) FROM jobs WHERE finished_at IS NULL"));
        await service.StopAsync("KILL");
    }

    [Fact]
    public async Task Cancelled_statements_and_a_read_only_database_are_outages()
    {
        using var postgres = new ScratchPostgres();
        var database = postgres.NewDatabase();
        await using var service = await database.StartAsync("Igwo__Workers=1", Victim.QuickTakeover);
        var http = service.Http;
        void Set(string setting)
        {
            database.Query($"ALTER SYSTEM SET {setting}");
            database.Query("SELECT pg_reload_conf()");
        }

        Set("statement_timeout = '1s'");
        var victim = await Victim.StartAsync(http);
        var locking = Task.Run(
            () => database.Query("SET statement_timeout = 0; BEGIN; LOCK runs; SELECT pg_sleep(4); COMMIT"),
            TestContext.Current.CancellationToken
        );
        var cancelled = await Requests.UntilAsync(
            () => http.CallAsync("GET", $"{victim.Path}/runs"),
            answer => answer.Status != 200
        );
        await locking;
        Set("statement_timeout = 0");
        await victim.AssertUnharmedAsync(http);

        victim = await Victim.StartAsync(http);
        Set("default_transaction_read_only = on");
        var unready = await Requests.UntilAsync(
            () => http.CallAsync("GET", "/health/ready"),
            answer => answer.Status != 200
        );
        var refused = await http.CallAsync("POST", "/v1/jobs", Requests.Quick);
        await Task.Delay(TimeSpan.FromSeconds(2), TestContext.Current.CancellationToken);
        Set("default_transaction_read_only = off");
        await victim.AssertUnharmedAsync(http);

        Assert.Equal((503, 503, 503), (cancelled.Status, unready.Status, refused.Status));
        Assert.Contains("cancelled a statement", cancelled.Text);
        Assert.Contains("read-only", refused.Text);
    }

    [Theory]
    [InlineData("53100", "its disk is full")]
    [InlineData("XX000", "as on a full disk")]
    public async Task A_database_that_cannot_store_is_an_outage_and_the_log_stays_small(string code, string cause)
    {
        var database = Stage.Postgres.NewDatabase();
        await using var service = await database.StartAsync("Igwo__Workers=1");
        var http = service.Http;
        var victim = await Victim.StartAsync(http);
        var linesBefore = service.Log.Split('\n').Length;

        database.Query(
            $"""
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql
                AS $$ BEGIN RAISE 'could not extend file "base/5/16390"' USING ERRCODE = '{code}'; END $$;
            CREATE TRIGGER refuse BEFORE INSERT ON runs EXECUTE FUNCTION refuse()
            """
        );
        database.Query("CREATE TRIGGER refuse BEFORE INSERT ON igwo_hangfire.job EXECUTE FUNCTION refuse()");
        for (var call = 0; call < 30; call++)
        {
            var refused = await http.CallAsync("POST", "/v1/jobs", Requests.Quick);
            Assert.Equal(503, refused.Status);
            Assert.Contains(cause, refused.Text);
            Assert.DoesNotContain("base/5", refused.Text);
        }

        var unready = await http.CallAsync("GET", "/health/ready");
        await Task.Delay(TimeSpan.FromSeconds(1), TestContext.Current.CancellationToken);
        Assert.InRange(service.Log.Split('\n').Length - linesBefore, 1, 3);
        database.Query(
            "CREATE OR REPLACE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'"
        );

        Assert.Equal(503, unready.Status);
        Assert.Contains(cause, unready.Text);
        await victim.AssertUnharmedAsync(http);
        await Requests.UntilAsync(() => http.CallAsync("GET", "/health/ready"), answer => answer.Status == 200);
    }

    [Fact]
    public async Task Metrics_and_readiness_answer_while_the_database_hangs()
    {
        var database = Stage.Postgres.NewDatabase();
        await using var api = await database.StartAsync("Igwo__Role=api", $"{database.Setting};Command Timeout=0");
        await using var hang = new NpgsqlConnection($"{database.ConnectionString};Pooling=false");
        await hang.OpenAsync(TestContext.Current.CancellationToken);
        await using var locking = new NpgsqlCommand("BEGIN; LOCK slices", hang);
        await locking.ExecuteNonQueryAsync(TestContext.Current.CancellationToken);

        var answers = await Task.WhenAll(
            api.Http.CallAsync("GET", "/metrics"),
            api.Http.CallAsync("GET", "/health/ready")
        );

        Assert.Equal([200, 503], answers.Select(answer => answer.Status));
        Assert.Contains("igwo_runs_total", answers[0].Text);
        Assert.DoesNotContain("igwo_queue_depth{", answers[0].Text);
    }

    [Fact]
    public async Task A_killed_service_adopts_its_private_database_and_goes_on()
    {
        var directory = Directory.CreateTempSubdirectory("igwo-").FullName;
        string[] settings = [$"Igwo__DataDirectory={directory}", "Igwo__Workers=1", Victim.QuickTakeover];
        await using (var killed = await ServiceProcess.StartAsync(settings))
        {
            var victim = await Victim.StartAsync(killed.Http);
            await killed.StopAsync("KILL");

            await using var again = await ServiceProcess.StartAsync(settings);
            await victim.AssertUnharmedAsync(again.Http);
        }

        Assert.False(File.Exists(Path.Combine(directory, "postgres/data/postmaster.pid")));
        Directory.Delete(directory, recursive: true);
    }
}
