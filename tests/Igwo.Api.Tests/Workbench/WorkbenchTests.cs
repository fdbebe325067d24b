using System.Text;
using Igwo.Api.Tests.Clients;
using Igwo.Api.Tests.Reports;

namespace Igwo.Api.Tests.Workbench;

[Collection(nameof(Newcomer))]
[Slow]
public class WorkbenchTests(Newcomer user)
{
    // The least can of volume V has r = (V / 2π)^(1/3), h = 2r and the area 6πr².
    private const string BestCan = "r = 3.99295, h = 7.98589, where the objective is 300.53 (minimized).";

    private Browser Browser => user.Browser;

    [Theory]
    [InlineData(1300)]
    [InlineData(360)]
    public async Task An_example_gives_a_proved_can_and_a_front_to_pick_from(int width)
    {
        await user.OpenAsync(width);
        await user.ChooseExampleAsync("can");
        Assert.Equal(BestCan, await user.SolveAsync());
        Assert.Contains("Proved", await user.TextAsync("#lead"));
        await user.AssertSoundAsync();

        await user.ChooseExampleAsync("front");
        Assert.StartsWith("A front of 100 designs", await user.SolveAsync());
        await Browser.ClickAsync("#front [data-design='100']");

        // By hand, the stiffest is the thickest and shortest: 7.8e-6 · π · 25² · 200 kg.
        await Browser.WaitForAsync("#picked [data-shows]", "Design 100 of 100");
        Assert.Contains("3.063053", await user.TextAsync("#picked [data-shows]:not([hidden])"));
        await user.AssertSoundAsync();
    }

    [Fact]
    public async Task The_can_is_typed_by_keyboard_with_each_fault_shown_at_its_column()
    {
        await user.OpenAsync();
        var keyboard = user.Page.Keyboard;
        async Task TypeAsync(int tabs, string text)
        {
            for (var tab = 0; tab < tabs; tab++)
            {
                await keyboard.PressAsync("Tab");
            }

            await keyboard.TypeAsync(text);
        }

        await user.Page.FocusAsync("#switch");
        foreach (
            var (tabs, text) in new[]
            {
                (1, Reader.Markup),
                (1, "r"),
                (1, "1"),
                (1, "10"),
                (3, "h"),
                (1, "1"),
                (1, "30"),
                (5, "2*pi*r*(r + h)"),
                (1, "pi*r^2*H"),
            }
        )
        {
            await TypeAsync(tabs, text);
        }

        await keyboard.TypeAsync(" >= 400");
        await Browser.WaitForAsync(".constraint .fault code", "400");
        Assert.Equal(
            ("H", "pi*r^2*H >= 400"),
            (await user.TextAsync(".fault mark"), await user.TextAsync("[aria-invalid]"))
        );
        Assert.Contains("(column 8)", await user.TextAsync(".fault"));

        await user.TypeAsync(".constraint textarea", "pi*r^2*h >= 400");
        await Browser.WaitForAsync("#findings", "No faults");
        await keyboard.DownAsync("Control");
        await keyboard.PressAsync("Enter");
        await keyboard.UpAsync("Control");
        Assert.Equal(BestCan, await user.AnswerAsync());

        await Browser.ClickAsync("#top a[href='#jobs']");
        await Browser.WaitForAsync("#list a", Reader.Markup);
        await user.AssertSoundAsync();
    }

