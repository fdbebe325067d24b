using Igwo.Optimization.Input;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Tests.Jobs;

[Slow]
public class WarningCodeTests
{
    private const string Doubtful = """{ "variables": [{ "name": "p", "min": 1, "max": 9 }], "minimize": "=LOG(p)" }""";

    // A well of width 0.1 in a range of 200, which short runs mostly miss and interval arithmetic cannot.
    private const string Well = """
        "problem": { "variables": [{ "name": "x", "min": -100, "max": 100 }], "minimize": "1 + x^2/100 + sin(x) - 40*exp(-100*(x - 37.123)^2)" },
        "algorithm": { "name": "gwo", "population": 3 }, "runs": 20, "seed": 1, "stop": { "maxEvaluations": 6 }
        """;

    [Fact]
    public void The_manual_lists_every_code()
    {
        var manual = File.ReadAllText(Path.Combine(ServiceProcess.Root, "docs/manual/jobs.md"));

        Assert.All(Enum.GetValues<WarningCode>(), code =>
            Assert.Contains($"`{new Warning(code, "").CodeName}`", manual)
        );
    }

    [Fact]
    public async Task Every_list_of_warnings_has_its_codes_beside_it()
    {
        var http = Stage.Http;
        var request =
            $$"""{ "problem": {{Doubtful}}, "algorithm": { "name": "gwo", "iterations": 10 }, "stop": { "maxEvaluations": 900 } }""";
        var comparison =
            $$"""{ "problems": [{{Doubtful}}], "algorithms": ["lshade"], "runs": 1, "stop": { "target": 2 } }""";
        var study = """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }""";
        var job = await http.SolveAsync(request);
        var tables = await http.PostAsync(
            "/v1/tables/check",
            """{ "tables": { "data": "item,cost\na,1\nb,2\nTotal,3" } }"""
        );

        AssertCodes(job, "budgetUnused", "ambiguousFormula");
        AssertCodes(await http.ReadAsync($"/v1/jobs/{job["id"]}/runs/1"), "budgetUnused", "ambiguousFormula");
        AssertCodes(await http.PostAsync("/v1/jobs/check", request), "budgetUnused", "ambiguousFormula");
        AssertCodes(await http.PostAsync("/v1/comparisons", comparison), "unequalBudgets", "ambiguousFormula");
        AssertCodes(await http.PostAsync("/v1/comparisons/check", comparison), "unequalBudgets", "ambiguousFormula");
        AssertCodes(await http.PostAsync("/v1/studies", study), "noBudget");
        AssertCodes(await http.PostAsync("/v1/studies/check", study), "noBudget");
        AssertCodes(tables["tables"]["data"], "tableGuessed");
    }

    [Fact]
    public async Task A_proof_withdraws_the_warning_that_a_better_design_may_exist()
    {
        var unproved = await Stage.Http.SolveAsync($$"""{ {{Well}} }""");
        var proved = await Stage.Http.SolveAsync($$"""{ {{Well}}, "proof": {} }""");

        Assert.Contains("runsDisagree", unproved["warningCodes"].AsArray().Select(code => (string)code));
        Assert.Equal("proved", (string)proved["result"]["optimality"]["status"]);
        AssertCodes(proved);
    }

    [Theory]
    [InlineData(
        "linearDuality",
        """ "min": 0, "max": 9 }], "maximize": "x[1] + 2*x[2]", "constraints": ["sum(x) <= 10"] """,
        2
    )]
    [InlineData("convexity", """ "min": -9, "max": 9 }], "minimize": "sum(exp(x)) - sum(x)" """, 20)]
    [InlineData("intervals", """ "min": -9, "max": 9 }], "minimize": "sum(sin(x)) + sum(x)/10" """, 2)]
    [InlineData(
        "exactSolver",
        """ "type": "binary" }], "maximize": "sum((i + 7)*x[i] for i in 1:40)", "constraints": ["sum((i + 3)*x[i] for i in 1:40) <= 100.5"] """,
        40
    )]
    [InlineData(
        "allTried",
        """ "type": "binary" }], "minimize": "gamma(1 + solve([[2, 1], [1, 3 + x[1]]], x)[1])" """,
        2
    )]
    [InlineData(null, """ "min": 0, "max": 1 }], "minimize": "sum(x) + rand()" """, 2)]
    public async Task A_bound_names_its_basis_by_a_code_of_the_manual(string? basis, string rest, int size)
    {
        var job = await Stage.Http.SolveAsync(
            $$"""{ "problem": { "variables": [{ "name": "x", "size": {{size}}, {{rest}} }, "seed": 1, "stop": { "maxEvaluations": 3000 } }"""
        );

        Assert.Equal(basis, (string)job["result"]["optimality"]["basis"]);
        Assert.Equal(basis is null ? "unknown" : "proved", (string)job["result"]["optimality"]["status"]);
        Assert.Contains(
            $"`{basis ?? "basis"}`",
            File.ReadAllText(Path.Combine(ServiceProcess.Root, "docs/manual/proofs.md"))
        );
    }

