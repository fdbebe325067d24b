using Npgsql;

namespace Igwo.Api.Tests.Faults;

/// <summary>scripts/benchmark upgrade does the same beside real processes of an earlier commit.</summary>
[Slow]
public class VersionTests
{
    private readonly ScratchDatabase database = Stage.Postgres.NewDatabase();

    [Fact]
    public async Task Work_of_a_later_version_is_left_to_that_version()
    {
        await using var api = await database.StartAsync("Igwo__Role=api");
        var http = api.Http;
        var later = $"/v1/jobs/{(await http.PostAsync("/v1/jobs", Requests.Quick))["id"]}";
        var study =
            $"/v1/studies/{(await http.PostAsync("/v1/studies", """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }"""))["id"]}";
        await http.PostAsync($"{study}/ask", "");
        database.Query(
            "UPDATE jobs SET engine_version = engine_version + 1; UPDATE studies SET engine_version = engine_version + 1"
        );

        await using var worker = await database.StartAsync("Igwo__Role=worker");
        var own = await http.SolveAsync(Requests.Quick);

        var waiting = await http.UntilAsync(later, job => job["waiting"] is not null);
        Assert.Equal(("succeeded", "queued"), ((string)own["status"], (string)waiting["status"]));
        Assert.Equal((int)own["engineVersion"] + 1, (int)waiting["engineVersion"]);
        foreach (
            var (path, body) in new[]
            {
                ($"{study}/ask", ""),
                ($"{study}/tell", """{ "results": [{ "id": 1, "objective": 1 }] }"""),
                ($"{study}/cancel", ""),
                ($"{later}/cancel", ""),
            }
        )
        {
            var refused = await http.CallAsync("POST", path, body);
            Assert.Equal(503, refused.Status);
            Assert.Contains($"needs version {waiting["engineVersion"]} of the engine", refused.Text);
        }

        Assert.Equal(0, database.Query("SELECT told FROM studies"));
    }

    [Fact]
    public async Task Runs_of_two_versions_carry_a_warning()
    {
        await using var service = await database.StartAsync();
        var alike = await service.Http.SolveAsync(Requests.Quick.Replace("\"seed\"", "\"runs\": 3, \"seed\""));

        // As if a worker of the first release had made each job's first run.
        database.Query(
            """
            CREATE FUNCTION earlier() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.engine_version := 1; RETURN NEW; END';
            CREATE TRIGGER earlier BEFORE INSERT ON runs FOR EACH ROW WHEN (NEW.index = 1) EXECUTE FUNCTION earlier()
            """
        );
        var job = await service.Http.SolveAsync(alike["request"].ToJsonString());
        var comparison = await service.Http.FinishAsync(
            await service.Http.PostAsync(
                "/v1/comparisons",
                """{ "problems": ["F16"], "algorithms": ["gwo", "pso"], "runs": 5 }"""
            ),
            "comparisons"
        );

        var version = (int)job["engineVersion"];
        Assert.Equal(
            [1, version, version],
            (await service.Http.ListAsync($"/v1/jobs/{job["id"]}/runs")).Select(run => (int)run["engineVersion"])
        );
        Assert.DoesNotContain("of the engine", alike["warnings"].ToJsonString());
        Assert.All([job, comparison], mixed =>
            Assert.Contains($"versions 1 and {version} of the engine", mixed["warnings"].ToJsonString())
        );
    }

    [Fact]
    public async Task A_job_outlasts_the_columns_that_a_later_version_adds()
    {
        await using var service = await database.StartAsync();
        var job = await service.Http.PostAsync(
            "/v1/jobs",
            """{ "problem": "F9", "algorithm": { "name": "igwo", "iterations": 2000 }, "runs": 200 }"""
        );

        // By then its worker has prepared the statements that it repeats.
        for (var column = 0; (string)database.Query("SELECT status FROM jobs") is "queued" or "running"; column++)
        {
            await Task.Delay(300, TestContext.Current.CancellationToken);
            database.Query($"ALTER TABLE jobs ADD later_{column} text");
        }

        job = await service.Http.FinishAsync(job);
        Assert.Equal(("succeeded", 200L), ((string)job["status"], database.Query("SELECT count(*) FROM runs")));
    }

    [Fact]
    public async Task An_upgrade_ends_the_second_releases_sessions_and_no_others()
    {
        database.Query(File.ReadAllText(Path.Combine(ServiceProcess.Root, "tests/Igwo.Api.Tests/StoredFormats/2.sql")));
        using var release = Prepared("igwo", "SELECT * FROM jobs");
        using var other = Prepared("another application", "SELECT 1");

        await using var api = await database.StartAsync("Igwo__Role=api");

        // That release waits out a lost connection, but fails its job on a statement whose columns have changed.
        Assert.True(Assert.ThrowsAny<NpgsqlException>(release.ExecuteScalar).IsTransient);
        Assert.Equal(1, other.ExecuteScalar());

        NpgsqlCommand Prepared(string application, string statement)
        {
            var connection = new NpgsqlConnection($"{database.ConnectionString};Application Name={application}");
            connection.Open();
            var command = new NpgsqlCommand(statement, connection);
            command.Prepare();
            return command;
        }
    }

    [Fact]
    public async Task An_upgrade_marks_the_first_releases_work_and_shuts_its_processes_out()
    {
        database.Query(File.ReadAllText(Path.Combine(ServiceProcess.Root, "tests/Igwo.Api.Tests/StoredFormats/1.sql")));

        // That release reads a row by naming all its columns.
        string[] tables = ["jobs", "comparisons", "studies", "slices", "webhooks"];
        var reads = Array.ConvertAll(tables, table =>
            $"SELECT {database.Query($"SELECT string_agg(quote_ident(attname), ', ') FROM pg_attribute WHERE attrelid = '{table}'::regclass AND attnum > 0")} FROM {table}"
        );
        Array.ForEach(reads, read => database.Query(read));

        await using var api = await database.StartAsync("Igwo__Role=api");

        Assert.All(reads, read =>
            Assert.Equal("42703", Assert.Throws<PostgresException>(() => database.Query(read)).SqlState)
        );
        Assert.Equal(2L, database.Query("SELECT count(*) FROM \"__EFMigrationsHistory\""));
        Assert.Equal(
            1,
            database.Query(
                "SELECT max(engine_version) FROM (SELECT engine_version FROM jobs UNION SELECT engine_version FROM runs) stored"
            )
        );
        var study = (await api.Http.ListAsync("/v1/studies")).Single();
        await api.Http.PostAsync($"/v1/studies/{study["id"]}/ask", "");
        Assert.True((int)database.Query("SELECT engine_version FROM studies") > 1);
    }
}
