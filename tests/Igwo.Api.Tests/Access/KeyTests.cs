using System.Text;

namespace Igwo.Api.Tests.Access;

public sealed class KeyedService : IAsyncLifetime
{
    public const string Alice = "Authorization: Bearer alice-4f9c2e",
        Bob = "Authorization: Bearer bob-77d1a0",
        Admin = "Authorization: Bearer admin-c3b85e";

    internal ServiceProcess Service { get; private set; }

    public async ValueTask InitializeAsync() =>
        Service = await Stage
            .Postgres.NewDatabase()
            .StartAsync(
                "Igwo__ApiKeys__Alice=alice-4f9c2e",
                "Igwo__ApiKeys__bob=bob-77d1a0",
                "Igwo__ApiKeys__admin=admin-c3b85e",
                "Igwo__Workers=1",
                "Serilog__MinimumLevel__Default=Verbose"
            );

    public ValueTask DisposeAsync() => Service.DisposeAsync();
}

[Slow]
public class KeyTests(KeyedService keyed) : IClassFixture<KeyedService>
{
    private const string Alice = KeyedService.Alice,
        Bob = KeyedService.Bob;

    private static readonly Dictionary<string, string> Creations = new()
    {
        ["jobs"] = Requests.Quick,
        ["comparisons"] = """{ "problems": ["F16"], "algorithms": ["gwo", "igwo"], "runs": 2 }""",
        ["studies"] = """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }""",
    };

    private HttpClient Http => keyed.Service.Http;

