namespace Igwo.Api.Tests.Jobs;

[Slow]
public class WarningTests
{
    private static string Circuit(string equality, string more = "") =>
        $$"""
            { "variables": [{ "name": "R", "min": 1, "max": 1000 }, { "name": "C", "min": 1e-12, "max": 1e-6 }], "minimize": "R", "constraints": ["{{equality}}"] {{more}} }
            """;

    [Theory]
    [InlineData("R*C == 5e-5", ", \"equalityTolerance\": 1e-5", 1)]
    [InlineData("R*C == 5e-5", ", \"equalities\": \"band\"", 1)]
    [InlineData("R*C == 5e-5", "", 0)]
    [InlineData("R*C == 5e-7", ", \"equalityTolerance\": 1e-15", 0)]
    [InlineData("1e7*R*C == 5", "", 0)]
    [InlineData("R - 500 == 0", "", 0)]
    public async Task An_equality_whose_tolerance_moves_the_answer_gets_a_warning(
        string equality,
        string more,
        int warnings
    )
    {
        var job = await Stage.Http.SolveAsync($$"""{ "problem": {{Circuit(equality, more)}}, "seed": 1 }""");

        Assert.Equal(
            warnings,
            job["warnings"].AsArray().Count(warning => ((string)warning).Contains("equalityTolerance"))
        );
        Assert.Equal(
            warnings > 0,
            (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/report")).Text.Contains("Take care.")
        );
    }

    [Fact]
    public async Task A_budget_that_goes_unused_or_unequal_gets_a_warning()
    {
        var job = await Stage.Http.SolveAsync(
            """{ "problem": "F16", "algorithm": { "name": "gwo", "iterations": 10 }, "stop": { "maxEvaluations": 900 } }"""
        );
        var comparison = await Stage.Http.PostAsync(
            "/v1/comparisons",
            $$"""{ "problems": [{{Circuit("R*C == 5e-5", ", \"equalityTolerance\": 1e-4")}}], "algorithms": ["lshade"], "runs": 1, "seed": 1, "stop": { "target": 2 } }"""
        );
        comparison = await Stage.Http.UntilAsync($"/v1/comparisons/{comparison["id"]}", shown =>
            shown["finishedAt"] is not null
        );

        Assert.Contains("after 300 of the 900", (string)job["warnings"].AsArray().Single());
        Assert.Contains("budgets are not equal", (string)comparison["warnings"][0]);
        Assert.StartsWith("In 'problem 1': The equality", (string)comparison["warnings"][1]);
    }

    [Fact]
    public async Task A_doubtful_formula_is_named_at_once_and_only_once_and_stays_text_in_the_report()
    {
        var job = await Stage.Http.PostAsync(
            "/v1/jobs",
            """{ "problem": { "variables": [{ "name": "p", "min": 1, "max": 9 }], "minimize": "=LOG(p)*(p<b)", "definitions": { "b": 20 } }, "runs": 2 }"""
        );
        var ended = await Stage.Http.FinishAsync(job);
        var page = (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/report")).Text;

        Assert.Contains("log10(x)", (string)job["warnings"].AsArray().Single());
        Assert.Equal(job["warnings"].ToJsonString(), ended["warnings"].ToJsonString());
        Assert.InRange(
            page.IndexOf("log10(x)", StringComparison.Ordinal),
            0,
            page.IndexOf("Best objective", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("p<b", page);
    }

    [Fact]
    public async Task What_only_the_end_can_show_joins_the_jobs_warnings()
    {
        var guessed = await Stage.Http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "amount", "min": 0, "max": 1e9 }], "maximize": "amount" }, "runs": 3 }"""
        );
        var scattered = await Stage.Http.SolveAsync(
            """{ "problem": "F8", "algorithm": "sca", "stop": { "maxEvaluations": 30 }, "runs": 9, "seed": 1 }"""
        );

        Assert.Contains("huge bound, with 'amount'", (string)guessed["warnings"].AsArray().Single());
        Assert.All(await Stage.Http.ListAsync($"/v1/jobs/{guessed["id"]}/runs"), run =>
            Assert.Single(run["warnings"].AsArray())
        );
        Assert.Contains(scattered["warnings"].AsArray(), warning =>
            ((string)warning).StartsWith("The runs disagree", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_variable_that_is_named_like_a_column_keeps_apart_from_it()
    {
        var job = await Stage.Http.SolveAsync(
            """{ "problem": { "variables": [{ "name": "objective", "min": 2, "max": 2 }], "minimize": "3*objective" } }"""
        );

        Assert.Contains(
            "objective,violation,objective (2)\r\n",
            (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/runs?format=csv")).Text
        );
    }
}
