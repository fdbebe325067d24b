using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Projections;

/// <summary>
/// A <see cref="Projection"/> with exact and sparse derivatives, from a point that is nearly feasible. A variable moves
/// in proportion to its distance from its bounds, and a row to that from its limits, as in affine scaling. So what
/// stands on a bound stays there. It works in the model's own units.
/// </summary>
/// <param name="local">The model.</param>
/// <param name="x">Its variables, which are changed in place.</param>
/// <param name="multipliers">A row that has one is held on the limit that its sign shows.</param>
internal sealed class SparseProjection(LocalModel local, double[] x, double[] multipliers)
{
    // Margins double with each step, and this many take them far beyond any rounding.
    private const int MostSteps = 12;

    // Beside rows of length 1. It keeps the matrix regular where more rows bind than variables can answer to.
    private const double RowShift = 1e-15;

    // The first steps aim at the limits themselves. Margins then start at this share of a row's terms, and double.
    private const int StepsWithoutMargin = 3;
    private const double FirstMargin = 2 * Rounded.Unit;

    // Of a variable's own step: the reach within which it is put on 0 or on a bound.
    private const double SnapShare = 1e-4;

    // In a variable's own scale. One that is free to pass 0 moves as if it had at least this size.
    private const double LeastSize = 1e-3;

    private readonly KktMatrix matrix = local.Matrix;
    private readonly ScaledProgram program = local.Program;
    private readonly Interval[] limits = Array.ConvertAll(local.Model.Limits, InsideABand);
    private readonly double[] weights = new double[local.Matrix.Size];
    private readonly double[] vector = new double[local.Matrix.Size];
    private readonly double[] termSizes = new double[local.Program.RowCount];
    private readonly double[] margins = new double[local.Program.RowCount];

    // 1 for a row that is held on its upper limit, and -1 for the lower.
    private readonly int[] sides = [.. local.Model.Limits.Zip(multipliers, SideOf)];
    private int steps;

    public double[] Design => local.Reformulation.ToDesign(x);

    /// <summary>With the discrete variables held. There are none where the model would not fit in memory.</summary>
    public static IEnumerable<EvaluatedPoint> Steps(
        FormulaProblem problem,
        Model model,
        EvaluatedPoint point,
        Band[] bands,
        Func<int, bool> allows
    )
    {
        var limits = Array.ConvertAll(model.Limits, _ => Interval.Entire);
        foreach (var band in bands)
        {
            // An equality aims well inside its band, and an inequality at its end.
            var (lower, upper) = band.Inside(double.IsFinite(band.Lower) ? band.Rounding : 0);
            limits[band.Row] = new(lower, upper);
        }

        var held = new Model(model.Graph, model.BoxAt(point.Values), new Axis?[model.Box.Length], limits);
        if (!allows(1) || LocalModel.Of(held, new WorkMeter()) is not { } local)
        {
            yield break;
        }

        var start = local.Reformulation.FromDesign(point.Values);
        local.Program.ScaleVariables(start);
        var projection = new SparseProjection(local, start, new double[local.Model.Limits.Length]);
        for (var step = 0; step < MostSteps && allows(2) && projection.TryStep(point.Constraints); step++)
        {
            point = problem.EvaluateRaw(projection.Design);
            yield return point;
        }
    }

    /// <summary>Takes one step, by the constraints' values at the present design or else by the graph's.</summary>
    public bool TryStep(double[]? constraints = null)
    {
        // A new variable must equal the term that it stands for, or the rows would differ from the constraints.
        x = constraints is null ? x : local.Reformulation.FromDesign(Design);
        if (
            program.RowCount == 0
            || !program.TryEvaluate([.. x.Select((value, i) => value / program.VariableScales[i])])
            || !program.TryDifferentiate(vector.AsSpan(0, x.Length))
        )
        {
            return false;
        }

        Weigh();
        Array.Clear(vector);
        matrix.Diagonal[..x.Length].Fill(1);
        foreach (var (row, source) in local.Reformulation.SourceRows.Index())
        {
            var byGraph = program.Gradients.Values[program.Model.Graph.Rows[row]];
            Aim(row, constraints is null || source < 0 ? byGraph : constraints[source], x.Length + row);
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
            var range = program.Model.Box[i];
            x[i] = range.Clamp(Projection.Snapped(x[i] + step, range.Lower, range.Upper, reach));
        }

        return true;
    }

    private static Interval InsideABand(Interval limit)
    {
        var margin = Tolerance.BandMargin * limit.Width;
        return limit.IsBounded ? new(limit.Lower + margin, limit.Upper - margin) : limit;
    }

    private static int SideOf(Interval limit, double multiplier) =>
        double.IsFinite(multiplier > 0 ? limit.Upper : limit.Lower) ? Math.Sign(multiplier) : 0;

    // The rows' weights give each the length 1. One that nothing can move gets none.
    private void Weigh()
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
