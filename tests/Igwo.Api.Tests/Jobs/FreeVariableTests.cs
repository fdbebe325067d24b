using Igwo.Api.Tests.Studies;

namespace Igwo.Api.Tests.Jobs;

[Slow]
public class FreeVariableTests
{
    [Fact]
    public async Task A_job_takes_missing_bounds_starts_and_log_scales_and_its_request_repeats_it()
    {
        var job = await Stage.Http.SolveAsync(
            """
            { "problem": { "variables": [{ "name": "a", "min": null, "start": -2 }, { "name": "q", "min": 0 }, { "name": "r", "min": 1e-9, "max": 1, "scale": "log" }],
                "minimize": "(a + 300)^2 + q + (log10(r) + 6)^2", "constraints": ["a + q == -299"] }, "stop": { "maxEvaluations": 5000 } }
            """
        );
        var again = await Stage.Http.SolveAsync(job["request"].ToJsonString());
        var page = (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/report")).Text;

        // With q = -299 − a, the least of (a + 300)² + q is at a = -299.5.
        Assert.Equal(0.75, (double)job["result"]["best"]["objective"], 1e-9);
        Assert.Equal("exact", (string)job["request"]["problem"]["equalities"]);
        Assert.Equal(job["result"].ToJsonString(), again["result"].ToJsonString());
        Assert.Empty(job["warnings"].AsArray());
        Assert.Contains("a free, starting at -2", page);
        Assert.Contains("on a log scale", page);
        Assert.Contains("0 at or near a bound", page);
        Assert.DoesNotContain("1e100", page, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task An_unbounded_job_fails_and_names_the_variable()
    {
        var job = await Stage.Http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "amount", "min": 0 }, { "name": "y", "min": 0 }], "maximize": "amount - y", "constraints": ["y >= 1"] }, "runs": 2 }"""
        );
        var page = await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/report");

        Assert.Equal("failed", (string)job["status"]);
        Assert.Contains("as 'amount' runs away", (string)job["error"]);
        Assert.Contains("The problem is unbounded", page.Text);
    }

    [Fact]
    public async Task A_study_begins_at_its_start_and_finds_a_free_variable_far_from_it()
    {
        var caller = await StudyCaller.StartAsync(
            Stage.Http,
            """{ "variables": [{ "name": "x", "start": 0.3 }, { "name": "y", "min": 1e-6, "max": 1, "scale": "log", "start": 0.1 }], "stop": { "maxEvaluations": 250 }, "seed": 1 }"""
        );

        var study = await caller.WorkAsync(design =>
            new()
            {
                ["objective"] =
                    Math.Pow(((double)design["x"] / 100) + 7, 2) + Math.Pow(Math.Log10((double)design["y"]) + 4, 2),
            }
        );

        Assert.Equal("""{"x":0.3,"y":0.1}""", (await caller.DesignsAsync())[0]);
        Assert.Equal(-700, (double)study["result"]["best"]["variables"]["x"], 0.01);
        Assert.Equal(1e-4, (double)study["result"]["best"]["variables"]["y"], 1e-7);
        Assert.Equal(0, (int)study["progress"]["restarts"]);
    }

    [Theory]
    [InlineData("", "failed", "error", "'x' runs away")]
    [InlineData(", \"max\": 1e9", "succeeded", "warnings", "huge bound")]
    public async Task A_study_that_runs_away_says_so(string bound, string status, string field, string words)
    {
        var caller = await StudyCaller.StartAsync(
            Stage.Http,
            $$"""{ "variables": [{ "name": "x", "min": 0 {{bound}} }], "direction": "maximize", "stop": { "maxEvaluations": 600 }, "seed": 1 }"""
        );

        var study = await caller.WorkAsync(design => new() { ["objective"] = (double)design["x"] });

        Assert.Equal(status, (string)study["status"]);
        Assert.Contains(words, study[field].ToString());
        Assert.Contains(words.Split(' ')[^1], (await Stage.Http.CallAsync("GET", $"{caller.Path}/report")).Text);
    }
}
