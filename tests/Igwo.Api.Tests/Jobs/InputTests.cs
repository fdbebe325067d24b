using System.Text;

namespace Igwo.Api.Tests.Jobs;

[Slow]
public class InputTests
{
    private const string Clean =
        """{ "name": "σ", "problem": { "builtin": "spring" }, "algorithm": { "name": "igwo" }, "seed": 3 }""";

    private static readonly Dictionary<string, byte[]> Saved = new()
    {
        ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean)],
        ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
        ["UTF-16, big-endian"] = [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean)],
        ["UTF-16, no mark"] = Encoding.Unicode.GetBytes(Clean),
        ["comments and commas"] = Encoding.UTF8.GetBytes("// mine\r\n" + Clean.Replace(" }", ", /* end */ }")),
        ["letter case"] = Encoding.UTF8.GetBytes(
            """{ "Name": "σ", "PROBLEM": { "builtIn": "Spring" }, "Algorithm": { "name": "IGWO" }, "Seed": 3.0 }"""
        ),
    };

    private readonly HttpClient http = Stage.Http;

    public static TheoryData<string> WaysToSave => [.. Saved.Keys];

    [Theory]
    [MemberData(nameof(WaysToSave))]
    public async Task A_request_gives_the_same_result_however_it_was_saved_and_with_curls_content_type(string way)
    {
        var content = new ByteArrayContent(Saved[way])
        {
            Headers = { ContentType = new("application/x-www-form-urlencoded") },
        };
        var job = await http.FinishAsync((await http.CallAsync("POST", "/v1/jobs", content)).Json);
        var clean = await http.SolveAsync(Clean);

        Assert.Equal(clean["request"].ToJsonString(), job["request"].ToJsonString());
        Assert.Equal(clean["result"].ToJsonString(), job["result"].ToJsonString());
    }

    [Fact]
    public async Task Every_fault_is_reported_at_once_with_its_place()
    {
        var faults = (
            await http.CallAsync(
                "POST",
                "/v1/jobs",
                """
                {
                  "problem": {
                    "variables": [{ "name": "width", "min": 2, "max": 1 }, { "name": "h", "min": "1,5", "max": 2 }],
                    "minimize": "widht*h",
                    "constraints": ["h <= 2", "2h <= 3"]
                  },
                  "algorithm": { "name": "igow" }, "rnus": 3, "runs": 0, "stop": { "maxEvaluations": 1.5 }
                }
                """
            )
        ).Faults();

        Assert.Equal(8, faults.Sum(group => group.Count()));
        Assert.Contains("above max", faults["/problem/variables/0/min"].Single());
        Assert.Contains("decimal point", faults["/problem/variables/1/min"].Single());
        Assert.Contains("'width'", faults["/problem/minimize"].Single());
        Assert.Matches(@"2\*h.*column 2", faults["/problem/constraints/1"].Single());
        Assert.Contains("Did you mean 'igwo'", faults["/algorithm/name"].Single());
        Assert.Contains("Did you mean 'runs'", faults["/rnus"].Single());
        Assert.Contains("at least 1", faults["/runs"].Single());
        Assert.Contains("whole number", faults["/stop/maxEvaluations"].Single());
    }

    [Theory]
    [InlineData("", "", "empty")]
    [InlineData("{\n \"problem\": }", "", "line 2")]
    [InlineData("[]", "", "object")]
    [InlineData("{}", "/problem", "Give a problem")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "seed": 1, "Seed": 2 }""", "/Seed", "duplicate")]
    [InlineData("""{ "problem": { "definitions": { "a": 1, "a": 2 } } }""", "/problem/definitions/a", "duplicate")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "seed": 9007199254740992 }""", "/seed", "too large")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "stop": { "target": 1e999 } }""", "/stop/target", "too large")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "stop": { "target": "NaN" } }""", "/stop/target", "not text")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "name": "a\u0000b" }""", "/name", "NUL")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "name": "a\ud800" }""", "/name", "surrogate")]
    [InlineData("""{ "problem": { "definitions": { "\udc00": 1 } } }""", "/problem/definitions", "surrogate")]
    [InlineData("""{ "problem": { "builtin": "F1" }, "initialPoints": [null] }""", "/initialPoints/0", "object")]
    [InlineData("""{ "problem": { "builtin": "F8", "shift": 1 } }""", "/problem/shift", "optimum")]
    public async Task A_bad_body_gets_its_cause(string body, string place, string words) =>
        Assert.Contains(words, Assert.Single((await http.CallAsync("POST", "/v1/jobs", body)).Faults()[place]));

    [Fact]
    public async Task A_legacy_code_page_is_refused_rather_than_guessed() =>
        Assert.Contains(
            "UTF-8",
            (
                await http.CallAsync(
                    "POST",
                    "/v1/jobs",
                    new ByteArrayContent(Encoding.Latin1.GetBytes("""{ "name": "café" }"""))
                )
            )
                .Faults()[""]
                .Single()
        );

    [Theory]
    [InlineData("/v1/jobs?pageSize=1001", "pageSize", "1000")]
    [InlineData("/v1/jobs?pageSize=many", "pageSize", "whole number")]
    [InlineData("/v1/jobs?pageToken=x", "pageToken", "nextPageToken")]
    [InlineData("/v1/jobs?status=suceeded", "status", "Did you mean 'succeeded'")]
    [InlineData("/v1/jobs?state=failed", "state", "Did you mean 'status'")]
    [InlineData("/v1/jobs/00000000-0000-0000-0000-000000000000?wait=61", "wait", "60")]
    public async Task A_bad_query_gets_its_cause(string path, string parameter, string words) =>
        Assert.Contains(words, (await http.CallAsync("GET", path)).Faults()[parameter].Single());

    [Theory]
    [InlineData("GET", "/v1/jobs/00000000-0000-0000-0000-000000000000", 404)]
    [InlineData("GET", "/v1/jobs/nonsense", 404)]
    [InlineData("GET", "/v1/problems/F24", 404)]
    [InlineData("PUT", "/v1/jobs", 405)]
    public async Task Every_error_is_problem_details(string method, string path, int status)
    {
        var answer = await http.CallAsync(method, path);

        Assert.Equal(
            (status, status, "application/problem+json"),
            (answer.Status, (int)answer.Json["status"], answer.ContentType)
        );
    }
}
