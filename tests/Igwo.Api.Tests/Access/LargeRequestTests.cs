namespace Igwo.Api.Tests.Access;

/// <summary>Requests near the limits, in a service with a heap of 2 GB.</summary>
[Slow]
public class LargeRequestTests
{
    [Fact]
    public async Task They_work_or_are_refused_with_the_limits_name()
    {
        await using var service = await Stage.Postgres.NewDatabase().StartAsync("DOTNET_GCHeapHardLimit=0x80000000");
        var http = service.Http;

        var name = new string('a', 20_000);
        var wide = await http.SolveAsync(
            $$"""{ "problem": { "variables": [{ "name": "{{name}}", "size": 100000, "min": 0, "max": 1 }], "minimize": "sum({{name}})" }, "algorithm": "gwo", "stop": { "maxEvaluations": 30 } }"""
        );
        var rows = (await http.CallAsync("GET", $"/v1/jobs/{wide["id"]}/runs?format=csv")).Text.Trim().Split('\n');
        Assert.Equal([100_008, 100_008], rows.Select(row => row.Split(',').Length));
        Assert.EndsWith("aaa…[100000]", rows[0].Trim());

        var crowd = await http.CallAsync(
            "POST",
            "/v1/jobs",
            """{ "problem": { "builtin": "F1", "dimension": 2 }, "algorithm": { "name": "lshade", "population": 10000000 } }"""
        );
        Assert.Contains("Igwo__Limits__Population)", Assert.Single(crowd.Faults()["/algorithm/population"]));

        // The sum is 800,020,000 times x[1].
        var heavy = await http.SolveAsync(
            """
            { "problem": { "variables": [{ "name": "x", "size": 2, "min": -1, "max": 1 }], "minimize": "sum(x)", "inequalityTolerance": 3,
                "constraints": ["sum(x[1]*j for j in 1:40000) - x[2] <= i for i in 1:1000"] }, "stop": { "maxSeconds": 0.5 } }
            """
        );
        var best = heavy["result"]["best"];
        var x = best["variables"]["x"].AsArray().GetValues<double>().ToList();
        Assert.Equal((800_020_000 * x[0]) - x[1], (double)best["constraints"][999]["left"], 1e-2);
        Assert.Equal(1000, (double)best["constraints"][999]["right"]);
        Assert.Contains("too large to track their rounding", heavy["warnings"].ToJsonString());
    }

    [Fact]
    public async Task Cells_that_are_cancelled_together_keep_their_runs_statistics()
    {
        var problems = string.Join(
            ", ",
            Enumerable.Range(0, 40).Select(i => $$"""{ "builtin": "F9", "shift": {{i}}, "label": "p{{i}}" }""")
        );
        var made = await Stage.Http.PostAsync(
            "/v1/comparisons",
            $$"""{ "problems": [{{problems}}], "algorithms": ["gwo", "pso"], "runs": 2000 }"""
        );
        var path = $"/v1/comparisons/{made["id"]}";
        await Stage.Http.UntilAsync(path, shown => (int)shown["progress"]["runsDone"] > 0);

        var cancelled = await Stage.Http.PostAsync($"{path}/cancel", "");

        var cells = cancelled["result"]["cells"].AsArray();
        Assert.Equal(("cancelled", 80), ((string)cancelled["status"], (int)cancelled["progress"]["cellsDone"]));
        Assert.All(cells, cell => Assert.Equal("cancelled", (string)cell["status"]));
        Assert.Equal((int)cancelled["progress"]["runsDone"], cells.Sum(cell => (int)cell["statistics"]["runs"]));
    }
}
