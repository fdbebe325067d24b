using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Webhooks;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Jobs;

/// <summary>A problem to solve. Only the problem is required.</summary>
internal sealed record JobRequest : IHoldsTables<JobRequest>
{
    /// <summary>What to call the job in lists and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The variables and formulas, or a built-in.</summary>
    public ProblemDefinition? Problem { get; init; }

    /// <summary>The algorithm and its settings; by default the first of the catalogue.</summary>
    public AlgorithmOptions? Algorithm { get; init; }

    /// <summary>When each run ends.</summary>
    public StopRules? Stop { get; init; }

    /// <summary>How hard to try to prove the answer. Only the default algorithm gets a proof unasked.</summary>
    public ProofOptions? Proof { get; init; }

    /// <summary>Designs that every run evaluates first, each with all variables by name.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, Numbers>>? InitialPoints { get; init; }

    /// <summary>With several objectives, the most designs that a front lists; 100 by default.</summary>
    public int? FrontSize { get; init; }

    /// <summary>Independent runs; 1 by default.</summary>
    public int? Runs { get; init; }

    /// <summary>Makes the job repeatable; below 2^53. Drawn and shown if missing.</summary>
    public long? Seed { get; init; }

    /// <summary>An address to notify when the job ends.</summary>
    public WebhookRequest? Webhook { get; init; }

    public JobRequest With(Uploads files) => this with { Problem = files.AddTo(Problem, files.At["problem"]) };
}

/// <summary>A request that has passed every check, with its defaults filled in.</summary>
internal sealed record CheckedJob(JobRequest Request, RunPlan Plan)
{
    public static CheckedJob Of(JobRequest request, Limits limits, Faults at)
    {
        Creation.CheckName(request.Name, at["name"]);
        var problem = CompileProblem(request.Problem, limits, at["problem"]);
        var plan = Planner.Plan(problem, request.Algorithm, request.Stop, request.InitialPoints, limits, at);
        request = request with
        {
            Runs = request.Runs ?? 1,
            Seed = Creation.Seed(request.Seed, at["seed"]),
            FrontSize = FrontPlanning.CheckSize(request.FrontSize, problem, limits, at["frontSize"]),
        };
        CheckFronts((long?)request.Runs * request.FrontSize, limits, at["runs"]);
        CheckEffort(request.Runs.Value, request.Stop, limits, at);
        Planner.CheckProof(request.Proof, problem, at["proof"]);
        CheckSeconds("proof", request.Proof?.MaxSeconds, limits, at["proof"]);
        at.ThrowIfAny();
        return Of(request, plan!);
    }

    public static CheckedJob Of(JobRequest request, RunPlan plan) =>
        new(
            request with
            {
                Problem = plan.Problem.Formulas!.Given,
                Algorithm = plan.Options,
                Stop = plan.Stop,
                Proof = new ProofOptions
                {
                    MaxSeconds = request.Proof is null && !plan.ReadsFormulas ? 0 : request.Proof?.MaxSeconds,
                    Gap = request.Proof?.Gap ?? ProofOptions.DefaultGap,
                },
            },
            plan
        );

    public static FormulaProblem? CompileProblem(ProblemDefinition? problem, Limits limits, Faults at)
    {
        if (problem is null)
        {
            at.Add(
                "Give a problem: variables with minimize, maximize, fit or objectives, or { \"builtin\": \"spring\" }."
            );
            return null;
        }

        Creation.CheckName(problem.Label, at["label"]);
        return ProblemCompiler.Compile(problem, limits, at);
    }

    /// <summary>What a compiled problem costs to keep: its variables, data values and formula terms.</summary>
    public static long SizeOf(FormulaProblem problem) =>
        problem.Space.Dimension
        + problem.Program.Data.Length
        + problem.Program.Statements.Sum(statement => (long)statement.Size);

    public static void CheckEffort(int runs, StopRules? stop, Limits limits, Faults at)
    {
        if (runs < 1 || runs > limits.Runs)
        {
            at["runs"]
                .Add(
                    runs < 1
                        ? "There must be at least 1 run."
                        : $"There are more runs than {SizeLimits.Name(limits.Runs)}."
                );
        }

        CheckSeconds("run", stop?.MaxSeconds, limits, at["stop"]);
    }

    /// <summary>The fronts of all runs on a problem are merged and measured together.</summary>
    public static void CheckFronts(long? designs, Limits limits, Faults at)
    {
        at.AddIf(
            designs > limits.FrontDesigns,
            $"The runs on one problem would list {designs} designs, more than "
                + $"{SizeLimits.Name(limits.FrontDesigns)}: lower runs or frontSize."
        );
    }

    public Warning[] FindWarnings() => [.. RequestWarnings.Of(Plan)];

    public Job ToJob(string owner, Guid? comparisonId = null, int? cell = null)
    {
        return new Job
        {
            Owner = owner,
            Name = Request.Name,
            Maximize = Plan.Problem is { Sign: < 0 } or { ObjectiveSet: not null },
            Objectives = Plan.Problem.ObjectiveSet is { } objectiveSet ? Json.Write(objectiveSet.All) : null,
            FrontSize = Request.FrontSize,
            RunsTotal = Request.Runs!.Value,
            SecondsPerRun = GuessSecondsPerRun(),
            ComparisonId = comparisonId,
            Cell = cell,
        };
    }

    private static void CheckSeconds(string step, double? seconds, Limits limits, Faults at)
    {
        at["maxSeconds"]
            .AddIf(
                seconds > limits.RunSeconds,
                $"A {step} may not take more seconds than {SizeLimits.Name(limits.RunSeconds)}."
            );
    }

    // In additions of about a nanosecond. The size of the first slices, and who may pass long runs, hang on this guess.
    private double GuessSecondsPerRun()
    {
        const double OperationsPerVariable = 20;
        const double OperationsPerEvaluation = 200;
        const double OperationsForAFront = 5000;

        // The paper's algorithms fill all eight lanes, where a local solver often evaluates one point.
        const double ShareWithFullLanes = 0.1;
        var problem = Plan.Problem.Formulas!;
        var operations =
            problem.Program.Cost + (OperationsPerVariable * problem.Space.Dimension) + OperationsPerEvaluation;
        var nanoseconds =
            (Plan.Algorithm.HasIterations ? ShareWithFullLanes : 1) * operations
            + (problem.ObjectiveSet is null ? 0 : OperationsForAFront);
        return Math.Min(Plan.Stop.MaxEvaluations!.Value * nanoseconds / 1e9, Plan.Stop.MaxSeconds ?? double.MaxValue);
    }
}
