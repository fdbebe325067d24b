using Hangfire.Storage;

namespace Igwo.Api.Tests.Releases;

/// <summary>Each document here is a release's own docs/openapi.json, and is never changed afterwards.</summary>
public class ReleaseTests
{
    private const string FirstRelease = "9386a91.openapi.json";
    private static readonly string Folder = Path.Combine(ServiceProcess.Root, "tests/Igwo.Api.Tests/Releases");

    public static TheoryData<string> Releases =>
        [.. Directory.GetFiles(Folder, "*.openapi.json").Select(Path.GetFileName)];

    [Theory, Slow]
    [MemberData(nameof(Releases))]
    public async Task Every_released_route_and_field_is_still_served(string release)
    {
        var served = new ApiContract(await Stage.Http.ReadAsync("/swagger/v1/swagger.json"));

        var breaks = new ApiContract(Read(release)).BreaksIn(served);

        Assert.True(breaks.Count == 0, string.Join('\n', breaks));
    }

    [Theory]
    [InlineData("paths|/v1/jobs/{id}/cancel", null, "Lost: POST /v1/jobs/{id}/cancel")]
    [InlineData("paths|/v1/jobs|post|parameters", "[]", "Lost: POST /v1/jobs query parameter wait")]
    [InlineData(
        "components|schemas|StopRules|properties|target",
        null,
        "Lost: POST /v1/jobs body application/json .stop .target"
    )]
    [InlineData(
        "components|schemas|ConstraintValue|properties|active",
        null,
        "Lost: POST /v1/evaluations 200 application/json .constraints [] .active"
    )]
    [InlineData(
        "components|schemas|Job|properties|id|type",
        "\"integer\"",
        "Lost: GET /v1/jobs/{id} 200 application/json .id is string"
    )]
    [InlineData("components|schemas|Job|required", "[]", "Lost: GET /v1/jobs/{id} 200 application/json always has .id")]
    [InlineData(
        "components|schemas|Status|enum",
        "[\"queued\"]",
        "Lost: GET /v1/jobs/{id} 200 application/json .status may be failed"
    )]
    [InlineData(
        "components|schemas|JobRequest|required",
        "[\"problem\", \"seed\"]",
        "Newly required: POST /v1/jobs body application/json .seed"
    )]
    public void The_check_names_what_a_change_breaks(string place, string? replacement, string expected)
    {
        var changed = new ApiContract(Changed(place, replacement));

        Assert.Contains(expected, new ApiContract(Read(FirstRelease)).BreaksIn(changed));
    }

    [Theory]
    [InlineData("paths|/v1/new", """{ "get": { "parameters": [{ "name": "id", "in": "path", "required": true }] } }""")]
    [InlineData("components|schemas|JobRequest|properties|proof", """{ "type": "object", "required": ["gap"] }""")]
    [InlineData("components|schemas|JobRequest|properties|runs|type", """["null", "integer", "string"]""")]
    public void The_check_lets_additions_pass(string place, string addition)
    {
        var changed = new ApiContract(Changed(place, addition));

        Assert.Empty(new ApiContract(Read(FirstRelease)).BreaksIn(changed));
    }

    [Fact]
    public void Hangfire_finds_the_method_that_released_queue_entries_name()
    {
        var stored = new InvocationData("Igwo.Api.Workers.SliceWorker, Igwo.Api", "RunNextSlice", "[]", "[]");

        Assert.Equal("RunNextSlice", stored.DeserializeJob().Method.Name);
    }

    private static JsonNode Read(string release) => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, release)));

    private static JsonNode Changed(string place, string value)
    {
        var document = Read(FirstRelease);
        var keys = place.Split('|');
        var parent = keys[..^1].Aggregate(document, (node, key) => node[key]).AsObject();
        parent.Remove(keys[^1]);
        if (value is not null)
        {
            parent.Add(keys[^1], JsonNode.Parse(value));
        }

        return document;
    }
}
