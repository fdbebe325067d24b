using Igwo.Api.Tests.Studies;

namespace Igwo.Api.Tests.Jobs;

[Slow]
public class FrontTests
{
    /// <summary>Its front is k from 0 to 5, with a hypervolume of 96.25 from (27.5, -0.5), by hand.</summary>
    public const string Steps = """
        { "variables": [{ "name": "k", "min": -3, "max": 5, "type": "integer" }], "definitions": { "twice": "2*k" },
          "objectives": [{ "name": "=cost", "minimize": "k^2" }, { "name": "life", "maximize": "k" }] }
        """;

    private const string Curve = """
        { "variables": [{ "name": "x", "size": 4, "min": -2, "max": 2 }], "constraints": ["sum(x) >= 1"],
          "objectives": [{ "name": "a", "minimize": "sum(x^2)" }, { "name": "b", "minimize": "sum((x - 1)^2)" }] }
        """;

    [Fact]
    public async Task A_job_lists_its_front_in_pages_and_as_csv_and_its_request_repeats_it()
    {
        var job = await Stage.Http.SolveAsync($$"""{ "problem": {{Steps}}, "runs": 2 }""");
        var path = $"/v1/jobs/{job["id"]}/front";

        var first = await Stage.Http.ReadAsync($"{path}?pageSize=4");
        var second = await Stage.Http.ReadAsync($"{path}?pageToken={first["nextPageToken"]}");
        var again = await Stage.Http.SolveAsync(job["request"].ToJsonString());

        Assert.Equal(
            """{"size":6,"hypervolume":96.25,"referencePoint":{"=cost":27.5,"life":-0.5}}""",
            job["result"]["front"].ToJsonString()
        );
        Assert.Equal("""{"=cost":9,"life":3}""", job["result"]["best"]["objectives"].ToJsonString());
        Assert.Equal(96.25, (double)job["result"]["statistics"]["mean"]);
        Assert.Equal(
            [0, 1, 2, 3, 4, 5],
            new[] { first, second }
                .SelectMany(page => page["items"].AsArray())
                .Select(design => (int)design["variables"]["k"])
        );
        Assert.Equal(
            [
                "'=cost,life,k,twice,role",
                "0,0,0,0,best =cost",
                "1,1,1,2,",
                "4,2,2,4,",
                "9,3,3,6,compromise",
                "16,4,4,8,",
                "25,5,5,10,best life",
            ],
            (await Stage.Http.CallAsync("GET", $"{path}?format=csv")).Text.TrimEnd().Split("\r\n")
        );
        Assert.Equal(job["result"].ToJsonString(), again["result"].ToJsonString());
    }

    [Fact]
    public async Task No_run_beats_the_jobs_front_and_all_are_measured_from_its_reference_point()
    {
        var job = await Stage.Http.SolveAsync(
            $$"""{ "problem": {{Curve}}, "algorithm": "nsga2", "stop": { "maxEvaluations": 700 }, "runs": 4, "frontSize": 12, "seed": 1 }"""
        );
        var path = $"/v1/jobs/{job["id"]}";
        var reference = job["result"]["front"]["referencePoint"];

        var front = await PointsAsync($"{path}/front");

        Assert.Equal((12, 2800), (front.Count, (int)job["progress"]["evaluations"]));
        Assert.Equal(Area(front, reference), (double)job["result"]["front"]["hypervolume"], 1e-12);
        var areas = new List<double>();
        foreach (var run in Enumerable.Range(1, 4))
        {
            var own = await PointsAsync($"{path}/front?run={run}");
            var trace = (await Stage.Http.ReadAsync($"{path}/runs/{run}/trace"))["points"]
                .AsArray()
                .Select(point => (double)point["objective"])
                .ToList();
            areas.Add(Area(own, reference));
            Assert.DoesNotContain(front, point =>
                own.Any(other => other != point && other.A <= point.A && other.B <= point.B)
            );
            Assert.Equal(areas[^1], trace[^1], 1e-12);
            Assert.Equal(trace.Order(), trace);
            Assert.True(trace[0] < 0.9 * trace[^1]);
        }

        Assert.Equal(areas.Max(), (double)job["result"]["statistics"]["best"], 1e-12);
        Assert.Equal(areas.Average(), (double)job["result"]["statistics"]["mean"], 1e-12);
    }

