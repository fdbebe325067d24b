namespace Igwo.Api.Tests.Jobs;

[Slow]
public class SolvingTests
{
    private static readonly string Can = File.ReadAllText(Path.Combine(ServiceProcess.Root, "examples/job-can.json"));
    private readonly HttpClient http = Stage.Http;

    [Fact]
    public async Task A_typed_problem_comes_back_solved_with_its_evidence()
    {
        var accepted = await http.CallAsync("POST", "/v1/jobs", Can);
        Assert.Equal(202, accepted.Status);
        Assert.Equal($"/v1/jobs/{accepted.Json["id"]}", accepted.Headers.Location.ToString());

        var job = await http.FinishAsync(accepted.Json);
        var best = job["result"]["best"];
        var statistics = job["result"]["statistics"];
        var runs = await http.ListAsync($"/v1/jobs/{job["id"]}/runs", pageSize: 2);
        var objectives = runs.Select(run => (double)run["best"]["objective"]).Order().ToList();

        // The best can is as tall as it is wide.
        Assert.Equal("succeeded", (string)job["status"]);
        Assert.Equal(6 * Math.PI * Math.Pow(200 / Math.PI, 2.0 / 3), (double)best["objective"], tolerance: 0.05);
        Assert.Equal(
            [("h <= 4*r", false), ("capacity", true)],
            best["constraints"].AsArray().Select(one => ((string)one["name"], (bool)one["active"]))
        );
        Assert.Equal([1, 2, 3, 4, 5], runs.Select(run => (int)run["index"]));
        Assert.Equal(
            (objectives[0], objectives[2], objectives[4]),
            ((double)statistics["best"], (double)statistics["median"], (double)statistics["worst"])
        );
        Assert.Equal(
            Math.Sqrt(objectives.Sum(value => Math.Pow(value - objectives.Average(), 2)) / 4),
            (double)statistics["std"],
            tolerance: 1e-12
        );
        Assert.Equal(runs.Sum(run => (long)run["evaluations"]), (long)job["progress"]["evaluations"]);
        Assert.EndsWith("Z", (string)job["finishedAt"]);
        Assert.Contains($"Job {job["id"]} ended", Stage.Service.Log);
    }

    [Fact]
    public async Task Evaluating_the_reported_design_gives_the_reported_numbers()
    {
        var job = await http.SolveAsync(Can);
        var best = job["result"]["best"];

        var again = await http.PostAsync(
            "/v1/evaluations",
            $$"""{ "problem": {{job["request"]["problem"]}}, "variables": {{best["variables"]}} }"""
        );

        Assert.Equal(best.ToJsonString(), again.ToJsonString());
    }

    [Fact]
    public async Task Posting_the_shown_request_repeats_the_job()
    {
        var first = await http.SolveAsync(
            """{ "problem": { "builtin": "f9", "dimension": 5, "shift": 7, "rotate": 7 }, "stop": { "maxEvaluations": 500 }, "runs": 5 }"""
        );
        var second = await http.SolveAsync(first["request"].ToJsonString());

        Assert.Equal(first["request"].ToJsonString(), second["request"].ToJsonString());
        Assert.Equal(await http.RunsAsync(first), await http.RunsAsync(second));
        Assert.Equal(
            5,
            (await http.ListAsync($"/v1/jobs/{first["id"]}/runs")).DistinctBy(run => (long)run["seed"]).Count()
        );
    }

    [Fact]
    public async Task The_job_the_run_and_the_trace_agree_in_the_users_sign()
    {
        var job = await http.SolveAsync(
            """
            { "problem": { "variables": [{ "name": "x", "min": 0, "max": 10 }], "maximize": "10 - (x - 5.5)^2", "constraints": ["x >= 7"] }, "runs": 3, "seed": 1 }
            """
        );
        var index = (int)job["result"]["bestRun"];
        var run = await http.ReadAsync($"/v1/jobs/{job["id"]}/runs/{index}");
        var last = (await http.ReadAsync($"/v1/jobs/{job["id"]}/runs/{index}/trace"))["points"].AsArray()[^1];

        var objective = (double)job["result"]["best"]["objective"];
        Assert.InRange(objective, 7.749, 7.75);
        Assert.Equal(
            [objective, objective, objective],
            [(double)run["best"]["objective"], (double)last["objective"], (double)job["result"]["statistics"]["best"]]
        );
        Assert.Equal((long)run["evaluations"], (long)last["evaluations"]);
    }

