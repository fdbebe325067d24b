using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>What the runs of a job have found.</summary>
/// <param name="Values">The best design's.</param>
/// <param name="Certificate">The strongest bound that any of them has shown.</param>
/// <param name="Warnings">Those of the best run.</param>
/// <param name="Origin">That run.</param>
internal sealed record Findings(
    double[] Values,
    Certificate? Certificate,
    IReadOnlyList<Warning> Warnings,
    Origin Origin
);

/// <summary>What the attempt at a proof has come to.</summary>
/// <param name="Optimality">What is claimed.</param>
/// <param name="Design">The design that it is claimed of, where that has been evaluated.</param>
/// <param name="Model">Null where the formulas could not be read.</param>
/// <param name="Better">A design that has turned up, if it beats the runs' best.</param>
internal sealed record ProofOutcome(
    Optimality Optimality,
    Design? Design = null,
    Model? Model = null,
    Answer? Better = null
);

/// <summary>Decides whether a problem can have a proof, and seeks it.</summary>
internal static class Proving
{
    public static ProofOutcome Seek(RunPlan plan, Findings findings, ProofOptions options, RunControl control)
    {
        if (plan.Problem.Formulas is not { } problem)
        {
            return new(Optimality.Unknown("Your own function is known only by its values."));
        }

        // A time of 0 asks only for the prices.
        if (!problem.CanBeReadIn(options.MaxSeconds > 0 ? options.MaxSeconds : plan.Stop.MaxSeconds))
        {
            return new(Optimality.Unknown("The formulas are too large to be read in the time given."));
        }

        if (problem.Fit is { IsLarge: true } && !(options.MaxSeconds > 0))
        {
            return new(Optimality.Unknown("A fit of this many rows is read for a proof only with proof.maxSeconds."));
        }

        var design = problem.Evaluate(findings.Values);
        if (Model.Of(problem) is not { } model || !GraphCheck.Agrees(problem, model, findings.Values))
        {
            var obstacle = problem.ObstacleToGraph ?? "At the best design the formulas' values depend on rounding.";
            return new(WithoutBounds(obstacle), design);
        }

        if (model.Graph.ObstacleToProof is not null || options.MaxSeconds == 0)
        {
            return new(WithoutBounds(model.Graph.ObstacleToProof ?? "No proof was asked for."), design, model);
        }

        var effort = new ProofEffort(options, model.Graph, control, plan.Stop.MaxSeconds, findings.Origin.Seconds);
        var proof = Proof.Seek(problem, model, effort, findings);
        var better = FinishIfBetter(plan, proof, design, findings.Origin, control);
        design = better?.Design ?? design;
        return new(proof.Describe(design) with { FoundBest = better is not null }, design, model, better);

        Optimality WithoutBounds(string obstacle) =>
            findings.Certificate is { Basis: ProofBasis.AllTried } tried
            && !problem.Program.UsesRand
            && options.MaxSeconds != 0
                ? AfterTryingAll(tried, design)
                : Optimality.Unknown(obstacle);
    }

    private static Optimality AfterTryingAll(Certificate certificate, Design best) =>
        best.Feasible
            ? certificate.Claim(OptimalityStatus.Proved) with
            {
                Bound = best.Objective,
                Gap = 0,
            }
            : certificate.Claim(OptimalityStatus.ProvedInfeasible);

    private static Answer? FinishIfBetter(RunPlan plan, Proof proof, Design known, Origin origin, RunControl control)
    {
        var problem = plan.Problem;
        var best = proof.Best;
        if (
            !Beats(best.Fitness.Objective)
            || !best.Fitness.IsFeasible
            || Runaway.Find(problem, best.Values, problem.Sign * best.Fitness.Objective) is not null
        )
        {
            return null;
        }

        // However short the runs were, this design gets the whole finish.
        var point = problem.Settle(problem.EvaluateRaw(best.Values));
        var answer = Answer.Of(plan, point, origin with { Evaluations = long.MaxValue }, control);
        return Beats(problem.Sign * answer.Point.Objective) ? answer : null;

        bool Beats(double objective) =>
            !known.Feasible
            || (problem.Sign * known.Objective) - objective > Tolerance.SameWhenFinished * proof.Gap.SizeOf(objective);
    }
}