    [Fact]
    public async Task A_running_job_shows_its_front_and_a_cancel_keeps_it()
    {
        var job = await Stage.Http.PostAsync(
            "/v1/jobs",
            $$"""{ "problem": {{Curve}}, "stop": { "maxEvaluations": 1e12 } }"""
        );
        var path = $"/v1/jobs/{job["id"]}";

        await Stage.Http.UntilAsync($"{path}/front", page => page["items"].AsArray().Count == 100);
        var running = await Stage.Http.ReadAsync(path);
        await Stage.Http.PostAsync($"{path}/cancel", "");

        var cancelled = await Stage.Http.FinishAsync(job);
        Assert.Equal(("running", "cancelled"), ((string)running["status"], (string)cancelled["status"]));
        Assert.NotNull(running["result"]["best"]["objectives"]["a"]);
        Assert.Equal(100, (await PointsAsync($"{path}/front")).Count);
        Assert.Equal(100, (int)cancelled["result"]["front"]["size"]);
    }

    [Fact]
    public async Task A_front_outlives_its_worker_being_killed()
    {
        var request = $$"""{ "problem": {{Curve}}, "stop": { "maxEvaluations": 400000 }, "seed": 3 }""";
        var undisturbed = Stage.Http.SolveAsync(request);
        var database = Stage.Postgres.NewDatabase();
        await using var first = await database.StartAsync(Faults.Victim.QuickTakeover);
        var job = await first.Http.PostAsync("/v1/jobs", request);
        await first.Http.UntilAsync($"/v1/jobs/{job["id"]}/front", page => page["items"].AsArray().Count > 0);

        await first.StopAsync("KILL");

        await using var heir = await database.StartAsync(Faults.Victim.QuickTakeover);
        Assert.Equal(
            (await undisturbed)["result"].ToJsonString(),
            (await heir.Http.FinishAsync(job))["result"].ToJsonString()
        );
    }

    [Fact]
    public async Task A_comparison_measures_all_algorithms_from_one_reference_point()
    {
        var comparison = await Stage.Http.PostAsync(
            "/v1/comparisons?wait=60",
            $$"""{ "problems": [{{Curve}}, "F16"], "algorithms": ["igwo-hybrid", "nsga2", "mogwo"], "stop": { "maxEvaluations": 1000 }, "runs": 6, "seed": 1 }"""
        );

        var cells = comparison["result"]["cells"].AsArray();
        var reference = cells[0]["front"]["referencePoint"];
        foreach (var cell in cells.Take(3))
        {
            var areas = await Task.WhenAll(
                Enumerable
                    .Range(1, 6)
                    .Select(async run =>
                        Area(await PointsAsync($"/v1/jobs/{cell["jobId"]}/front?run={run}"), reference)
                    )
            );
            Assert.Equal(reference.ToJsonString(), cell["front"]["referencePoint"].ToJsonString());
            Assert.Equal(areas.Average(), (double)cell["statistics"]["mean"], 1e-12);
        }

        Assert.Null(cells[3]["front"]);
        // The larger the mean hypervolume, the better the rank.
        var ranks = comparison["result"]["friedman"]["ranks"][0]["ranks"];
        Assert.Equal(
            [1.0, 2, 3],
            cells
                .Take(3)
                .OrderByDescending(cell => (double)cell["statistics"]["mean"])
                .Select(cell => (double)ranks[(string)cell["algorithm"]])
        );
    }

    [Fact]
    public async Task One_objective_has_no_front_and_an_infeasible_job_an_empty_one()
    {
        var single = await Stage.Http.SolveAsync(Requests.Quick);
        var infeasible = await Stage.Http.SolveAsync(
            $$"""{ "problem": {{Curve.Replace(">= 1", ">= 9")}}, "stop": { "maxEvaluations": 500 } }"""
        );
        var faults = (
            await Stage.Http.CallAsync(
                "POST",
                "/v1/jobs",
                $$"""{ "problem": {{Curve}}, "algorithm": "gwo", "runs": 1001 }"""
            )
        ).Faults();

        Assert.Equal(409, (await Stage.Http.CallAsync("GET", $"/v1/jobs/{single["id"]}/front")).Status);
        Assert.Equal("infeasible", (string)infeasible["status"]);
        Assert.Empty(await PointsAsync($"/v1/jobs/{infeasible["id"]}/front"));
        Assert.Contains("nsga2", faults["/algorithm/name"].Single());
        Assert.Contains("Igwo__Limits__FrontDesigns", faults["/runs"].Single());
    }

