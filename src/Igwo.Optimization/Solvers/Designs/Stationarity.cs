using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Designs;

/// <summary>The gradient of a program's Lagrangian at one point, in the model's own units.</summary>
/// <param name="Value">
/// The Lagrangian itself: the objective, and each row's distance from its limit by its multiplier.
/// </param>
/// <param name="Slopes">By each variable.</param>
/// <param name="TermSizes">
/// For each slope, the size of what has cancelled in it: the objective's and the rows' own slopes, and the curvature
/// times the variables' sizes.
/// </param>
internal sealed record Stationarity(double Value, double[] Slopes, double[] TermSizes)
{
    /// <summary>
    /// Null where a value or a slope is not finite. It leaves the Lagrangian's Hessian in the program.
    /// </summary>
    public static Stationarity? At(ScaledProgram program, double[] x, double[] multipliers)
    {
        var graph = program.Model.Graph;
        var gradients = program.Gradients;
        var hessian = program.Hessian;
        gradients.Evaluate(x);
        gradients.Differentiate();
        var slopes = new double[x.Length];
        var sizes = new double[x.Length];
        var value = Add(graph.Objective, 1, limit: 0);
        foreach (var (row, multiplier) in multipliers.Index().Where(row => row.Item != 0))
        {
            var limit = program.Model.Limits[row];
            var binding = multiplier > 0 || double.IsInfinity(limit.Lower) ? limit.Upper : limit.Lower;
            value += Add(graph.Rows[row], multiplier, binding);
        }

        hessian.Compute(1, multipliers);
        foreach (var ((row, column), curvature) in hessian.Entries.Zip(hessian.Values))
        {
            sizes[row] += Math.Abs(curvature) * SizeOf(program.Model.Box[column], x[column]);
            sizes[column] += row == column ? 0 : Math.Abs(curvature) * SizeOf(program.Model.Box[row], x[row]);
        }

        return gradients.AreFinite && double.IsFinite(value + Dense.LargestMagnitude(sizes))
            ? new Stationarity(value, slopes, sizes)
            : null;

        double Add(int node, double weight, double limit)
        {
            var variables = gradients.VariablesOf(node);
            for (var k = 0; k < variables.Length; k++)
            {
                slopes[variables[k]] += weight * gradients.Of(node)[k];
                sizes[variables[k]] += Math.Abs(weight * gradients.Of(node)[k]);
            }

            return weight * (gradients.Values[node] - limit);
        }
    }

    /// <summary>A value's magnitude but, near 0, a small share of its range or of 1.</summary>
    public static double SizeOf(Interval range, double value) =>
        Math.Max(Math.Abs(value), Tolerance.LeastSizeShare * Math.Min(1, range.Magnitude));
}
