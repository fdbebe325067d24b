using Igwo.Benchmarks.Quality;
using Igwo.Optimization;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;

namespace Igwo.Benchmarks.Models;

/// <summary>
/// Holds what is claimed of a problem after a very short search against what a long one by values finds.
/// </summary>
internal sealed class ClaimCheck(AsAJob job, Case entry, RunPlan plan, RunResult shortRun)
{
    private const int LongSearch = 15_000;
    private const int ShortSearch = 40;

    /// <summary>
    /// Null where the long search finds no design that meets its equalities exactly, or the formulas are refused.
    /// </summary>
    public static ClaimCheck? Of(AsAJob job, string problem)
    {
        RunResult truth;
        try
        {
            var byValues = new AlgorithmOptions { Parameters = new Dictionary<string, double> { ["formulas"] = 0 } };
            truth = new Case("", problem, 0).Run(1, LongSearch, algorithm: byValues)[0];
        }
        catch (InvalidInputException)
        {
            return null;
        }

        if (truth.Best is not { Feasible: true } best || best.Constraints.Any(IsLoose))
        {
            return null;
        }

        var entry = new Case("", problem, best.Objective);
        var plan = AsAJob.Plan(entry, new() { MaxEvaluations = ShortSearch });
        return job.Run(plan) is { Best: not null, Error: null } run ? new ClaimCheck(job, entry, plan, run) : null;

        static bool IsLoose(ConstraintValue each) =>
            each.Relation == "==" && Math.Abs(each.Left - each.Right) > 1e-12 * Math.Abs(each.Right);
    }

    /// <summary>With the default effort.</summary>
    public (bool IsProved, bool IsFalse) OfTheJob()
    {
        var result = job.Prove(plan, shortRun);
        return (result.Optimality!.Status == OptimalityStatus.Proved, AsAJob.IsRefuted(entry, result));
    }

    /// <summary>
    /// As it would be with too many variables for intervals, and with no search besides the short one.
    /// </summary>
    public (bool IsProved, bool IsFalse) OfTheExactSolver()
    {
        var problem = (FormulaProblem)entry.Problem;
        if (Model.Of(problem) is not { } model)
        {
            return default;
        }

        var effort = new ProofEffort(new ProofOptions(), model.Graph, job.Control, runLimit: null, runSeconds: 0);
        var incumbent = new ProofIncumbent(problem, model, problem.AimedTolerances, effort, effort.Work);
        incumbent.Offer(problem.Space.ValuesOf(shortRun.Best!.Variables));
        using var search = new ExactSearch(incumbent, new DesignSolver(incumbent), job.Control.ExactSolver!);
        search.Prove();
        return (
            incumbent.IsProvedBy(search.Certificate),
            search.Certificate?.Bound > entry.Target(Case.CoarsePrecision)
        );
    }
}
