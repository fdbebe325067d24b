using Igwo.Benchmarks.Quality;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Scip.Processes;

namespace Igwo.Benchmarks.Models;

/// <summary>Solves and proves as a worker of the service does, with the exact solver. The tests use it too.</summary>
internal sealed class AsAJob : IDisposable
{
    private readonly ScipSolver scip = new(new SolverLimits(Megabytes: 2000, SilenceSeconds: 120));

    public RunControl Control => new() { ExactSolver = scip };

    public static RunPlan Plan(Case entry, StopRules? stop, AlgorithmOptions? algorithm = null)
    {
        var faults = new Faults();
        var plan = Planner.Plan(entry.Problem, algorithm, stop, entry.InitialPoints, new SizeLimits(), faults);
        faults.ThrowIfAny();
        return plan!;
    }

    /// <summary>A time limit, and a target just inside what counts as solved.</summary>
    public static StopRules UntilSolved(Case entry, double seconds) =>
        new()
        {
            MaxEvaluations = 1_000_000_000,
            MaxSeconds = seconds,
            Target = double.Lerp(entry.BestKnown, entry.Target(Case.CoarsePrecision), 0.9),
        };

    /// <summary>Whether the best known design refutes what a result claims.</summary>
    public static bool IsRefuted(Case entry, RunResult result) =>
        result.Optimality is { } claim
        && (
            claim.Status == OptimalityStatus.ProvedInfeasible
            || entry.Problem.Sign * (claim.Bound - entry.Target(Case.CoarsePrecision)) > 0
        );

    public RunResult Run(RunPlan plan) => plan.Execute(Seeds.OfRun(1, 1), Control);

    public RunResult Prove(RunPlan plan, RunResult run, double? seconds = null) =>
        plan.Conclude(run, new ProofOptions { MaxSeconds = seconds }, Control);

    public void Dispose() => scip.Dispose();
}
