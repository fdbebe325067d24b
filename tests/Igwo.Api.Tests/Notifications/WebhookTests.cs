using System.Security.Cryptography;
using System.Text;

namespace Igwo.Api.Tests.Notifications;

[Slow]
public class WebhookTests
{
    private static readonly string[] Allowing =
    [
        "Igwo__Webhooks__AllowedNetworks=127.0.0.1/32",
        "Igwo__Webhooks__FirstRetrySeconds=0.2",
        "Igwo__Webhooks__Attempts=3",
    ];

    private static string With(string webhook, string request = Requests.Quick) =>
        $"{{ \"webhook\": {webhook}, {request[1..]}";

    private static async Task<JsonNode> SettledAsync(HttpClient http, string path) =>
        (await http.UntilAsync(path, resource => (string)resource["webhook"]["status"] is "delivered" or "failed"))[
            "webhook"
        ];

    // As the specification defines it, without the library that signs.
    private static void AssertSigned(string secret, Delivery delivery)
    {
        var signature = HMACSHA256.HashData(
            Convert.FromBase64String(secret["whsec_".Length..]),
            Encoding.UTF8.GetBytes($"{delivery.Id}.{delivery.Timestamp}.{delivery.Body}")
        );
        Assert.Equal($"v1,{Convert.ToBase64String(signature)}", delivery.Signature);
    }

    [Fact]
    public async Task A_receiver_gets_the_pause_that_it_asks_for()
    {
        await using var service = await Stage.Postgres.NewDatabase().StartAsync(Allowing);
        await using var busy = await Receiver.StartAsync(429, 204);

        var job = await service.Http.PostAsync("/v1/jobs", With($"\"{busy.Url}\""));

        var attempts = (await SettledAsync(service.Http, $"/v1/jobs/{job["id"]}"))["attempts"];
        Assert.True((DateTime)attempts[1]["at"] - (DateTime)attempts[0]["at"] >= TimeSpan.FromSeconds(3));
    }

    [Fact]
    public async Task Webhooks_wait_in_the_outbox_and_are_signed_retried_and_shown()
    {
        var database = Stage.Postgres.NewDatabase();
        await using var api = await database.StartAsync("Igwo__Role=api");
        await using Receiver flaky = await Receiver.StartAsync(500, 204),
            redirecting = await Receiver.StartAsync(307),
            gone = await Receiver.StartAsync(410),
            willing = await Receiver.StartAsync(200);
        var http = api.Http;
        var own = $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(24))}";
        var job = await http.PostAsync("/v1/jobs", With($"\"{flaky.Url}\", \"name\": \"σ <b>\""));
        var redirected = await http.PostAsync("/v1/jobs", With($"\"{redirecting.Url}\""));
        var cancelled = await http.PostAsync("/v1/jobs", With($"\"{gone.Url}\""));
        var comparison = await http.PostAsync(
            "/v1/comparisons",
            With(
                $$"""{ "url": "{{willing.Url}}", "secret": "{{own}}" }""",
                """{ "problems": ["F16"], "algorithms": ["gwo", "pso"], "runs": 2 }"""
            )
        );
        Assert.Equal(
            "pending",
            (string)(await http.PostAsync($"/v1/jobs/{cancelled["id"]}/cancel", ""))["webhook"]["status"]
        );

        await using var worker = await database.StartAsync([.. Allowing, "Igwo__Role=worker"]);

        var webhook = await SettledAsync(http, $"/v1/jobs/{job["id"]}");
        Assert.Equal("delivered", (string)webhook["status"]);
        Assert.Equal([500, 204], webhook["attempts"].AsArray().Select(attempt => (int)attempt["statusCode"]));
        Assert.Single(flaky.Deliveries.DistinctBy(delivery => (delivery.Id, delivery.Body)));
        Assert.All(flaky.Deliveries, delivery => AssertSigned((string)job["webhook"]["secret"], delivery));
        var payload = JsonNode.Parse(flaky.Deliveries[0].Body);
        Assert.Equal(
            ("job.succeeded", (string)job["id"], "σ <b>"),
            ((string)payload["type"], (string)payload["data"]["id"], (string)payload["data"]["name"])
        );

        var attempts = (await SettledAsync(http, $"/v1/jobs/{redirected["id"]}"))["attempts"].AsArray();
        Assert.Equal(["/hook", "/hook", "/hook"], redirecting.Deliveries.Select(delivery => delivery.Path));
        Assert.True((DateTime)attempts[2]["at"] - (DateTime)attempts[1]["at"] >= TimeSpan.FromSeconds(0.8));

        Assert.Equal("failed", (string)(await SettledAsync(http, $"/v1/jobs/{cancelled["id"]}"))["status"]);
        Assert.Contains("job.cancelled", Assert.Single(gone.Deliveries).Body);

        await SettledAsync(http, $"/v1/comparisons/{comparison["id"]}");
        AssertSigned(own, Assert.Single(willing.Deliveries));
        Assert.Contains("comparison.succeeded", willing.Deliveries[0].Body);
        Assert.DoesNotContain(
            "whsec_",
            $"{comparison}{await http.ReadAsync($"/v1/comparisons/{comparison["id"]}")}{await http.ReadAsync($"/v1/jobs/{job["id"]}")}{api.Log}{worker.Log}"
        );
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("localhost")]
    public async Task Loopback_is_refused_unless_the_operator_allows_it(string host)
    {
        await using var receiver = await Receiver.StartAsync(200);
        var job = await Stage.Http.PostAsync("/v1/jobs", With($"\"{receiver.Url.Replace("127.0.0.1", host)}\""));

        var webhook = await SettledAsync(Stage.Http, $"/v1/jobs/{job["id"]}");

        Assert.Contains("Igwo__Webhooks__AllowedNetworks", (string)webhook["attempts"][0]["error"]);
        Assert.Empty(receiver.Deliveries);
    }

    [Theory]
    [InlineData("""{ "url": "ftp://127.0.0.1/hook" }""", "/webhook/url")]
    [InlineData("""{ "url": "http://me:password@127.0.0.1/hook" }""", "/webhook/url")]
    [InlineData("""{ }""", "/webhook/url")]
    [InlineData("""{ "url": "http://127.0.0.1/hook", "secret": "short" }""", "/webhook/secret")]
    public async Task A_bad_webhook_is_refused(string webhook, string place) =>
        Assert.Equal(place, (await Stage.Http.CallAsync("POST", "/v1/jobs", With(webhook))).Faults().Single().Key);
}
