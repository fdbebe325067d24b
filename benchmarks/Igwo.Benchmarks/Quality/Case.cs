using System.Text.Json;
using Igwo.Optimization;
using Igwo.Optimization.Input;

namespace Igwo.Benchmarks.Quality;

/// <summary>A problem with the best value that is known for it from elsewhere.</summary>
internal sealed record Case(string Name, ProblemDefinition Definition, double BestKnown)
{
    public Problem Problem { get; } = Problem.FromFormulas(Definition);

    public static Case Load(string path)
    {
        using var file = JsonDocument.Parse(File.ReadAllText(path));
        return new Case(Path.GetFileNameWithoutExtension(path), Parse(file.RootElement.GetProperty("problem")), file.RootElement.GetProperty("bestKnown").GetDouble());
    }

    public static Case[] LoadFolder(string folder) => [.. Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal).Select(Load)];

    public static ProblemDefinition Parse(JsonElement problem)
    {
        var faults = new Faults();
        var definition = InputBinder.Bind<ProblemDefinition>(problem, faults);
        faults.ThrowIfAny();
        return definition!;
    }

    /// <summary>The worst value that counts as solved.</summary>
    public double Target(double precision = 1e-6) => BestKnown + (Problem.Sign * Math.Max(precision * Math.Abs(BestKnown), 1e-14));

    public bool IsSolvedBy(RunResult run, double precision = 1e-6) => run.Best is { Feasible: true } best && Problem.Sign * (best.Objective - Target(precision)) <= 0;

    /// <summary>The runs of a job with this seed. A run never loses its best, so a target changes no verdict.</summary>
    public RunResult[] Run(int runs, long? budget, double? target = null, AlgorithmOptions? algorithm = null, long seed = 1) =>
    [
        .. Enumerable.Range(1, runs).Select(index => Optimizer.Solve(Problem, new()
        {
            Algorithm = algorithm,
            Stop = new() { MaxEvaluations = budget, Target = target },
            Seed = Optimization.Numerics.Seeds.OfRun(seed, index),
        })),
    ];
}
