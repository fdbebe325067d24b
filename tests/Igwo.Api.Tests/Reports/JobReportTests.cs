namespace Igwo.Api.Tests.Reports;

[Collection(nameof(Reader))]
[Slow]
public class JobReportTests(Reader reader)
{
    // By hand: n = 3 at its bound, m = 2 where the room binds, and the objective is 2·3 + 2 = 8.
    private const string Shelves = """
        {
          "name": "shelves",
          "problem": {
            "variables": [{ "name": "n", "min": 0, "max": 3, "type": "integer" }, { "name": "m", "values": [1, 2, 4] }, { "name": "k", "min": 7, "max": 7 }],
            "definitions": { "price": 2 },
            "maximize": "price*n + m",
            "constraints": [{ "name": "room", "formula": "n + m <= 5" }, "n*m <= 24"]
          },
          "runs": 4, "seed": 1
        }
        """;

    [Fact]
    public async Task It_shows_the_problem_the_design_the_margins_and_the_agreement()
    {
        await OpenAsync(Shelves);

        Assert.Equal(
            ("8", "2 of 2", "4 of 4"),
            (await reader.TextAsync("#objective"), await reader.TextAsync("#met"), await reader.TextAsync("#agreement"))
        );
        Assert.Equal(
            ["n | 3 | 0 | 3 | at upper bound", "m | 2 | 1 | 4", "k | 7 | 7 | 7 | fixed"],
            await reader.RowsAsync("#design")
        );
        Assert.Equal(
            ["room | 5 ≤ 5 | 0 | binding", "n*m <= 24 | 6 ≤ 24 | 18 | 75% to spare | met"],
            await reader.RowsAsync("#constraints")
        );
        Assert.Equal(
            "price*n + m\n0 ≤ n ≤ 3, integer\nm in {1, 2, 4}\n7 ≤ k ≤ 7\nn + m <= 5\nn*m <= 24\nprice = 2",
            await reader.TextAsync("#problem code")
        );
        Assert.Contains("4 runs; higher is better", await reader.TextAsync("#convergence svg"));
        Assert.Equal(0, await reader.CountAsync(".alert, progress"));
    }

    [Fact]
    public async Task It_shows_a_fit_with_its_data_and_errors_and_choices_and_outputs_as_text()
    {
        // By hand: the line is 3 + 0.8 t, and its residuals' variance is 1.2.
        await OpenAsync(
            """
            { "problem": { "tables": { "data": "<b>t,y\n-2,1\n-1,3\n0,2\n1,5\n2,4" },
              "variables": [{ "name": "a" }, { "name": "b" }, { "name": "shape", "values": ["flat", "<b>line"] }], "definitions": { "top": "a + 2*b", "kind": "shape" },
              "fit": { "model": "a + (shape != 'flat')*b*data['<b>t']", "to": "data.y" } } }
            """
        );

        Assert.Equal(
            ["a | 3 | 0.49", "b | 0.8 | 0.346"],
            (await reader.RowsAsync("#parameters")).Select(row =>
                row[..row.LastIndexOf(" |", StringComparison.Ordinal)]
            )
        );
        Assert.Equal("shape | <b>line", (await reader.RowsAsync("#design"))[2]);
        Assert.Equal(["top | 4.6", "kind | <b>line"], await reader.RowsAsync("#outputs"));
        Assert.Equal(5 + 1 + 5, await reader.CountAsync("#fit svg ellipse"));
        Assert.Contains("<b>t", await reader.TextAsync("#fit svg text"));
    }

    [Fact]
    public async Task A_parameter_with_a_long_name_keeps_its_correlation()
    {
        // By hand: a line's two parameters correlate by -mean(t) / sqrt(mean(t²)), here -2 / sqrt(14 / 3).
        var name = new string('a', 300);
        await OpenAsync(
            $$"""{ "problem": { "tables": { "data": "t,y\n1,1\n2,3\n3,4" }, "variables": [{ "name": "{{name}}" }, { "name": "b" }], "fit": { "model": "{{name}} + b*data.t", "to": "data.y" } } }"""
        );

        Assert.EndsWith("b (-0.926)", (await reader.RowsAsync("#parameters"))[0]);
    }