    private static string Basic(string password) =>
        $"Authorization: Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{password}"))}";

    [Fact]
    public async Task Every_route_needs_a_key_and_hides_another_owners_work()
    {
        var ids = new Dictionary<string, string>();
        foreach (var (kind, request) in Creations)
        {
            ids[kind] = (string)
                (
                    await Http.CallAsync("POST", $"/v1/{kind}{(kind == "studies" ? "" : "?wait=60")}", request, Alice)
                ).Json["id"];
            Assert.Empty((await Http.CallAsync("GET", $"/v1/{kind}", body: (string)null, Bob)).Json["items"].AsArray());
        }

        // The events of a study that is still running would never end.
        await Http.CallAsync("POST", $"/v1/studies/{ids["studies"]}/cancel", "", Alice);
        var routes = (await Http.ReadAsync("/swagger/v1/swagger.json"))["paths"]
            .AsObject()
            .Where(path => path.Key.StartsWith("/v1/", StringComparison.Ordinal))
            .SelectMany(path =>
                path.Value.AsObject()
                    .Select(operation => (Method: operation.Key.ToUpperInvariant(), Template: path.Key))
            )
            .OrderBy(route => route.Method == "DELETE")
            .ToList();
        Assert.True(routes.Count > 30);
        foreach (var (method, template) in routes)
        {
            var owned = template.Contains("{id}");
            var path = owned ? template.Replace("{id}", ids[template.Split('/')[2]]).Replace("{index}", "1") : template;
            var body = method == "POST" ? "{}" : null;
            Assert.True((await Http.CallAsync(method, path, body)).Status == 401, $"{method} {template} is open");
            if (owned)
            {
                var foreign = await Http.CallAsync(method, path, body, Bob);
                var own = await Http.CallAsync(method, path, body, Alice);
                Assert.True(
                    foreign.Status == 404 && foreign.Text.Contains("There is no "),
                    $"{method} {template} gave another owner {foreign.Status}"
                );
                Assert.True(own.Status is not 404 and < 500, $"{method} {template} gave its owner {own.Status}");
            }
        }

        Assert.DoesNotMatch("4f9c2e|77d1a0|c3b85e", keyed.Service.Log);
    }

    [Theory]
    [InlineData("/v1/jobs", "Authorization: Bearer alice-4f9c2", 401)]
    [InlineData("/v1/jobs", "Authorization: Basic !", 401)]
    [InlineData("/v1/jobs", "Authorization: bearer alice-4f9c2e", 200)]
    [InlineData("/health/ready", "Accept: */*", 200)]
    [InlineData("/metrics", "Accept: */*", 401)]
    [InlineData("/metrics", Bob, 200)]
    [InlineData("/hangfire", "Accept: */*", 401)]
    [InlineData("/HANGFIRE/jobs/enqueued", Alice, 403)]
    [InlineData("/hangfire", KeyedService.Admin, 200)]
    public async Task A_key_opens_what_it_should(string path, string header, int status) =>
        Assert.Equal(status, (await Http.CallAsync("GET", path, body: (string)null, header)).Status);

    [Fact]
    public async Task A_browser_is_asked_for_a_password_that_other_pages_cannot_use()
    {
        Assert.Contains((await Http.CallAsync("GET", "/v1/jobs")).Headers.WwwAuthenticate, challenge =>
            challenge.Scheme == "Basic"
        );
        Assert.Equal(
            202,
            (
                await Http.CallAsync(
                    "POST",
                    "/v1/jobs",
                    Requests.Quick,
                    Basic("alice-4f9c2e"),
                    $"Origin: http://{Http.BaseAddress.Authority}"
                )
            ).Status
        );
        Assert.Equal(
            403,
            (
                await Http.CallAsync(
                    "POST",
                    "/v1/jobs",
                    Requests.Quick,
                    Basic("alice-4f9c2e"),
                    "Origin: https://other.example"
                )
            ).Status
        );
    }

    [Theory]
    [InlineData("jobs")]
    [InlineData("comparisons")]
    [InlineData("studies")]
    public async Task One_idempotency_key_makes_one_resource_for_each_owner(string kind)
    {
        const string Key = "Idempotency-Key: order 66";
        var request = Creations[kind].Replace(", \"seed\": 1", "");

        var racers = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => Http.CallAsync("POST", $"/v1/{kind}", request, Alice, Key))
        );

        var id = Assert.Single(racers.Select(answer => (string)answer.Json["id"]).Distinct());
        Assert.NotNull(id);
        Assert.Equal(
            422,
            (await Http.CallAsync("POST", $"/v1/{kind}", "{ \"name\": \"other\"," + request[1..], Alice, Key)).Status
        );
        Assert.NotEqual(
            id,
            (string)(await Http.CallAsync("POST", $"/v1/{kind}", request, KeyedService.Admin, Key)).Json["id"] ?? id
        );
    }

    [Fact]
    public async Task One_owners_long_runs_hold_up_neither_another_owner_nor_their_own_short_runs()
    {
        var path = $"/v1/jobs/{(await Http.CallAsync("POST", "/v1/jobs", Requests.Endless, Alice)).Json["id"]}";
        await Requests.UntilAsync(
            () => Http.CallAsync("GET", path, body: (string)null, Alice),
            job => job.Json["result"] is not null
        );

        var answers = await Task.WhenAll(
            Http.CallAsync(
                "POST",
                "/v1/jobs?wait=60",
                Requests.Endless.Replace("\"runs\": 3", "\"stop\": { \"maxSeconds\": 3.5 }"),
                KeyedService.Admin
            ),
            Http.CallAsync("POST", "/v1/comparisons?wait=60", Creations["comparisons"], Alice)
        );

        await Http.CallAsync("DELETE", path, body: (string)null, Alice);
        Assert.All(answers, answer => Assert.Equal("succeeded", (string)answer.Json["status"]));
    }

    [Fact]
    public async Task One_owners_backlog_does_not_hold_up_another()
    {
        const string Slow =
            """{ "problem": { "builtin": "F8" }, "algorithm": { "name": "gwo", "iterations": 1000000000 }, "stop": { "maxSeconds": 0.5 } }""";
        var backlog = await Task.WhenAll(
            Enumerable.Range(0, 60).Select(_ => Http.CallAsync("POST", "/v1/jobs", Slow, Alice))
        );

        var other = await Http.CallAsync("POST", "/v1/jobs?wait=60", Requests.Quick, KeyedService.Admin);

        Assert.Equal("succeeded", (string)other.Json["status"]);
        Assert.NotEmpty(
            (await Http.CallAsync("GET", "/v1/jobs?status=queued", body: (string)null, Alice)).Json["items"].AsArray()
        );
        await Task.WhenAll(
            backlog.Select(job => Http.CallAsync("DELETE", $"/v1/jobs/{job.Json["id"]}", body: (string)null, Alice))
        );
    }
}
