using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>
/// The dual simplex method with bounded variables, on a dense tableau that is never refactored, and with no rule
/// against cycling but the limit on work. The variables are the columns and then the rows' values, all with finite
/// bounds, so after any change of bounds it goes on from the basis that it has. Entries should be of order 1.
/// It takes over both arrays.
/// </summary>
internal sealed class Simplex(double[][] tableau, double[] costs)
{
    // For entries of order 1, after many pivots: a miss of a bound, and a reduced cost, that are only rounding.
    private const double FeasibilityTolerance = 1e-9;
    private const double CostTolerance = 1e-13;

    // A smaller pivot would blow the tableau's rounding up beyond those.
    private const double SmallestPivot = 1e-7;

    // Added to each reduced cost, so that among columns that cost nothing the largest pivot wins.
    private const double TieBreak = 1e-14;

    // What a row or a column costs besides its entries, so that small tableaus are not charged too little.
    private const int WorkOverhead = 16;

    private readonly int[] basic = [.. Enumerable.Range(costs.Length, tableau.Length)];
    private readonly int[] nonbasic = [.. Enumerable.Range(0, costs.Length)];
    private readonly double[] nonbasicValues = new double[costs.Length];

    public double[] Lower { get; } = new double[costs.Length + tableau.Length];

    public double[] Upper { get; } = new double[costs.Length + tableau.Length];

    public double[] Values { get; } = new double[costs.Length + tableau.Length];

    /// <summary>About how many multiplications it has made.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// The least cost; infinite where that is not below the cutoff, nothing is feasible, or the work reaches its limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Minimize(double cutoff, long mostWork)
    {
        while (Work < mostWork)
        {
            Work += (long)(basic.Length + WorkOverhead) * (nonbasic.Length + WorkOverhead);
            PutNonbasicOnBounds();
            var cost = Dense.Dot(costs, nonbasicValues);
            if (!(cost < cutoff))
            {
                break;
            }

            var row = MostViolated();
            if (row < 0)
            {
                return cost;
            }

            var column = Entering(row);
            if (column < 0)
            {
                break;
            }

            Pivot(row, column);
        }

        return double.PositiveInfinity;
    }

    // Each goes to the bound that its cost favours, which keeps the basis dual feasible. One without a cost stays.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutNonbasicOnBounds()
    {
        for (var k = 0; k < nonbasic.Length; k++)
        {
            var j = nonbasic[k];
            var isAtUpper = costs[k] < -CostTolerance || (costs[k] <= CostTolerance && Values[j] >= Upper[j]);
            Values[j] = nonbasicValues[k] = isAtUpper ? Upper[j] : Lower[j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostViolated()
    {
        var worst = -1;
        var largest = FeasibilityTolerance;
        for (var row = 0; row < basic.Length; row++)
        {
            var j = basic[row];
            Values[j] = Dense.Dot(tableau[row], nonbasicValues);
            var violation = Math.Max(Lower[j] - Values[j], Values[j] - Upper[j]);
            if (violation > largest)
            {
                worst = row;
                largest = violation;
            }
        }

        return worst;
    }

    // The column that mends the row at the least cost.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Entering(int row)
    {
        var sign = Values[basic[row]] < Lower[basic[row]] ? 1 : -1;
        var entries = tableau[row];
        var best = -1;
        var least = double.PositiveInfinity;
        for (var k = 0; k < nonbasic.Length; k++)
        {
            var j = nonbasic[k];
            var effect =
                Lower[j] == Upper[j] ? 0
                : nonbasicValues[k] == Lower[j] ? sign * entries[k]
                : -sign * entries[k];
            if (effect > SmallestPivot && Math.Abs(costs[k]) + TieBreak < least * effect)
            {
                best = k;
                least = (Math.Abs(costs[k]) + TieBreak) / effect;
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int row, int column)
    {
        var solved = tableau[row];
        var pivot = solved[column];
        solved[column] = -1;
        Dense.Scale(solved, -1 / pivot);
        for (var other = 0; other <= basic.Length; other++)
        {
            var target = other < basic.Length ? tableau[other] : costs;
            if (other != row && target[column] is var factor and not 0)
            {
                target[column] = 0;
                Dense.AddScaled(target, factor, solved);
            }
        }

        (basic[row], nonbasic[column]) = (nonbasic[column], basic[row]);
    }
}
