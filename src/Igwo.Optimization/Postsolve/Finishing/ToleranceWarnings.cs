using Igwo.Optimization.Problems;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Warns where an equality's tolerance, which is absolute, has moved the answer.</summary>
internal static class ToleranceWarnings
{
    // Of its terms: an equality that is missed by this much is plainly not true.
    private const double PlainMiss = 1e-3;

    // Less is what a sixth typed as 0.1666667 leaves, for which the tolerance is there.
    private const double TypedMiss = 1e-7;

    private const string Advice = "Lower problem.equalityTolerance, or scale the equality's sides up.";

    /// <summary>At most one. The design is the finish's answer.</summary>
    public static IEnumerable<Warning> Of(FormulaProblem problem, Finish finish, Design design, Origin origin)
    {
        if (!design.Feasible || !problem.IsEquality.Contains(true))
        {
            return [];
        }

        var moved = problem.HasExactEqualities
            ? FindMisled(problem, finish, origin)
            : FindMoved(problem, finish, origin);
        return moved is not null ? [moved]
            : FindPlainMiss(problem, finish) is { } row ? [HoldsOnlyByTolerance(problem, design.Constraints[row])]
            : [];
    }

    private static Warning? FindMisled(FormulaProblem problem, Finish finish, Origin origin)
    {
        foreach (var (k, (before, after)) in finish.Found.AllObjectives.Zip(finish.Answer.AllObjectives).Index())
        {
            if (Math.Abs(before - after) > origin.Margin(k, Math.Max(Math.Abs(before), Math.Abs(after))))
            {
                return new(
                    WarningCode.ToleranceMisledSearch,
                    Invariant($"The equality tolerance of {problem.EqualityTolerance} misled the search. ")
                        + Invariant($"Its design gave {before:G6}{NameOf(problem, k, " for ")}, and gives {after:G6} ")
                        + $"now that it meets the equalities, so a better one may exist. {Advice}"
                );
            }
        }

        return null;
    }

    private static Warning? FindMoved(FormulaProblem problem, Finish finish, Origin origin) =>
        ExactTrial.FindWorseObjective(problem, finish, origin) is var (k, exact)
            ? new(
                WarningCode.ToleranceMovesAnswer,
                Invariant($"The equality tolerance of {problem.EqualityTolerance} moves the answer: ")
                    + Invariant($"the objective{NameOf(problem, k, " ")} is {finish.Answer.AllObjectives[k]:G6}, ")
                    + Invariant($"but {exact:G6} at the best design found that meets the equalities exactly. ")
                    + "Set problem.equalities to \"exact\", or lower problem.equalityTolerance."
            )
            : null;

    private static Warning HoldsOnlyByTolerance(Problem problem, ConstraintValue equality) =>
        new(
            WarningCode.EqualityOnlyByTolerance,
            $"The equality {Spelling.Quote(equality.Name)} holds only by its tolerance of "
                + Invariant(
                    $"{problem.EqualityTolerance}: its sides are {equality.Left:G10} and {equality.Right:G10}. "
                )
                + Advice
        );

    // A single objective needs no name.
    private static string NameOf(Problem problem, int objective, string lead) =>
        problem.ObjectiveSet is { } objectiveSet ? lead + Spelling.Quote(objectiveSet.Names[objective]) : "";

    // An equality that stays plainly untrue however near the design is brought. Where all its terms are near 0 any miss
    // is a large share of them, so its usual terms count too. Discrete values cannot come nearer, so there any
    // miss beyond typed digits counts, unless a band was asked for.
    private static int? FindPlainMiss(FormulaProblem problem, Finish finish)
    {
        var nearest = finish.WithExactEqualities() ?? finish.Answer;

        // Working them out walks the formulas twice, and nearly every design has no miss to hold against them.
        var aims = new Lazy<double[]>(() => EqualityAims.Of(problem, exact: true));
        return Enumerable
            .Range(0, problem.ConstraintCount)
            .Where(row =>
                problem.IsEquality[row]
                && Math.Abs(nearest.Constraints[row]) is var miss
                && (
                    finish.Gauge.IsContinuous(row)
                        ? miss > PlainMiss * finish.Gauge.TermSize(row)
                            && miss > PlainMiss * aims.Value[row] / EqualityAims.ExactShare
                        : problem.HasExactEqualities && miss > TypedMiss * finish.Gauge.TermSize(row)
                )
            )
            .Cast<int?>()
            .FirstOrDefault();
    }
}
