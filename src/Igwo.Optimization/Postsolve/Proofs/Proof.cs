using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>The search for a job's bound, and what it allows to be said.</summary>
internal sealed class Proof
{
    private const string MoreTime = "More proof.maxSeconds may help.";

    // A search that solves most small problems, where that is cheap.
    private const long SearchEvaluations = 15_000;
    private const long SearchWork = 50 * WorkMeter.Millisecond;
    private const long WorkForExactDesign = 200 * WorkMeter.Millisecond;

    // Decimals that a solver gets right even at a flat optimum.
    private const int RoundDigits = 4;

    private readonly FormulaProblem problem;
    private readonly double[] aims;
    private readonly ProofEffort effort;
    private readonly ProofIncumbent incumbent;
    private readonly Prover prover;

    private Proof(FormulaProblem problem, Model model, double[] aims, ProofEffort effort, Findings findings, long work)
    {
        this.problem = problem;
        this.aims = aims;
        this.effort = effort;
        incumbent = new ProofIncumbent(problem, model, aims, effort, work);
        prover = new Prover(incumbent, effort.IsTimed, () => SearchFurther(findings.Origin.Evaluations));
        incumbent.Offer(findings.Values);
    }

    public BestPoint Best => incumbent.Best;

    public Gap Gap => incumbent.Gap;

    /// <summary>
    /// Exact equalities are taken as exact once a design meets them so. Until then they have their tolerance, since a
    /// design within that is feasible.
    /// </summary>
    public static Proof Seek(FormulaProblem problem, Model model, ProofEffort effort, Findings findings)
    {
        var known = findings.Certificate;
        var proof = new Proof(problem, model, problem.AimedTolerances, effort, findings, effort.Work);
        if (!proof.Best.Fitness.IsFeasible)
        {
            var banded = Model.Of(problem, withBands: true)!;
            var isSameModel = model.Limits.SequenceEqual(banded.Limits);
            if (!isSameModel && FindExactDesign(problem, model, effort, findings) is { } exact)
            {
                proof.incumbent.Offer(exact);
            }
            else
            {
                proof = new Proof(problem, banded, problem.Tolerances, effort, findings, effort.Work);
                known = isSameModel || known?.Basis == ProofBasis.AllTried ? known : null;
            }
        }

        proof.prover.Run(known);
        proof.TryRoundNumbers();
        return proof;
    }

    /// <summary>Of the design that is the answer.</summary>
    public Optimality Describe(Design answer)
    {
        var advice = prover.Obstacle ?? (incumbent.IsOver ? MoreTime : null);
        if (prover.Certificate is not { } certificate)
        {
            return Optimality.Unknown($"No bound was found. {advice}".Trim());
        }

        var objective = answer.Feasible ? problem.Sign * answer.Objective : double.PositiveInfinity;
        if (Gap.IsBroken(objective, certificate.Bound))
        {
            return Optimality.Unknown("The best design passes the bound that was found, by the use of its tolerances.");
        }

        if (double.IsPositiveInfinity(certificate.Bound))
        {
            return Infeasible(certificate, answer);
        }

        var gap = Gap.Between(objective, certificate.Bound);
        var claim =
            gap <= Gap.Allowed
                ? certificate.Claim(OptimalityStatus.Proved)
                : certificate.Claim(OptimalityStatus.Bounded, advice);
        return claim with
        {
            Bound = (problem.Sign * Math.Min(objective, certificate.Bound)) + 0.0,
            Gap = answer.Feasible ? gap : null,
        };
    }

    // In small units the tolerance lets any design pass, and the best of those would be proved in place of the answer.
    private static double[]? FindExactDesign(FormulaProblem problem, Model model, ProofEffort effort, Findings findings)
    {
        var work = Math.Min(effort.Work, WorkForExactDesign);
        var attempt = new Proof(problem, model, problem.AimedTolerances, effort, findings, work);
        attempt.prover.Run();
        return attempt.Best.Fitness.IsFeasible ? attempt.Best.Values : null;
    }

    // No design that only nears an optimum of 0 is within a relative gap of it. One of round numbers may be on it.
    private void TryRoundNumbers()
    {
        if (Math.Abs(incumbent.Cutoff) < GapFloor.Highest && !incumbent.IsProvedBy(prover.Certificate))
        {
            incumbent.Offer(incumbent.Model.Nearest([.. Best.Values.Select(value => Math.Round(value, RoundDigits))]));
        }
    }

    // Makes up for runs that were short.
    private void SearchFurther(long evaluationsSoFar)
    {
        var budget = Math.Min(SearchEvaluations, SearchWork / FormulaAccess.WorkOfEvaluating(problem));
        if (evaluationsSoFar < budget)
        {
            var stop = new StopRules { MaxEvaluations = budget };
            var run = ShortSearch.Run(problem, stop, Best.Values, aims, seed: 0, RunControl.Until(effort.Deadline));
            incumbent.Offer(run.Best.Fitness.IsDefined ? run.Best.Values : [.. Best.Values]);
        }
    }

    private Optimality Infeasible(Certificate certificate, Design closest)
    {
        var search = new ConflictSearch(problem, incumbent.Model, effort, Best.Values);
        var rows = search.Run();
        var remark =
            rows is null ? "The constraints hold only where the objective is undefined."
            : search.IsIrreducible ? null
            : $"Some of the conflict's constraints may be spare. {MoreTime}";
        return certificate.Claim(OptimalityStatus.ProvedInfeasible, remark) with
        {
            Conflict = rows is null ? null : [.. rows.Select(row => closest.Constraints[row].Name)],
        };
    }
}
