namespace Igwo.Api.Tests.Reports;

[Collection(nameof(Reader))]
[Slow]
public class StudyReportTests(Reader reader)
{
    [Fact]
    public async Task It_follows_a_study_from_no_results_to_its_end()
    {
        var study = await Stage.Http.PostAsync(
            "/v1/studies",
            """
            { "variables": [{ "name": "x", "min": 0, "max": 1 }], "direction": "maximize", "constraints": ["stress"], "algorithm": "gwo", "stop": { "maxEvaluations": 4 } }
            """
        );
        var path = $"/v1/studies/{study["id"]}";
        await reader.OpenAsync("studies", study);
        Assert.Contains("There is no design yet", await reader.TextAsync(".alert"));

        await Stage.Http.PostAsync($"{path}/ask", """{ "count": 4 }""");
        await Stage.Http.PostAsync(
            $"{path}/tell",
            """{ "results": [{ "id": 1, "objective": 9, "constraints": { "stress": 2 } }, { "id": 2, "failed": true }] }"""
        );
        await Requests.UntilAsync(
            () => reader.Browser.EvaluateAsync<double>("progress", "([bar]) => bar.value"),
            share => share == 0.5
        );
        await reader.Browser.WaitForAsync("main", "No feasible design yet");

        await Stage.Http.PostAsync(
            $"{path}/tell",
            """
            { "results": [{ "id": 3, "objective": -5, "constraints": { "stress": -1 } }, { "id": 4, "objective": -3, "constraints": { "stress": -0.25 } }] }
            """
        );
        await reader.Browser.WaitForAsync("#status", "succeeded");
        await reader.OpenAsync("studies", study);

        Assert.Equal(("-3", "4 of 4"), (await reader.TextAsync("#objective"), await reader.TextAsync("#trials")));
        Assert.Equal(["stress | -0.25 ≤ 0 | 0.25 | met"], await reader.RowsAsync("#constraints"));
        Assert.Contains("of which 1 failed", await reader.TextAsync("#method"));
        Assert.Equal(-3, (await Drawing.ReadAsync($"{path}/convergence.svg")).Ends().Single(), tolerance: 0.01);
    }

    [Fact]
    public async Task It_plots_the_trials_says_which_variable_matters_and_lists_failures_as_text()
    {
        var study = await Studies.StudyCaller.StartAsync(
            Stage.Http,
            $$"""{ {{Studies.StudyCaller.Plane}}, "stop": { "maxEvaluations": 24 }, "seed": 1 }"""
        );
        await study.AskAsync(1);
        await study.TellAsync("""{ "id": 1, "failed": true, "reason": "<b>no mesh</b>" }""");

        await reader.OpenAsync(
            "studies",
            await study.WorkAsync(design => new() { ["objective"] = Math.Pow((double)design["y"], 2) })
        );

        var rows = await reader.RowsAsync("#history");
        Assert.Equal(24, rows.Length);
        Assert.Single(rows, row => row.StartsWith("1 | failed | <b>no mesh</b>", StringComparison.Ordinal));
        Assert.Equal(4, await reader.Browser.EvaluateAsync<int>("#history svg", "plots => plots.length"));
        Assert.Matches("(?s)What matters.*Against y.*Against x", await reader.TextAsync("#history .figures"));
    }
}