    [Fact]
    public async Task A_study_has_the_same_front_in_whatever_order_it_is_told()
    {
        const string Request = $$"""
            { {{StudyCaller.Plane}}, "objectives": [{ "name": "a" }, { "name": "b", "direction": "maximize" }], "constraints": ["far"],
              "initialPoints": [{ "x": -5, "y": 0 }, { "x": 1.001, "y": 0 }], "stop": { "maxEvaluations": 150 }, "frontSize": 10, "seed": 1 }
            """;
        var backwards = await StudyCaller.StartAsync(Stage.Http, Request);
        var inOrder = await StudyCaller.StartAsync(Stage.Http, Request);

        var study = await backwards.WorkAsync(Evaluate);
        var other = await inOrder.WorkAsync(Evaluate, count: 1);

        var front = await PointsAsync($"{backwards.Path}/front");
        var trials = await Stage.Http.ListAsync($"{backwards.Path}/trials?status=told");
        var trace = (await Stage.Http.ReadAsync($"{inOrder.Path}/trace"))["points"].AsArray();
        Assert.Equal(("succeeded", 10), ((string)study["status"], front.Count));
        Assert.Equal(study["result"].ToJsonString(), other["result"].ToJsonString());
        Assert.Contains((1.001, 1.001), front);
        Assert.DoesNotContain(trials, trial =>
            (bool)trial["feasible"]
            && front.Any(point =>
                (double)trial["objectives"]["a"] <= point.A && (double)trial["objectives"]["b"] > point.B
            )
        );
        Assert.Equal("""{"evaluations":1,"objective":0,"violation":6}""", trace[0].ToJsonString());
        Assert.Equal(
            ((double)study["result"]["front"]["hypervolume"], 150),
            ((double)trace[^1]["objective"], (int)trace[^1]["evaluations"])
        );
        Assert.StartsWith(
            "id,status,feasible,a,b,violation",
            (await Stage.Http.CallAsync("GET", $"{inOrder.Path}/trials?format=csv")).Text
        );

        static JsonObject Evaluate(JsonNode design) =>
            (double)design["y"] > 4
                ? new() { ["failed"] = true }
                : new()
                {
                    ["objectives"] = new JsonObject
                    {
                        ["a"] = (double)design["x"],
                        ["b"] = (double)design["x"] - Math.Pow((double)design["y"], 2),
                    },
                    ["constraints"] = new JsonObject { ["far"] = 1 - (double)design["x"] },
                };
    }

    [Fact]
    public async Task A_tell_must_give_every_objective_by_its_name()
    {
        var caller = await StudyCaller.StartAsync(
            Stage.Http,
            $$"""{ {{StudyCaller.Plane}}, "objectives": ["mass", "cost"] }"""
        );
        await caller.AskAsync(2);

        var faults = (
            await caller.TellAsync(
                """{ "id": 1, "objective": 3 }, { "id": 2, "objectives": { "mass": 1, "cots": 2 } }"""
            )
        ).Faults();

        Assert.Equal(
            ["/results/0/objective", "/results/1/objectives/cots", "/results/1/objectives/cost"],
            faults.Select(fault => fault.Key)
        );
    }

    [Fact]
    public async Task The_catalogue_holds_the_papers_designs_against_their_true_costs()
    {
        var rows = (await Stage.Http.ListAsync("/v1/problems"))
            .SelectMany(problem => problem["published"].AsArray())
            .ToList();
        var cheap = rows.Single(row => (double)row["printedCost"] == 263.68);
        var misprint = rows.Single(row => (double)row["printedCost"] == 0.127097);

        Assert.Equal(
            [(10, 16), (11, 7), (12, 14), (13, 10)],
            rows.CountBy(row => (int)row["table"]).Select(count => (count.Key, count.Value)).Order()
        );
        Assert.False((bool)cheap["feasible"]);
        Assert.Equal(0.0016, (double)Assert.Single(cheap["violated"].AsArray())["violation"], 1e-4);
        Assert.True((bool)misprint["feasible"]);
        Assert.Equal(14.72269 * 0.334779 * 0.05078 * 0.05078, (double)misprint["cost"], 1e-15);
    }

    private static async Task<List<(double A, double B)>> PointsAsync(string path) =>
        [
            .. (await Stage.Http.ReadAsync(path))["items"]
                .AsArray()
                .Select(design => ((double)design["objectives"]["a"], (double)design["objectives"]["b"])),
        ];

    // Strip by strip, for two objectives that are minimized.
    private static double Area(List<(double A, double B)> front, JsonNode reference)
    {
        var inside = front.FindAll(point => point.A < (double)reference["a"] && point.B < (double)reference["b"]);
        return inside
            .Select(
                (point, i) =>
                    ((double)reference["a"] - point.A) * ((i == 0 ? (double)reference["b"] : inside[i - 1].B) - point.B)
            )
            .Sum();
    }
}
