using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;
using Igwo.Optimization.Running;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>Warns of a best design that is an artefact of a guessed bound, of a pole or of rounding.</summary>
internal sealed class DesignWarnings(Problem problem, double[] values, double objective)
{
    // A bound is taken for a guess from the first size on if it is a power of ten or just below one, and from the
    // second in any case.
    private const double LeastRoundGuess = 999_999;
    private const double LeastGuess = 1e9;

    // A constraint may keep the design a little short of the bound that holds it.
    private const double NearBound = 0.999;

    // A variable with no bound is looked into from this size on.
    private const double Astronomical = 1e12;

    // Rounding is worth a warning if it reaches this share of the objective.
    private const double CoarseRounding = 1e-4;

    // The search stops within about this factor of where an equality's rounding shuts it out.
    private const double NearRoundingLimit = 100;

    // A search that sinks towards a pole at 0 takes long steps, and stops within this factor of an overflow.
    private const double NearOverflow = 1e20;

    // A move that only a pole can feel: by this share of each value, and beside 0 by this much.
    private const double Nudge = 1e-12;
    private const double NudgeFromZero = 1e-290;

    private const int MostNamed = 5;

    private readonly VariableSpace space = problem.Space;

    public static Warning OneDrawOfNoise { get; } =
        new(
            WarningCode.NoisyObjective,
            "The objective is noisy, so this is the design that a model believes best, with one draw of it."
        );

    /// <summary>At most one, since each of these causes brings the signs of the later ones with it.</summary>
    public static IEnumerable<Warning> Of(Problem problem, double[] values, Design best, Deadline deadline)
    {
        var design = new DesignWarnings(problem, values, best.Objective);
        var warning = design.FindGuessedBound()
            ?? (
                best.Feasible
                    ? design.FindLastStep()
                        ?? design.FindPole()
                        ?? design.FindFarOut()
                        ?? design.FindRay(deadline)
                        ?? design.FindEnd()
                    : null
            );
        return warning is null ? [] : [warning];
    }

    /// <summary>The same for an end of a front.</summary>
    public static IEnumerable<Warning> OfEnd(Problem problem, double[] values) =>
        new DesignWarnings(problem, values, double.NaN) is var end
        && (end.FindGuessedBound() ?? end.FindLastStep() ?? end.FindEnd()) is { } warning
            ? [warning]
            : [];

    // Null where the caller evaluates, or where no two evaluations agree.
    private FormulaProblem? Formulas => problem.Formulas is { Program.UsesRand: false } formulas ? formulas : null;

    private static bool RestsOnGuess(Axis axis, double value)
    {
        var bound = value > 0 ? axis.Max : axis.Min;
        var size = Math.Abs(bound);
        var isRound = size >= NearBound * Math.Pow(10, Math.Ceiling(Math.Log10(size)));
        return (value > 0 ? axis.HasMax : axis.HasMin)
            && value / bound >= NearBound
            && (size >= LeastGuess || (size >= LeastRoundGuess && isRound));
    }

    private Warning? FindGuessedBound()
    {
        var resting = space.Wide.Where(i => RestsOnGuess(space.Axes[i], values[i])).Take(MostNamed).ToList();
        if (resting is [var first, ..])
        {
            return new(
                WarningCode.HugeBound,
                $"The best design rests on a huge bound, with {Spelling.List(resting.Select(space.NameOf))} "
                    + Invariant($"at {(resting.Count > 1 ? "sizes like " : "")}{values[first]:G6}. ")
                    + "If that bound only stands for none, the problem is probably unbounded: "
                    + "look for a missing constraint or a wrong sign."
            );
        }

        return
            space
                .Open.Where(i =>
                    space.Axes[i] is LogAxis { HasMin: false } && values[i] <= 1 / (NearBound * Axis.Farthest)
                )
                .ToList()
                is [var sunk, ..]
            ? new(
                WarningCode.NoBestDesign,
                $"{Spelling.Quote(space.NameOf(sunk))} has run down to the end of its log scale, "
                    + "so there may be no best design. Give it a min."
            )
            : null;
    }

    private string Where(int variable) =>
        Invariant($"{Spelling.Quote(space.NameOf(variable))} is {values[variable]:G3} in the best design");

    private Warning? FindLastStep() =>
        Runaway.AtLastStep(space, values).ToList() is [var first, ..]
            ? new(
                WarningCode.HugeBound,
                $"{Where(first)}, which is the end of the steps that stand for its missing bound. "
                    + "Better designs may lie beyond: give it a bound or a larger step, or make it continuous."
            )
            : null;

