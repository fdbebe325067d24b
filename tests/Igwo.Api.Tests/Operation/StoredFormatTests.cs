using Igwo.Api.Tests.Studies;

namespace Igwo.Api.Tests.Operation;

/// <summary>Each dump was written by a release, with scripts/dump-format, and is never changed afterwards.</summary>
[Slow]
public class StoredFormatTests
{
    private static readonly string Folder = Path.Combine(ServiceProcess.Root, "tests/Igwo.Api.Tests/StoredFormats");

    public static TheoryData<string> Formats =>
        [.. Directory.GetFiles(Folder, "*.sql").Select(Path.GetFileNameWithoutExtension)];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_stored_database_opens_whole_and_its_unfinished_work_goes_on(string format)
    {
        var database = Stage.Postgres.NewDatabase();
        database.Query(File.ReadAllText(Path.Combine(Folder, $"{format}.sql")));
        var answers = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, $"{format}.json"))).AsObject();
        await using var api = await database.StartAsync("Igwo__Role=api");

        foreach (var (path, answer) in answers)
        {
            AssertHolds(answer, await api.Http.ReadAsync(path), path);
            Assert.True(
                answer["request"] is null || (await api.Http.CallAsync("GET", $"{path}/report")).Status == 200,
                path
            );
        }

        await using var worker = await database.StartAsync("Igwo__Role=worker");
        var unfinished = answers
            .Where(entry => (string)entry.Value["name"] == "unfinished")
            .ToDictionary(entry => entry.Key.Split('/')[2]);
        Assert.Equal("succeeded", (string)(await api.Http.FinishAsync(unfinished["jobs"].Value))["status"]);
        var study = await new StudyCaller(api.Http, unfinished["studies"].Key).WorkAsync(_ =>
            new() { ["failed"] = true }
        );
        Assert.Equal(("succeeded", 20), ((string)study["status"], (int)study["progress"]["evaluations"]));
        Assert.Equal(
            "succeeded",
            (string)(await api.Http.SolveAsync(answers.First().Value["request"].ToJsonString()))["status"]
        );
    }

    [Fact]
    public async Task Runs_that_a_worker_of_the_first_release_held_as_it_was_killed_are_taken_over()
    {
        var database = Stage.Postgres.NewDatabase();
        database.Query(File.ReadAllText(Path.Combine(Folder, "1.sql")));
        var id = database.Query("UPDATE slices SET claimed = true, attempt = 1 RETURNING job_id");

        await using var service = await database.StartAsync("Igwo__TakeoverSeconds=2");

        var job = await service.Http.UntilAsync($"/v1/jobs/{id}", shown => shown["finishedAt"] is not null);
        Assert.Equal(("succeeded", 2), ((string)job["status"], (int)job["progress"]["runsDone"]));
    }

    // Later versions may add fields.
    private static void AssertHolds(JsonNode stored, JsonNode shown, string place)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, shown[field.Key], $"{place}/{field.Key}"));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, shown.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, shown[index], $"{place}/{index}"));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(stored, shown), $"{place}: {stored} became {shown}");
                break;
        }
    }
}
