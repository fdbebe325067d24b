using static Igwo.Api.Tests.Studies.StudyCaller;

namespace Igwo.Api.Tests.Studies;

/// <summary>Studies of a few dozen trials. Each optimum is worked out by hand.</summary>
[Slow]
public class CostlyStudyTests
{
    // A study takes a second, so the seeds are few. A rate with misses needs more of them to show a loss.
    private const int FewSeeds = 8;
    private const int MoreSeeds = 16;

    private static Task<StudyCaller> OfAsync(string fields, int trials, int seed = 3) =>
        StartAsync(Stage.Http, $$"""{ {{fields}}, "stop": { "maxEvaluations": {{trials}} }, "seed": {{seed}} }""");

    private static double Best(JsonNode study) => (double)study["result"]["best"]["objective"];

    [Fact]
    public Task Thirty_trials_find_an_optimum_on_a_constraint() =>
        new SuccessRate(60, of: 60).CheckAsync(FewSeeds, async seed =>
        {
            var study = await OfAsync($$"""{{Plane}}, "constraints": ["line"]""", 30, seed);

            var end = await study.WorkAsync(design =>
            {
                var result = Bowl(design);
                result["constraints"] = new JsonObject { ["line"] = 1 - (double)design["x"] - (double)design["y"] };
                return result;
            });

            // The point (1, -2) is √2 from the line x + y = 1.
            Assert.InRange(Best(end), 2 - 1e-9, double.MaxValue);
            Assert.Null(end["result"]["noise"]);
            return Best(end) <= 2.002;
        });

    [Theory]
    [InlineData("""{ "failed": true }""")]
    [InlineData("""{ "objective": 1e30 }""")]
    public Task It_learns_where_trials_fail(string failure) =>
        new SuccessRate(56, of: 60).CheckAsync(MoreSeeds, async seed =>
        {
            var study = await OfAsync(Plane, 50, seed);

            var end = await study.WorkAsync(design =>
                (double)design["x"] > 1.5 ? JsonNode.Parse(failure).AsObject() : Bowl(design)
            );

            var trials = await Stage.Http.ListAsync($"{study.Path}/trials");
            Assert.InRange(Best(end), 0, double.MaxValue);
            return Best(end) <= 1e-3 && trials.Count(trial => (double)trial["variables"]["x"] > 1.5) is >= 1 and <= 12;
        });

    [Fact]
    public Task It_takes_names_integers_and_log_scales() =>
        new SuccessRate(60, of: 60).CheckAsync(FewSeeds, async seed =>
        {
            var study = await OfAsync(
                """
                "variables": [{ "name": "metal", "values": ["steel", "brass", "tin", "zinc"] },
                              { "name": "ribs", "min": 1, "max": 30, "type": "integer" },
                              { "name": "rate", "min": 1e-8, "max": 1, "scale": "log" }]
                """,
                50,
                seed
            );

            var end = await study.WorkAsync(design =>
                new()
                {
                    ["objective"] =
                        ((string)design["metal"] == "tin" ? 0 : 3)
                        + (Math.Pow((double)design["ribs"] - 11, 2) / 20)
                        + Math.Pow(Math.Log10((double)design["rate"]) + 5, 2),
                }
            );

            return Best(end) is >= 0 and <= 0.01;
        });

    [Fact]
    public Task With_noise_it_recommends_what_it_believes_best_not_the_luckiest_draw() =>
        new SuccessRate(54, of: 60).CheckAsync(MoreSeeds, async seed =>
        {
            var random = new Random(seed);
            var study = await OfAsync(Plane, 80, seed);

            // Uniform noise of width 4 has a deviation of 1.15.
            var end = await study.WorkAsync(design =>
                new() { ["objective"] = (double)Bowl(design)["objective"] + (4 * random.NextDouble()) - 2 }
            );

            var trials = await Stage.Http.ListAsync($"{study.Path}/trials");
            var luckiest = trials.Min(trial => (double)trial["objective"]);
            var noise = end["result"]["noise"];
            Assert.NotNull(noise);
            Assert.InRange((double)noise["expectedObjective"], luckiest, double.MaxValue);
            return (double)Bowl(end["result"]["best"]["variables"])["objective"] <= 0.3
                && (double)noise["standardDeviation"] is >= 0.7 and <= 1.7
                && (double)noise["expectedObjective"] is >= -1 and <= 1;
        });

    [Fact]
    public Task Fifty_trials_find_most_of_a_front() => new SuccessRate(60, of: 60).CheckAsync(FewSeeds, async seed =>
        {
            var study = await OfAsync(
                """ "variables": [{ "name": "x", "size": 5, "min": 0, "max": 1 }], "objectives": ["a", "b"] """,
                50,
                seed
            );

            // ZDT1, whose front is b = 1 - √a.
            await study.WorkAsync(design =>
            {
                double[] x = [.. design["x"].AsArray().Select(value => (double)value)];
                var g = 1 + (9 * x.Skip(1).Average());
                return new()
                {
                    ["objectives"] = new JsonObject { ["a"] = x[0], ["b"] = g - Math.Sqrt(x[0] * g) },
                };
            });

            var front = (await Stage.Http.ListAsync($"{study.Path}/front")).ConvertAll(point => point["objectives"]);
            return front.Count(point => (double)point["b"] + Math.Sqrt((double)point["a"]) < 1.01) is >= 20 and <= 50;
        });

