using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace Igwo.Benchmarks.Service;

/// <summary>Different counts the jobs whose runs or result are not those of an undisturbed job.</summary>
internal sealed record SoakOutcome(
    int Jobs,
    int Kills,
    int Restarts,
    int Lost,
    int Doubled,
    int Different,
    int Takeovers
);

/// <summary>
/// Posts jobs while it kills two worker processes and the API, and restarts PostgreSQL, in turn. It posts as a careful
/// client would: again with the same key until it has an answer.
/// </summary>
internal sealed class Soak(ScratchPostgres postgres)
{
    private const int WorkersPerProcess = 8;
    private const int Seeds = 5;
    private static readonly string[] Roles = ["worker", "api", "worker"];
    private readonly ServiceProcess[] processes = new ServiceProcess[Roles.Length];
    private readonly ScratchDatabase database = postgres.NewDatabase();
    private int takeovers;
    private int restarts;

    private HttpClient Api => processes[1].Http;

    public async Task<SoakOutcome> RunAsync(int jobs, int faults)
    {
        try
        {
            await Task.WhenAll(Roles.Select((_, index) => StartAsync(index)));
            var expected = await Task.WhenAll(
                Enumerable
                    .Range(0, Seeds)
                    .Select(async seed => await OutcomeAsync(await Api.SolveAsync(Request(seed, "undisturbed"))))
            );
            var accepted = new List<JsonNode>();
            for (var fault = 0; fault < faults; fault++)
            {
                // Each fault falls among this round's posts and the work on them.
                var numbers = Enumerable.Range(0, jobs).Where(number => number % faults == fault).ToList();
                var posts = numbers.ConvertAll(PostAsync);
                await Task.WhenAll(posts.Take((posts.Count + 1) / 2));
                await (
                    fault % (Roles.Length + 1) is var victim && victim < Roles.Length
                        ? ReplaceAsync(victim)
                        : RestartDatabaseAsync()
                );
                accepted.AddRange(await Task.WhenAll(posts));
            }

            var different = 0;
            foreach (var job in accepted)
            {
                different +=
                    await OutcomeAsync(await Api.FinishAsync(job)) == expected[(int)job["request"]!["seed"]!] ? 0 : 1;
            }

            var names = (await Api.ListAsync("/v1/jobs?status=succeeded"))
                .Select(job => (string?)job["name"])
                .Where(name => name != "undisturbed")
                .ToList();
            return new(
                accepted.Count,
                faults - restarts,
                restarts,
                jobs - names.Distinct().Count(),
                names.Count - names.Distinct().Count(),
                different,
                takeovers + processes.Sum(Takeovers)
            );
        }
        finally
        {
            await Task.WhenAll(processes.OfType<ServiceProcess>().Select(process => process.DisposeAsync().AsTask()));
        }
    }

    private static string Request(int seed, string name) =>
        $$"""{ "name": "{{name}}", "problem": "F9", "algorithm": { "name": "igwo", "iterations": 3000 }, "runs": 6, "seed": {{seed}} }""";

    private static int Takeovers(ServiceProcess process) => process.Log.Split("took runs back").Length - 1;

    private async Task StartAsync(int index) =>
        processes[index] = await database.StartAsync(
            $"Igwo__Role={Roles[index]}",
            $"Igwo__Workers={WorkersPerProcess}",
            "Igwo__TakeoverSeconds=3"
        );

    private async Task ReplaceAsync(int index)
    {
        await using var killed = processes[index];
        await killed.StopAsync("KILL");
        takeovers += Takeovers(killed);
        await StartAsync(index);
    }

    private async Task RestartDatabaseAsync()
    {
        postgres.Server.Stop();
        await Task.Delay(TimeSpan.FromSeconds(1));
        postgres.Server.Start();
        restarts++;
    }

    private async Task<string> OutcomeAsync(JsonNode job) =>
        $"{job["status"]}{job["progress"]}{job["result"]}{string.Concat(await Api.RunsAsync(job))}";

    private async Task<JsonNode> PostAsync(int number)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(2); ; await Task.Delay(200))
        {
            try
            {
                using var post = new HttpRequestMessage(HttpMethod.Post, "/v1/jobs")
                {
                    Content = new StringContent(Request(number % Seeds, $"job {number}"), Encoding.UTF8),
                };
                post.Headers.Add("Idempotency-Key", $"soak {number}");
                using var answer = await Api.SendAsync(post);
                return JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!;
            }
            catch (Exception failure)
                when (failure
                        is HttpRequestException { StatusCode: null or HttpStatusCode.ServiceUnavailable }
                            or ObjectDisposedException
                            or OperationCanceledException
                    && DateTime.UtcNow < deadline
                )
            {
                // The API or its database is down.
            }
        }
    }
}

internal sealed class SoakBenchmark : IBenchmark
{
    public string Name => "soak";

    public string Summary =>
        "1,000 jobs on 16 workers, under 39 kills and 13 restarts of PostgreSQL; it fails if one is lost or changed";

    public async Task RunAsync(string[] arguments)
    {
        using var postgres = new ScratchPostgres();
        var outcome = await new Soak(postgres).RunAsync(jobs: 1000, faults: 52);
        Console.WriteLine(outcome);
        if (outcome is not { Lost: 0, Doubled: 0, Different: 0 })
        {
            throw new InvalidOperationException("The soak found a fault.");
        }
    }
}
