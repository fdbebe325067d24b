namespace Igwo.Api.Tests.Jobs;

[Slow]
public class ProofTests
{
    private const string Can = """
        { "variables": [{ "name": "r", "min": 1, "max": 10 }, { "name": "h", "min": 1, "max": 30 }], "minimize": "2*pi*r*(r + h)",
          "constraints": [{ "name": "capacity", "formula": "pi*r^2*h >= 400" }] }
        """;

    // Twelve points in a square: no proof of this ends.
    private const string EndlessProof = """
        { "problem": { "variables": [{ "name": "x", "size": 12, "min": 0, "max": 1 }, { "name": "y", "size": 12, "min": 0, "max": 1 }, { "name": "d", "min": 0, "max": 1 }],
            "maximize": "d", "constraints": ["(x[i] - x[j])^2 + (y[i] - y[j])^2 >= d for i in 2:12 for j in 1:i-1"] },
          "stop": { "maxEvaluations": 500 }, "proof": { "maxSeconds": SECONDS }, "runs": 2, "seed": 1 }
        """;

    // By hand: the area is 6π(V/2π)^(2/3), and its slope by V is two thirds of that over V.
    private static readonly double BestArea = 6 * Math.PI * Math.Pow(400 / Math.Tau, 2.0 / 3);

