using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Igwo.Optimization.Postsolve.Fits;

/// <summary>
/// The inverse of JᵀJ for a fit's weighted Jacobian J, within the directions that equalities leave free. It goes by the
/// singular values of J with unit columns, so that neither the parameters' units nor squaring costs any digits.
/// </summary>
internal sealed class ParameterCovariance
{
    // Of the largest singular value. The slopes' own error is below this, so a smaller one may be 0.
    private const double LeastSingularValue = 1e-8;

    // A parameter with a larger part in a direction that the data do not see is not determined.
    private const double LeastPart = 1e-5;

    // The covariance is the sum of the outer products of these.
    private readonly Vector<double>[] roots;

    /// <param name="columns">For each parameter, the slopes of the weighted residuals.</param>
    /// <param name="equalities">For each parameter, the slopes of the equalities.</param>
    public ParameterCovariance(double[][] columns, double[][] equalities)
    {
        var scaling = Matrix<double>.Build.DiagonalOfDiagonalArray(
            Array.ConvertAll(columns, column => 1 / SizeOf(column))
        );
        var directions = FreeDirections(equalities, scaling);
        roots = [];
        Vector<double>[] unseen = [];
        if (directions.Length > 0)
        {
            var free = Matrix<double>.Build.DenseOfColumnVectors(directions);
            var (values, vectors) = Decompose(Matrix<double>.Build.DenseOfColumnArrays(columns) * (scaling * free));
            roots = [.. values.Zip(vectors, (value, vector) => scaling * (free * vector) / value)];
            unseen = [.. vectors.Skip(values.Length).Select(vector => free * vector)];
        }

        IsDetermined =
        [
            .. columns.Select((_, i) => Array.TrueForAll(unseen, direction => Math.Abs(direction[i]) < LeastPart)),
        ];
    }

    /// <summary>How many combinations of the parameters the data determine.</summary>
    public int Rank => roots.Length;

    public bool[] IsDetermined { get; }

    public double this[int i, int j] =>
        IsDetermined[i] && IsDetermined[j] ? roots.Sum(root => root[i] * root[j]) : double.NaN;

    private static double SizeOf(double[] vector) => Dense.Norm(vector) is > 0 and var norm ? norm : 1;

    private static Vector<double>[] FreeDirections(double[][] equalities, Matrix<double> scaling)
    {
        if (equalities[0].Length == 0)
        {
            return [.. Matrix<double>.Build.DenseIdentity(equalities.Length).EnumerateRows()];
        }

        var rows = (Matrix<double>.Build.DenseOfColumnArrays(equalities) * scaling).EnumerateRows();
        var (values, vectors) = Decompose(
            Matrix<double>.Build.DenseOfRowVectors(rows.Select(row => row / SizeOf([.. row])))
        );
        return vectors[values.Length..];
    }

    // The singular values that count, and all right singular vectors. A tall matrix is first made square.
    private static (double[] Values, Vector<double>[] Vectors) Decompose(Matrix<double> matrix)
    {
        var decomposition = (matrix.RowCount > matrix.ColumnCount ? matrix.QR(QRMethod.Thin).R : matrix).Svd();
        return (
            [.. decomposition.S.TakeWhile(value => value > LeastSingularValue * decomposition.S[0])],
            [.. decomposition.VT.EnumerateRows()]
        );
    }
}
