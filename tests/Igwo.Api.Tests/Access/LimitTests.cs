namespace Igwo.Api.Tests.Access;

[Slow]
public class LimitTests
{
    private static readonly string[] Tight =
    [
        "Igwo__AllowAnonymous=true",
        "Igwo__Workers=1",
        "Igwo__Limits__BodyBytes=2000",
        "Igwo__Limits__UnfinishedJobs=2",
        "Igwo__Limits__UnfinishedRuns=10",
        "Igwo__Limits__RunSeconds=0.2",
        "Igwo__Limits__UnfinishedStudies=1",
        "Igwo__Limits__RequestsPerSecond=40",
    ];

    private static void AssertNames(string limit, int status, Answer answer)
    {
        Assert.Contains($"Igwo__Limits__{limit})", answer.Text);
        Assert.Equal((status, status == 429), (answer.Status, answer.Headers.RetryAfter is not null));
    }

    [Fact]
    public async Task Each_limit_that_the_operator_sets_is_kept_and_named()
    {
        const string Study = """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }""";
        var database = Stage.Postgres.NewDatabase();
        await using var api = await database.StartAsync([.. Tight, "Igwo__Role=api"]);
        var http = api.Http;

        // Open to anyone, it has no administrator.
        Assert.Equal(200, (await http.CallAsync("GET", "/v1/jobs", body: (string)null, "Host: igwo.example")).Status);
        Assert.Equal(403, (await http.CallAsync("GET", "/hangfire")).Status);

        AssertNames("BodyBytes", 413, await http.CallAsync("POST", "/v1/jobs", Requests.Quick + new string(' ', 2000)));
        AssertNames(
            "RunSeconds",
            400,
            await http.CallAsync("POST", "/v1/jobs", """{ "problem": "F1", "stop": { "maxSeconds": 1 } }""")
        );
        AssertNames(
            "UnfinishedRuns",
            400,
            await http.CallAsync("POST", "/v1/jobs", """{ "problem": "F1", "runs": 11 }""")
        );
        var racers = await Task.WhenAll(
            Enumerable.Range(0, 5).Select(_ => http.CallAsync("POST", "/v1/jobs", Requests.Endless))
        );
        Assert.Equal(2, racers.Count(answer => answer.Status == 202));
        AssertNames("UnfinishedJobs", 429, racers.First(answer => answer.Status != 202));
        await http.PostAsync($"/v1/jobs/{racers.Last(answer => answer.Status == 202).Json["id"]}/cancel", "");
        AssertNames(
            "UnfinishedRuns",
            429,
            await http.CallAsync("POST", "/v1/jobs", """{ "problem": "F1", "runs": 8 }""")
        );
        await http.PostAsync("/v1/studies", Study);
        AssertNames("UnfinishedStudies", 429, await http.CallAsync("POST", "/v1/studies", Study));

        await using var worker = await database.StartAsync([.. Tight, "Igwo__Role=worker"]);
        var job = await http.FinishAsync(racers.First(answer => answer.Status == 202).Json);
        Assert.Equal("maxSeconds", (string)(await http.ReadAsync($"/v1/jobs/{job["id"]}/runs/1"))["stopReason"]);

        var burst = await Requests.UntilAsync(
            () => Task.WhenAll(Enumerable.Range(0, 100).Select(_ => http.CallAsync("GET", "/v1/algorithms"))),
            answers => answers.Any(answer => answer.Status != 200)
        );
        AssertNames("RequestsPerSecond", 429, burst.First(answer => answer.Status != 200));
    }

    [Fact]
    public async Task Oversized_comparisons_and_studies_are_refused()
    {
        var problems = string.Join(
            ',',
            Enumerable
                .Range(0, 1001)
                .Select(index =>
                    $$"""{ "builtin": "F1", "dimension": 100000, "shift": {{index}}, "label": "{{index}}" }"""
                )
        );
        AssertNames(
            "ComparisonCells",
            400,
            await Stage.Http.CallAsync(
                "POST",
                "/v1/comparisons",
                $$"""{ "problems": [{{problems}}], "algorithms": ["gwo", "pso"] }"""
            )
        );
        AssertNames(
            "ComparisonSize",
            400,
            await Stage.Http.CallAsync(
                "POST",
                "/v1/comparisons",
                $$"""{ "problems": [{{problems}}], "algorithms": ["gwo"] }"""
            )
        );
        AssertNames(
            "StudyPopulation",
            400,
            await Stage.Http.CallAsync(
                "POST",
                "/v1/studies",
                """{ "variables": [{ "name": "x", "min": 0, "max": 1 }], "algorithm": { "population": 20000 } }"""
            )
        );
        AssertNames(
            "StudyPopulationCells",
            400,
            await Stage.Http.CallAsync(
                "POST",
                "/v1/studies",
                """{ "variables": [{ "name": "x", "min": 0, "max": 1, "size": 90000 }], "algorithm": "gwo" }"""
            )
        );
    }
}
