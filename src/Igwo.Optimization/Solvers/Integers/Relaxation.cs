using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>How far a linear model is trusted, or can be searched.</summary>
/// <param name="Steps">A discrete variable moves by at most so many steps.</param>
/// <param name="Share">A continuous one moves by at most this share of its range.</param>
/// <param name="Freedom">The chance that a discrete variable may move at all.</param>
internal readonly record struct TrustRegion(double Steps, double Share, double Freedom);

/// <summary>
/// Writes a linear model within a trust region as a linear program, whose variables are the amounts of the model's
/// columns. Each row, and the objective, is scaled to a largest entry of 1.
/// </summary>
internal static class Relaxation
{
    // A row with no larger entry is as good as empty, and scaling it could overflow.
    private const double SmallestScaledEntry = 1e-150;

    // A violated row gets a column that forgives it, so that there is always a solution. It costs far more than any
    // other.
    private const double ForgivenessCost = 1e3;

    public static Simplex Of(SearchContext context, LinearModel model, TrustRegion region)
    {
        var values = model.Origin.Constraints;
        var rows = values.Length;
        var firstForgiving = model.Columns.Count;
        int[] violated =
        [
            .. Enumerable.Range(0, rows).Where(row => context.Scaling.ScaledViolation(row, values[row]) > 0),
        ];

        // The objective is the last row.
        var matrix = Dense.Matrix(rows + 1, firstForgiving + violated.Length);
        var scales = FillScaled(matrix, model);
        var simplex = new Simplex(matrix[..rows], matrix[rows]);
        foreach (var (k, row) in violated.Index())
        {
            matrix[row][firstForgiving + k] = -Math.Sign(values[row]);
            matrix[rows][firstForgiving + k] = ForgivenessCost;
            simplex.Upper[firstForgiving + k] = Math.Abs(values[row]) * scales[row];
        }

        BoundColumns(simplex, context, model, region);
        BoundRows(simplex, context.Search, values, matrix, scales);
        return simplex;
    }

    // Returns what each row was multiplied by.
    private static double[] FillScaled(double[][] matrix, LinearModel model)
    {
        var scales = new double[matrix.Length];
        for (var row = 0; row < matrix.Length; row++)
        {
            for (var k = 0; k < model.Columns.Count; k++)
            {
                matrix[row][k] = model.Columns[k].Effects[row];
            }

            var largest = Dense.LargestMagnitude(matrix[row]);
            scales[row] = largest > SmallestScaledEntry ? 1 / largest : 1;
            Dense.Scale(matrix[row], scales[row]);
        }

        return scales;
    }

    private static void BoundColumns(Simplex simplex, SearchContext context, LinearModel model, TrustRegion region)
    {
        var held = context.Box.Discrete.Where(_ => context.Random.Uniform() >= region.Freedom).ToHashSet();
        foreach (var (k, (i, unit, _, isOneWay)) in model.Columns.Index())
        {
            var toLower = (context.Search.Lower[i] - model.Origin.X[i]) / unit;
            var toUpper = (context.Search.Upper[i] - model.Origin.X[i]) / unit;
            var reach =
                held.Contains(i) ? 0
                : context.Box.IsDiscrete[i] ? region.Steps
                : region.Share;
            simplex.Lower[k] = isOneWay ? 0 : Math.Max(Math.Min(toLower, toUpper), -reach);
            simplex.Upper[k] = Math.Min(Math.Max(toLower, toUpper), reach);
        }
    }

    // The simplex method needs finite bounds, so an inequality gets a lower one that no design can reach.
    private static void BoundRows(Simplex simplex, Search search, double[] values, double[][] matrix, double[] scales)
    {
        var columns = matrix[0].Length;
        for (var row = 0; row < values.Length; row++)
        {
            var unreachable = -1.0;
            for (var k = 0; k < columns; k++)
            {
                unreachable -= Math.Abs(matrix[row][k]) * (simplex.Upper[k] - simplex.Lower[k]);
            }

            var tolerance = search.Tolerances[row];
            simplex.Upper[columns + row] = (tolerance - values[row]) * scales[row];
            simplex.Lower[columns + row] = search.IsEquality[row]
                ? (-tolerance - values[row]) * scales[row]
                : unreachable;
        }
    }
}
