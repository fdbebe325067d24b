using Igwo.Api.Tests.Clients;

namespace Igwo.Api.Tests.Operation;

[Slow]
public class OperationTests
{
    [Fact]
    public async Task Metrics_show_the_queue_and_the_work_and_retention_deletes_only_what_ended_long_ago()
    {
        var database = Stage.Postgres.NewDatabase();
        await using var api = await database.StartAsync("Igwo__Role=api");
        var http = api.Http;
        var job = await http.PostAsync("/v1/jobs", """{ "problem": "F16", "algorithm": "gwo", "runs": 4 }""");
        var failing = await http.PostAsync(
            "/v1/jobs",
            """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" }, "algorithm": "gwo" }"""
        );
        var comparison = await http.PostAsync(
            "/v1/comparisons",
            """{ "problems": ["F16"], "algorithms": ["gwo"], "runs": 2 }"""
        );
        Assert.Equal(7, await http.MetricAsync("igwo_queue_depth"));
        Assert.True(await http.MetricAsync("igwo_queue_age_seconds") > 0);

        await using var worker = await database.StartAsync("Igwo__Role=worker");
        await Task.WhenAll(
            http.FinishAsync(job),
            http.FinishAsync(failing),
            http.FinishAsync(comparison, "comparisons")
        );

        await Requests.UntilAsync(
            () => worker.Http.MetricAsync("igwo_evaluations_total"),
            evaluations => evaluations == 7 * 15_000
        );
        Assert.Equal(7, await worker.Http.MetricAsync("igwo_runs_total"));
        Assert.Equal(1, await worker.Http.MetricAsync("igwo_jobs_ended_total", "failed"));
        Assert.Equal(0, await http.MetricAsync("igwo_queue_depth"));

        const string Study = """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }""";
        var resting = await http.PostAsync("/v1/studies", Study);
        await http.PostAsync($"/v1/studies/{(await http.PostAsync("/v1/studies", Study))["id"]}/cancel", "");
        foreach (var table in new[] { "jobs", "comparisons", "studies" })
        {
            database.Query(
                $"UPDATE {table} SET created_at = created_at - interval '9 days', finished_at = finished_at - interval '8 days' WHERE id <> '{failing["id"]}'"
            );
        }

        await using var sweeper = await database.StartAsync("Igwo__Role=worker", "Igwo__RetentionDays=7");
        await http.UntilAsync("/v1/studies", page => page["items"].AsArray().Count == 1);
        Assert.Equal((string)resting["id"], (string)(await http.ListAsync("/v1/studies")).Single()["id"]);
        Assert.Equal((string)failing["id"], (string)(await http.ListAsync("/v1/jobs")).Single()["id"]);
        Assert.Empty(await http.ListAsync("/v1/comparisons"));
    }

    [Fact]
    public async Task A_worker_without_keys_starts_as_in_the_image_and_passes_the_images_health_check()
    {
        var port = Relay.FreePort();
        using var container = new Workplace { Settings = { ["ASPNETCORE_HTTP_PORTS"] = $"{port}" } };
        var check = JsonNode
            .Parse(
                File.ReadLines(Workplace.Checkout("Dockerfile"))
                    .Single(line => line.StartsWith("HEALTHCHECK", StringComparison.Ordinal))
                    .Split(" CMD ")[1]
            )
            .AsArray()
            .GetValues<string>()
            .ToArray();
        async Task<int> CheckAsync() =>
            (await container.TryAsync(ServiceProcess.BuiltFolder, check[0], check[1..])).ExitCode;
        Assert.Equal(1, await CheckAsync());

        await using var worker = await Stage
            .Postgres.NewDatabase()
            .StartAsync("Igwo__Role=worker", "ASPNETCORE_URLS=", $"ASPNETCORE_HTTP_PORTS={port}");

        Assert.Equal(0, await CheckAsync());
        Assert.Equal($"127.0.0.1:{port}", worker.Http.BaseAddress.Authority);
        Assert.Equal(200, (await worker.Http.CallAsync("HEAD", "/health/live")).Status);
        Assert.Equal(200, (await worker.Http.CallAsync("HEAD", "/health/ready")).Status);
    }
}
