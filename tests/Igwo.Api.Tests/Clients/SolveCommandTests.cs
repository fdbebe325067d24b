namespace Igwo.Api.Tests.Clients;

[Slow]
public sealed class SolveCommandTests : IDisposable
{
    private static readonly string Igwo = Path.Combine(ServiceProcess.BuiltFolder, "Igwo.Api.dll");

    private readonly Workplace user = new();

    public void Dispose() => user.Dispose();

    [Theory]
    [InlineData("job-can")]
    [InlineData("job-front")]
    [InlineData("job-curve-fit")]
    public async Task In_process_it_gives_the_services_answer_and_report(string example)
    {
        var request = JsonNode.Parse(File.ReadAllText(Workplace.Checkout($"examples/{example}.json")));
        request["seed"] = 3;
        request["stop"] = new JsonObject { ["maxEvaluations"] = 3000 };

        var (exitCode, output, _) = await SolveAsync(request.ToJsonString(), "--json", "--report", "page.html");

        var local = JsonNode.Parse(output).AsObject();
        var served = (await Stage.Http.SolveAsync(request.ToJsonString())).AsObject();
        Assert.Equal(0, exitCode);
        Assert.Equal(served.Select(field => field.Key), local.Select(field => field.Key));
        Assert.All(["status", "warnings", "result", "progress", "request"], field =>
            Assert.Equal(served[field].ToJsonString(), local[field].ToJsonString())
        );
        static string Body(string page) =>
            page[
                page.IndexOf("</header>", StringComparison.Ordinal)..page.IndexOf("<footer>", StringComparison.Ordinal)
            ];
        Assert.Equal(
            Body((await Stage.Http.CallAsync("GET", (string)served["links"]["report"])).Text),
            Body(File.ReadAllText(user["page.html"]))
        );
    }

    [Theory]
    [InlineData(
        3,
        "cannot hold together: x >= 5; x <= 3",
        """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 9 }], "minimize": "x", "constraints": ["x >= 5", "x <= 3"] } }"""
    )]
    [InlineData(
        4,
        "'1/x' is undefined",
        """{ "problem": { "variables": [{ "name": "x", "min": 0, "max": 0 }], "minimize": "1/x" } }"""
    )]
    [InlineData(
        2,
        "/problem/minimize: Unknown name 'y'",
        """{ "problem": { "variables": [{ "name": "x" }], "minimize": "y" } }"""
    )]
    [InlineData(2, "not valid JSON at line 1", """{ "problem": """)]
    [InlineData(2, "gone.csv cannot be read", Requests.Quick, "--table", "data=gone.csv")]
    [InlineData(2, "no file in a folder that exists", Requests.Quick, "--report", "gone/page.html")]
    [InlineData(0, "a [2Jb: succeeded", """{ "name": "a\u001b[2Jb", "problem": "F16", "algorithm": "gwo" }""")]
    public async Task The_exit_code_and_the_words_tell_how_it_ended(
        int code,
        string words,
        string request,
        params string[] options
    )
    {
        var (exitCode, output, errors) = await SolveAsync(request, options);

        Assert.Equal(code, exitCode);
        Assert.Contains(words, (code == 2 ? errors : output).Replace('\ufffd', ' '));
        Assert.DoesNotContain('\e', output + errors);
    }

    [Fact]
    public async Task A_table_from_a_file_is_fitted_alike_here_and_by_a_service()
    {
        // By hand: the line is 3 + 0.8 t.
        const string Fit =
            """{ "problem": { "variables": [{ "name": "a" }, { "name": "b" }], "fit": { "model": "a + b*prüfung.t", "to": "prüfung.y" } }, "seed": 1 }""";
        File.WriteAllText(user["run7.csv"], "t;y\n-2;1\n-1;3\n0;2\n1;5\n2;4");

        var here = await SolveAsync(Fit, "--table", "prüfung=run7.csv");
        var there = await SolveAsync(
            Fit,
            "--table",
            "prüfung=run7.csv",
            "--url",
            Workplace.ServiceAddress,
            "--report",
            "page.html"
        );

        Assert.Contains("a = 3 ± 0.49, b = 0.8 ± 0.35", here.Output);
        Assert.Equal((0, 0, here.Output), (here.ExitCode, there.ExitCode, there.Output));
        Assert.Contains("Data and model", File.ReadAllText(user["page.html"]));
    }

    [Fact]
    public async Task On_a_terminal_it_shows_a_bar_and_an_interruption_keeps_the_best_design()
    {
        File.WriteAllText(user["job.json"], Requests.Endless);

        // It runs the command on a terminal of its own, and presses Ctrl+C once the bar is there.
        var (exitCode, screen, _) = await user.TryAsync(
            user.Folder,
            "python3",
            "-c",
            """
            import os, pty, signal, sys
            signal.signal(signal.SIGINT, signal.SIG_DFL)  # A shell's background job passes on that it ignores this.
            child, terminal = pty.fork()
            if child == 0: os.execvp("dotnet", sys.argv[1:])
            shown, pressed = b"", False
            try:
                while text := os.read(terminal, 4096):
                    shown += text
                    if b"evaluations" in shown and not pressed: pressed = os.write(terminal, b"\x03")
            except OSError: pass
            sys.stdout.buffer.write(shown)
            sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
            """,
            "dotnet",
            Igwo,
            "solve",
            "job.json"
        );

        Assert.Equal(130, exitCode);
        Assert.Matches(@"\[\.{24}\] 0 of 3 runs, [\d,]+ evaluations", screen);
        Assert.Contains("F8: cancelled", screen);
        Assert.Contains("x[30] = ", screen);
    }

    private Task<(int ExitCode, string Output, string Errors)> SolveAsync(string request, params string[] options)
    {
        File.WriteAllText(user["job.json"], request);
        return user.TryAsync(user.Folder, "dotnet", [Igwo, "solve", "job.json", .. options]);
    }
}
