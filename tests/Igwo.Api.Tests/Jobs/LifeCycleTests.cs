namespace Igwo.Api.Tests.Jobs;

/// <summary>Each test has a database of its own, since these count jobs or fill the workers.</summary>
[Slow]
public class LifeCycleTests
{
    private readonly ScratchDatabase database = Stage.Postgres.NewDatabase();

    [Fact]
    public async Task Cancel_keeps_the_best_so_far_and_delete_frees_the_worker()
    {
        await using var service = await database.StartAsync("Igwo__Workers=1");
        var http = service.Http;
        var path = $"/v1/jobs/{(await http.PostAsync("/v1/jobs", Requests.Endless))["id"]}";
        var running = await http.UntilAsync(path, job => job["result"] is not null);
        Assert.Equal(("running", 0), ((string)running["status"], (int)running["progress"]["runsDone"]));
        Assert.NotNull((await http.CallAsync("GET", $"{path}?wait=0.1")).Headers.RetryAfter);

        var cancelled = await http.PostAsync($"{path}/cancel", "");

        Assert.Equal("cancelled", (string)cancelled["status"]);
        Assert.True((double)cancelled["result"]["best"]["objective"] <= (double)running["result"]["best"]["objective"]);
        Assert.Equal("cancelled", (string)Assert.Single(await http.ListAsync($"{path}/runs"))["stopReason"]);
        Assert.Equal(cancelled.ToJsonString(), (await http.PostAsync($"{path}/cancel", "")).ToJsonString());

        path = $"/v1/jobs/{(await http.PostAsync("/v1/jobs", Requests.Endless))["id"]}";
        await http.UntilAsync(path, job => job["result"] is not null);
        Assert.Equal(204, (await http.CallAsync("DELETE", path)).Status);
        Assert.Equal(404, (await http.CallAsync("GET", path)).Status);
        await Requests.UntilAsync(() => service.Log.Contains("dropped the work"));
    }

    [Fact]
    public async Task Jobs_list_newest_first_in_pages_and_by_status()
    {
        await using var api = await database.StartAsync("Igwo__Role=api");
        var ids = new List<string>();
        for (var i = 0; i < 7; i++)
        {
            ids.Insert(0, (string)(await api.Http.PostAsync("/v1/jobs", Requests.Quick))["id"]);
        }

        await api.Http.PostAsync($"/v1/jobs/{ids[2]}/cancel", "");

        Assert.Equal(ids, (await api.Http.ListAsync("/v1/jobs", pageSize: 3)).Select(job => (string)job["id"]));
        Assert.Equal(ids[2], (string)Assert.Single(await api.Http.ListAsync("/v1/jobs?status=cancelled"))["id"]);
        Assert.Equal(6, (await api.Http.ListAsync("/v1/jobs?status=queued", pageSize: 2)).Count);
    }

    [Fact]
    public async Task A_job_and_its_queue_entry_are_stored_together_or_not_at_all()
    {
        await using var api = await database.StartAsync("Igwo__Role=api");
        (long, long) Counts() =>
            (
                (long)database.Query("SELECT count(*) FROM jobs"),
                (long)database.Query("SELECT count(*) FROM igwo_hangfire.jobqueue")
            );

        foreach (var table in new[] { "slices", "igwo_hangfire.jobqueue" })
        {
            database.Query($"ALTER TABLE {table} ADD CONSTRAINT refuse CHECK (false)");
            Assert.Equal(500, (await api.Http.CallAsync("POST", "/v1/jobs", Requests.Quick)).Status);
            Assert.Equal((0, 0), Counts());
            database.Query($"ALTER TABLE {table} DROP CONSTRAINT refuse");
        }

        await api.Http.PostAsync("/v1/jobs", Requests.Quick);
        Assert.Equal((1, 1), Counts());
    }
}
