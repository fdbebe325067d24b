using System.Diagnostics;
using static Igwo.Api.Tests.Studies.StudyCaller;

namespace Igwo.Api.Tests.Studies;

/// <summary>igwo drive as a process of its own, with shell scripts for simulators.</summary>
[Slow]
public sealed class DriveTests : IDisposable
{
    private const string BowlScript = """awk -F'[:,}]' '{ print "meshing"; print ($2 - 1)^2 + ($4 + 2)^2 }'""";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public async Task It_runs_a_study_to_its_end_and_each_mishap_is_a_failed_trial_with_its_reason()
    {
        Write($$"""{ {{Plane}}, "stop": { "maxEvaluations": 36 }, "seed": 1 }""");
        using var drive = Start(
            "study.json --parallel 3 --timeout 3",
            $$"""
            case $IGWO_TRIAL in
              1) echo 'no licence' >&2; exit 7;;
              2) exec sleep 60;;
              3) echo 'all done';;
              4) echo '{ "objectve": 1 }';;
              *) {{BowlScript}};;
            esac
            """
        );

        var study = JsonNode.Parse(await EndAsync(drive, 0));

        var trials = await Stage.Http.ListAsync($"/v1/studies/{study["id"]}/trials?status=failed");
        Assert.Collection(
            trials.Select(trial => (string)trial["reason"]),
            reason => Assert.Equal("The command ended with exit code 7. no licence", reason),
            reason => Assert.Contains("longer than 3 s", reason),
            reason => Assert.Contains("'all done'", reason),
            reason => Assert.Contains("objectve", reason)
        );
        Assert.InRange((double)study["result"]["best"]["objective"], 0, 0.1);
    }

    [Fact]
    public async Task Values_reach_the_command_as_data()
    {
        Write(
            """{ "variables": [{ "name": "m", "values": ["$(touch a)", "; touch b"] }], "stop": { "maxEvaluations": 9 } }"""
        );
        using var drive = Start("study.json", "cat >> seen; echo $IGWO_TRIAL");

        await EndAsync(drive, 0);

        Assert.Equal(["seen", "study.json"], folder.GetFiles().Select(file => file.Name).Order());
        Assert.Equal(
            ["$(touch a)", "; touch b"],
            File.ReadLines(Path.Join(folder.FullName, "seen"))
                .Select(line => (string)JsonNode.Parse(line)["m"])
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task It_renews_leases_and_when_stopped_ends_its_commands_and_another_goes_on()
    {
        var study = await StartAsync(
            Stage.Http,
            $$"""{ {{Plane}}, "parallel": 2, "leaseSeconds": 3, "stop": { "maxEvaluations": 8 } }"""
        );
        var id = (await study.ReadAsync())["id"];
        using var first = Start($"--study {id}", "sleep 60 & touch $!.pid; wait");
        await Requests.UntilAsync(() => Task.FromResult(folder.GetFiles("*.pid").Length), count => count == 2);
        await Task.Delay(TimeSpan.FromSeconds(4), TestContext.Current.CancellationToken);
        Assert.Empty((await study.AskAsync(1))["trials"].AsArray());

        // A process in the background ignores SIGINT; SIGTERM takes the same path.
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {first.Id}"]);
        await EndAsync(first, 130);
        using var second = Start($"--study {id}", BowlScript);
        var progress = JsonNode.Parse(await EndAsync(second, 0))["progress"];

        Assert.Equal((8, 0), ((int)progress["evaluations"], (int)progress["failed"]));
        Assert.DoesNotContain(Process.GetProcessesByName("sleep"), process =>
            folder.GetFiles($"{process.Id}.pid").Length > 0 && process.WorkingSet64 > 0
        );
    }

    [Theory]
    [InlineData("study.json", "{ \"variables\": 4 }", "/variables")]
    [InlineData("other.json", "{}", "cannot be read")]
    [InlineData("study.json --parallel 0", "{}", "--parallel")]
    public async Task Bad_input_ends_it_with_the_cause(string arguments, string request, string cause)
    {
        Write(request);
        using var drive = Start(arguments, "true");

        Assert.Contains(cause, await EndAsync(drive, 2));
    }

    // The output or, if there is none, the messages.
    private static async Task<string> EndAsync(Process drive, int exitCode)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var end = patience.Token.Register(() => drive.Kill(entireProcessTree: true));
        var texts = await Task.WhenAll(
            drive.StandardOutput.ReadToEndAsync(patience.Token),
            drive.StandardError.ReadToEndAsync(patience.Token)
        );
        await drive.WaitForExitAsync(patience.Token);
        Assert.True(drive.ExitCode == exitCode, $"Exit code {drive.ExitCode}: {texts[1]}");
        return texts[0] == "" ? texts[1] : texts[0];
    }

    private void Write(string request) => File.WriteAllText(Path.Join(folder.FullName, "study.json"), request);

    private Process Start(string arguments, string script) =>
        Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [
                    Path.Join(
                        ServiceProcess.Root,
                        "src/Igwo.Api/bin",
                        ServiceProcess.Configuration,
                        "net10.0/Igwo.Api.dll"
                    ),
                    "drive",
                    .. arguments.Split(' '),
                    "--url",
                    $"{Stage.Http.BaseAddress}",
                    "--",
                    "sh",
                    "-c",
                    script,
                ]
            )
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
}