    [Fact]
    public async Task It_shows_the_proof_the_prices_and_what_rules_out_a_better_size()
    {
        // By hand: t = 3 is the least with t² >= 5, and x = 2 costs 4 more for each unit.
        await OpenAsync(
            """
            { "problem": { "variables": [{ "name": "t", "values": [2, 3, 4] }, { "name": "x", "min": 0, "max": 9 }], "minimize": "t + x^2",
              "constraints": [{ "name": "<b>sag", "formula": "t^2 >= 5" }, { "name": "reach", "formula": "x >= 2" }] } }
            """
        );

        Assert.Equal("proved", await reader.TextAsync("#proof"));
        Assert.Equal(["reach | 4"], await reader.RowsAsync("#prices"));
        Assert.Equal(["t | 2 | 6 | <b>sag"], await reader.RowsAsync("#blocked"));
        Assert.EndsWith("deciding", (await reader.RowsAsync("#constraints"))[0]);
    }

    [Fact]
    public async Task It_lists_the_conflict_of_an_infeasible_problem()
    {
        await OpenAsync(
            """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 9 }], "minimize": "x", "constraints": ["x >= 1", "x >= 5", "x <= 3"] } }"""
        );

        Assert.Equal("x >= 5\nx <= 3", await reader.TextAsync("#conflict li"));
    }

    [Fact]
    public async Task The_cans_page_opens_with_the_answer_and_plots_its_early_fall_alone()
    {
        await OpenAsync(
            File.ReadAllText(Clients.Workplace.Checkout("examples/job-can.json"))
                .Replace("\"runs\"", "\"algorithm\": { \"parameters\": { \"hopping\": false } }, \"runs\"")
        );

        Assert.Equal("lead", await reader.Browser.EvaluateAsync<string>("header + *", "([first]) => first.id"));
        Assert.Matches(
            @"^r.=.3\.99295, h.=.7\.98589.*300\.53.*\nProved: .*\ncapacity .* adds 0\.501\)\.$",
            await reader.TextAsync("#lead dd")
        );
        Assert.Equal(1, await reader.CountAsync("#convergence svg"));
        Assert.Contains("Evaluations, log scale", await reader.TextAsync("#convergence svg"));
        Assert.StartsWith("igwo-hybrid, population\u00a030, without hopping\n", await reader.TextAsync("#method dd"));
        Assert.Matches(@"^r \| 3\.992945 3\.992945\d{6,} \| 1 \| 10$", (await reader.RowsAsync("#design"))[0]);

        await reader.Page.SetViewportAsync(new() { Width = 360, Height = 800 });
        await reader.Browser.WaitForAsync("#design small", "1 to 10");
    }

    [Fact]
    public async Task A_long_vector_is_plotted_and_its_tables_are_folded()
    {
        await OpenAsync(
            """
            { "problem": { "variables": [{ "name": "x", "size": 99, "min": 0, "max": 2 }, { "name": "top", "min": 0, "max": 9 }],
              "minimize": "top + sum((x[i] - i/50)^2 for i in 1:99)", "constraints": ["x <= top"] } }
            """
        );

        Assert.Contains("99 components", await reader.TextAsync("#design figure"));
        var rows = await reader.RowsAsync("#design");
        Assert.Equal((12, "top"), (rows.Length, rows[0].Split(" | ")[0]));
        Assert.InRange(await reader.Page.EvaluateExpressionAsync<int>("document.body.scrollHeight"), 0, 4000);
        await reader.Browser.ClickAsync("#design summary");
        Assert.Equal(100, (await reader.RowsAsync("#design")).Length);
    }

    [Fact]
    public async Task A_saved_copy_keeps_its_style_and_plots()
    {
        using var user = new Clients.Workplace();
        File.WriteAllText(
            user["report.html"],
            (await Stage.Http.CallAsync("GET", $"/v1/jobs/{(await Stage.Http.SolveAsync(Shelves))["id"]}/report")).Text
        );

        await reader.OpenAsync(new Uri(user["report.html"]));

        Assert.Equal(
            "grid",
            await reader.Browser.EvaluateAsync<string>(".cards", "([cards]) => getComputedStyle(cards).display")
        );
        Assert.Equal((1, 0), (await reader.CountVisibleAsync("figure svg"), await reader.CountVisibleAsync("a")));
    }

