namespace Igwo.Api.Tests.Comparisons;

[Slow]
public class ComparisonTests
{
    private const string Endless =
        """{ "problems": ["F16", "F8"], "algorithms": ["gwo", "igwo", "pso"], "runs": 4, "stop": { "maxEvaluations": 100000000000 } }""";

    private static HttpClient Http => Stage.Http;

    private static async Task<JsonNode> CompareAsync(string request) =>
        await Http.FinishAsync(await Http.PostAsync("/v1/comparisons?wait=30", request), "comparisons");

    [Fact]
    public async Task Cells_are_ordinary_jobs_with_equal_budgets_and_the_request_repeats()
    {
        var comparison = await CompareAsync(
            """
            { "problems": [{ "builtin": "f1" }, { "variables": [{ "name": "x", "min": 0, "max": 3 }], "maximize": "x" }],
              "algorithms": ["IGWO", { "name": "igwo", "label": "small pack", "population": 7 }, "cmaes"], "runs": 3, "stop": { "maxEvaluations": 500 } }
            """
        );

        Assert.Equal("succeeded", (string)comparison["status"]);
        Assert.Equal(
            """{"cellsDone":6,"cellsTotal":6,"runsDone":18,"runsTotal":18,"evaluations":9000}""",
            comparison["progress"].ToJsonString()
        );
        var cells = comparison["result"]["cells"].AsArray();
        Assert.Equal(
            ["F1 igwo", "F1 small pack", "F1 cmaes", "problem 2 igwo", "problem 2 small pack", "problem 2 cmaes"],
            cells.Select(cell => $"{cell["problem"]} {cell["algorithm"]}")
        );
        var job = await Http.ReadAsync($"/v1/jobs/{cells[1]["jobId"]}");
        Assert.Equal(cells[1]["statistics"].ToJsonString(), job["result"]["statistics"].ToJsonString());
        Assert.Equal(
            await Http.RunsAsync(job),
            await Http.RunsAsync(await Http.SolveAsync(job["request"].ToJsonString()))
        );
        Assert.All(comparison["result"]["rankSum"].AsArray(), test =>
            Assert.Contains("does not apply", (string)test["note"])
        );
        Assert.Contains("does not apply", (string)comparison["result"]["friedman"]["note"]);

        var again = await CompareAsync(comparison["request"].ToJsonString());
        Assert.Equal(
            cells.Select(cell => cell["statistics"].ToJsonString()),
            again["result"]["cells"].AsArray().Select(cell => cell["statistics"].ToJsonString())
        );
    }

    [Fact]
    public async Task The_tests_give_the_papers_values_and_labels_stay_text_in_tables()
    {
        var comparison = await CompareAsync(
            """
            { "problems": ["F1", "F2", { "builtin": "F10", "label": "=1+1 | 50%_é" }], "algorithms": ["igwo", { "name": "igwo", "label": "twin" }, "sca"], "seed": 1 }
            """
        );

        // Two samples of 30 that do not overlap give the 3.02e-11 of the paper's tables.
        var tests = comparison["result"]["rankSum"];
        Assert.Equal((1.0, "tie"), ((double)tests[0]["pValue"], (string)tests[0]["outcome"]));
        Assert.Equal(3.02e-11, (double)tests[1]["pValue"], 1e-13);
        Assert.Equal(6.04e-11, (double)tests[1]["adjustedPValue"], 1e-13);
        Assert.Equal("win", (string)tests[1]["outcome"]);

        // By hand: 12·3/(3·4)·(0.25 + 0.25 + 1) = 4.5, over the tie factor 1 − 18/72, with two degrees of freedom.
        var friedman = comparison["result"]["friedman"];
        Assert.Equal("""{"igwo":1.5,"twin":1.5,"sca":3}""", friedman["meanRanks"].ToJsonString());
        Assert.Equal(6, (double)friedman["statistic"], 1e-12);
        Assert.Equal(Math.Exp(-3), (double)friedman["pValue"], 1e-12);

        var tables = $"/v1/comparisons/{comparison["id"]}/tables";
        var csv = await Http.CallAsync("GET", $"{tables}?table=ranks");
        Assert.Equal("text/csv", csv.ContentType);
        Assert.Contains("'=1+1 | 50%_é,1.5,1.5,3", csv.Text.Replace("\"", ""));
        Assert.Contains(@"\| 50%\_é", (await Http.CallAsync("GET", $"{tables}?format=markdown")).Text);
        Assert.Contains(@"50\%\_", (await Http.CallAsync("GET", $"{tables}?format=latex")).Text);
        Assert.Contains(
            "Did you mean 'ranks'",
            (await Http.CallAsync("GET", $"{tables}?table=rank")).Faults()["table"].Single()
        );
    }

