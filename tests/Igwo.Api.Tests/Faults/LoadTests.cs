namespace Igwo.Api.Tests.Faults;

[Slow]
public class LoadTests
{
    [Fact]
    public async Task Runs_longer_than_the_timeout_on_every_core_keep_their_claims_and_let_a_small_job_by()
    {
        var database = Stage.Postgres.NewDatabase();
        await using var service = await database.StartAsync("Igwo__TakeoverSeconds=4");
        var cores = Environment.ProcessorCount;
        var job = await service.Http.PostAsync(
            "/v1/jobs",
            Requests.Endless.Replace("\"runs\": 3", $"\"runs\": {cores}")
        );
        await Requests.UntilAsync(() =>
            (long)database.Query("SELECT count(*) FROM slices WHERE evaluations > 0") == cores
        );
        const string Claims = "SELECT string_agg(id || ' ' || claimed, ',' ORDER BY id) FROM slices";
        var before = database.Query(Claims);

        var small = await service.Http.SolveAsync(Requests.Quick);
        await Task.Delay(TimeSpan.FromSeconds(7), TestContext.Current.CancellationToken);

        Assert.Equal("succeeded", (string)small["status"]);
        Assert.Equal(before, database.Query(Claims));
        await service.Http.PostAsync($"/v1/jobs/{job["id"]}/cancel", "");
        Assert.Equal(
            Enumerable.Repeat("cancelled", cores),
            (await service.Http.ListAsync($"/v1/jobs/{job["id"]}/runs")).Select(run => (string)run["stopReason"])
        );
    }

    [Fact]
    public async Task An_extra_thread_starts_only_for_work_that_waits()
    {
        const string Started = "Starting an extra thread";
        await using var service = await Stage
            .Postgres.NewDatabase()
            .StartAsync("Igwo__Workers=1", "Serilog__MinimumLevel__Override__Igwo=Debug");
        var job = await service.Http.PostAsync("/v1/jobs", Requests.Endless.Replace("\"runs\": 3", "\"runs\": 2"));

        // By then the one worker counts as being in a long run, and the job's second run is known to be long too.
        await service.Http.UntilAsync($"/v1/jobs/{job["id"]}", shown => (long)shown["progress"]["evaluations"] > 0);
        await Task.Delay(TimeSpan.FromSeconds(2), TestContext.Current.CancellationToken);
        Assert.DoesNotContain(Started, service.Log);

        Assert.Equal("succeeded", (string)(await service.Http.SolveAsync(Requests.Quick))["status"]);
        await Requests.UntilAsync(() => service.Log.Contains(Started));
    }

    [Fact]
    public async Task An_owners_job_of_some_seconds_passes_their_long_runs_and_what_cannot_says_why()
    {
        await using var service = await Stage.Postgres.NewDatabase().StartAsync("Igwo__Workers=1");
        var http = service.Http;
        var longJobs = new List<string>();
        for (var job = 0; job < 3; job++)
        {
            longJobs.Add($"/v1/jobs/{(await http.PostAsync("/v1/jobs", Requests.Endless))["id"]}");
        }

        await http.UntilAsync(longJobs[1], job => (long)job["progress"]["evaluations"] > 0);
        var path =
            $"/v1/jobs/{(await http.PostAsync("/v1/jobs", Requests.Endless.Replace("\"runs\": 3", "\"stop\": { \"maxSeconds\": 4 }")))["id"]}";
        var evaluations = new List<long>();
        var passed = await http.UntilAsync(path, job =>
        {
            evaluations.Add((long)job["progress"]["evaluations"]);
            return job["finishedAt"] is not null;
        });

        Assert.Equal(("succeeded", null), ((string)passed["status"], (string)passed["waiting"]));
        Assert.Equal(evaluations.Order(), evaluations);
        var third = await http.ReadAsync(longJobs[2]);
        Assert.Equal("queued", (string)third["status"]);
        Assert.Contains("all are busy. Threads in other runs: 2.", (string)third["waiting"]);
    }

    [Fact]
    public async Task A_small_job_passes_one_of_ten_thousand_runs()
    {
        var large = await Stage.Http.PostAsync(
            "/v1/jobs",
            """{ "problem": "F9", "algorithm": { "name": "igwo", "iterations": 5000 }, "runs": 10000 }"""
        );
        await Stage.Http.UntilAsync($"/v1/jobs/{large["id"]}", job => (int)job["progress"]["runsDone"] > 0);

        await Stage.Http.SolveAsync(Requests.Quick);

        var cancelled = await Stage.Http.PostAsync($"/v1/jobs/{large["id"]}/cancel", "");
        Assert.Equal(
            ("cancelled", (int)cancelled["progress"]["runsDone"]),
            ((string)cancelled["status"], (int)cancelled["result"]["statistics"]["runs"])
        );
    }

    [Fact]
    public async Task A_cancel_or_delete_that_races_with_the_end_leaves_one_state()
    {
        for (var round = 0; round < 30; round++)
        {
            var id = (
                await Stage.Http.PostAsync("/v1/jobs", """{ "problem": "F1", "algorithm": "igwo", "runs": 8 }""")
            )["id"];
            await Task.Delay(round * 2, TestContext.Current.CancellationToken);
            if (round % 3 == 0)
            {
                Assert.Equal(204, (await Stage.Http.CallAsync("DELETE", $"/v1/jobs/{id}")).Status);
                Assert.Equal(
                    0L,
                    Stage.Database.Query(
                        $"SELECT (SELECT count(*) FROM runs WHERE job_id = '{id}') + (SELECT count(*) FROM slices WHERE job_id = '{id}')"
                    )
                );
                continue;
            }

            var job = await Stage.Http.PostAsync($"/v1/jobs/{id}/cancel", "");
            var runs = await Stage.Http.ListAsync($"/v1/jobs/{id}/runs");
            var finished = runs.Count(run => (string)run["stopReason"] != "cancelled");
            Assert.Equal(
                (finished == 8 ? "succeeded" : "cancelled", finished),
                ((string)job["status"], (int)job["progress"]["runsDone"])
            );
            Assert.Equal(runs.Sum(run => (long)run["evaluations"]), (long)job["progress"]["evaluations"]);
            Assert.Equal(job.ToJsonString(), (await Stage.Http.ReadAsync($"/v1/jobs/{id}")).ToJsonString());
        }
    }

    [Fact]
    public async Task No_job_is_lost_or_doubled_under_repeated_kills_and_a_restart_of_the_database()
    {
        using var postgres = new ScratchPostgres();

        var outcome = await new Soak(postgres).RunAsync(jobs: 60, faults: 4);

        Assert.Equal((60, 3, 1), (outcome.Jobs, outcome.Kills, outcome.Restarts));
        Assert.Equal((0, 0, 0), (outcome.Lost, outcome.Doubled, outcome.Different));
    }
}