    [Fact]
    public Task Parallel_keeps_that_many_trials_open_and_repeats_none() =>
        new SuccessRate(60, of: 60).CheckAsync(FewSeeds, async seed =>
        {
            var study = await OfAsync($$"""{{Plane}}, "parallel": 4""", 40, seed);
            var open = new Queue<JsonNode>((await study.AskAsync(9))["trials"].AsArray());
            Assert.Equal(4, open.Count);
            Assert.Contains("parallel", (string)(await study.AskAsync(1))["waiting"]["reason"]);

            for (var told = 1; open.TryDequeue(out var trial); told++)
            {
                await study.TellAsync(
                    $$"""{ "id": {{trial["id"]}}, "objective": {{Bowl(trial["variables"])["objective"]}} }"""
                );
                (await study.AskAsync(9))["trials"].AsArray().ToList().ForEach(open.Enqueue);
                Assert.Equal(Math.Min(4, 40 - told), open.Count);
            }

            Assert.Equal(40, (await study.DesignsAsync()).Distinct().Count());
            return Best(await study.ReadAsync()) is >= 0 and <= 1e-3;
        });

    [Fact]
    public async Task Another_process_goes_on_with_a_parallel_study_from_the_same_state()
    {
        var alone = await OfAsync($$"""{{Plane}}, "parallel": 4""", 24);
        var moved = await OfAsync($$"""{{Plane}}, "parallel": 4""", 24);
        await alone.WorkAsync(Bowl);
        await moved.WorkAsync(Bowl, most: 12);
        await using var other = await Stage.Database.StartAsync("Igwo__Role=api");

        await (moved with { Http = other.Http }).WorkAsync(Bowl);

        Assert.Equal(await alone.DesignsAsync(), await moved.DesignsAsync());
    }

    [Theory]
    [InlineData("igwo-hybrid")]
    [InlineData("gwo")]
    public async Task Earlier_results_count_as_trials_but_not_against_the_budget(string algorithm)
    {
        var study = await OfAsync(
            $$"""
            {{Plane}}, "algorithm": "{{algorithm}}",
            "results": [{ "variables": { "x": 1, "y": -2 }, "objective": 0 }, { "variables": { "x": 4, "y": 4 }, "objective": null }]
            """,
            6
        );
        Assert.Equal(0, Best(await study.ReadAsync()));

        var end = await study.WorkAsync(Bowl);

        var designs = await study.DesignsAsync();
        Assert.Equal((8, 1), (designs.Count, designs.Count(design => design == designs[0])));
        Assert.Equal((6, 2), ((int)end["progress"]["evaluations"], (int)end["progress"]["earlierResults"]));
        Assert.Equal(0, Best(end));
    }

    [Theory]
    [InlineData("igwo-hybrid", 30, 2.01)]
    [InlineData("gwo", 300, 2.1)]
    public Task No_trial_breaks_a_limit(string algorithm, int trials, double goodEnough) =>
        new SuccessRate(60, of: 60).CheckAsync(FewSeeds, async seed =>
        {
            var fields = $$"""{{Plane}}, "algorithm": "{{algorithm}}", "limits": ["x + y >= 1"]""";
            var study = await OfAsync(fields, trials, seed);

            var end = await study.WorkAsync(design =>
            {
                Assert.True((double)design["x"] + (double)design["y"] >= 1, design.ToJsonString());
                return Bowl(design);
            });

            Assert.InRange(Best(end), 2 - 1e-9, double.MaxValue);
            return Best(end) <= goodEnough;
        });

    [Theory]
    [InlineData(""" "limits": ["x + y >= 11"] """, "/limits")]
    [InlineData(""" "limits": ["x + z >= 1"] """, "/limits/0")]
    [InlineData(""" "limits": ["x >= 1"], "initialPoints": [{ "x": 0, "y": 0 }] """, "/initialPoints/0")]
    [InlineData(""" "parallel": 0 """, "/parallel")]
    [InlineData(""" "results": [{ "variables": { "x": 1, "y": 1 } }] """, "/results/0/objective")]
    public async Task A_faulty_field_is_named(string field, string place)
    {
        var answer = await Stage.Http.CallAsync("POST", "/v1/studies", $$"""{ {{Plane}}, {{field}} }""");

        Assert.Equal(400, answer.Status);
        Assert.Equal(place, (string)JsonNode.Parse(answer.Text)["errors"][0]["pointer"]);
    }

    [Fact]
    public async Task A_trial_keeps_its_outputs_and_its_reason()
    {
        var study = await OfAsync(Plane, 20);
        await study.AskAsync(2);

        await study.TellAsync(
            """{ "id": 1, "objective": 4, "outputs": { "mass": 2.5 } }, { "id": 2, "failed": true, "reason": "=mesh" }"""
        );

        var trials = await Stage.Http.ListAsync($"{study.Path}/trials");
        Assert.Equal((2.5, "=mesh"), ((double)trials[0]["outputs"]["mass"], (string)trials[1]["reason"]));
        Assert.Equal(2.5, (double)(await study.ReadAsync())["result"]["best"]["outputs"]["mass"]);
        Assert.Contains("'=mesh", (await Stage.Http.CallAsync("GET", $"{study.Path}/trials?format=csv")).Text);
    }

    [Fact]
    public async Task A_study_with_no_stop_warns_of_its_budget()
    {
        var study = await Stage.Http.PostAsync("/v1/studies", $$"""{ {{Plane}} }""");

        Assert.Contains("50,000 trials", (string)Assert.Single(study["warnings"].AsArray()));
    }
}
