using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Algorithms.Hybrid.Surrogates;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;

namespace Igwo.Api.Studies;

/// <summary>A request that has passed every check, with its defaults filled in.</summary>
internal sealed record CheckedStudy(
    StudyRequest Request,
    CallerProblem Problem,
    RunPlan Plan,
    AcquisitionOptimizer Search
)
{
    private const int MostParallel = 1000;

    private const double DefaultLeaseSeconds = 600,
        LongestLeaseSeconds = 366 * 86_400;

    public long PopulationCells =>
        (long)Plan.Options.Population!.Value * (Problem.Space.Dimension + Problem.ConstraintCount);

    /// <summary>The results that came with the request.</summary>
    public IReadOnlyList<(double[] Values, Outcome Outcome)> Earlier { get; private init; } = [];

    /// <summary>Whether models choose every trial, and a new one follows each that is told.</summary>
    public bool KeepsAllBusy => Request.Parallel > 1 && BayesianOptimizer.Suits(Plan);

    /// <summary>The trials up to this number are chosen by models, unless they are earlier results.</summary>
    public long LastByModel =>
        Earlier.Count + (KeepsAllBusy ? Plan.Stop.MaxEvaluations!.Value : BayesianOptimizer.TrialsByModel(Plan));

    public BayesianOptimizer BayesianOptimizer => new(Plan, Search, Request.Seed!.Value, LastByModel);

    public static CheckedStudy Of(StudyRequest request, SizeLimits limits, Faults at)
    {
        Creation.CheckName(request.Name, at["name"]);
        CheckLease(request.LeaseSeconds, at);
        var direction = request.Direction?.ToLowerInvariant() ?? "minimize";
        if (direction is not ("minimize" or "maximize"))
        {
            at["direction"]
                .Add($"The direction is minimize or maximize.{Spelling.Suggest(direction, ["minimize", "maximize"])}");
        }

        at["direction"]
            .AddIf(
                request is { Direction: not null, Objectives: not null },
                "Each of several objectives has its own direction: remove this one."
            );
        at["parallel"]
            .AddIf(request.Parallel is < 1 or > MostParallel, $"There can be from 1 to {MostParallel} simulators.");

        at["stop"]
            ["maxSeconds"]
            .AddIf(
                request.Stop?.MaxSeconds is not null,
                "A study has no clock, since it may rest for days. Stop asking, or cancel it, when your time is up."
            );

        var problem = CallerProblem.Create(
            new(request.Variables, request.Constraints ?? [])
            {
                Maximize = direction == "maximize",
                Objectives = request.Objectives,
                Tables = request.Tables,
            },
            null,
            limits,
            at
        );
        var frontSize = FrontPlanning.CheckSize(request.FrontSize, problem, limits, at["frontSize"]);
        var plan = Planner.Plan(problem, request.Algorithm, request.Stop, request.InitialPoints, limits, at);
        var seed = Creation.Seed(request.Seed, at["seed"]);
        var earlier = problem is null ? [] : Outcome.Of(request.Results ?? [], problem, at["results"]);
        var formulas =
            problem is null || request.Limits is null or []
                ? null
                : ProblemCompiler.CompileConstraints(
                    new()
                    {
                        Tables = request.Tables,
                        Variables = request.Variables,
                        Constraints = request.Limits,
                    },
                    limits,
                    at,
                    at["limits"]
                );
        at.ThrowIfAny();
        request = request with
        {
            Direction = request.Objectives is null ? direction : null,
            Objectives = request
                .Objectives?.Select(objective =>
                    objective with
                    {
                        Direction = objective.Direction ?? Direction.Minimize,
                    }
                )
                .ToList(),
            FrontSize = frontSize,
            Constraints = request.Constraints ?? [],
            Algorithm = plan!.Options,
            Stop = plan.Stop,
            LeaseSeconds = request.LeaseSeconds ?? DefaultLeaseSeconds,
            Seed = seed,
        };
        return new(
            request,
            problem!,
            plan with
            {
                FrontSize = frontSize ?? plan.FrontSize,
            },
            new(AlgorithmCatalog.Default, problem!.Space, formulas)
        )
        {
            Earlier = earlier,
        };
    }

    public static void CheckLease(double? seconds, Faults at)
    {
        at["leaseSeconds"]
            .AddIf(
                seconds is <= 0 or > LongestLeaseSeconds,
                "A lease must be longer than 0 seconds, and at most a year."
            );
    }

    /// <summary>What is likely to mislead in the request, as it was sent.</summary>
    public IEnumerable<Warning> FindWarnings(StudyRequest sent)
    {
        if (sent is { Stop: null or { MaxEvaluations: null }, Algorithm: null or { Iterations: null } })
        {
            yield return new(
                WarningCode.NoBudget,
                FormattableString.Invariant(
                    $"The study has no stop.maxEvaluations, so it plans for {Plan.Stop.MaxEvaluations:N0} trials. "
                ) + "Give what you can afford: a small budget is spent quite differently."
            );
        }

        if (Request.Parallel > 1 && !KeepsAllBusy)
        {
            yield return new(
                WarningCode.TrialsInBatches,
                "With these settings trials come in batches, and simulators may wait for the last of each. "
                    + "To keep them busy, use the default algorithm with its surrogates, "
                    + $"on up to {BayesianOptimizer.MostVariables} variables."
            );
        }
    }

    /// <summary>The design itself if the limits allow it, or else the nearest that they do.</summary>
    public double[] WithinLimits(double[] design) =>
        Search.Allows(design) ? design : Search.Nearest(design, Search.Anchor) ?? Search.Anchor!;

    /// <summary>For a new study. It takes a search, so a stored one is not checked again.</summary>
    public void CheckLimits()
    {
        var faults = new Faults();
        foreach (var (index, point) in Plan.InitialPoints.TakeLast(Request.InitialPoints?.Count ?? 0).Index())
        {
            faults["initialPoints"][index].AddIf(!Search.Allows(point), "The study's limits rule this design out.");
        }

        faults["limits"]
            .AddIf(Search.Anchor is null, "No design was found that meets these limits within the variables' bounds.");

        faults.ThrowIfAny();
    }

    /// <summary>Each batch is stored whole, within a request, so a study's are smaller than a job's.</summary>
    public void CheckSize(Limits limits)
    {
        var passed =
            Plan.Options.Population > limits.StudyPopulation ? $"is above {SizeLimits.Name(limits.StudyPopulation)}"
            : PopulationCells > limits.StudyPopulationCells
                ? "times its variables and constraints is above " + SizeLimits.Name(limits.StudyPopulationCells)
            : null;
        if (passed is not null)
        {
            throw Refusal.Invalid(
                "/algorithm/population",
                $"A study's population of {Plan.Options.Population} {passed}."
            );
        }
    }
}
