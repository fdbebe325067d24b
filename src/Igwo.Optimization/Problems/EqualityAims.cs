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

    // A guess at a variable with no bounds may be in quite the wrong unit. So it is at most this many of its steps, and
    // the terms that it makes count for at most this many times the others.
    private const double MostStepsOfGuess = 100;
    private const double MostTimesTheKnownTerms = 1e4;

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
        var gauge = new RoundingGauge(problem);
        foreach (var stride in Strides)
        {
            gauge.Measure(Probe(problem.Space, stride, withGuesses: true));
            for (var row = 0; row < termSizes.Length; row++)
            {
                termSizes[row] = Math.Max(termSizes[row], gauge.TermSize(row));
                areContinuous[row] |= gauge.IsContinuous(row);
            }
        }

        if (problem.Space.Wide.Length > 0)
        {
            gauge.Measure(Probe(problem.Space, Strides[0], withGuesses: false));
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

        // Whole numbers are exact, and discrete values cannot be moved into a band.
        double Aim(double tolerance, int row) =>
            termSizes[row] == 0
                ? tolerance
                : Math.Min(
                    (areContinuous[row] ? BandShare : 1) * tolerance,
                    exact ? ExactShare * termSizes[row] : tolerance
                );
    }

    // Where the bounds say nothing, a design of the start's size.
    private static double[] Probe(VariableSpace space, double stride, bool withGuesses) =>
        [
            .. space.Axes.Select(
                (axis, i) =>
                {
                    var fraction = (i + 1) * stride % 1;
                    var guess =
                        !withGuesses ? 0
                        : axis.Step > 0
                            ? Math.CopySign(
                                Math.Min(Math.Abs(axis.Guess()), MostStepsOfGuess * axis.Step),
                                axis.Guess()
                            )
                        : axis.Guess();
                    return axis.IsWideOrOpen()
                        ? axis.Nearest((1 + fraction) * (space.Start?[i] is { } start and not 0 ? start : guess))
                        : axis.ValueAt(
                            Math.Clamp(ScalarMath.Lerp(axis.Lower, axis.Upper, fraction), axis.Lower, axis.Upper)
                        );
                }
            ),
        ];
}
