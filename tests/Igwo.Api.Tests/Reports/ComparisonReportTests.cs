namespace Igwo.Api.Tests.Reports;

[Collection(nameof(Reader))]
[Slow]
public class ComparisonReportTests(Reader reader)
{
    [Fact]
    public async Task It_says_why_one_algorithm_is_bold_where_another_wins()
    {
        // On F15 most of gwo's runs end lower, and a few stay at the local optimum of 0.02.
        var comparison = await Stage.Http.FinishAsync(
            await Stage.Http.PostAsync(
                "/v1/comparisons",
                """{ "problems": ["F15", "F9"], "algorithms": ["igwo", "gwo"], "runs": 100, "seed": 2 }"""
            ),
            "comparisons"
        );
        var cells = comparison["result"]["cells"];
        Assert.True((double)cells[0]["statistics"]["mean"] < (double)cells[1]["statistics"]["mean"]);
        Assert.Equal("loss", (string)comparison["result"]["rankSum"][0]["outcome"]);

        await reader.OpenAsync("comparisons", comparison);

        Assert.Equal(1, await reader.CountAsync(".disagreement"));
        Assert.StartsWith(
            "On F15, igwo ranks better by its mean, but gwo wins the test",
            await reader.TextAsync(".disagreement")
        );
        Assert.Contains("igwo wins 1 of 2 tests, and loses 1", await reader.TextAsync("#lead"));
    }

    [Fact]
    public async Task Its_tables_and_plots_show_the_figures_of_the_comparison()
    {
        // At the paper's budget the wolves are dozens of decades ahead of the bats on F1, F2 and F4 (its Table 5).
        var comparison = await OpenAsync(
            """{ "problems": ["F1", "F2", "F4"], "algorithms": ["gwo", "ba", "igwo"], "runs": 6, "seed": 1 }"""
        );
        var path = $"/v1/comparisons/{comparison["id"]}";
        var cells = comparison["result"]["cells"].AsArray();

        Assert.Equal("igwo", await reader.TextAsync("#leader"));
        Assert.Equal(
            ["igwo | 1", "gwo | 2", "ba | 3"],
            (await reader.RowsAsync("#ranks")).Select(row => string.Join(" | ", row.Split(" | ")[..2]))
        );
        Assert.Equal("Win / tie / loss | 3 / 0 / 0 | 0 / 0 / 3", (await reader.RowsAsync("#rank-sums"))[^1]);
        Assert.Equal(3, await reader.CountAsync("#means td.best:last-child"));
        Assert.All(
            (await reader.TextAsync("#means a"))
                .Split('\n')
                .Zip(cells, (shown, cell) => Drawing.Parse(shown) / (double)cell["statistics"]["mean"]),
            ratio => Assert.Equal(1, ratio, 1e-3)
        );
        Assert.Equal(7, await reader.CountAsync("figure svg"));
        Assert.All((await Drawing.ReadAsync($"{path}/convergence.svg?problem=F2")).Ends().Zip(cells.Skip(3)), drawn =>
            Assert.Equal(1, drawn.First / (double)drawn.Second["statistics"]["median"], tolerance: 0.1)
        );

        await reader.Browser.ClickAsync("#means a");
        await Requests.UntilAsync(() =>
            reader.Page.Url.EndsWith($"/v1/jobs/{cells[0]["jobId"]}/report", StringComparison.Ordinal)
        );
        Assert.Contains(
            "Did you mean 'F4'",
            (await Stage.Http.CallAsync("GET", $"{path}/boxes.svg?problem=f4")).Faults()["problem"].Single()
        );
    }

    [Fact]
    public async Task A_win_in_the_last_digits_is_marked_as_one()
    {
        await OpenAsync(
            """
            { "problems": [{ "variables": [{ "name": "x", "size": 30, "min": -1, "max": 1 }], "minimize": "1 + 1e-11*sum(x[i]^2 for i in 1:30)" }], "algorithms": ["gwo", "ba"], "runs": 6, "seed": 1 }
            """
        );

        Assert.Equal("win*", await reader.TextAsync("#rank-sums .outcome"));
        Assert.Contains("level of rounding", await reader.TextAsync("#rank-sums"));
    }

