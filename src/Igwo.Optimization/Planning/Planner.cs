using Igwo.Optimization.Problems.Variables;
using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Optimization.Planning;

/// <summary>Checks what a user asks of a run, chooses the algorithm and fills in the defaults.</summary>
internal static class Planner
{
    private const int PaperIterations = 500;

    /// <summary>Returns null after adding faults. Without a problem it still checks what it can.</summary>
    public static RunPlan? Plan(
        Problem? problem,
        AlgorithmOptions? options,
        StopRules? stop,
        IReadOnlyList<IReadOnlyDictionary<string, Numbers>>? initialPoints,
        SizeLimits limits,
        Faults at,
        Faults? algorithmAt = null
    )
    {
        var before = at.Count;
        options ??= new();
        stop ??= new();
        initialPoints ??= [];
        algorithmAt ??= at["algorithm"];
        CheckStop(stop, at["stop"]);
        var algorithm = AlgorithmCatalog.Find(options.Name, algorithmAt["name"]);
        var parameters = algorithm is null ? null : AlgorithmSettings.Check(algorithm, options, algorithmAt);
        if (problem is null || algorithm is null)
        {
            return null;
        }

        CheckBounds(problem.Space, algorithm, algorithmAt["name"]);
        FrontPlanning.CheckRun(problem, algorithm, stop, at, algorithmAt["name"]);
        List<double[]> starts = problem.Space.Start is { } start ? [start] : [];
        var startCount = starts.Count + initialPoints.Count;
        var population = options.Population
            ?? Math.Max(algorithm.DefaultPopulation(problem.Space.Dimension), startCount);
        if (FindExcess(population, problem, limits) is { } excess)
        {
            algorithmAt["population"].Add(excess);
            return null;
        }

        if (startCount > population)
        {
            at["initialPoints"]
                .Add(
                    $"There are {startCount} points{(starts.Count > 0 ? ", with the variables' start" : "")}, "
                        + $"but the population is {population}: raise it, or give fewer."
                );
            return null;
        }

        starts.AddRange(
            initialPoints
                .TakeWhile(_ => !at.IsFull)
                .Select((point, index) => problem.Space.Read(point, at["initialPoints"][index]))
        );
        if (at.Count > before || starts.Count < startCount)
        {
            return null;
        }

        int? iterations = algorithm.HasIterations ? options.Iterations ?? IterationsFor(stop, population) : null;
        var budget = stop.MaxEvaluations
            ?? (long?)iterations * population
            ?? Algorithm.DefaultBudget(problem.Space.Dimension);
        options = options with
        {
            Name = algorithm.Name,
            Population = population,
            Iterations = iterations,
            Parameters = parameters,
        };
        return new RunPlan(
            problem,
            algorithm,
            options,
            stop with
            {
                MaxEvaluations = Math.Min(budget, Seeds.Largest),
                WhenDone = stop.WhenDone
                    ?? (
                        stop == new StopRules()
                        && problem.Formulas is { ObjectiveSet: null }
                        && algorithm.ReadsFormulas(parameters!)
                            ? true
                            : null
                    ),
            },
            starts
        )
        {
            Tolerances = algorithm.HasLocalSolver(parameters!) ? problem.AimedTolerances : problem.Tolerances,
        };
    }

    public static void CheckProof(ProofOptions? proof, Problem? problem, Faults at)
    {
        FrontPlanning.CheckProof(proof, problem, at);
        if (proof?.MaxSeconds is { } seconds && !(seconds >= 0))
        {
            at["maxSeconds"].Add("The time cannot be negative. 0 asks for no proof.");
        }

        if (proof?.Gap is { } gap && !(gap >= 0 && gap < 1))
        {
            at["gap"].Add("The gap is a share of the objective, from 0 to below 1. For 1%, give 0.01.");
        }
    }

    private static int IterationsFor(StopRules stop, int population) =>
        stop.MaxEvaluations is { } budget
            ? (int)Math.Min(int.MaxValue, (budget + population - 1) / population)
            : PaperIterations;

    private static string? FindExcess(int population, Problem problem, SizeLimits limits)
    {
        var width = problem.Space.Dimension + problem.ConstraintCount;
        var (most, setting) = problem.ObjectiveSet is null
            ? (limits.Population, nameof(limits.Population))
            : (limits.FrontPopulation, nameof(limits.FrontPopulation));
        return (double)population * width > limits.PopulationCells
                ? Invariant($"A population of {population} times {width} variables and constraints is above ")
                    + $"{SizeLimits.Name(limits.PopulationCells)}."
            : population > most ? Invariant($"A population of {population} is above {SizeLimits.Name(most, setting)}.")
            : null;
    }

    private static void CheckBounds(VariableSpace space, Algorithm algorithm, Faults at)
    {
        const int MostNamed = 10;
        if (algorithm.NeedsBounds && space.Open.Length > 0)
        {
            at.Add(
                $"{algorithm.Name} searches a box, and a bound is missing on "
                    + $"{Spelling.List(space.Open.Take(MostNamed).Select(space.NameOf))}. "
                    + $"Give both min and max, or use {AlgorithmCatalog.Default.Name}, which needs neither."
            );
        }
    }

    private static void CheckStop(StopRules stop, Faults at)
    {
        at["maxEvaluations"]
            .AddIf(stop.MaxEvaluations is < 1 or > Seeds.Largest, "The budget must be at least 1, and below 2^53.");
        at["stallEvaluations"]
            .AddIf(stop.StallEvaluations < 1, "It must be at least 1. Leave it out for no such rule.");

        if (stop.MaxSeconds is { } seconds && !(seconds > 0))
        {
            at["maxSeconds"].Add("The time must be greater than 0. Leave it out for no such rule.");
        }

        if (stop.Target is { } target && !double.IsFinite(target))
        {
            at["target"].Add("The target must be finite.");
        }
    }
}
