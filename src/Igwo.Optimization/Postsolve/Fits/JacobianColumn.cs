using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Postsolve.Fits;

/// <summary>
/// Differentiates many values by one variable, to about ten digits. The eight lanes take central differences with four
/// steps, each half the last, and Richardson's extrapolation gives both the slopes and their error. Nothing tells a
/// good step beforehand: a peak at 451 may be 4 wide, and an intercept may be 1e-17. So it is sought.
/// </summary>
internal static class JacobianColumn
{
    // Of the variable's size.
    private const double FirstStep = 1.0 / 128;
    private const double StepFactor = 32;

    // Enough to go from a value that is only rounding to an ordinary size.
    private const int MostTries = 16;

    // Relative errors: one that ends the search, and one beyond which the slopes are worth nothing.
    private const double Accurate = 1e-10;
    private const double Useless = 1e-3;

    // A change below this share of the values has lost too many digits, so the step must grow.
    private const double LeastChange = 1e-7;

    /// <summary>
    /// All 0 where the variable has no effect, and null where the values jump or are undefined beside it.
    /// </summary>
    public static double[]? Of(Func<Lanes[], Lanes[]> function, double[] design, int variable)
    {
        var step = ScalarMath.FloorToPowerOfTwo(
            FirstStep * (double.IsNormal(FirstStep * design[variable]) ? Math.Abs(design[variable]) : 1)
        );
        var best = Estimate(function, design, variable, step);
        var factor = best.Change < LeastChange ? StepFactor : 1 / StepFactor;
        for (var tries = 1; tries < MostTries && !(best.Error <= Accurate); tries++)
        {
            var next = Estimate(function, design, variable, step *= factor);
            if (best.Error <= Useless && !(next.Error < best.Error))
            {
                break;
            }

            // A smaller step that changes nothing has only fallen below the rounding, or between two jumps.
            best = next.Error < best.Error || (double.IsNaN(best.Error) && next.Change > 0) ? next : best;
        }

        return best.Error <= Useless || best.Change == 0 ? best.Slopes : null;
    }

    private static (double[] Slopes, double Error, double Change) Estimate(
        Func<Lanes[], Lanes[]> function,
        double[] design,
        int variable,
        double step
    )
    {
        var designs = Array.ConvertAll(design, Vector512.Create);
        var moved = designs[variable] += Vector512.Create(1, 0.5, 0.25, 0.125, -1, -0.5, -0.25, -0.125) * step;
        var widths = moved.GetLower() - moved.GetUpper();
        var values = function(designs);
        var slopes = new double[values.Length];
        var errors = new double[values.Length];
        for (var row = 0; row < values.Length; row++)
        {
            // The errors of central differences go with the square of the step, and then with its fourth power.
            var central = (values[row].GetLower() - values[row].GetUpper()) / widths;
            var coarse = Extrapolate(
                Extrapolate(central[0], central[1], 4),
                Extrapolate(central[1], central[2], 4),
                16
            );
            slopes[row] = Extrapolate(
                Extrapolate(central[1], central[2], 4),
                Extrapolate(central[2], central[3], 4),
                16
            );
            errors[row] = slopes[row] - coarse;
        }

        var size = Dense.LargestMagnitude(slopes);
        return (
            slopes,
            Dense.LargestMagnitude(errors) / size,
            size == 0 ? 0 : size * step / values.Max(lanes => Math.Abs(lanes[0]))
        );
    }

    private static double Extrapolate(double coarse, double fine, double ratio) =>
        fine + ((fine - coarse) / (ratio - 1));
}
