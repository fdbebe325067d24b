using Igwo.Api.Tests.Reports;

namespace Igwo.Api.Tests.Hosting;

/// <summary>The service as a browser meets it from another origin, and under a proxy's prefix.</summary>
[Collection(nameof(Reader))]
[Slow]
public class ProxyTests(Reader reader)
{
    private const string Key = "a-key-for-the-page";
    private const string OtherSite =
        "location /site { default_type text/html; return 200 '<link rel=icon href=data:,>'; }";

    [Fact]
    public async Task Only_pages_of_an_allowed_origin_can_call_the_service()
    {
        using Relay allowed = await Relay.StartNginxAsync(OtherSite),
            other = await Relay.StartNginxAsync(OtherSite);
        var origins = $"Igwo__AllowedOrigins=https://example.com, HTTP://127.0.0.1:{allowed.Port}/";
        var starts = new[]
        {
            Stage.Database.StartAsync("Igwo__Role=api", origins),
            Stage.Database.StartAsync("Igwo__Role=api", origins, $"Igwo__ApiKeys__page={Key}"),
        };
        await using ServiceProcess keyless = await starts[0],
            keyed = await starts[1];

        async Task<string> PostAsync(Relay site, HttpClient service, string key)
        {
            await reader.Page.GoToAsync($"http://127.0.0.1:{site.Port}/site");
            return await reader.Page.EvaluateFunctionAsync<string>(
                """
                (url, key, body) => fetch(url, { method: 'POST', body, headers: { Authorization: `Bearer ${key}`, 'Content-Type': 'application/json' } })
                    .then(async answer => `${answer.status} ${answer.headers.get('Location')?.slice(0, 8) ?? (await answer.json()).detail}`, () => 'blocked')
                """,
                $"{service.BaseAddress}v1/jobs",
                key,
                Requests.Quick
            );
        }

        Assert.Equal("202 /v1/jobs", await PostAsync(allowed, keyless.Http, ""));
        Assert.Equal("202 /v1/jobs", await PostAsync(allowed, keyed.Http, Key));
        Assert.Equal("401 This key is not known.", await PostAsync(allowed, keyed.Http, "wrong"));
        Assert.Equal("blocked", await PostAsync(other, keyless.Http, ""));
        Assert.Equal("blocked", await PostAsync(other, keyed.Http, Key));
        Assert.Equal("blocked", await PostAsync(allowed, Stage.Http, ""));
        Assert.Equal(
            403,
            (
                await keyless.Http.CallAsync(
                    "POST",
                    "/v1/jobs",
                    Requests.Quick,
                    $"Origin: http://127.0.0.1:{other.Port}"
                )
            ).Status
        );
    }

    [Fact]
    public async Task Under_a_prefix_every_address_leads_back_through_the_proxy()
    {
        await using var service = await Stage.Database.StartAsync(
            "Igwo__Role=api",
            "Igwo__PathBase=/tools/igwo",
            $"Igwo__ApiKeys__admin={Key}"
        );

        // With the slash nginx strips the prefix, and without it passes it on.
        foreach (var slash in new[] { "/", "" })
        {
            using var proxy = await Relay.StartNginxAsync(
                $$"""location /tools/igwo/ { proxy_pass http://{{service.Http.BaseAddress.Authority}}{{slash}}; proxy_set_header Authorization "Bearer {{Key}}"; } location / { return 404; }"""
            );
            var root = $"http://127.0.0.1:{proxy.Port}/tools/igwo";
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(root) };
            foreach (
                var (kind, request) in new[]
                {
                    ("jobs", Requests.Quick),
                    ("comparisons", """{ "problems": ["F16"], "algorithms": ["gwo"], "runs": 2 }"""),
                    ("studies", """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }"""),
                }
            )
            {
                var made = await http.CallAsync("POST", $"{root}/v1/{kind}", request);
                Assert.Equal(
                    (string)made.Json["id"],
                    (string)(await http.ReadAsync(made.Headers.Location.ToString()))["id"]
                );
            }

            Assert.Equal(
                "/tools/igwo",
                (string)(await http.ReadAsync($"{root}/swagger/v1/swagger.json"))["servers"][0]["url"]
            );
            await reader.Page.GoToAsync($"{root}/");
            await reader.Browser.WaitForAsync(".opblock-summary-description", "Solve a problem");
            Assert.StartsWith($"{root}/swagger/", reader.Page.Url);

            await reader.Page.GoToAsync($"{root}/hangfire");
            var addresses = await reader.Browser.EvaluateAsync<string[]>(
                "[href^='/'], [src^='/']",
                "all => all.map(element => element.href ?? element.src)"
            );
            Assert.NotEmpty(addresses);
            Assert.All(addresses, address => Assert.StartsWith($"{root}/hangfire", address));
        }
    }
}
