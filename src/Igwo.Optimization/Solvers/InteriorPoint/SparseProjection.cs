using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Structure.Intervals;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>
/// Moves a point that is nearly feasible the shortest way onto its limits, by Newton's method with a least-norm step. A
/// variable moves in proportion to its distance from its bounds, and a row to that from its limits, as in affine
/// scaling. So what stands on a bound stays there. It works in the model's own units.
/// </summary>
internal sealed class SparseProjection(KktMatrix matrix)
{
    // Beside rows of length 1. It keeps the matrix regular where more rows bind than variables can answer to.
    private const double RowShift = 1e-15;

    // The first steps aim at the limits themselves. Margins then start at this share of a row's terms, and double.
    private const int StepsWithoutMargin = 3;
    private const double FirstMargin = 2 * Rounded.Unit;

    // A variable that a step takes all but this share of the way to 0 or to a bound was meant to end there.
    private const double SnapShare = 1e-4;

    // In a variable's own scale. One that is free to pass 0 moves as if it had at least this size.
    private const double LeastSize = 1e-3;

    private readonly ScaledProgram program = matrix.Program;
    private readonly Interval[] limits = Array.ConvertAll(matrix.Program.Model.Limits, InsideABand);
    private readonly double[] weights = new double[matrix.Size];
    private readonly double[] vector = new double[matrix.Size];
    private readonly double[] termSizes = new double[matrix.Program.RowCount];
    private readonly double[] margins = new double[matrix.Program.RowCount];

    // 1 for a row that is held on its upper limit, and -1 for the lower.
    private readonly int[] sides = new int[matrix.Program.RowCount];
    private int steps;

    /// <summary>Holds the rows with a multiplier on the limit that its sign shows.</summary>
    public void Hold(double[] multipliers)
    {
        for (var row = 0; row < sides.Length; row++)
        {
            var limit = multipliers[row] > 0 ? limits[row].Upper : limits[row].Lower;
            sides[row] = double.IsFinite(limit) ? Math.Sign(multipliers[row]) : 0;
        }
    }

    /// <summary>
    /// The rows' values at a point, which is then the one that a step starts from; null if undefined.
    /// </summary>
    public double[]? Evaluate(double[] x) =>
        program.TryEvaluate([.. x.Select((value, i) => value / program.VariableScales[i])])
            ? Array.ConvertAll(program.Model.Graph.Rows, node => program.Gradients.Values[node])
            : null;

    /// <summary>Moves the point that was last evaluated, given its rows' values by any arithmetic.</summary>
    public bool TryStep(double[] x, double[] rows)
    {
        if (!program.TryDifferentiate(vector.AsSpan(0, x.Length)))
        {
            return false;
        }

        Weigh(x);
        Array.Clear(vector);
        matrix.Diagonal[..x.Length].Fill(1);
        for (var row = 0; row < rows.Length; row++)
        {
            Aim(row, rows[row], x.Length + row);
        }

        steps++;
        if (!matrix.TryFactorWeighted(weights))
        {
            return false;
        }

        // Rows that contradict each other in their last digits leave an error, and the step is still the best there is.
        matrix.TrySolve(vector);
        if (!double.IsFinite(Dense.LargestMagnitude(vector)))
        {
            return false;
        }

        for (var i = 0; i < x.Length; i++)
        {
            var step = vector[i] * weights[i] * program.VariableScales[i];
            var reach = Math.Max(SnapShare * Math.Abs(step), Rounded.Unit * LeastSize * program.VariableScales[i]);
            x[i] = Snapped(program.Model.Box[i], x[i] + step, reach);
        }

        return true;
    }

    private static Interval InsideABand(Interval limit) =>
        limit.IsBounded
            ? new(
                limit.Lower + (Tolerance.BandMargin * limit.Width),
                limit.Upper - (Tolerance.BandMargin * limit.Width)
            )
            : limit;

    private static double Snapped(Interval range, double to, double reach)
    {
        foreach (var mark in (ReadOnlySpan<double>)[0, range.Lower, range.Upper])
        {
            to = Math.Abs(to - mark) <= reach ? mark : to;
        }

        return range.Clamp(to);
    }

    // The rows' weights give each the length 1. One that nothing can move gets none.
    private void Weigh(double[] x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var range = program.Model.Box[i];
            var size = Math.Max(Math.Abs(x[i]), LeastSize * program.VariableScales[i]);
            weights[i] = Math.Min(size, Math.Min(x[i] - range.Lower, range.Upper - x[i])) / program.VariableScales[i];
        }

        var rowWeights = weights.AsSpan(x.Length);
        rowWeights.Clear();
        Array.Clear(termSizes);
        foreach (var ((row, i), slope) in program.JacobianEntries.Zip(program.Jacobian))
        {
            rowWeights[row] = Math.Max(rowWeights[row], Math.Abs(slope * weights[i]));
            termSizes[row] += Math.Abs(slope * x[i] / program.VariableScales[i]) / program.RowScales[row];
        }

        foreach (ref var weight in rowWeights)
        {
            weight = double.IsNormal(weight) ? 1 / weight : 0;
        }
    }

    private void Aim(int row, double value, int place)
    {
        // A row this far from its limits, in its own lengths, is as good as free.
        const double FarthestRoom = 1e6;
        var limit = limits[row];
        var isMissed = !limit.Contains(value);
        if (isMissed)
        {
            sides[row] = value > limit.Upper ? 1 : -1;
            margins[row] = steps < StepsWithoutMargin ? 0 : Math.Max(2 * margins[row], FirstMargin * termSizes[row]);
        }

        var unit = weights[place] * program.RowScales[row];
        var margin = Math.Min(margins[row], limit.Width / 2);
        var target = sides[row] > 0 ? limit.Upper - margin : limit.Lower + margin;
        var room = sides[row] == 0 ? Math.Min(value - limit.Lower, limit.Upper - value) : 0;
        var softness = unit == 0 ? 1 : Math.Min(unit * room, FarthestRoom);
        matrix.Diagonal[place] = -(RowShift + (softness * softness));
        vector[place] = sides[row] != 0 && (isMissed || steps < StepsWithoutMargin) ? unit * (target - value) : 0;
    }
}
