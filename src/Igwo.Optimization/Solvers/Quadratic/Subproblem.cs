namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// The linear part of one step's quadratic program: minimize g·d + ½·d·B·d within the step's bounds, plus for each
/// row its penalty times the distance of row·d from its band. Penalties in place of hard rows (the elastic, or ℓ1,
/// form) mean that it always has a solution.
/// </summary>
internal sealed class Subproblem(int variables, int rows)
{
    // The rows are dense, and this is 32 MB.
    private const long MostEntries = 4_000_000;

    public double[] Gradient { get; } = new double[variables];

    public double[][] Rows { get; } = Dense.Matrix(rows, variables);

    public double[] RowNorms { get; } = new double[rows];

    public double[] RowLower { get; } = new double[rows];

    public double[] RowUpper { get; } = new double[rows];

    public double[] Penalties { get; } = new double[rows];

    public double[] StepLower { get; } = new double[variables];

    public double[] StepUpper { get; } = new double[variables];

    /// <summary>Whether there is something to move, and the rows fit in memory.</summary>
    public static bool CanHold(int variables, int rows) => variables > 0 && (long)variables * rows <= MostEntries;

    /// <summary>Call this once the rows are written.</summary>
    public void MeasureRows()
    {
        for (var row = 0; row < rows; row++)
        {
            RowNorms[row] = Dense.Norm(Rows[row]);
        }
    }

    /// <summary>Penalizes all rows alike by the distance from their bands, whatever their units.</summary>
    public void PenalizeByDistance(double penalty)
    {
        for (var row = 0; row < rows; row++)
        {
            Penalties[row] = RowNorms[row] > 0 ? penalty / RowNorms[row] : 0;
        }
    }
}
