using static Igwo.Api.Tests.Studies.StudyCaller;

namespace Igwo.Api.Tests.Studies;

[Slow]
public class StudyLifeTests
{
    private const string Request = $$"""{ {{Plane}}, "stop": { "maxEvaluations": 200 }, "seed": 7 }""";

    [Fact]
    public async Task Callers_on_two_processes_and_a_kill_change_nothing()
    {
        var alone = await StartAsync(Stage.Http, Request);
        await alone.WorkAsync(Bowl);
        StudyCaller shared;
        await using (var doomed = await Stage.Database.StartAsync("Igwo__Role=api"))
        {
            shared = await StartAsync(doomed.Http, Request);
            await Task.WhenAll(
                shared.WorkAsync(Bowl, count: 2, most: 40),
                shared.WorkAsync(Bowl, count: 3, most: 40),
                (shared with { Http = Stage.Http }).WorkAsync(Bowl, count: 5, most: 40)
            );
            await doomed.StopAsync("KILL");
        }

        shared = shared with { Http = Stage.Http };
        var study = await shared.WorkAsync(Bowl);

        Assert.Equal((200, 0), ((int)study["progress"]["evaluations"], (int)study["progress"]["restarts"]));
        Assert.Equal(await alone.DesignsAsync(), await shared.DesignsAsync());
    }

    [Fact]
    public async Task After_a_change_of_its_algorithm_a_study_goes_on_from_its_best_trials()
    {
        var database = Stage.Postgres.NewDatabase();
        StudyCaller caller;
        List<string> before;
        await using (var old = await database.StartAsync("Igwo__Role=api"))
        {
            caller = await StartAsync(
                old.Http,
                $$"""{ {{Plane}}, "algorithm": { "name": "gwo", "population": 10 }, "stop": { "maxEvaluations": 300 }, "seed": 7 }"""
            );
            await caller.WorkAsync(Bowl, most: 205);
            before = await caller.DesignsAsync();
        }

        // The stored trials now come from code other than what runs, as they would after an upgrade.
        database.Query("""UPDATE study_requests SET json = replace(json, '"gwo"', '"pso"')""");
        await using (var upgraded = await database.StartAsync("Igwo__Role=api"))
        {
            await (caller with { Http = upgraded.Http }).WorkAsync(Bowl, most: 45);
        }

        await using var later = await database.StartAsync("Igwo__Role=api");
        caller = caller with { Http = later.Http };
        var study = await caller.WorkAsync(Bowl);

        Assert.Equal(
            ("succeeded", 300, 1),
            ((string)study["status"], (int)study["progress"]["evaluations"], (int)study["progress"]["restarts"])
        );
        var designs = await caller.DesignsAsync();
        Assert.Equal(before, designs[..205]);

        // The box's mean is 21.7, which a start from nothing would give.
        Assert.InRange(designs[210..220].Average(design => (double)Bowl(JsonNode.Parse(design))["objective"]), 0, 5);
    }
}