    [Fact]
    public async Task An_undefined_problem_does_not_spoil_the_others()
    {
        var comparison = await CompareAsync(
            """
            { "problems": ["F16", { "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" }], "algorithms": [{ "name": "gwo", "population": 10, "iterations": 5 }, "pso"], "runs": 4 }
            """
        );

        Assert.Equal(
            ("succeeded", 50),
            ((string)comparison["status"], (int)comparison["request"]["stop"]["maxEvaluations"])
        );
        Assert.Contains("1/x", (string)comparison["result"]["cells"][2]["error"]);
        Assert.Equal(1, (double)comparison["result"]["rankSum"][1]["pValue"]);
    }

    [Fact]
    public async Task Every_fault_is_named_at_once()
    {
        var faults = (
            await Http.CallAsync(
                "POST",
                "/v1/comparisons",
                """
                { "problems": ["F1", "F1", { "variables": [{ "name": "x", "min": 0, "max": 1 }], "minimize": "y" }], "runs": 0, "stop": { "maxEvaluations": 1000 },
                  "algorithms": ["igow", { "name": "gwo", "iterations": 10 }, "pso", "PSO"] }
                """
            )
        ).Faults();

        Assert.Equal(
            [
                "/algorithms/0/name",
                "/algorithms/1/iterations",
                "/algorithms/3/label",
                "/problems/1/label",
                "/problems/2/minimize",
                "/runs",
            ],
            faults.Select(fault => fault.Key).Order()
        );
        Assert.Contains("same budget", faults["/algorithms/1/iterations"].Single());
        Assert.Equal(
            ["/problems", "/algorithms"],
            (await Http.CallAsync("POST", "/v1/comparisons", "{}")).Faults().Select(fault => fault.Key)
        );
    }

    [Fact]
    public async Task Cancel_ends_every_cell_and_delete_removes_them()
    {
        var path = $"/v1/comparisons/{(await Http.PostAsync("/v1/comparisons", Endless))["id"]}";
        var running = await Http.UntilAsync(path, comparison => (long)comparison["progress"]["evaluations"] > 0);
        var cell = $"/v1/jobs/{running["result"]["cells"][0]["jobId"]}";
        Assert.Equal(409, (await Http.CallAsync("GET", $"{path}/tables")).Status);
        Assert.Equal(409, (await Http.CallAsync("DELETE", cell)).Status);

        var cancelled = await Http.PostAsync($"{path}/cancel", "");

        Assert.Equal("cancelled", (string)cancelled["status"]);
        Assert.All(cancelled["result"]["cells"].AsArray(), entry => Assert.Equal("cancelled", (string)entry["status"]));
        Assert.Equal(200, (await Http.CallAsync("GET", $"{path}/tables")).Status);
        var listed = (await Http.ListAsync("/v1/comparisons?status=cancelled")).Single(item =>
            (string)item["id"] == (string)cancelled["id"]
        );
        Assert.Equal(cancelled["progress"].ToJsonString(), listed["progress"].ToJsonString());
        Assert.Equal(204, (await Http.CallAsync("DELETE", path)).Status);
        Assert.Equal(
            (404, 404),
            ((await Http.CallAsync("GET", path)).Status, (await Http.CallAsync("GET", cell)).Status)
        );
    }

    [Fact]
    public async Task Delete_and_cancel_may_race_with_the_last_cells()
    {
        for (var round = 0; round < 8; round++)
        {
            var id = (
                await Http.PostAsync(
                    "/v1/comparisons",
                    """{ "problems": ["F16", "F17"], "algorithms": ["gwo", "igwo"], "runs": 2 }"""
                )
            )["id"];
            await Task.Delay(round * 10, TestContext.Current.CancellationToken);

            var answers = await Task.WhenAll(
                Http.CallAsync("POST", $"/v1/comparisons/{id}/cancel"),
                Http.CallAsync("DELETE", $"/v1/comparisons/{id}")
            );

            Assert.True(answers is [{ Status: 200 or 404 }, { Status: 204 }], $"{answers[0].Text} {answers[1].Text}");
            Assert.Equal(0L, Stage.Database.Query($"SELECT count(*) FROM jobs WHERE comparison_id = '{id}'"));
        }
    }
}
