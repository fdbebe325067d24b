using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve;

/// <summary>Makes a run, and hands it to the postsolve.</summary>
internal static class Solving
{
    /// <summary>The search, with the finish of its design and its warnings.</summary>
    public static RunResult Execute(this RunPlan plan, long seed, RunControl? control = null)
    {
        control ??= new();
        var run = new Run(plan, seed, plan.Problem.NewEvaluator(seed), control)
        {
            FinishedObjective = Finish.AppliesTo(plan.Problem)
                ? found => Finish.Of(plan, found, found.Evaluation, control).Answer.Objective
                : null,
        }.Start();
        return Postsolver.AfterRun(plan, run, control);
    }

    /// <summary>Gives a single run its evidence. Without options for a proof it only analyses a fit.</summary>
    public static RunResult Conclude(this RunPlan plan, RunResult run, ProofOptions? options, RunControl control)
    {
        if (
            run is not { Best: { Objectives: null } best, Error: null }
            || (options is null && plan.Problem.Formulas?.Fit is null)
        )
        {
            return run;
        }

        var findings = new Findings(
            plan.Problem.Space.ValuesOf(best.Variables),
            run.Certificate,
            run.TypedWarnings,
            Origin.Of(run)
        );
        var (evidence, better, warnings) = Postsolver.Conclude(plan, findings, options, control);
        return run with { Best = better ?? best, Evidence = evidence, TypedWarnings = warnings };
    }
}
