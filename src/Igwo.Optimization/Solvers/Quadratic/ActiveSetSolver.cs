namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// Goldfarb and Idnani's dual method (1983), with one addition: a multiplier stops at its row's penalty. That side of
/// the row is then given up, and counts as the reverse inequality with what is left of the penalty as its multiplier.
/// A side is numbered 2·row for the top of a band and 2·row + 1 for the bottom; the step's bounds follow the rows.
/// </summary>
internal sealed class ActiveSetSolver(int variables, int rows)
{
    // Bounds the time between two evaluations to a fraction of a second.
    private const long MostMultiplications = 300_000_000;

    // Each turn enforces one side. Far more turns than sides mean that rounding makes the method cycle.
    private const int LeastTurns = 30;
    private const long TurnsPerRow = 6;

    // A turn multiplies by the basis about this many times, besides scanning the rows.
    private const int BasisProductsPerTurn = 4;

    private readonly WorkingSet working = new(variables);
    private readonly int[] members = new int[variables];
    private readonly double[] duals = new double[variables];
    private readonly bool[] isMember = new bool[2 * (rows + variables)];
    private readonly bool[] isReversed = new bool[2 * (rows + variables)];
    private Subproblem problem = null!;
    private double[] step = [];

    public void Solve(double[][] cholesky, Subproblem subproblem, double[] result, double[] multipliers)
    {
        problem = subproblem;
        step = result;
        Array.Clear(isMember);
        Array.Clear(isReversed);
        Array.Clear(multipliers);
        StartAtFreeMinimum(cholesky);
        var side = MostViolated();
        if (side < 0)
        {
            return;
        }

        working.Clear(cholesky);
        for (var turns = MostTurns(); side >= 0 && turns > 0; turns--)
        {
            Enforce(side);
            side = MostViolated();
        }

        ReadMultipliers(multipliers);
        RefineStep();
    }

    private long MostTurns()
    {
        var multiplicationsPerTurn = (long)variables * (rows + (BasisProductsPerTurn * variables));
        return Math.Min(LeastTurns + (TurnsPerRow * (variables + rows)), MostMultiplications / multiplicationsPerTurn);
    }

    private void StartAtFreeMinimum(double[][] cholesky)
    {
        problem.Gradient.CopyTo(step, 0);
        Dense.Scale(step, -1);
        Dense.SolveCholesky(cholesky, step);
    }

    private void ReadMultipliers(double[] multipliers)
    {
        for (var side = 0; side < 2 * rows; side++)
        {
            multipliers[side / 2] += isReversed[side] ? -Sign(side) * Penalty(side) : 0;
        }

        for (var k = 0; k < working.Count; k++)
        {
            if (members[k] < 2 * rows)
            {
                multipliers[members[k] / 2] += Sign(members[k]) * duals[k];
            }
        }
    }

    // The free minimum may have been far away, which leaves its rounding error in the step.
    private void RefineStep()
    {
        var residuals = duals;
        for (var k = 0; k < working.Count; k++)
        {
            residuals[k] = Violation(members[k], Value(members[k] / 2));
        }

        working.Correct(residuals, step);
    }

    private double Sign(int side) => (side % 2 == 1) == isReversed[side] ? 1 : -1;

    private double Penalty(int side) => side < 2 * rows ? problem.Penalties[side / 2] : double.PositiveInfinity;

    private double Value(int row) => row < rows ? Dense.Dot(problem.Rows[row], step) : step[row - rows];

    private double Violation(int side, double value)
    {
        var row = side / 2;
        var isTop = side % 2 == 0;
        var bound =
            row < rows
                ? (isTop ? problem.RowUpper : problem.RowLower)[row]
                : (isTop ? problem.StepUpper : problem.StepLower)[row - rows];
        return Sign(side) * (value - bound);
    }

    private int MostViolated()
    {
        var worst = -1;

        // A smaller violation is the step's own rounding.
        var largest = Tolerance.LastDigits * Dense.LargestMagnitude(step);
        for (var row = 0; row < rows + variables; row++)
        {
            var norm = row < rows ? problem.RowNorms[row] : 1;
            if (norm == 0 || isMember[2 * row] || isMember[(2 * row) + 1])
            {
                continue;
            }

            var value = Value(row);
            for (var side = 2 * row; side < (2 * row) + 2; side++)
            {
                var violation = Violation(side, value);
                if (violation > largest * norm)
                {
                    worst = side;
                    largest = violation / norm;
                }
            }
        }

        return worst;
    }

    // Raises the side's multiplier until it is met or given up. Members whose own reach a limit on the way leave.
    private void Enforce(int side)
    {
        var dual = 0.0;
        while (true)
        {
            var row = side / 2;
            var rate = working.Consider(row < rows ? problem.Rows[row] : null, row - rows, Sign(side));
            var untilMet = rate > 0 ? Math.Max(0, Violation(side, Value(row))) / rate : double.PositiveInfinity;
            var (length, leaver) = RatioTest(Math.Min(untilMet, Penalty(side) - dual));
            if (!double.IsFinite(length))
            {
                // Only rounding can make a bound unreachable; the caller clamps the step.
                isMember[side] = true;
                return;
            }

            Dense.AddScaled(step, -length, working.Direction);
            Dense.AddScaled(duals.AsSpan(0, working.Count), -length, working.Exchange);
            dual += length;
            if (leaver >= 0)
            {
                Dismiss(leaver);
            }
            else if (length < untilMet)
            {
                isReversed[side] ^= true;
                return;
            }
            else
            {
                members[working.Count] = side;
                duals[working.Count] = dual;
                isMember[side] = true;
                working.Add();
                return;
            }
        }
    }

    // How far the newcomer's multiplier may rise, and the member, if any, whose own then reaches 0 or its penalty.
    private (double Length, int Leaver) RatioTest(double length)
    {
        var leaver = -1;
        for (var k = 0; k < working.Count; k++)
        {
            var exchange = working.Exchange[k];
            var room =
                exchange > 0 ? duals[k] / exchange
                : exchange < 0 ? (duals[k] - Penalty(members[k])) / exchange
                : double.PositiveInfinity;
            if (room < length)
            {
                length = Math.Max(0, room);
                leaver = k;
            }
        }

        return (length, leaver);
    }

    private void Dismiss(int member)
    {
        isMember[members[member]] = false;
        isReversed[members[member]] ^= working.Exchange[member] < 0;
        working.Remove(member);
        Array.Copy(members, member + 1, members, member, working.Count - member);
        Array.Copy(duals, member + 1, duals, member, working.Count - member);
    }
}
