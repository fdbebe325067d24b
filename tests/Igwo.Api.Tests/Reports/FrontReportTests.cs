using Igwo.Api.Tests.Jobs;
using Igwo.Api.Tests.Studies;

namespace Igwo.Api.Tests.Reports;

[Collection(nameof(Reader))]
[Slow]
public class FrontReportTests(Reader reader)
{
    [Fact]
    public async Task The_reader_picks_a_design_by_mouse_or_keyboard()
    {
        await reader.OpenAsync(
            "jobs",
            await Stage.Http.SolveAsync($$"""{ "problem": {{FrontTests.Steps.Replace("=cost", "<b>cost")}} }""")
        );

        Assert.Equal("best <b>cost\nbest life\ncompromise", await reader.TextAsync("#front circle title"));
        Assert.Equal("Design 4 of 6 compromise <b>cost 9 life 3 k 3 twice 6", await PickedAsync());
        Assert.Contains("96.25, from the reference point", await reader.TextAsync("#front > .note"));
        Assert.Contains("Hypervolume", await reader.TextAsync("#convergence svg"));

        await reader.Page.ClickAsync("[data-design='2']");
        Assert.Equal("Design 2 of 6 <b>cost 1 life 1 k 1 twice 2", await PickedAsync());

        await reader.Page.FocusAsync("#picked input");
        await reader.Page.Keyboard.PressAsync("End");
        Assert.StartsWith("Design 6 of 6 best life", await PickedAsync());
        Assert.Equal(1, await reader.CountAsync(".picked[data-design='6']"));
    }

    [Fact]
    public async Task A_study_of_three_objectives_gets_a_plot_of_each_pair()
    {
        var caller = await StudyCaller.StartAsync(
            Stage.Http,
            $$"""{ {{StudyCaller.Plane}}, "objectives": ["a", "b", "c"], "stop": { "maxEvaluations": 30 } }"""
        );
        var study = await caller.WorkAsync(design =>
            new()
            {
                ["objectives"] = new JsonObject
                {
                    ["a"] = (double)design["x"],
                    ["b"] = (double)design["y"],
                    ["c"] = -(double)design["x"] - (double)design["y"],
                },
            }
        );

        await reader.OpenAsync("studies", study);

        Assert.Equal((3, 90), (await reader.CountAsync("#front svg"), await reader.CountAsync("#front [data-design]")));
        Assert.Contains(
            "c; lower is better",
            (await Stage.Http.CallAsync("GET", $"{caller.Path}/front.svg?up=3")).Text
        );
        Assert.Equal(400, (await Stage.Http.CallAsync("GET", $"{caller.Path}/front.svg?up=4")).Status);
    }

    [Fact]
    public async Task A_comparison_states_its_reference_point()
    {
        var comparison = await Stage.Http.PostAsync(
            "/v1/comparisons?wait=60",
            $$"""{ "problems": [{{FrontTests.Steps}}], "algorithms": ["nsga2", "mogwo"], "stop": { "maxEvaluations": 300 }, "runs": 3 }"""
        );

        await reader.OpenAsync("comparisons", comparison);

        Assert.Contains("reference point =cost 27.5, life -0.5", await reader.TextAsync(".contest"));
        Assert.Contains("Final hypervolume of 3 runs; higher is better", await reader.TextAsync(".contest"));
    }

    private Task<string> PickedAsync() =>
        reader.Browser.EvaluateAsync<string>(
            "[data-shows]:not([hidden])",
            "([shown]) => shown.innerText.replace(/\\s+/g, ' ').trim()"
        );
}