    [Fact]
    public async Task Stored_warnings_keep_their_text_and_get_their_codes()
    {
        (string Code, string Text)[] released =
        [
            ("ambiguousFormula", "In '=LOG(p)', LOG is read as the natural logarithm."),
            ("ambiguousFormula", "In 'problem 1': In '=LOG(p)', LOG is read as the natural logarithm."),
            ("rowsLeftOut", "In the table 'data', the fit leaves out 1 of 11 rows, for an empty cell in 't': row 8."),
            ("emptyCells", "In the table 'data', column 't' has no value in row 8."),
            ("tableGuessed", "In the table 'data', the last row is left out."),
            ("indexOutOfRange", "In 'c[n]', an index of 'c' runs from 0 to 3, but must be from 1 to 3."),
            (
                "noBestDesign",
                "'x' is 1E+13 in the best design, and the objective is no worse further out. So there may be no best design: give it a bound."
            ),
            (
                "roundingDecides",
                "'x' is 1E+13 in the best design, and at that size rounding may change the objective by 2."
            ),
            (
                "toleranceMovesAnswer",
                "In 'can': The equality tolerance of 0.0001 moves the answer: the objective is 1."
            ),
            ("toleranceMisledSearch", "The equality tolerance of 0.0001 misled the search. Its design gave 1."),
            ("cutShort", "The search was cut short while it still improved fast."),
            ("other", "Words that no release had."),
        ];
        var database = Stage.Postgres.NewDatabase();
        database.Query(File.ReadAllText(Path.Combine(ServiceProcess.Root, "tests/Igwo.Api.Tests/StoredFormats/2.sql")));
        var texts = string.Join(", ", released.Select(warning => $"$${warning.Text}$$"));
        var id = database.Query(
            $"UPDATE jobs SET warnings = ARRAY[{texts}] WHERE optimality LIKE '%provedInfeasible%' RETURNING id"
        );

        await using var api = await database.StartAsync("Igwo__Role=api");
        database.Query(
            "UPDATE jobs SET warnings = array_append(warnings, 'From a worker of the release that still runs.')"
        );

        var job = await api.Http.ReadAsync($"/v1/jobs/{id}");
        AssertCodes(job, [.. released.Select(warning => warning.Code), "other"]);
        Assert.Equal(
            released.Select(warning => warning.Text),
            job["warnings"].AsArray().SkipLast(1).Select(text => (string)text)
        );
        Assert.Equal("intervals", (string)job["result"]["optimality"]["basis"]);
    }

    [Fact]
    public void A_new_part_of_the_evidence_is_kept_without_a_column_of_its_own()
    {
        Dictionary<string, string> parts = new()
        {
            ["Optimality"] = "{}",
            ["Sensitivity"] = null,
            ["Fit"] = "[-0.0]",
            ["Ranges"] = """{"a":"ü"}""",
        };

        var job = new Job { Evidence = parts };

        Assert.Equal(parts.OrderBy(part => part.Key), job.Evidence.OrderBy(part => part.Key));
        Assert.Equal(("{}", "[-0.0]"), (job.Optimality, job.Fit));
        Assert.Contains("Ranges", job.FurtherEvidence);
    }

    private static void AssertCodes(JsonNode shown, params string[] codes)
    {
        Assert.Equal(codes, shown["warningCodes"].AsArray().Select(code => (string)code));
        Assert.Equal(codes.Length, shown["warnings"].AsArray().Count);
    }
}
