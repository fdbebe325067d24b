namespace Igwo.Api.Tests.Hosting;

[Slow]
public class ApiDocumentTests
{
    [Fact]
    public async Task Every_field_parameter_and_route_is_described()
    {
        var document = await Stage.Http.ReadAsync("/swagger/v1/swagger.json");
        var operations = document["paths"]
            .AsObject()
            .SelectMany(path => path.Value.AsObject())
            .Select(method => method.Value)
            .ToList();
        var undescribed = document["components"]
            ["schemas"]
            .AsObject()
            .SelectMany(schema =>
                (schema.Value["properties"]?.AsObject() ?? [])
                    .Where(field => field.Value["description"] is null)
                    .Select(field => $"{schema.Key}.{field.Key}")
            );

        Assert.Empty(undescribed);
        Assert.All(operations, operation => Assert.NotNull(operation["summary"]));
        Assert.All(operations.SelectMany(operation => operation["parameters"]?.AsArray() ?? []), parameter =>
            Assert.NotNull(parameter["description"])
        );
    }

    [Fact]
    public async Task Every_example_runs()
    {
        var paths = (await Stage.Http.ReadAsync("/swagger/v1/swagger.json"))["paths"].AsObject();
        var bodies = paths.Where(path => !path.Key.Contains('{') && path.Value["post"] is not null).ToList();

        Assert.NotEmpty(bodies);
        foreach (var (path, methods) in bodies)
        {
            var examples = methods["post"]["requestBody"]["content"]["application/json"]["examples"].AsObject();
            Assert.NotEmpty(examples);
            foreach (var (_, example) in examples)
            {
                var answer = await Stage.Http.PostAsync(path, example["value"].ToJsonString());
                if (path is "/v1/jobs" or "/v1/comparisons")
                {
                    Assert.Equal("succeeded", (string)(await Stage.Http.FinishAsync(answer, path[4..]))["status"]);
                }
            }
        }
    }

    [Fact]
    public async Task The_root_leads_to_swagger_ui_and_both_health_routes_answer()
    {
        Assert.Contains("swagger-ui", (await Stage.Http.CallAsync("GET", "/")).Text);
        Assert.Equal(200, (await Stage.Http.CallAsync("GET", "/health/live")).Status);
        Assert.Equal(200, (await Stage.Http.CallAsync("GET", "/health/ready")).Status);
    }

    [Theory]
    [InlineData("jobs", Requests.Quick)]
    [InlineData("comparisons", """{ "problems": ["F16"], "algorithms": ["gwo"], "runs": 2 }""")]
    [InlineData("studies", """{ "variables": [{ "name": "x", "min": 0, "max": 1 }] }""")]
    public async Task An_answer_leads_with_its_status_result_and_links_and_every_link_is_a_route(
        string kind,
        string request
    )
    {
        var made = (await Stage.Http.PostAsync($"/v1/{kind}", request)).AsObject();
        await Stage.Http.PostAsync((string)made["links"]["cancel"], "");

        string[] order = ["status", "result", "links", "request"];
        Assert.Equal(order, made.Select(field => field.Key).Where(order.Contains));
        foreach (var (name, link) in made["links"].AsObject())
        {
            var isPost = name is "cancel" or "ask" or "tell" or "renew";
            Assert.Equal((name, isPost ? 405 : 200), (name, (await Stage.Http.CallAsync("GET", (string)link)).Status));
        }
    }

    [Fact]
    public async Task The_committed_document_is_the_one_that_is_served()
    {
        var committed = JsonNode.Parse(File.ReadAllText(Path.Combine(ServiceProcess.Root, "docs/openapi.json")));

        Assert.True(
            JsonNode.DeepEquals(committed, await Stage.Http.ReadAsync("/swagger/v1/swagger.json")),
            "docs/openapi.json is out of date: run scripts/update-openapi and commit the result."
        );
    }

    [Fact]
    public async Task The_calls_that_create_something_take_an_idempotency_key()
    {
        var paths = (await Stage.Http.ReadAsync("/swagger/v1/swagger.json"))["paths"].AsObject();
        var keyed = paths.Where(path =>
            path.Value["post"]
                ?["parameters"]?.AsArray()
                .Any(parameter => (string)parameter["name"] == "Idempotency-Key") == true
        );

        Assert.Equal(["/v1/comparisons", "/v1/jobs", "/v1/studies"], keyed.Select(path => path.Key).Order());
    }
}
