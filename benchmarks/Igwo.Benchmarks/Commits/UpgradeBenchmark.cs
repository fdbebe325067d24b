using System.Text.Json.Nodes;
using Igwo.Benchmarks.Service;

namespace Igwo.Benchmarks.Commits;

/// <summary>Upgrades a database under a process of an earlier commit, and leaves that running.</summary>
internal sealed class UpgradeBenchmark : IBenchmark
{
    private const int Runs = 300;
    private const int Trials = 40;
    private const string Takeover = "Igwo__TakeoverSeconds=3";

    // What the first release would fail on, or drop.
    private const string NewKindOfJob = """
        { "problem": { "variables": [{ "name": "x", "start": 1 }], "minimize": "(x - 3)^2" },
          "algorithm": { "parameters": { "surrogates": false } } }
        """;

    public string Name => "upgrade";

    public string Summary =>
        "COMMIT: an upgrade beside a running process of that commit; it fails if work is lost or misread";

    public async Task RunAsync(string[] arguments)
    {
        using var build = new CommitBuild(arguments.Single(), "Igwo.Api");
        using var postgres = new ScratchPostgres();
        var database = postgres.NewDatabase();
        await using var old = await new ServiceProcess(
            new DirectoryInfo(build.Folder),
            database.Setting,
            Takeover
        ).StartedAsync();
        var study = await old.Http.PostAsync(
            "/v1/studies",
            $$"""{ "variables": [{ "name": "x", "min": -1, "max": 1 }], "stop": { "maxEvaluations": {{Trials}} } }"""
        );
        var studyPath = $"/v1/studies/{study["id"]}";
        var open = await AskAsync(old.Http, studyPath);
        await TellAsync(old.Http, studyPath, await AskAsync(old.Http, studyPath));
        var job = await old.Http.PostAsync(
            "/v1/jobs?wait=1",
            $$"""{ "problem": "F9", "algorithm": { "name": "igwo", "iterations": 20000 }, "runs": {{Runs}} }"""
        );

        await using var upgraded = await database.StartAsync(Takeover);
        var http = upgraded.Http;
        await TellAsync(http, studyPath, open);
        open = await AskAsync(http, studyPath);

        // The study has been moved on by the later engine, so the earlier one must leave it alone.
        using var oldAsk = await old.Http.PostAsync($"{studyPath}/ask", null);
        for (; open is not null; open = await AskAsync(http, studyPath))
        {
            await TellAsync(http, studyPath, open);
        }

        var newJobs = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => http.SolveAsync(NewKindOfJob)));
        job = await http.FinishAsync(job);
        study = await http.ReadAsync(studyPath);
        var versions = (await http.ListAsync($"/v1/jobs/{job["id"]}/runs"))
            .CountBy(run => (int)run["engineVersion"]!)
            .ToList();
        Console.WriteLine(
            $"The job: {job["status"]}, runs by version {string.Join(' ', versions)}, {job["warnings"]!.ToJsonString()} {job["error"]}"
        );
        Console.WriteLine($"The study: {study["status"]}, {study["progress"]!.ToJsonString()}");
        Console.WriteLine($"The old process answers an ask with {(int)oldAsk.StatusCode}.");
        if (
            newJobs.Append(job).Append(study).Any(work => (string?)work["status"] != "succeeded")
            || versions.Sum(version => version.Value) != Runs
            || (int)study["progress"]!["restarts"]! > 1
            || oldAsk.IsSuccessStatusCode
        )
        {
            throw new InvalidOperationException("The upgrade has a fault.");
        }
    }

    private static async Task<JsonNode?> AskAsync(HttpClient http, string study) =>
        (await http.PostAsync($"{study}/ask", ""))["trials"]!.AsArray().SingleOrDefault();

    private static Task<JsonNode> TellAsync(HttpClient http, string study, JsonNode? trial) =>
        http.PostAsync(
            $"{study}/tell",
            $$"""{ "results": [{ "id": {{trial!["id"]}}, "objective": {{trial["variables"]!["x"]}} }] }"""
        );
}
