using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>
/// Chooses how closely a search with a local solver is to meet each equality. An exact one gets a band that is narrow
/// beside its terms, so that the search solves the problem as it was meant, whatever its units.
/// </summary>
internal static class EqualityAims
{
    // Of the terms. Newton's steps reach it with one more turn, and it moves an objective by about as little.
    public const double ExactShare = 1e-9;

    private const double BandShare = 1 - Tolerance.BandMargin;

    // A guess at a variable with no bounds may be in quite the wrong unit. So it is at most this many steps, or the
    // size at which it matches any constant. And its terms count for at most that many times the others.
    private const double MostStepsOfGuess = 100;
    private const double MostTimesTheKnownTerms = 1e4;

    // Reading formulas of more operations would hold up the request.
    private const double LargestRead = 1e5;

    // Irrational strides through the box, so that no two variables are alike at either of the two designs.
    private static readonly double[] Strides = [0.618, 0.414];

    public static double[] Of(FormulaProblem problem, bool exact)
    {
        if (!problem.IsEquality.Contains(true))
        {
            return problem.Tolerances;
        }

        var termSizes = new double[problem.ConstraintCount];
        var areContinuous = new bool[problem.ConstraintCount];
        var guesses = Guesses(problem);
        var gauge = new RoundingGauge(problem);
        foreach (var stride in Strides)
        {
            gauge.Measure(Probe(problem.Space, stride, guesses));
            for (var row = 0; row < termSizes.Length; row++)
            {
                termSizes[row] = Math.Max(termSizes[row], gauge.TermSize(row));
                areContinuous[row] |= gauge.IsContinuous(row);
            }
        }

        if (problem.Space.Wide.Length > 0)
        {
            gauge.Measure(Probe(problem.Space, Strides[0], new double[guesses.Length]));
            termSizes =
            [
                .. termSizes.Select(
                    (size, row) =>
                        gauge.TermSize(row) is > 0 and var known && double.IsNormal(known)
                            ? Math.Min(size, MostTimesTheKnownTerms * known)
                            : size
                ),
            ];
        }

        return [.. problem.Tolerances.Select(Aim)];

        // Whole numbers are exact. Other discrete values cannot be moved, so they need no band beyond their rounding.
        double Aim(double tolerance, int row) =>
            termSizes[row] == 0 ? tolerance
            : areContinuous[row] ? Math.Min(BandShare * tolerance, exact ? ExactShare * termSizes[row] : tolerance)
            : Math.Min(tolerance, exact ? Tolerance.ShortRounding * termSizes[row] : tolerance);
    }

    private static double[] Guesses(FormulaProblem problem)
    {
        var matchingSizes =
            problem.Space.Wide.Length > 0 && problem.Program.Cost <= LargestRead
                ? problem.Graph?.MatchingSizes()
                : null;
        return
        [
            .. problem.Space.Axes.Select(
                (axis, i) =>
                    Math.Max(MostStepsOfGuess * axis.Step, matchingSizes?[i].DefaultIfEmpty().Max() ?? 0)
                        is > 0
                            and var unit
                        ? double.MinMagnitude(axis.Guess(), Math.CopySign(unit, axis.Guess()))
                        : axis.Guess()
            ),
        ];
    }

    // Where the bounds say nothing, a design of the start's size.
    private static double[] Probe(VariableSpace space, double stride, double[] guesses) =>
        [
            .. space.Axes.Select(
                (axis, i) =>
                {
                    var fraction = (i + 1) * stride % 1;
                    return axis.IsWideOrOpen()
                        ? axis.Nearest((1 + fraction) * (space.Start?[i] is { } start and not 0 ? start : guesses[i]))
                        : axis.ValueAt(
                            Math.Clamp(ScalarMath.Lerp(axis.Lower, axis.Upper, fraction), axis.Lower, axis.Upper)
                        );
                }
            ),
        ];
}
