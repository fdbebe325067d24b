namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// Solves a <see cref="Subproblem"/> whose Hessian is diagonal, by setting one multiplier at a time to its best value.
/// For given multipliers each variable's step is its free minimum, clamped to its bounds. The sweeps may be cut short,
/// so the step can miss its rows.
/// </summary>
internal sealed class DualCoordinateAscent(int variables, int rows)
{
    // The sweeps may cost this many times what the gradients' evaluations do, and never more than a fraction of a
    // second.
    private const long WorkPerGradientEntry = 20;
    private const long MostMultiplications = 100_000_000;

    // What visiting a row costs besides its entries, in multiplications.
    private const int WorkPerRow = 4;

    // Relative changes of a multiplier that are only rounding: over a sweep, and in one of Newton's steps.
    private const double SweepTolerance = 1e-13;
    private const double NewtonTolerance = 1e-15;

    // Bisection alone would have used up the 53 bits of a double by then.
    private const int MostNewtonSteps = 60;

    private readonly double[] freeStep = new double[variables];

    // The columns in which each row is not zero, one row after another.
    private readonly List<int> columns = [];
    private readonly int[] rowStarts = new int[rows + 1];
    private double[] inverse = [];
    private long work;

    public void Solve(double[] inverseDiagonal, Subproblem problem, double[] step, double[] multipliers)
    {
        inverse = inverseDiagonal;
        for (var i = 0; i < variables; i++)
        {
            freeStep[i] = -inverse[i] * problem.Gradient[i];
        }

        FindNonZeros(problem);
        Sweep(problem, multipliers);
        for (var i = 0; i < variables; i++)
        {
            step[i] = Math.Clamp(freeStep[i], problem.StepLower[i], problem.StepUpper[i]);
        }
    }

    private void FindNonZeros(Subproblem problem)
    {
        columns.Clear();
        for (var row = 0; row < rows; row++)
        {
            for (var i = 0; i < variables; i++)
            {
                if (problem.Rows[row][i] != 0)
                {
                    columns.Add(i);
                }
            }

            rowStarts[row + 1] = columns.Count;
        }
    }

    private void Sweep(Subproblem problem, double[] multipliers)
    {
        Array.Clear(multipliers);
        var allowance = Math.Min(MostMultiplications, WorkPerGradientEntry * variables * (variables + rows));
        var isSettled = false;
        work = 0;
        while (!isSettled && work < allowance)
        {
            isSettled = true;
            for (var row = 0; row < rows; row++)
            {
                var before = multipliers[row];
                multipliers[row] = BestMultiplier(problem, row, before);
                isSettled &= Math.Abs(multipliers[row] - before) <= SweepTolerance * Math.Abs(before);
            }
        }
    }

    // row·d falls piecewise linearly as the multiplier grows: Newton's method finds the band's edge, with bisection as
    // a guard.
    private double BestMultiplier(Subproblem problem, int row, double multiplier)
    {
        var (value, slope) = Shift(problem, row, 0);
        var isTop = multiplier > 0 || (multiplier == 0 && value > problem.RowUpper[row]);
        if (multiplier == 0 && !isTop && value >= problem.RowLower[row])
        {
            return 0;
        }

        var edge = isTop ? problem.RowUpper[row] : problem.RowLower[row];
        var (low, high) = isTop ? (0.0, problem.Penalties[row]) : (-problem.Penalties[row], 0.0);
        var triedLow = false;
        var triedHigh = false;
        for (var turn = 0; turn < MostNewtonSteps && value != edge; turn++)
        {
            if (value > edge)
            {
                low = multiplier;
                triedLow = true;
            }
            else
            {
                high = multiplier;
                triedHigh = true;
            }

            var next = Math.Clamp(multiplier + ((value - edge) / slope), low, high);
            if (!(Math.Abs(next - multiplier) > NewtonTolerance * Math.Abs(multiplier)))
            {
                break;
            }

            if ((next == low && triedLow) || (next == high && triedHigh))
            {
                next = (low + high) / 2;
            }

            (value, slope) = Shift(problem, row, next - multiplier);
            multiplier = next;
        }

        return multiplier;
    }

    // Applies a change of the row's multiplier to the step. Returns row·d, and how fast that falls with a further one.
    private (double Value, double Slope) Shift(Subproblem problem, int row, double change)
    {
        var value = 0.0;
        var slope = 0.0;
        var coefficients = problem.Rows[row];
        work += WorkPerRow + rowStarts[row + 1] - rowStarts[row];
        for (var entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
        {
            var i = columns[entry];
            var free = freeStep[i] -= change * inverse[i] * coefficients[i];
            var clamped = Math.Clamp(free, problem.StepLower[i], problem.StepUpper[i]);
            value += coefficients[i] * clamped;
            slope += free == clamped ? coefficients[i] * coefficients[i] * inverse[i] : 0;
        }

        return (value, slope);
    }
}
