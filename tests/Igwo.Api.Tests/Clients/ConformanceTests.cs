using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Igwo.Api.Tests.Clients;

/// <summary>Real requests and answers against the schemas of the OpenAPI document.</summary>
[Slow]
public sealed class ConformanceTests : IAsyncLifetime
{
    private readonly HashSet<string> pending = [];
    private JsonNode document;

    public async ValueTask InitializeAsync() => document = await Stage.Http.ReadAsync("/swagger/v1/swagger.json");

    public ValueTask DisposeAsync() => default;

    private IEnumerable<(string Path, string Method, JsonNode Operation)> Operations =>
        document["paths"]
            .AsObject()
            .SelectMany(path =>
                path.Value.AsObject().Select(method => (path.Key, method.Key.ToUpperInvariant(), method.Value))
            );

    [Fact]
    public void Every_example_fits_the_schema_of_its_request()
    {
        var bodies = Operations
            .Select(route => route.Operation["requestBody"]?["content"]["application/json"])
            .Where(body => body?["examples"] is not null)
            .ToList();

        Assert.NotEmpty(bodies);
        Assert.All(bodies, body =>
            Assert.All(body["examples"].AsObject(), example =>
                Check(body["schema"], example.Value["value"], example.Key)
            )
        );
    }

    [Fact]
    public async Task Every_kind_of_answer_fits_its_schema()
    {
        const string Undefined =
            """{ "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x", "constraints": ["log(x) <= 1/x"] }""";
        const string Infeasible =
            """{ "variables": [{ "name": "x", "min": [0, 0], "max": 1, "size": 2 }], "definitions": { "a": [[1, 2]] }, "minimize": "x[1]", "constraints": ["x[2] >= 2"] }""";
        const string Fit = """
            { "tables": { "data": { "text": "t,y\n1,2\n2,3\n3,7", "headerRow": 1 }, "stock": [{ "name": "A", "k": 1, "note": null }] },
              "variables": [{ "name": "a", "size": [1, 2] }, { "name": "idle" }, { "name": "s", "rowOf": "stock" }, { "name": "m", "values": ["u", "v"] }],
              "definitions": { "odd": "sqrt(-s.k)", "list": ["odd", 1] }, "outputs": ["list"], "fit": { "model": "sum(a)*data.t", "to": "data.y" } }
            """;
        pending.UnionWith(
            Operations
                .Where(route =>
                    route
                        .Operation["responses"]
                        .AsObject()
                        .Any(answer => answer.Value["content"]?["application/json"] is not null)
                )
                .Select(route => (string)route.Operation["operationId"])
        );

        foreach (var problem in new[] { "\"spring\"", Undefined, Infeasible, Fit })
        {
            var job =
                $"/v1/jobs/{(await CallAsync("POST", "/v1/jobs", $$"""{ "problem": {{problem}}, "stop": { "maxEvaluations": 200 }, "runs": 2 }"""))["id"]}";
            await ReadAsync($"{job}?wait=60", $"{job}/runs", $"{job}/runs/1", $"{job}/runs/1/trace");
            await CallAsync("POST", $"{job}/cancel");
        }

        var comparison =
            $"/v1/comparisons/{(await CallAsync("POST", "/v1/comparisons", $$"""
            { "problems": ["F1", "spring", {{Infeasible}}, {{Undefined}}], "algorithms": ["gwo", "pso", "sca"], "stop": { "maxEvaluations": 60 }, "runs": 4 }
            """))["id"]}";
        await ReadAsync($"{comparison}?wait=60");
        await CallAsync("POST", $"{comparison}/cancel");

        var study =
            $"/v1/studies/{(await CallAsync("POST", "/v1/studies", """{ "variables": [{ "name": "x", "min": 0, "max": 1 }], "constraints": ["c"], "algorithm": "gwo" }"""))["id"]}";
        await CallAsync("POST", $"{study}/ask", """{ "count": 4 }""");
        await CallAsync(
            "POST",
            $"{study}/tell",
            """
            { "results": [{ "id": 1, "objective": 1, "constraints": { "c": -1 } }, { "id": 2, "objective": null, "constraints": { "c": null } }, { "id": 3, "failed": true }] }
            """
        );
        await CallAsync("POST", $"{study}/renew", """{ "trials": [4] }""");
        await ReadAsync(study, $"{study}/trials", $"{study}/trace");
        await CallAsync("POST", $"{study}/cancel");
        await CallAsync("POST", $"{study}/ask", "{}");

        var front =
            $"/v1/jobs/{(await CallAsync("POST", "/v1/jobs", $$"""{ "problem": {{Jobs.FrontTests.Steps}} }"""))["id"]}";
        var tradeOff =
            $"/v1/studies/{(await CallAsync("POST", "/v1/studies", """{ "variables": [{ "name": "x" }], "objectives": ["a", { "name": "b" }] }"""))["id"]}";
        await CallAsync("POST", $"{tradeOff}/ask", "{}");
        await CallAsync(
            "POST",
            $"{tradeOff}/tell",
            """{ "results": [{ "id": 1, "objectives": { "a": 1, "b": 2 } }] }"""
        );
        await ReadAsync($"{front}?wait=60", $"{front}/front", tradeOff, $"{tradeOff}/front", $"{tradeOff}/trials");

        await CallAsync("POST", "/v1/jobs/check", Requests.Quick);
        await CallAsync("POST", "/v1/comparisons/check", """{ "problems": ["F1"], "algorithms": ["gwo"] }""");
        await CallAsync("POST", "/v1/studies/check", """{ "variables": [{ "name": "x" }] }""");
        await CallAsync("POST", "/v1/tables/check", """{ "tables": { "a": "t\n1", "b": [{ "k": 1 }] } }""");
        await CallAsync("POST", "/v1/evaluations", $$"""{ "problem": {{Undefined}}, "variables": { "x": 0 } }""");
        await ReadAsync(
            "/v1/jobs",
            "/v1/comparisons",
            "/v1/studies",
            "/v1/algorithms",
            "/v1/problems",
            "/v1/problems/F9?shift=1&rotate=1",
            "/health/live",
            "/health/ready"
        );
        Assert.Equal(400, (int)(await CallAsync("GET", "/v1/jobs?pageSize=0", expectError: true))["status"]);
        Assert.Empty(pending);
    }

    private async Task ReadAsync(params string[] paths)
    {
        foreach (var path in paths)
        {
            await CallAsync("GET", path);
        }
    }

    private async Task<JsonNode> CallAsync(string method, string path, string body = null, bool expectError = false)
    {
        var operation = Operations
            .Single(route =>
                route.Method == method
                && Regex.IsMatch(path.Split('?')[0], $"^{Regex.Replace(route.Path, "{.*?}", "[^/]+")}$")
            )
            .Operation;
        var answer = await Stage.Http.CallAsync(method, path, body);
        var declared = operation["responses"][expectError ? "4XX" : $"{answer.Status}"];
        Assert.True(declared is not null, $"{method} {path} gave {answer.Status}: {answer.Text}");
        Check(declared["content"][answer.ContentType]["schema"], answer.Json, $"The answer to {method} {path}");
        if (body is not null)
        {
            Check(
                operation["requestBody"]["content"]["application/json"]["schema"],
                JsonNode.Parse(body),
                $"The body of {method} {path}"
            );
        }

        pending.Remove((string)operation["operationId"]);
        return answer.Json;
    }

    private void Check(JsonNode schema, JsonNode value, string what)
    {
        // The document lets answers gain fields. Here one that it does not name is a fault.
        var whole = schema.DeepClone();
        whole["$defs"] = document["components"]["schemas"].DeepClone();
        foreach (var (_, named) in whole["$defs"].AsObject().Where(named => named.Value["properties"] is not null))
        {
            named["additionalProperties"] = false;
        }

        var strict = JsonSchema.FromText(
            whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/"),
            new() { Dialect = Dialect.Draft202012, SchemaRegistry = new() }
        );
        var result = strict.Evaluate(
            JsonSerializer.SerializeToElement(value),
            new() { OutputFormat = OutputFormat.List }
        );
        Assert.True(
            result.IsValid,
            $"{what}: {string.Join("; ", (result.Details ?? []).Where(detail => detail.Errors is not null).Select(detail => $"{detail.InstanceLocation} {detail.Errors.Values.First()}"))}"
        );
    }
}
