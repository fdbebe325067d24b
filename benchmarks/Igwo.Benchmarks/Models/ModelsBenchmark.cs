using System.Diagnostics;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization;
using Igwo.Optimization.Problems;

namespace Igwo.Benchmarks.Models;

internal sealed class ModelsBenchmark : IBenchmark
{
    private const double Seconds = 3;
    private const double SecondsWhenLarge = 10;
    private const int ShortSearch = 40;

    private static readonly (string Name, int Least, int Most)[] Sizes =
    [
        ("Up to 30", 1, 30),
        ("31 to 200", 31, 200),
        ("Over 200", 201, int.MaxValue),
    ];

    public string Name => "models";

    public string Summary => "Solved, proved and falsely claimed models of a folder, by kind and size";

    public Task RunAsync(string[] arguments)
    {
        using var job = new AsAJob();
        var outcomes = Array.ConvertAll(Case.LoadFolder(arguments.Single()), entry => Measure(job, entry));
        Table.Start(
            $"Models within 1e-4 of their best known value, in {Seconds} s or, over 200 variables, {SecondsWhenLarge} s.",
            ["Variables", .. Sizes.Select(size => size.Name), "All"]
        );
        foreach (
            var kind in outcomes.GroupBy(outcome => outcome.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal)
        )
        {
            Row(kind.Key, [.. kind], outcome => outcome.IsSolved);
        }

        Row("All solved", outcomes, outcome => outcome.IsSolved);
        Row("Proved with the default effort", outcomes, outcome => outcome.IsProved);
        Row($"Proved with {Seconds} s", outcomes, outcome => outcome.IsProvedInTime);
        Row($"False claims, also after {ShortSearch} evaluations", outcomes, outcome => outcome.IsRefuted);
        Console.WriteLine(
            $"\nMissed: {string.Join(", ", outcomes.Where(outcome => !outcome.IsSolved).Select(outcome => outcome.Name))}."
        );
        Console.WriteLine(
            $"\nProved: {string.Join(", ", outcomes.Where(outcome => outcome.IsProved).Select(outcome => outcome.Name))}."
        );
        ProvePaperDesigns(job);
        return Task.CompletedTask;
    }

    private static void ProvePaperDesigns(AsAJob job)
    {
        Table.Start("The paper's designs, with the default effort.", "Design", "Claim", "Seconds of the proof");
        foreach (var name in Case.PaperDesigns)
        {
            var plan = AsAJob.Plan(new Case(name, $"{{ 'builtin': '{name}' }}", 0), stop: null);
            var run = job.Run(plan);
            var clock = Stopwatch.StartNew();
            Table.Row(name, $"{job.Prove(plan, run).Optimality!.Status}", $"{clock.Elapsed.TotalSeconds:0.000}");
        }
    }

    private static void Row(string name, Outcome[] outcomes, Func<Outcome, bool> counts) =>
        Table.Row([
            name,
            .. Sizes
                .Append((Name: "", Least: 1, Most: int.MaxValue))
                .Select(size =>
                    outcomes
                        .Where(outcome => outcome.Variables >= size.Least && outcome.Variables <= size.Most)
                        .ToList()
                )
                .Select(some => $"{some.Count(counts)} of {some.Count}"),
        ]);

    private static Outcome Measure(AsAJob job, Case entry)
    {
        var variables = entry.Problem.Space.Dimension;
        var plan = AsAJob.Plan(
            entry,
            AsAJob.UntilSolved(entry, variables > Sizes[1].Most ? SecondsWhenLarge : Seconds)
        );
        var run = job.Run(plan);
        var byDefault = job.Prove(plan, run);
        var isProved = byDefault.Optimality?.Status == OptimalityStatus.Proved;
        var inTime = isProved ? byDefault : job.Prove(plan, run, Seconds);
        var shortPlan = AsAJob.Plan(entry, new() { MaxEvaluations = ShortSearch });
        RunResult[] claims = [byDefault, inTime, job.Prove(shortPlan, job.Run(shortPlan))];
        var kind =
            ((FormulaProblem)entry.Problem).Graph is { IsLinear: true } ? "Linear"
            : entry.Problem.Space.Discrete.Length == 0 ? "Nonlinear, continuous"
            : "Nonlinear, with integers";
        return new Outcome(
            entry.Name,
            kind,
            variables,
            entry.IsSolvedBy(run, Case.CoarsePrecision),
            isProved,
            inTime.Optimality?.Status == OptimalityStatus.Proved,
            claims.Any(claim => AsAJob.IsRefuted(entry, claim))
        );
    }

    private sealed record Outcome(
        string Name,
        string Kind,
        int Variables,
        bool IsSolved,
        bool IsProved,
        bool IsProvedInTime,
        bool IsRefuted
    );
}