    [Fact]
    public async Task An_infeasible_design_is_never_called_the_best_and_names_stay_text()
    {
        var name = JsonValue.Create(Reader.Markup).ToJsonString();
        await OpenAsync(
            $$"""
            { "name": {{name}}, "runs": 2, "problem": { "variables": [{ "name": "x", "min": 0, "max": 1 }], "minimize": "x", "constraints": [{ "name": {{name}}, "formula": "x >= 2" }] } }
            """
        );

        Assert.Contains("No feasible design was found", await reader.TextAsync(".alert"));
        Assert.DoesNotContain("Best", await reader.TextAsync("main"));
        Assert.Equal(
            [$"{Reader.Markup} | 1 ≥ 2 | -1 | 50% beyond the limit | violated"],
            await reader.RowsAsync("#constraints")
        );
        Assert.StartsWith("Constraint violation", await reader.TextAsync("#convergence svg title"));
        Assert.Equal($"{Reader.Markup} · Igwo", await reader.Page.GetTitleAsync());
    }

    [Fact]
    public async Task A_failed_job_names_its_formula_and_shows_no_design()
    {
        var job = await OpenAsync(
            """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" } }"""
        );

        Assert.Contains("'1/x' is undefined", await reader.TextAsync(".alert"));
        Assert.Equal(0, await reader.CountAsync(".cards, #design, svg"));
        Assert.Contains(
            "No design has been found",
            (await Stage.Http.CallAsync("GET", $"/v1/jobs/{job["id"]}/convergence.svg")).Text
        );
    }

    [Fact]
    public async Task One_run_claims_no_agreement_and_no_spread()
    {
        await OpenAsync(Requests.Quick);

        Assert.Contains("too few to confirm", await reader.TextAsync(".cards"));
        Assert.Contains("known optimum is -1.0316", await reader.TextAsync("#problem"));
        Assert.DoesNotContain("median", await reader.TextAsync("main"));
    }

    [Fact]
    public async Task Of_10000_variables_and_constraints_it_shows_those_that_matter()
    {
        await OpenAsync(
            """
            {
              "problem": {
                "variables": [{ "name": "x", "min": 0.5, "max": 0.5, "size": 9999 }, { "name": "last", "values": [0, 1] }],
                "minimize": "last", "constraints": ["x[i] <= 1 for i in 1:9999", { "name": "tight", "formula": "last <= 0" }]
              },
              "algorithm": "gwo", "stop": { "maxEvaluations": 60 }, "seed": 1
            }
            """
        );

        Assert.StartsWith("last | 0", (await reader.RowsAsync("#design"))[0]);
        Assert.Equal("tight | 0 ≤ 0 | 0 | binding", (await reader.RowsAsync("#constraints"))[0]);
        Assert.Contains("100 of 10,000 constraints", await reader.TextAsync("#constraints"));
        Assert.InRange((await reader.Page.GetContentAsync()).Length, 0, 200_000);
    }

    [Fact]
    public async Task The_bar_moves_while_the_job_runs_and_the_page_then_says_that_it_was_cancelled()
    {
        // Its own service, so that an endless job holds up no other test, and with a key, which the stream must send
        // too.
        await using var service = await Stage
            .Postgres.NewDatabase()
            .StartAsync("Igwo__Workers=1", "Igwo__ApiKeys__ada=ada-key");
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", "ada-key");
        var path = $"/v1/jobs/{(await service.Http.PostAsync("/v1/jobs", Requests.Endless))["id"]}";
        await reader.Page.GoToAsync(
            new UriBuilder(service.Http.BaseAddress)
            {
                UserName = "ada",
                Password = "ada-key",
                Path = $"{path}/report",
            }.ToString()
        );
        var before = await reader.Browser.EvaluateAsync<double>("progress", "([bar]) => bar.value");

        await Requests.UntilAsync(
            () => reader.Browser.EvaluateAsync<double>("progress", "([bar]) => bar.value"),
            share => share > before * 1.1
        );
        Assert.Contains("Not finished", await reader.TextAsync(".alert"));
        Assert.Matches(@"^0 of 3 runs, [\d,]+ evaluations$", await reader.TextAsync("#gauge"));
        await reader.Browser.WaitForAsync("#objective");
        await service.Http.PostAsync($"{path}/cancel", "");
        await reader.Browser.WaitForAsync("main", "Cancelled before its end");

        Assert.Equal(0, await reader.CountAsync("progress"));
        Assert.Contains("1 run, cut short", await reader.TextAsync("#convergence"));
    }

    private async Task<JsonNode> OpenAsync(string request)
    {
        var job = await Stage.Http.SolveAsync(request);
        await reader.OpenAsync("jobs", job);
        return job;
    }
}
