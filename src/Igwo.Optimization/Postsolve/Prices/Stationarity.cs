using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>The gradient of a program's Lagrangian at one point, in the model's own units.</summary>
/// <param name="Slopes">By each variable.</param>
/// <param name="TermSizes">
/// For each slope, the size of what has cancelled in it: the objective's and the rows' own slopes, and the curvature
/// times the variables' sizes.
/// </param>
internal sealed record Stationarity(double[] Slopes, double[] TermSizes)
{
    /// <summary>Null where a slope is not finite.</summary>
    public static Stationarity? At(ScaledProgram program, double[] x, double[] variableSizes, double[] multipliers)
    {
        var graph = program.Model.Graph;
        var gradients = program.Gradients;
        var hessian = program.Hessian;
        gradients.Evaluate(x);
        gradients.Differentiate();
        var slopes = new double[x.Length];
        var sizes = new double[x.Length];
        Add(graph.Objective, 1);
        foreach (var (row, multiplier) in multipliers.Index().Where(row => row.Item != 0))
        {
            Add(graph.Rows[row], multiplier);
        }

        hessian.Compute(1, multipliers);
        foreach (var ((row, column), curvature) in hessian.Entries.Zip(hessian.Values))
        {
            sizes[row] += Math.Abs(curvature) * variableSizes[column];
            sizes[column] += row == column ? 0 : Math.Abs(curvature) * variableSizes[row];
        }

        return gradients.AreFinite && double.IsFinite(Dense.LargestMagnitude(sizes))
            ? new Stationarity(slopes, sizes)
            : null;

        void Add(int node, double weight)
        {
            var variables = gradients.VariablesOf(node);
            for (var k = 0; k < variables.Length; k++)
            {
                slopes[variables[k]] += weight * gradients.Of(node)[k];
                sizes[variables[k]] += Math.Abs(weight * gradients.Of(node)[k]);
            }
        }
    }
}