    [Theory]
    [InlineData(1300)]
    [InlineData(360)]
    public async Task A_dropped_file_is_fitted(int width)
    {
        // By hand: the line is 3 + 0.8 t, with errors of 0.49 and 0.35. The file is UTF-16, as Excel's "Unicode text".
        var file = Encoding.Unicode.GetBytes("\ufeff<b>t\ty\r\n-2\t1\r\n-1\t3\r\n0\t2\r\n1\t5\r\n2\t4\r\n");
        await user.OpenAsync(width);
        await user.Page.EvaluateFunctionAsync(
            """
            bytes => {
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(bytes)], 'run7.txt'));
                document.querySelector('#drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            [file.Select(each => (int)each).ToArray()]
        );
        await Browser.WaitForAsync("output", "5 rows of data[\"<b>t\"], data.y");

        await user.TypeAsync(".variable:nth-child(1) [name=name]", "a");
        await user.TypeAsync(".variable:nth-child(2) [name=name]", "b");
        await user.Page.SelectAsync("[name=goal]", "fit");
        await user.TypeAsync("[name=model]", "a + b*data[\"<b>t\"]");
        await user.TypeAsync("[name=to]", "data.y");

        Assert.StartsWith("a = 3 ± 0.49, b = 0.8 ± 0.35", await user.SolveAsync());
        await Browser.WaitForAsync("#fit svg");
        await user.AssertSoundAsync();
    }

    [Fact]
    public async Task An_earlier_job_is_opened_changed_solved_again_and_copied_as_curl()
    {
        var request = JsonNode.Parse(File.ReadAllText(Workplace.Checkout("examples/job-can.json")));
        request["name"] = "it's $(touch x) `y` JSON";
        request["proof"] = new JsonObject { ["gap"] = 1e-3 };
        var earlier = await Stage.Http.SolveAsync(request.ToJsonString());
        await user.OpenAsync(place: "#jobs");
        await Browser.ClickAsync($"#list a[href='#jobs/{earlier["id"]}']");
        Assert.Equal(BestCan, await user.AnswerAsync());

        // Eight times the volume takes twice the lengths.
        await user.TypeAsync(".constraint:nth-child(2) textarea", "volume >= 3200");
        Assert.StartsWith("r = 7.98589, h = 15.9718", await user.SolveAsync());

        await Browser.ClickAsync("#copy-request");
        await Browser.WaitForAsync("#curl textarea");
        using var shell = new Workplace();
        var again = JsonNode.Parse(await shell.RunAsync("sh", "-c", await user.TextAsync("#curl textarea")));
        var expected = earlier["request"].DeepClone();
        expected["problem"]["constraints"][1]["formula"] = "volume >= 3200";
        Assert.Equal(expected.ToJsonString(), again["request"].ToJsonString());
        Assert.Empty(Directory.GetFiles(shell.Folder));
        await user.AssertSoundAsync();
    }

    [Fact]
    public async Task Nothing_typed_is_lost_to_a_bad_file_or_a_doubled_name()
    {
        using var folder = new Workplace();
        File.WriteAllText(folder["broken.xlsx"], "PK\u0003\u0004 no workbook");
        await user.OpenAsync();
        await user.ChooseExampleAsync("can");

        await (await user.Page.QuerySelectorAsync("#file")).UploadFileAsync(folder["broken.xlsx"]);
        await Browser.WaitForAsync("#findings", "No faults");
        await Browser.WaitForAsync("#trouble", "broken.xlsx");

        await user.Page.FocusAsync("[data-adds=definition]");
        await user.Page.Keyboard.PressAsync("Enter");
        await user.Page.Keyboard.TypeAsync("volume");
        await Browser.ClickAsync("#switch");
        await Browser.WaitForAsync("#trouble", "Another definition is named 'volume'");
        await Browser.WaitForAsync(".definition .fault");
        Assert.Equal("pi*r^2*h\n", await user.TextAsync(".definition textarea"));
    }

    [Fact]
    public async Task Every_example_reads_back_the_same_from_the_editor()
    {
        await user.OpenAsync();
        foreach (
            var name in new[]
            {
                "can",
                "curve-fit",
                "front",
                "mixed-variables",
                "ten-bar-truss",
                "paper-igwo",
                "beam",
                "wolves",
            }
        )
        {
            await user.ChooseExampleAsync(name);
            await Browser.WaitForAsync("#findings", "No faults");
            var isForm = await Browser.EvaluateAsync<bool>("#form", "([form]) => !form.hidden");
            Assert.Equal(name is not ("paper-igwo" or "beam" or "wolves"), isForm);
            if (isForm)
            {
                await Browser.ClickAsync("#switch");
            }

            var file = Directory
                .GetFiles(Workplace.Checkout("examples"), $"*-{name}.json")
                .Single(path => !path.Contains("tell-"));
            var typed = JsonNode.Parse(File.ReadAllText(file).Replace("\"h <= 4*r\"", "{ \"formula\": \"h <= 4*r\" }"));
            Assert.True(JsonNode.DeepEquals(typed, JsonNode.Parse(await user.TextAsync("#json"))), name);
        }

        await user.TypeAsync("#json", """{ "problems": ["F16"], "algorithms": ["gwo", "wolf"], "runs": 5 }""");
        await Browser.WaitForAsync("#findings .fault", "/algorithms/1");
        await user.TypeAsync(
            "#json",
            """{ "problems": ["F9"], "algorithms": ["igwo", "pso"], "runs": 5, "seed": 1 }"""
        );
        Assert.StartsWith("igwo has the best mean rank", await user.SolveAsync());
        await Browser.ClickAsync("#means a");
        await Browser.WaitForAsync("#answer .kind", "Job report");
        await user.AssertSoundAsync();
    }

    [Fact]
    public async Task Under_a_prefix_it_asks_for_a_key_shows_a_running_job_and_cancels_it()
    {
        await using var service = await Stage
            .Postgres.NewDatabase()
            .StartAsync("Igwo__Workers=1", "Igwo__PathBase=/igwo", "Igwo__ApiKeys__ada=ada-key");
        using var proxy = await Relay.StartNginxAsync(
            $$"""location /igwo/ { proxy_pass {{service.Http.BaseAddress}}; }"""
        );
        await user.OpenAsync(service: $"http://127.0.0.1:{proxy.Port}/igwo/");

        await user.TypeAsync("#key input", "wrong\n");
        await Browser.WaitForAsync("#key label", "not known");
        await user.TypeAsync("#key input", "ada-key\n");
        await Browser.ClickAsync("#switch");
        await user.TypeAsync("#json", Requests.Endless.Replace("\"runs\": 3", "\"runs\": 1"));
        await Browser.ClickAsync("#solve");

        await Browser.WaitForAsync("#convergence svg", "under way");
        await Browser.WaitForAsync("progress.unclear");
        await Browser.ClickAsync("#cancel");
        await Browser.WaitForAsync("#answer", "Cancelled before its end");
        await Browser.ClickAsync("#copy-result");
        await Browser.WaitForAsync("#curl textarea");
        Assert.Matches(
            @"^curl 'http://[\d.:]+/igwo/v1/jobs/\S+' -H ""Authorization: Bearer \$IGWO_KEY""$",
            await user.TextAsync("#curl textarea")
        );
        Assert.Contains($"{service.Http.BaseAddress}igwo/ui", service.Log);
        await user.AssertSoundAsync();
    }
}