    [Fact]
    public async Task A_job_is_proved_and_priced_once_and_its_request_repeats_it()
    {
        var job = await Stage.Http.SolveAsync($$"""{ "problem": {{Can}}, "runs": 3 }""");

        var result = job["result"];
        Assert.Equal(
            ("proved", false),
            ((string)result["optimality"]["status"], (bool)result["optimality"]["foundBest"])
        );
        Assert.InRange((double)result["optimality"]["bound"], BestArea * (1 - 1e-4), BestArea);
        Assert.Equal(2 * BestArea / 3 / 400, (double)result["sensitivity"]["constraints"][0]["shadowPrice"], 1e-6);
        Assert.Equal(
            result.ToJsonString(),
            (await Stage.Http.SolveAsync(job["request"].ToJsonString()))["result"].ToJsonString()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_job_that_asks_for_no_proof_still_gets_its_prices(int runs)
    {
        var result = (
            await Stage.Http.SolveAsync($$"""{ "problem": {{Can}}, "proof": { "maxSeconds": 0 }, "runs": {{runs}} }""")
        )["result"];

        Assert.Equal(("unknown", runs), ((string)result["optimality"]["status"], (int)result["statistics"]["runs"]));
        Assert.Equal(2 * BestArea / 3 / 400, (double)result["sensitivity"]["constraints"][0]["shadowPrice"], 1e-6);
    }

    [Fact]
    public async Task An_integer_program_without_a_stop_ends_once_it_is_proved()
    {
        // Every second one of an odd ring of 41: 20 can be chosen.
        var job = await Stage.Http.SolveAsync(
            """
            { "problem": { "variables": [{ "name": "x", "size": 41, "min": 0, "max": 1, "type": "integer" }], "maximize": "sum(x)",
              "constraints": ["x[i] + x[mod(i, 41) + 1] <= 1 for i in 1:41"] } }
            """
        );

        Assert.Equal(
            (20, "proved"),
            ((double)job["result"]["best"]["objective"], (string)job["result"]["optimality"]["status"])
        );
        Assert.Equal("completed", (string)(await Stage.Http.ListAsync($"/v1/jobs/{job["id"]}/runs"))[0]["stopReason"]);
        Assert.InRange((long)job["progress"]["evaluations"], 1, 5000);
    }

    [Theory]
    [InlineData("", "unknown")]
    [InlineData(""", "proof": {}""", "proved")]
    public async Task An_algorithm_that_goes_by_values_keeps_its_own_answer_unless_a_proof_is_asked_for(
        string proof,
        string status
    )
    {
        var result = (
            await Stage.Http.SolveAsync(
                $$"""{ "problem": {{Can}}, "algorithm": "gwo", "stop": { "maxEvaluations": 60 }, "seed": 1{{proof}} }"""
            )
        )["result"];

        var ofTheRun = (double)result["statistics"]["best"];
        Assert.InRange(ofTheRun, 1.001 * BestArea, 10 * BestArea);
        Assert.Equal(
            (status, status == "proved"),
            ((string)result["optimality"]["status"], (bool)result["optimality"]["foundBest"])
        );
        Assert.Equal(status == "proved" ? BestArea : ofTheRun, (double)result["best"]["objective"], 1e-6);
    }

    [Fact]
    public async Task A_feasible_design_that_only_the_proof_finds_makes_the_job_succeed()
    {
        var job = await Stage.Http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "n", "min": 0, "max": 1e9, "type": "integer" }], "minimize": "n", "constraints": ["if(n == 123456789, 0, 1) <= 0"] }, "stop": { "maxEvaluations": 50 } }"""
        );

        Assert.Equal(
            ("succeeded", 123456789, 0),
            (
                (string)job["status"],
                (double)job["result"]["best"]["objective"],
                (int)job["result"]["statistics"]["feasibleRuns"]
            )
        );
    }

    [Fact]
    public async Task In_a_comparison_the_default_goes_by_values_unless_asked()
    {
        var comparison = await Stage.Http.FinishAsync(
            await Stage.Http.PostAsync(
                "/v1/comparisons",
                """{ "problems": ["spring"], "algorithms": ["igwo-hybrid", { "label": "reading", "parameters": { "formulas": true } }], "runs": 2, "stop": { "maxEvaluations": 300 } }"""
            ),
            "comparisons"
        );

        Assert.Equal(
            [0, 1],
            comparison["request"]["algorithms"].AsArray().Select(each => (int)each["parameters"]["formulas"])
        );
        Assert.Contains("no fair measure", comparison["warnings"].ToJsonString());
    }

    [Theory]
    [InlineData("\"maxSeconds\": -1", "/proof/maxSeconds", "negative")]
    [InlineData("\"maxSeconds\": 1e6", "/proof/maxSeconds", "Igwo__Limits__RunSeconds")]
    [InlineData("\"gap\": 5", "/proof/gap", "For 1%")]
    public async Task A_bad_setting_of_the_proof_is_named(string setting, string field, string words) =>
        Assert.Contains(
            words,
            (await Stage.Http.CallAsync("POST", "/v1/jobs", $$"""{ "problem": "spring", "proof": { {{setting}} } }"""))
                .Faults()[field]
                .Single()
        );

    [Fact]
    public async Task A_cancel_during_the_proof_keeps_the_runs_and_the_bound_so_far()
    {
        var job = await Stage.Http.PostAsync("/v1/jobs", EndlessProof.Replace("SECONDS", "3000"));
        await Stage.Http.UntilAsync($"/v1/jobs/{job["id"]}", seen => (int)seen["progress"]["runsDone"] == 2);

        job = await Stage.Http.FinishAsync(await Stage.Http.PostAsync($"/v1/jobs/{job["id"]}/cancel", ""));

        Assert.Equal(
            ("cancelled", 2, "bounded"),
            (
                (string)job["status"],
                (int)job["result"]["statistics"]["runs"],
                (string)job["result"]["optimality"]["status"]
            )
        );
    }

    [Theory]
    [InlineData("KILL", 5, "bounded")]
    [InlineData("TERM", 5, "bounded")]
    [InlineData("KILL", 1, "unknown")]
    public async Task A_proof_whose_worker_goes_is_made_again_or_given_up_and_the_runs_stay(
        string signal,
        int attempts,
        string status
    )
    {
        var database = Stage.Postgres.NewDatabase();
        await using var leaving = await database.StartAsync(Faults.Victim.QuickTakeover);
        var job = await leaving.Http.PostAsync("/v1/jobs", EndlessProof.Replace("SECONDS", "3"));
        var path = $"/v1/jobs/{job["id"]}";
        await leaving.Http.UntilAsync(path, seen => (int)seen["progress"]["runsDone"] == 2);
        var runs = await leaving.Http.ReadAsync($"{path}/runs");

        await leaving.StopAsync(signal);

        await using var heir = await database.StartAsync(Faults.Victim.QuickTakeover, $"Igwo__MaxAttempts={attempts}");
        job = await heir.Http.FinishAsync(job);
        Assert.Equal(("succeeded", status), ((string)job["status"], (string)job["result"]["optimality"]["status"]));
        Assert.Equal(runs.ToJsonString(), (await heir.Http.ReadAsync($"{path}/runs")).ToJsonString());
    }
}
