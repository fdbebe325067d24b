using System.Net.ServerSentEvents;

namespace Igwo.Api.Tests.Notifications;

[Slow]
public class EventTests
{
    private static async IAsyncEnumerable<(string Type, JsonNode Data)> FollowAsync(HttpClient http, string path)
    {
        await using var stream = await http.GetStreamAsync($"{path}/events", TestContext.Current.CancellationToken);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(TestContext.Current.CancellationToken))
        {
            yield return (item.EventType, JsonNode.Parse(item.Data));
        }
    }

    [Fact]
    public async Task Events_show_progress_inside_a_run_of_another_process_and_let_the_service_stop()
    {
        await using var api = await Stage.Database.StartAsync("Igwo__Role=api");
        var path =
            $"/v1/jobs/{(await api.Http.PostAsync("/v1/jobs", Requests.Endless.Replace("\"runs\": 3", "\"runs\": 1")))["id"]}";
        var seen = new List<JsonNode>();

        await foreach (var (type, data) in FollowAsync(api.Http, path))
        {
            Assert.Equal(("progress", 0), (type, (int)data["progress"]["runsDone"]));
            if (data["result"] is not null && seen.Count < 3)
            {
                seen.Add(data);
                api.Signal(seen.Count == 3 ? "TERM" : "CONT");
            }
        }

        Assert.Equal(0, await api.ExitCodeAsync());
        Assert.True((long)seen[0]["progress"]["evaluations"] < (long)seen[2]["progress"]["evaluations"]);
        Assert.True((double)seen[0]["result"]["best"]["objective"] >= (double)seen[2]["result"]["best"]["objective"]);
        var types = new List<string>();
        await foreach (var (type, _) in FollowAsync(Stage.Http, path))
        {
            types.Add(type);
            await Stage.Http.CallAsync("DELETE", path);
        }

        Assert.Equal(("progress", "deleted"), (types[0], types[^1]));
    }

    [Fact]
    public async Task Idle_streams_share_one_query_and_still_see_a_change()
    {
        const int Streams = 100;
        var database = Stage.Postgres.NewDatabase();
        await using var api = await database.StartAsync(
            "Igwo__Role=api",
            "Serilog__MinimumLevel__Override__Microsoft.EntityFrameworkCore.Database.Command=Information"
        );
        var path =
            $"/v1/studies/{(await api.Http.PostAsync("/v1/studies", """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }"""))["id"]}";
        var streams = Enumerable
            .Range(0, Streams)
            .Select(_ => FollowAsync(api.Http, path).GetAsyncEnumerator(TestContext.Current.CancellationToken))
            .ToList();
        await Task.WhenAll(streams.Select(stream => stream.MoveNextAsync().AsTask()));
        int Count(string text) => api.Log.Split(text).Length - 1;

        // One query made the study. Each stream reads as it opens, and once more when it is first watched.
        await Requests.UntilAsync(() => Count("FROM studies AS") >= 2 * Streams);
        var rounds = Count("WITH watched");
        await Requests.UntilAsync(() => Count("WITH watched") >= rounds + 3);
        Assert.Equal(1 + (2 * Streams), Count("FROM studies AS"));

        await api.Http.PostAsync($"{path}/cancel", "");
        foreach (var stream in streams)
        {
            while (await stream.MoveNextAsync() && stream.Current.Type == "progress") { }

            Assert.Equal("end", stream.Current.Type);
            await stream.DisposeAsync();
        }
    }

    [Theory]
    [InlineData("jobs", Requests.Quick)]
    [InlineData("comparisons", """{ "problems": ["F16", "F1"], "algorithms": ["gwo", "pso"], "runs": 5 }""")]
    public async Task The_last_event_holds_what_polling_shows(string kind, string request)
    {
        var path = $"/v1/{kind}/{(await Stage.Http.PostAsync($"/v1/{kind}", request))["id"]}";

        var (type, data) = await FollowAsync(Stage.Http, path).LastAsync(TestContext.Current.CancellationToken);

        var polled = await Stage.Http.ReadAsync(path);
        Assert.Equal(("end", "succeeded"), (type, (string)data["status"]));
        Assert.All(data.AsObject(), field =>
            Assert.True(JsonNode.DeepEquals(field.Value, polled[field.Key]), field.Key)
        );
    }
}
