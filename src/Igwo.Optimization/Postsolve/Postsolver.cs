using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Postsolve.Fits;
using Igwo.Optimization.Postsolve.Prices;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Optimization.Statistics;

namespace Igwo.Optimization.Postsolve;

/// <summary>What follows from a job's runs.</summary>
/// <param name="Evidence">The proof, the prices and a fit's statistics.</param>
/// <param name="Better">A design that the proof has turned up, if it beats the runs' best.</param>
/// <param name="Warnings">In place of the best run's.</param>
internal sealed record Conclusion(AnswerEvidence Evidence, Design? Better, IReadOnlyList<Warning> Warnings);

/// <summary>
/// All that lies between a search and its answer: finish, prove, price and warn. The library, igwo solve, the workers
/// and studies call this, and only store or show what it gives.
/// </summary>
internal static class Postsolver
{
    /// <summary>Finishes the design or the front of a run that has ended, and warns.</summary>
    public static RunResult AfterRun(RunPlan plan, Run run, RunControl control)
    {
        var result = run.Result() with { TypedWarnings = [.. RequestWarnings.Of(plan)] };
        if (run.Front is not null)
        {
            return FrontAnswer.Of(plan, run, result, control);
        }

        if (result.Error is not null || run.BestEvaluated() is not { } found)
        {
            return result;
        }

        var believed = result.StopReason == StopReason.Target ? null : run.BelievedBest?.Invoke();
        var answer = Answer.Of(
            plan,
            believed ?? found,
            Origin.Of(result),
            control,
            believed is null ? result.Best : null
        );
        if (believed is null && !ReferenceEquals(answer.Point, found))
        {
            result = result with { Trace = Trace.EndingAt(answer.Design, result.Trace, plan.Problem.Sign) };
        }

        Warning[] ofNoise = believed is null ? [] : [DesignWarnings.OneDrawOfNoise];
        return result with
        {
            Best = answer.Design,
            TypedWarnings = [.. result.TypedWarnings, .. ofNoise, .. answer.Warnings, .. ProgressWarnings.Of(result)],
        };
    }

    /// <summary>Proves and prices the best design of all runs. Without options it only analyses a fit.</summary>
    public static Conclusion Conclude(RunPlan plan, Findings findings, ProofOptions? options, RunControl control)
    {
        var proof = options is null ? null : Proving.Seek(plan, findings, options, control);
        var values = proof?.Better?.Point.Values ?? findings.Values;
        List<Warning> warnings = proof?.Better is { } better
            ? [.. RequestWarnings.Of(plan), .. better.Warnings]
            : [.. findings.Warnings];
        var evidence = new AnswerEvidence(proof?.Optimality);
        if (
            plan.Problem.Formulas is { } problem
            && (proof?.Model is not null || problem.Fit is not null)
            && (proof?.Design ?? problem.Evaluate(values)) is { Feasible: true } design
        )
        {
            // The prices come even where the proof has used up its time.
            var untilCancel = new Deadline(double.PositiveInfinity, null, control.Cancellation);
            evidence = evidence with
            {
                Sensitivity = proof?.Model is { } model
                    ? Sensitivities.Of(problem, model, values, design, untilCancel)
                    : null,
                Fit = problem.Fit is null ? null : FitAnalysis.Of(problem, values, design, warnings),
            };
        }

        return new(evidence, proof?.Better?.Design, [.. Unrefuted(warnings, evidence.Optimality)]);
    }

    /// <summary>What the spread of a job's runs warns of. The first objective is that of the best run.</summary>
    public static IEnumerable<Warning> WarnOfRuns(
        IReadOnlyList<RunOutcome> runs,
        bool maximize,
        double firstObjective,
        Optimality? optimality
    ) => Unrefuted(SpreadWarnings.Of(runs, maximize, firstObjective), optimality);

    /// <summary>Why a study's best trial is no answer, or else its warnings. Told values get no finish.</summary>
    public static (string? Error, IEnumerable<Warning> Warnings) ReviewTold(
        RunPlan plan,
        Design best,
        int frontDesigns,
        double hypervolume
    )
    {
        var problem = plan.Problem;
        var values = problem.Space.ValuesOf(best.Variables);
        if (best is { Feasible: true, Objectives: null } && Runaway.Find(problem, values, best.Objective) is { } error)
        {
            return (error, []);
        }

        var ofFront =
            frontDesigns > 0 ? FrontWarnings.Of(problem.ObjectiveSet!, frontDesigns, plan.FrontSize, hypervolume) : [];
        return (null, [.. DesignWarnings.Of(problem, values, best, Deadline.Never), .. ofFront]);
    }

    private static IEnumerable<Warning> Unrefuted(IEnumerable<Warning> warnings, Optimality? optimality) =>
        warnings.Where(warning => !(warning.DoubtsTheSearch && optimality is { IsSettled: true }));
}
