using static Igwo.Api.Tests.Studies.StudyCaller;

namespace Igwo.Api.Tests.Studies;

[Slow]
public class AskAndTellTests
{
    private static Task<StudyCaller> SmallAsync(string more = "") =>
        StartAsync(
            Stage.Http,
            $$"""{ {{Plane}}, "constraints": ["stress"], "algorithm": { "name": "gwo", "population": 4 }, {{more}} "seed": 1 }"""
        );

    [Fact]
    public async Task Every_algorithm_spends_its_budget_on_allowed_values_of_every_type()
    {
        foreach (var algorithm in await Stage.Http.ListAsync("/v1/algorithms"))
        {
            var caller = await StartAsync(
                Stage.Http,
                $$"""
                { "variables": [{ "name": "x", "min": -5, "max": 5 }, { "name": "n", "min": 1, "max": 4, "type": "integer", "size": 2 },
                                { "name": "t", "min": 0, "max": 0.3, "step": 0.1 }, { "name": "d", "values": [8, 12, 20] }],
                  "direction": "maximize", "algorithm": "{{algorithm[
                    "name"
                ]}}", "stop": { "maxEvaluations": 100 }, "seed": 1 }
                """
            );
            var told = new List<double>();

            var study = await caller.WorkAsync(design =>
            {
                Assert.InRange((double)design["x"], -5, 5);
                Assert.True(
                    (double)design["n"][1] is 1 or 2 or 3 or 4
                        && (double)design["t"] is 0 or 0.1 or 0.2 or 0.3
                        && (double)design["d"] is 8 or 12 or 20,
                    design.ToJsonString()
                );
                told.Add((double)design["d"] + (double)design["n"][0] - Math.Abs((double)design["x"]));
                return new() { ["objective"] = told[^1] };
            });

            Assert.Equal(
                ("succeeded", "maxEvaluations", 100),
                ((string)study["status"], (string)study["stopReason"], told.Count)
            );
            Assert.Equal(told.Max(), (double)study["result"]["best"]["objective"]);
            var trace = (await Stage.Http.ReadAsync($"{caller.Path}/trace"))["points"].AsArray();
            Assert.Equal((100, told.Max()), ((int)trace[^1]["evaluations"], (double)trace[^1]["objective"]));
        }
    }

    [Fact]
    public async Task The_default_finds_the_spring_that_the_caller_evaluates()
    {
        const double Optimum = 0.0126652328;
        var caller = await StartAsync(
            Stage.Http,
            """
            { "variables": [{ "name": "d", "min": 0.05, "max": 2 }, { "name": "D", "min": 0.25, "max": 1.3 }, { "name": "N", "min": 2, "max": 15 }],
              "constraints": ["deflection", "shear", "surge", "diameter"], "stop": { "maxEvaluations": 2000, "target": 0.012666 }, "seed": 1 }
            """
        );

        var study = await caller.WorkAsync(design =>
        {
            var wire = (double)design["d"];
            var coil = (double)design["D"];
            var turns = (double)design["N"];
            return new()
            {
                ["objective"] = (turns + 2) * coil * wire * wire,
                ["constraints"] = new JsonObject
                {
                    ["deflection"] = 1 - (Math.Pow(coil, 3) * turns / (71785 * Math.Pow(wire, 4))),
                    ["shear"] =
                        (
                            ((4 * coil * coil) - (wire * coil))
                            / (12566 * ((coil * Math.Pow(wire, 3)) - Math.Pow(wire, 4)))
                        )
                        + (1 / (5108 * wire * wire))
                        - 1,
                    ["surge"] = 1 - (140.45 * wire / (coil * coil * turns)),
                    ["diameter"] = ((coil + wire) / 1.5) - 1,
                },
            };
        });

        Assert.Equal(("succeeded", "target"), ((string)study["status"], (string)study["stopReason"]));
        Assert.InRange((double)study["result"]["best"]["objective"], Optimum * (1 - 1e-8), Optimum * (1 + 1e-4));
    }

    [Fact]
    public async Task Ask_says_when_it_must_wait_and_offers_an_expired_trial_again()
    {
        var caller = await SmallAsync();
        Assert.Equal(
            1,
            (int)(await Stage.Http.CallAsync("POST", $"{caller.Path}/ask")).Json["trials"].AsArray().Single()["id"]
        );
        Assert.Equal(3, (await caller.AskAsync(10))["trials"].AsArray().Count);

        var waiting = await Stage.Http.CallAsync("POST", $"{caller.Path}/ask", "{}");
        Assert.Equal(
            (0, false, 4),
            (
                waiting.Json["trials"].AsArray().Count,
                (bool)waiting.Json["finished"],
                (int)waiting.Json["waiting"]["openTrials"]
            )
        );
        Assert.NotNull(waiting.Headers.RetryAfter);

        var brief = await SmallAsync("\"leaseSeconds\": 0.05,");
        var first = (await brief.AskAsync(4))["trials"];
        await brief.TellAsync("""{ "id": 1, "failed": true }""");
        var again = (await Requests.UntilAsync(() => brief.AskAsync(1), offer => offer["waiting"] is null))["trials"][
            0
        ];
        Assert.Equal((2, first[1]["variables"].ToJsonString()), ((int)again["id"], again["variables"].ToJsonString()));
    }