    private Warning? FindEnd() =>
        Runaway.AtFarthest(space, values).ToList() is [var first, ..]
            ? new(
                WarningCode.NoBestDesign,
                $"{Where(first)}, which is as far as a variable with no bound goes. "
                    + "So there may be no best design: look for a missing bound or constraint."
            )
            : null;

    private Warning? FindRay(Deadline deadline) =>
        Formulas is { } formulas
        && Asymptote.Find(formulas, values, deadline) is { } ray
        && ray.Moving.Take(MostNamed).ToList() is var moving
            ? new(
                WarningCode.NoBestDesign,
                $"{Where(moving[0])}, and the objective keeps improving, however little, as "
                    + (
                        moving.Count > 1
                            ? $"{Spelling.List(moving.Select(space.NameOf))} grow in proportion. "
                            : "it grows. "
                    )
                    + "So there may be no best design: look for a missing bound or constraint, such as a budget."
            )
            : null;

    private Warning? FindPole()
    {
        var minimized = problem.Sign * objective;
        var isPole =
            (minimized <= -Axis.Farthest && !(Formulas is { } formulas && Runaway.HasFiniteBound(formulas)))
            || (minimized < -1 && Formulas is not null && FallsAwayOnBothSides())
            || IsStoppedByOverflow();
        return isPole
            ? new(
                WarningCode.NoBestDesign,
                Invariant($"The objective of {objective:G3} is that of a pole or an overflow, ")
                    + "so the problem is probably unbounded. "
                    + "Look for a division by a number near zero, the logarithm of one, or a wrong sign."
            )
            : null;
    }

    private bool IsStoppedByOverflow() =>
        Formulas is { } formulas
        && space.Wide.Length > 0
        && new RoundingGauge(formulas).OverflowsBesideZero([
            .. values.Select(value => RoundingGauge.IsBesideZero(value) ? value / NearOverflow : value),
        ]);

    // A mere step in the objective has a side on which it stays. A side that a bound closes does not count.
    private bool FallsAwayOnBothSides()
    {
        var sides = new[] { Nudged(-1), Nudged(1) }.Where(side => !side.SequenceEqual(values)).ToList();
        return sides.Count > 0
            && sides.TrueForAll(side =>
                problem.EvaluateRaw(side).Objective is var beside
                && (!double.IsFinite(beside) || Materiality.Differ(beside, objective, firstObjective: 1))
            );
    }

    private double[] Nudged(int direction) =>
        [
            .. values.Select(
                (value, i) =>
                    space.Axes[i].Nearest(value + (direction * Math.Max(Nudge * Math.Abs(value), NudgeFromZero)))
            ),
        ];

    private Warning? FindFarOut()
    {
        if (Formulas is not { } formulas || !RoundingGauge.IsFarOut(space, values))
        {
            return null;
        }

        var largest = space.Wide.MaxBy(i => Math.Abs(values[i]));
        var where = Where(largest);
        var gauge = new RoundingGauge(formulas);
        gauge.Measure(values, withObjective: true);
        if (gauge.ObjectiveError > CoarseRounding * Math.Max(1, Math.Abs(objective)))
        {
            return new(
                WarningCode.RoundingDecides,
                Invariant($"{where}, and at that size rounding may change the objective by {gauge.ObjectiveError:G2}. ")
                    + "Give bounds or a start of the size that you expect."
            );
        }

        if (
            Enumerable
                .Range(0, problem.ConstraintCount)
                .Any(row => problem.IsEquality[row] && gauge.IsCoarse(row, NearRoundingLimit))
        )
        {
            return new(
                WarningCode.RoundingDecides,
                $"{where}, and further out rounding swallows a constant of an equality. "
                    + "Only that may have stopped the search, and the problem may be unbounded."
            );
        }

        return space.Axes[largest].IsOpen() && Math.Abs(values[largest]) >= Astronomical && IsNoWorseFurtherOut(largest)
            ? new(
                WarningCode.NoBestDesign,
                $"{where}, and the objective is no worse further out. "
                    + "So there may be no best design: give it a bound."
            )
            : null;
    }

    private bool IsNoWorseFurtherOut(int variable)
    {
        double[] further = [.. values];
        further[variable] = space.Axes[variable].Nearest(2 * further[variable]);
        return further[variable] != values[variable]
            && problem.Evaluate(further) is { Feasible: true } design
            && problem.Sign * design.Objective <= problem.Sign * objective;
    }
}
