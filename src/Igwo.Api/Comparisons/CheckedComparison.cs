using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Api.Comparisons;

/// <summary>
/// A request that has passed every check, with its defaults filled in and its cells problem by problem.
/// </summary>
internal sealed record CheckedComparison(
    ComparisonRequest Request,
    string[] Problems,
    string[] Algorithms,
    IReadOnlyList<CheckedJob> Cells
)
{
    // The paper's experiment.
    private const int DefaultRuns = 30,
        DefaultBudget = 15_000;

    // Long names and blanks cost storage too.
    private const int CharactersPerTerm = 8;

    public static CheckedComparison Of(ComparisonRequest request, Limits limits, Faults at)
    {
        Creation.CheckName(request.Name, at["name"]);
        request = request with
        {
            Problems = request.Problems ?? [],
            Algorithms = request.Algorithms ?? [],
            Runs = request.Runs ?? DefaultRuns,
            Seed = Creation.Seed(request.Seed, at["seed"]),
        };
        CheckedJob.CheckEffort(request.Runs.Value, request.Stop, limits, at);
        CheckCounts(request.Problems.Count, request.Algorithms.Count, limits, at);
        var problems = Compile(request.Problems, request.Algorithms.Count, limits, at["problems"]);
        var frontSize = CheckFrontSize(request, problems, limits, at);
        var stop = (request.Stop ?? new()) with
        {
            MaxEvaluations = request.Stop?.MaxEvaluations
                ?? request.Algorithms.Max(PlannedEvaluations)
                ?? DefaultBudget,
        };
        var plans = problems
            .DefaultIfEmpty()
            .Select(problem =>
                request
                    .Algorithms.Select(
                        (options, index) => Plan(problem, options, stop, limits, at, at["algorithms"][index])
                    )
                    .ToList()
            )
            .ToList();
        var problemNames = Names(
            request.Problems.Select(
                (problem, index) => (problem.Label, problems[index]?.Given.Builtin ?? $"problem {index + 1}")
            ),
            at["problems"]
        );
        var algorithmNames = Names(
            request.Algorithms.Select(
                (options, index) => (options.Label, plans[0][index]?.Algorithm.Name ?? $"algorithm {index + 1}")
            ),
            at["algorithms"]
        );
        at.ThrowIfAny();

        var cells = plans.SelectMany(
            (row, problem) =>
                row.Select(
                    (plan, algorithm) =>
                        CheckedJob.Of(
                            new JobRequest
                            {
                                Name = CellName(algorithmNames[algorithm], problemNames[problem]),
                                Runs = request.Runs,
                                Seed = request.Seed,
                                Proof = new() { MaxSeconds = 0 },
                                FrontSize = plan!.Problem.ObjectiveSet is null ? null : frontSize,
                            },
                            plan
                        )
                )
        );
        var filled = request with
        {
            Problems = [.. problems.Select(problem => problem!.Given)],
            Algorithms =
            [
                .. request.Algorithms.Select((_, index) => Shared([.. plans.Select(row => row[index]!.Options)])),
            ],
            Stop = stop,
            FrontSize = frontSize,
        };
        return new(filled, problemNames, algorithmNames, [.. cells]);
    }

    public IEnumerable<Warning> FindWarnings()
    {
        const int MostWarnedOf = 50;
        if (Request.Stop is not { Target: null, MaxSeconds: null, StallEvaluations: null, WhenDone: not true })
        {
            yield return new(
                WarningCode.UnequalBudgets,
                "Stop rules other than maxEvaluations end runs early, so budgets are not equal. "
                    + "The tests compare where runs ended, not how soon: past a target, that is chance."
            );
        }

        if (Cells.Any(cell => cell.Plan.ReadsFormulas))
        {
            yield return new(
                WarningCode.UnequalBudgets,
                "An algorithm reads the formulas, so its evaluations are no fair measure "
                    + "beside those of one that goes by values."
            );
        }

        foreach (var (name, cells) in Problems.Zip(Cells.Chunk(Algorithms.Length)).Take(MostWarnedOf))
        {
            if (cells[0].Plan.Problem.Warnings is [var warning, ..])
            {
                yield return warning.In(name);
            }
        }
    }

    // The problem with the largest designs decides whether the size is allowed.
    private static int? CheckFrontSize(
        ComparisonRequest request,
        List<FormulaProblem?> problems,
        Limits limits,
        Faults at
    )
    {
        var widest = problems.Contains(null)
            ? null
            : problems.MaxBy(problem =>
                problem!.ObjectiveSet is null ? 0 : problem.Space.Dimension + problem.ConstraintCount
            );
        var size = FrontPlanning.CheckSize(request.FrontSize, widest, limits, at["frontSize"]);
        CheckedJob.CheckFronts((long?)request.Runs * request.Algorithms!.Count * size, limits, at["runs"]);
        return size;
    }

    private static void CheckCounts(int problems, int algorithms, Limits limits, Faults at)
    {
        at["problems"].AddIf(problems == 0, "Give at least one problem, as in [{ \"builtin\": \"F1\" }].");
        at["algorithms"]
            .AddIf(
                algorithms == 0,
                "Give at least one algorithm, as in [{ \"name\": \"igwo\" }, { \"name\": \"gwo\" }]. "
                    + "The first is the control."
            );

        if ((long)Math.Max(problems, 1) * Math.Max(algorithms, 1) > limits.ComparisonCells)
        {
            at["problems"]
                .Add(
                    $"{problems} problems times {algorithms} algorithms are more cells than "
                        + $"{SizeLimits.Name(limits.ComparisonCells)}."
                );
            at.ThrowIfAny();
        }
    }

    // Each cell stores and compiles its own copy of its problem.
    private static List<FormulaProblem?> Compile(
        IReadOnlyList<ProblemDefinition> definitions,
        int algorithms,
        Limits limits,
        Faults at
    )
    {
        var problems = new List<FormulaProblem?>();
        var size = 0L;
        foreach (var (index, definition) in definitions.Index())
        {
            var before = at.Count;
            problems.Add(CheckedJob.CompileProblem(definition, limits, at[index]));

            // A faulty problem may have cost as much as the largest sound one.
            size += problems[^1] is { } problem
                ? Math.Max(algorithms, 1)
                    * Math.Max(CheckedJob.SizeOf(problem), Json.WriteRequest(definition).Length / CharactersPerTerm)
                : Math.Min(at.Count - before, 1) * (long)limits.Variables;
            if (size > limits.ComparisonSize)
            {
                at[index]
                    .AddIf(
                        !problems.Contains(null),
                        "With this problem the cells together have more variables, "
                            + "data values and formula terms than "
                            + $"{SizeLimits.Name(limits.ComparisonSize)}. Split the comparison."
                    );

                at.ThrowIfAny();
            }
        }

        return problems;
    }

    private static long? PlannedEvaluations(AlgorithmOptions options) =>
        options is { Iterations: > 0, Population: null or > 0 }
            ? (long)options.Iterations
                * (options.Population ?? AlgorithmCatalog.Find(options.Name, new Faults())?.DefaultPopulation(1))
            : null;

    private static RunPlan? Plan(
        FormulaProblem? problem,
        AlgorithmOptions options,
        StopRules stop,
        Limits limits,
        Faults at,
        Faults algorithmAt
    )
    {
        if (PlannedEvaluations(options) is { } planned && planned < stop.MaxEvaluations)
        {
            algorithmAt["iterations"]
                .Add(
                    Invariant($"These iterations use {planned} evaluations, ")
                        + Invariant($"but every algorithm must get the same budget, here {stop.MaxEvaluations}. ")
                        + "Leave iterations out, so that they follow from stop.maxEvaluations."
                );
        }

        return Planner.Plan(
            problem,
            AlgorithmSettings.ByValuesUnlessAsked(options),
            stop,
            null,
            limits,
            at,
            algorithmAt
        );
    }

    private static string[] Names(IEnumerable<(string? Label, string Otherwise)> entries, Faults at)
    {
        var seen = new HashSet<string>();
        return
        [
            .. entries.Select(
                (entry, index) =>
                {
                    var name = string.IsNullOrWhiteSpace(entry.Label) ? entry.Otherwise : entry.Label;
                    Creation.CheckName(name, at[index]["label"]);
                    if (!seen.Add(name))
                    {
                        at[index]["label"].Add($"{Spelling.Quote(name)} appears twice: give each a label of its own.");
                    }

                    return name;
                }
            ),
        ];
    }

    // A cell's request must be fit to post as a job.
    private static string CellName(string algorithm, string problem) => $"{Shorten(algorithm)} on {Shorten(problem)}";

    private static string Shorten(string name) =>
        name.Length <= 400 ? name : string.Concat(name.EnumerateRunes().Take(200)) + "…";

    // A default population that depends on the problem stays open.
    private static AlgorithmOptions Shared(AlgorithmOptions[] byProblem) =>
        Array.TrueForAll(byProblem, options => options.Population == byProblem[0].Population)
            ? byProblem[0]
            : byProblem[0] with
            {
                Population = null,
            };
}
