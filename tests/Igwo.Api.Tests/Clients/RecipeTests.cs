using System.Text.Json;
using System.Text.RegularExpressions;

namespace Igwo.Api.Tests.Clients;

[Slow]
public sealed class RecipeTests : IDisposable
{
    private readonly Workplace user = new();

    public void Dispose() => user.Dispose();

    // The manual's answers are worked by hand for the beam, and by SciPy for the fit.
    [Theory]
    [InlineData("A beam from stock tables"), InlineData("A fit from a file")]
    public async Task A_recipe_of_the_manual_gives_the_answer_that_it_shows(string heading)
    {
        var manual = File.ReadAllText(Workplace.Checkout("docs/manual/recipes.md"));
        var recipe = Regex
            .Match(manual, $"## {heading}\n.*?```sh\n(.*?)```.*?```json\n(.*?)```", RegexOptions.Singleline)
            .Groups;

        var answer = await user.RunAsync(
            "sh",
            "-ec",
            recipe[1].Value.Replace("http://localhost:5080", Workplace.ServiceAddress)
        );

        AssertShows(JsonNode.Parse(recipe[2].Value), await Stage.Http.FinishAsync(JsonNode.Parse(answer)));
    }

    [Fact]
    public async Task The_ten_bar_truss_has_its_published_weight_and_areas()
    {
        var request = JsonNode.Parse(File.ReadAllText(Workplace.Checkout("examples/job-ten-bar-truss.json")));
        request["runs"] = 3;
        request["seed"] = 1;

        var result = (await Stage.Http.SolveAsync(request.ToJsonString()))["result"];

        // As the manual of NASTRAN CoFE quotes them from Haftka's Elements of Structural Optimization.
        Assert.Equal(5060.85, (double)result["statistics"]["worst"], tolerance: 0.005);
        Assert.Equal(
            [30.52, 0.1, 23.2, 15.22, 0.1, 0.55, 7.46, 21.04, 21.53, 0.1],
            result["best"]["variables"]["area"].AsArray().Select(area => Math.Round((double)area, 2))
        );
        Assert.Equal(25_000, (double)result["best"]["outputs"]["stress"][4], tolerance: 0.01);
    }

    // Numbers to the digits that are shown.
    private static void AssertShows(JsonNode shown, JsonNode actual)
    {
        if (shown is JsonObject fields)
        {
            Assert.All(fields, field => AssertShows(field.Value, actual[field.Key]));
        }
        else if (shown.GetValueKind() == JsonValueKind.Number)
        {
            Assert.Equal(
                (double)shown,
                Math.Round((double)actual, shown.ToJsonString().Split('.') is [_, var decimals] ? decimals.Length : 0)
            );
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(shown, actual), $"The manual shows {shown}, but the answer has {actual}.");
        }
    }
}