    [Fact]
    public async Task A_formula_that_is_undefined_everywhere_fails_the_job_by_name()
    {
        var job = await http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" } }"""
        );

        Assert.Equal("failed", (string)job["status"]);
        Assert.Contains("'1/x'", (string)job["error"]);
        Assert.Null(job["result"]);
        Assert.Null(Assert.Single(await http.ListAsync($"/v1/jobs/{job["id"]}/runs"))["best"]);
        Assert.Empty((await http.ReadAsync($"/v1/jobs/{job["id"]}/runs/1/trace"))["points"].AsArray());
    }

    [Fact]
    public async Task An_impossible_problem_is_infeasible_and_shows_the_closest_design()
    {
        var job = await http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 1 }], "minimize": "x", "constraints": ["x >= 2"] } }"""
        );
        var best = job["result"]["best"];

        Assert.Equal(
            ("infeasible", false, 1, 1),
            ((string)job["status"], (bool)best["feasible"], (double)best["variables"]["x"], (double)best["violation"])
        );
        Assert.Equal(
            ("x >= 2", 1),
            ((string)best["constraints"][0]["name"], (double)best["constraints"][0]["violation"])
        );
        Assert.Null(job["result"]["statistics"]["mean"]);
    }

    [Fact]
    public async Task An_undefined_design_evaluates_to_null_and_is_not_feasible()
    {
        var design = await http.PostAsync(
            "/v1/evaluations",
            """{ "problem": { "builtin": "three-bar-truss" }, "variables": { "A1": 0, "A2": 0 } }"""
        );

        Assert.False((bool)design["feasible"]);
        Assert.Null(design["constraints"][0]["left"]);
    }

    [Fact]
    public async Task Runs_and_traces_export_as_csv_with_every_digit()
    {
        var job = await http.SolveAsync(
            """{ "problem": { "builtin": "F16" }, "algorithm": "igwo", "runs": 120, "seed": 1 }"""
        );
        var runs = await http.CallAsync("GET", $"/v1/jobs/{job["id"]}/runs?format=csv");
        var trace = await http.CallAsync("GET", $"/v1/jobs/{job["id"]}/runs/1/trace?format=CSV");

        var lines = runs.Text.TrimEnd().Split("\r\n");
        Assert.Equal(("text/csv", 121), (runs.ContentType, lines.Length));
        Assert.Equal("index,seed,evaluations,seconds,stopReason,feasible,objective,violation,x[1],x[2]", lines[0]);
        Assert.Equal(job["result"]["best"]["objective"].ToString(), lines[(int)job["result"]["bestRun"]].Split(',')[6]);
        Assert.StartsWith("evaluations,objective,violation\r\n1,", trace.Text);
    }

    [Fact]
    public async Task Each_builtin_of_the_catalogue_is_a_template_that_gives_its_optimum()
    {
        var builtins = await http.ListAsync("/v1/problems", pageSize: 10);
        builtins.Add(await http.ReadAsync("/v1/problems/f5?dimension=7&shift=1&rotate=2"));

        Assert.Equal(29, builtins.Count);
        foreach (var builtin in builtins)
        {
            var design = await http.PostAsync(
                "/v1/evaluations",
                $$"""{ "problem": {{builtin["problem"]}}, "variables": {{builtin["optimalPoint"]}} }"""
            );
            var noise = (string)builtin["name"] == "F7" ? 1 : 0;
            Assert.True((bool)design["feasible"]);
            Assert.Equal(
                (double)builtin["optimum"],
                (double)design["objective"],
                tolerance: noise + (1e-9 * (1 + Math.Abs((double)builtin["optimum"])))
            );
        }
    }

    [Fact]
    public async Task Every_algorithm_of_the_catalogue_runs_with_its_listed_defaults()
    {
        var algorithms = await http.ListAsync("/v1/algorithms");

        Assert.Single(algorithms, algorithm => (bool)algorithm["isDefault"]);
        foreach (var algorithm in algorithms)
        {
            var job = await http.SolveAsync(
                $$"""{ "problem": { "builtin": "F16" }, "algorithm": "{{algorithm["name"]}}", "stop": { "maxEvaluations": 100 } }"""
            );
            Assert.Equal(100, (int)job["progress"]["evaluations"]);
            Assert.All(algorithm["parameters"].AsArray(), parameter =>
                Assert.Equal(
                    (double)parameter["default"],
                    (double)job["request"]["algorithm"]["parameters"][(string)parameter["name"]]
                )
            );
        }
    }
}
