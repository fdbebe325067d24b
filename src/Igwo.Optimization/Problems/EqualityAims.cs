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
            gauge.Measure(Probe(problem.Space, stride));
            for (var row = 0; row < termSizes.Length; row++)
            {
                termSizes[row] = Math.Max(termSizes[row], gauge.TermSize(row));
                areContinuous[row] |= gauge.IsContinuous(row);
            }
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
    private static double[] Probe(VariableSpace space, double stride) =>
        [
            .. space.Axes.Select(
                (axis, i) =>
                {
                    var fraction = (i + 1) * stride % 1;
                    return axis.IsWideOrOpen()
                        ? axis.Nearest((1 + fraction) * (space.Start?[i] is { } start and not 0 ? start : axis.Guess()))
                        : axis.ValueAt(
                            Math.Clamp(ScalarMath.Lerp(axis.Lower, axis.Upper, fraction), axis.Lower, axis.Upper)
                        );
                }
            ),
        ];
}
