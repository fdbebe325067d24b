using System.Diagnostics;
using System.Globalization;

namespace Igwo.Benchmarks.Service;

/// <summary>Stops PostgreSQL under busy workers, and times how soon all are at work again.</summary>
internal sealed class OutageBenchmark : IBenchmark
{
    private const int Workers = 16;
    private const string Endless = """{ "problem": "F8", "algorithm": { "name": "gwo", "iterations": 1000000000 } }""";
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    public string Name => "outage";

    public string Summary => "[SECONDS…]: how soon 16 workers work again after PostgreSQL was away for so long";

    public async Task RunAsync(string[] arguments)
    {
        using var postgres = new ScratchPostgres();
        var database = postgres.NewDatabase();
        await using var service = await database.StartAsync($"Igwo__Workers={Workers}");

        // Small jobs keep the workers in Hangfire's own steps as the outage strikes.
        foreach (var seconds in arguments is [] ? ["0", "12", "45", "200"] : arguments)
        {
            await Task.WhenAll(
                Enumerable
                    .Range(0, 4 * Workers)
                    .Select(_ =>
                        service.Http.PostAsync("/v1/jobs", """{ "problem": "F16", "algorithm": "gwo", "runs": 20 }""")
                    )
            );
            var lines = service.Log.Split('\n').Length;
            postgres.Server.Stop();
            await Task.Delay(TimeSpan.FromSeconds(int.Parse(seconds, CultureInfo.InvariantCulture)));
            postgres.Server.Start();
            var clock = Stopwatch.StartNew();
            lines = service.Log.Split('\n').Length - lines;
            while (!(await service.Http.GetAsync("/health/ready")).IsSuccessStatusCode)
            {
                await Task.Delay(Poll);
            }

            // Runs that never end hold each worker that is awake, and it is counted there.
            var jobs = await Task.WhenAll(
                Enumerable.Range(0, Workers).Select(_ => service.Http.PostAsync("/v1/jobs", Endless))
            );
            var started =
                $"SELECT count(*) FROM jobs WHERE started_at IS NOT NULL AND id IN ('{string.Join("', '", jobs.Select(job => job["id"]))}')";
            while ((long)database.Query(started)! < Workers)
            {
                await Task.Delay(Poll);
            }

            Console.WriteLine(
                $"Away for {seconds} s: all {Workers} work after {clock.Elapsed.TotalSeconds:F1} s; {lines} lines of log"
            );
            await Task.WhenAll(jobs.Select(job => service.Http.DeleteAsync($"/v1/jobs/{job["id"]}")));
            await Task.Delay(TimeSpan.FromSeconds(2));
        }
    }
}