    [Fact]
    public async Task Labels_stay_text_and_infeasible_cells_show_no_mean()
    {
        var label = JsonValue.Create(Reader.Markup).ToJsonString();
        var comparison = await OpenAsync(
            $$"""
            {
              "problems": [
                { "label": {{label}}, "variables": [{ "name": "x", "values": [0, 1] }], "maximize": "-x" },
                { "label": "none\u0001", "variables": [{ "name": "x", "min": 0, "max": 1 }], "minimize": "x", "constraints": ["x >= 2"] }
              ],
              "algorithms": [{ "name": "gwo", "label": {{label}} }, "pso"], "runs": 1, "stop": { "maxEvaluations": 300 }, "seed": 1
            }
            """
        );

        Assert.Equal(
            [$"{Reader.Markup} higher is better | 0 | 0", "none\uFFFD | infeasible | infeasible"],
            await reader.RowsAsync("#means")
        );
        Assert.Contains("could not be tested", await reader.TextAsync("#rank-sums"));
        Assert.Contains("No run has found a feasible design", await reader.TextAsync(".contest:last-child"));
        foreach (
            var link in await reader.Browser.EvaluateAsync<string[]>(
                "figure a",
                "links => links.slice(0, 3).map(link => link.href)"
            )
        )
        {
            Assert.Contains(Reader.Markup, (await Drawing.ReadAsync(link)).Texts);
        }

        Assert.Equal("a tie of 2", await reader.TextAsync("#leader"));
        Assert.Equal("succeeded", (string)comparison["status"]);
    }

    [Fact]
    public async Task A_failed_cell_is_named_at_the_top_and_long_labels_keep_their_ends()
    {
        var comparison = await OpenAsync(
            """
            {
              "problems": ["F16", { "label": "pole", "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" }],
              "algorithms": [{ "name": "gwo", "label": "the grey wolves with a pack of 30" }], "runs": 2, "stop": { "maxEvaluations": 60 }
            }
            """
        );

        Assert.Matches("1 of 2 cells failed.* on pole.*'1/x' is undefined", await reader.TextAsync(".alert"));
        Assert.Contains(
            "the grey wo…a pack of 30",
            (await Drawing.ReadAsync($"/v1/comparisons/{comparison["id"]}/boxes.svg")).Texts
        );
    }

    [Fact]
    public async Task Before_any_run_it_says_so_and_names_no_winner()
    {
        await using var service = await Stage.Postgres.NewDatabase().StartAsync("Igwo__Role=api");
        var path =
            $"/v1/comparisons/{(await service.Http.PostAsync("/v1/comparisons", """{ "problems": ["F1"], "algorithms": ["gwo", "pso"] }"""))["id"]}";

        await reader.OpenAsync(new Uri(service.Http.BaseAddress, $"{path}/report"));
        Assert.Equal(["F1 | queued | queued"], await reader.RowsAsync("#means"));
        Assert.Equal(
            ("–", "0 of 60 runs, 0 evaluations"),
            (await reader.TextAsync("#leader"), await reader.TextAsync("#gauge"))
        );

        await service.Http.PostAsync($"{path}/cancel", "");
        await reader.Browser.WaitForAsync("main", "Cancelled before its end");
        Assert.Equal("–", await reader.TextAsync("#leader"));
        Assert.Contains("No run has finished", await reader.TextAsync("#convergence"));
    }

    private async Task<JsonNode> OpenAsync(string request)
    {
        var comparison = await Stage.Http.FinishAsync(
            await Stage.Http.PostAsync("/v1/comparisons", request),
            "comparisons"
        );
        await reader.OpenAsync("comparisons", comparison);
        return comparison;
    }
}
