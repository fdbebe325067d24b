using System.Diagnostics;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;

namespace Igwo.Benchmarks.Models;

internal sealed class IpoptBenchmark : IBenchmark
{
    private const double Seconds = 3;
    private const int Repeats = 3;
    private const int LargeModel = 200;

    public string Name => "beside-ipopt";

    public string Summary => "Time on a folder's continuous nonlinear models, beside Ipopt (coinor-libipopt-dev)";

    public Task RunAsync(string[] arguments)
    {
        var times = Case.LoadFolder(arguments.Single())
            .Where(entry =>
                entry.Problem.Space.Discrete.Length == 0 && ((FormulaProblem)entry.Problem).Graph is { IsLinear: false }
            )
            .Select(entry =>
                (
                    Variables: entry.Problem.Space.Dimension,
                    Ours: Quickest(() => Ours(entry)),
                    Theirs: Quickest(() => Theirs(entry))
                )
            )
            .ToList();
        Table.Start(
            "Ours includes making the graph and its derivatives, which Ipopt is given.",
            "Variables",
            "Models",
            "Solved by us",
            "By Ipopt",
            "Our time over its, where both solve"
        );
        foreach (var (name, least) in ((string, int)[])[("Any", 0), ($"Over {LargeModel}", LargeModel)])
        {
            var some = times.FindAll(time => time.Variables > least);
            var ratios = some.Select(time => time.Ours / time.Theirs).OfType<double>();
            Table.Row(
                name,
                $"{some.Count}",
                $"{some.Count(time => time.Ours > 0)}",
                $"{some.Count(time => time.Theirs > 0)}",
                $"{Math.Exp(ratios.Average(Math.Log)):0.00}"
            );
        }

        return Task.CompletedTask;
    }

    // Null where it does not solve.
    private static double? Quickest(Func<double?> solve) =>
        solve() is { } first ? Enumerable.Range(1, Repeats - 1).Select(_ => solve()).Append(first).Min() : null;

    private static double? Ours(Case entry)
    {
        var fresh = new Case(entry.Name, entry.Json, entry.BestKnown).Problem;
        var clock = Stopwatch.StartNew();
        var run = Optimizer.Solve(
            fresh,
            new()
            {
                Stop = AsAJob.UntilSolved(entry, Seconds),
                InitialPoints = entry.InitialPoints,
                Seed = 1,
            }
        );
        return entry.IsSolvedBy(run, Case.CoarsePrecision) ? clock.Elapsed.TotalSeconds : null;
    }

    private static double? Theirs(Case entry)
    {
        var problem = (FormulaProblem)entry.Problem;
        var ipopt = new Ipopt(Model.Of(problem)!);
        var start = entry.InitialPoints is [var given, ..]
            ? problem.Space.ValuesOf(given)
            : new double[problem.Space.Dimension];
        var clock = Stopwatch.StartNew();
        return ipopt.Solve(start, Seconds) <= problem.Sign * entry.Target(Case.CoarsePrecision)
            ? clock.Elapsed.TotalSeconds
            : null;
    }
}