    [Fact]
    public async Task A_repeat_is_harmless_and_a_contradiction_stores_nothing()
    {
        const string First = """{ "id": 1, "objective": 2, "constraints": { "stress": 0.5 } }""",
            Second = """{ "id": 2, "objective": 3, "constraints": { "stress": 0 } }""";
        var caller = await SmallAsync();
        await caller.AskAsync(4);

        var twice = (await caller.TellAsync($"{First}, {First}")).Json;
        var contradiction = await caller.TellAsync(
            $$"""{{Second}}, { "id": 1, "objective": 2, "constraints": { "stress": -1 } }"""
        );

        Assert.Equal(
            (1, 1, false),
            ((int)twice["stored"], (int)twice["repeated"], (bool)twice["result"]["best"]["feasible"])
        );
        Assert.Equal((409, "/results/1"), (contradiction.Status, (string)contradiction.Json["errors"][0]["pointer"]));
        Assert.Equal(409, (await caller.TellAsync("""{ "id": 1, "failed": true }""")).Status);
        Assert.Equal(1, (int)(await caller.ReadAsync())["progress"]["evaluations"]);

        // A result that comes after the end is still kept.
        await Stage.Http.PostAsync($"{caller.Path}/cancel", "");
        Assert.Equal(3, (double)(await caller.TellAsync(Second)).Json["result"]["best"]["objective"]);
        Assert.Equal("cancelled", (string)(await caller.ReadAsync())["status"]);
        Assert.True((bool)(await caller.AskAsync(1))["finished"]);
        Assert.StartsWith(
            "id,status,feasible,objective,violation,x,y,stress\r\n1,told,false,2,0.5,",
            (await Stage.Http.CallAsync("GET", $"{caller.Path}/trials?format=csv")).Text
        );
        Assert.Equal(
            [3, 4],
            (await Stage.Http.ListAsync($"{caller.Path}/trials?status=open", pageSize: 1)).Select(trial =>
                (int)trial["id"]
            )
        );
    }

    [Fact]
    public async Task A_failed_or_non_finite_trial_is_never_the_best()
    {
        var caller = await SmallAsync("\"stop\": { \"maxEvaluations\": 6 },");
        await caller.AskAsync(4);
        await caller.TellAsync(
            """
            { "id": 1, "failed": true, "objective": -9, "constraints": { "stress": -1 } }, { "id": 2, "objective": -Infinity, "constraints": { "stress": -1 } },
            { "id": 3, "objective": null }, { "id": 4, "objective": -9, "constraints": { "stress": NaN } }
            """
        );
        await caller.AskAsync(4);
        await caller.TellAsync("""{ "id": 5, "objective": -1e999 }, { "id": 6, "objective": "NaN" }""");

        var study = await caller.ReadAsync();

        Assert.Equal(("failed", 6), ((string)study["status"], (int)study["progress"]["failed"]));
        Assert.Null(study["result"]);
    }

    [Fact]
    public async Task Bad_studies_and_tells_name_each_cause()
    {
        var study = (
            await Stage.Http.CallAsync(
                "POST",
                "/v1/studies",
                """{ "direction": "maximise", "constraints": ["a", "a"], "leaseSeconds": 0, "stop": { "maxSeconds": 5 } }"""
            )
        ).Faults();
        Assert.Equal(
            ["/constraints/1", "/direction", "/leaseSeconds", "/stop/maxSeconds", "/variables"],
            study.Select(fault => fault.Key).Order()
        );

        var caller = await SmallAsync();
        await caller.AskAsync(2);
        var tell = (
            await caller.TellAsync(
                """{ "id": 1 }, { "id": 2, "objective": 1, "constraints": { "stres": 0 } }, { "id": 3, "failed": true }"""
            )
        ).Faults();
        Assert.Equal(
            ["/results/0/objective", "/results/1/constraints/stres", "/results/1/constraints/stress", "/results/2/id"],
            tell.Select(fault => fault.Key)
        );
        Assert.Equal(204, (await Stage.Http.CallAsync("DELETE", caller.Path)).Status);
        Assert.Equal(404, (await caller.TellAsync("")).Status);
    }

    [Fact]
    public async Task A_study_starts_from_given_points_and_ends_when_it_stalls()
    {
        var caller = await StartAsync(
            Stage.Http,
            $$"""{ {{Plane}}, "initialPoints": [{ "x": 1, "y": -2 }], "stop": { "stallEvaluations": 5 } }"""
        );

        var study = await caller.WorkAsync(Bowl, count: 1);

        Assert.Equal(
            ("stallEvaluations", 6, 1),
            ((string)study["stopReason"], (int)study["progress"]["evaluations"], (int)study["result"]["bestTrial"])
        );
    }
}
