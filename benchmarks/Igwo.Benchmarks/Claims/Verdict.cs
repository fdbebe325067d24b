using Igwo.Benchmarks.Models;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization;
using Igwo.Optimization.Numerics;
using static System.FormattableString;

namespace Igwo.Benchmarks.Claims;

/// <summary>What exact arithmetic says of the claims that a job makes about a drawn and rewritten problem.</summary>
/// <param name="Kind">The problem's family.</param>
/// <param name="IsProved">Whether it was proved optimal or infeasible.</param>
/// <param name="Fault">What is false, with the request; null if nothing is.</param>
internal sealed record Verdict(string Kind, bool IsProved, string? Fault)
{
    // In the problem's first units, where its numbers are near 1: what rounding may do to a bound or an objective, and
    // the gap near 0 beyond which a proof is empty.
    private const double Rounding = 1e-7;
    private const double AbsoluteGap = 1e-5;

    // Of the objective's terms: what a design may gain where it cannot be moved exactly onto its equalities.
    private const double WorthOfEqualities = 1e-5;

    // Most runs are too short to find the best design, or no bound could be false.
    private static readonly long?[] Budgets = [20, 20, 20, 20, 40, 40, 300, 300, 300, 2000];

    public static Verdict Of(AsAJob job, long seed, double? proofSeconds = null)
    {
        var random = new Xoshiro(seed);
        var problem = new DecimalProblems(random).Next();
        var rewritten = new RewrittenProblem(problem, random);
        var stop = new StopRules { MaxEvaluations = Budgets[random.Below(Budgets.Length)] };
        var plan = AsAJob.Plan(new Case("", rewritten.Json, 0), stop);
        var result = job.Prove(plan, job.Run(plan), proofSeconds);
        var fault = FaultOf(result, problem, rewritten.Unit);
        return new(
            problem.Kind,
            result.Optimality?.Status is OptimalityStatus.Proved or OptimalityStatus.ProvedInfeasible,
            fault is null
                ? null
                : Invariant(
                    $"Seed {seed}, {stop.MaxEvaluations} evaluations, {result.Optimality?.Basis}: {fault}, and the best is {problem.Least}. {rewritten.Json}"
                )
        );
    }

    private static string? FaultOf(RunResult result, DecimalProblem problem, double unit)
    {
        var least = (double?)problem.Least ?? double.PositiveInfinity;
        var size = double.IsFinite(least) ? Math.Abs(least) : 0;
        var objective = result.Best?.Objective / unit;
        var bound = result.Optimality?.Bound / unit;

        // Such a warning says that the answer is that of the tolerance, and not of the equality.
        var mayBeLower =
            problem.MayBeBeaten || result.WarningCodes.Any(code => code.Contains("olerance", StringComparison.Ordinal));
        var terms = (double)problem.Objective.Sum(term => Math.Abs(term.Coefficient));
        var worthOfMisses =
            Array.Exists(problem.Rows, row => row.Relation == "==")
            && Array.Exists(problem.Unknowns, unknown => unknown.Step == 0)
                ? WorthOfEqualities * terms
                : 0;
        var gap = (ProofOptions.DefaultGap * size) + AbsoluteGap;
        return result.Optimality?.Status switch
        {
            _ when result.Error is { } error => error,
            OptimalityStatus.ProvedInfeasible when problem.Least is not null => "It is proved infeasible",
            _ when bound > least + (Rounding * (1 + size)) + (Tolerance.ShortRounding * terms) => Invariant(
                $"The bound is {bound}"
            ),
            OptimalityStatus.Proved
                when objective > least + (1.001 * gap) || (objective < least - gap - worthOfMisses && !mayBeLower) =>
                Invariant($"{objective} is proved"),
            _ => null,
        };
    }
}
