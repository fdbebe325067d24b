using Igwo.Benchmarks.Models;
using Igwo.Benchmarks.Quality;

namespace Igwo.Benchmarks.Claims;

internal sealed class RewrittenClaimsBenchmark : IBenchmark
{
    public string Name => "rewritten-claims";

    public string Summary =>
        "Claims on rewritten problems that exact arithmetic refutes; takes a count, a first seed and the milliseconds of a proof";

    public Task RunAsync(string[] arguments)
    {
        int[] numbers = [.. arguments.Select(int.Parse)];
        using var job = new AsAJob();
        var verdicts = new List<Verdict>();
        foreach (var seed in Enumerable.Range(numbers is [_, var first, ..] ? first : 1, numbers.FirstOrDefault(2000)))
        {
            verdicts.Add(Verdict.Of(job, seed, numbers is [_, _, var milliseconds] ? milliseconds / 1000.0 : null));
            if (verdicts[^1].Fault is { } fault)
            {
                Console.Error.WriteLine(fault);
                Environment.ExitCode = 1;
            }
        }

        Table.Start("Claims against exact arithmetic.", "Family", "Drawn", "Proved", "False");
        foreach (var family in verdicts.GroupBy(verdict => verdict.Kind).OrderBy(family => family.Key))
        {
            Table.Row(
                family.Key,
                $"{family.Count()}",
                $"{family.Count(verdict => verdict.IsProved)}",
                $"{family.Count(verdict => verdict.Fault is not null)}"
            );
        }

        return Task.CompletedTask;
    }
}
