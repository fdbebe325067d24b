namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// Goldfarb and Idnani's factors for a set N of active normals: a basis J with J·Jᵀ = B⁻¹, and a triangle R with
/// Jᵀ·N = [R; 0]. Both are stored by columns.
/// </summary>
internal sealed class WorkingSet(int size)
{
    // A normal depends on the members if less than 1e-12 of its length lies outside their span. This is the square.
    private const double DependenceTolerance = 1e-24;

    private readonly double[][] basis = Dense.Matrix(size, size);
    private readonly double[][] triangle = Dense.Matrix(size, size);
    private readonly double[] image = new double[size];
    private double freeSquare;

    public int Count { get; private set; }

    /// <summary>How far the step falls, per unit of the newcomer's multiplier.</summary>
    public double[] Direction { get; } = new double[size];

    /// <summary>How far each member's multiplier falls, per unit of the newcomer's.</summary>
    public double[] Exchange { get; } = new double[size];

    public void Clear(double[][] cholesky)
    {
        Count = 0;
        for (var i = 0; i < size; i++)
        {
            Array.Clear(basis[i]);
            basis[i][i] = 1;
            for (var j = 0; j < i; j++)
            {
                if (cholesky[i][j] != 0)
                {
                    Dense.AddScaled(basis[i].AsSpan(0, j + 1), -cholesky[i][j], basis[j]);
                }
            }

            Dense.Scale(basis[i], 1 / cholesky[i][i]);
        }
    }

    /// <summary>
    /// Prepares for a newcomer: sign times a row or, without one, times an axis. Returns how far its violation falls
    /// per unit of its multiplier, which is 0 where it depends on the members.
    /// </summary>
    public double Consider(double[]? row, int axis, double sign)
    {
        for (var k = 0; k < size; k++)
        {
            image[k] = sign * (row is null ? basis[k][axis] : Dense.Dot(basis[k], row));
        }

        Array.Clear(Direction);
        freeSquare = Dense.Dot(image.AsSpan(Count), image.AsSpan(Count));
        freeSquare = freeSquare > DependenceTolerance * Dense.Dot(image, image) ? freeSquare : 0;
        for (var k = Count; k < size && freeSquare > 0; k++)
        {
            Dense.AddScaled(Direction, image[k], basis[k]);
        }

        image.CopyTo(Exchange, 0);
        for (var k = Count - 1; k >= 0; k--)
        {
            Exchange[k] /= triangle[k][k];
            Dense.AddScaled(Exchange.AsSpan(0, k), -Exchange[k], triangle[k]);
        }

        return freeSquare;
    }

    /// <summary>Admits the newcomer last considered, by one Householder reflection.</summary>
    public void Add()
    {
        var pivot = -Math.CopySign(Math.Sqrt(freeSquare), image[Count]);
        var scale = 1 / (freeSquare - (pivot * image[Count]));
        Dense.AddScaled(Direction, -pivot, basis[Count]);
        image[Count] -= pivot;
        for (var k = Count; k < size; k++)
        {
            Dense.AddScaled(basis[k], -scale * image[k], Direction);
        }

        image[Count] = pivot;
        image.CopyTo(triangle[Count++], 0);
    }

    /// <summary>Drops a member, and makes R a triangle again by Givens rotations.</summary>
    public void Remove(int member)
    {
        Count--;
        for (var k = member; k < Count; k++)
        {
            (triangle[k], triangle[k + 1]) = (triangle[k + 1], triangle[k]);
        }

        for (var k = member; k < Count; k++)
        {
            var length = Math.Sqrt((triangle[k][k] * triangle[k][k]) + (triangle[k][k + 1] * triangle[k][k + 1]));
            var (cos, sin) = (triangle[k][k] / length, triangle[k][k + 1] / length);
            for (var j = k; j < Count; j++)
            {
                Rotate(ref triangle[j][k], ref triangle[j][k + 1], cos, sin);
            }

            var first = basis[k];
            var second = basis[k + 1];
            for (var i = 0; i < first.Length; i++)
            {
                Rotate(ref first[i], ref second[i], cos, sin);
            }
        }
    }

    /// <summary>Moves the step so that these residuals of the members, which it overwrites, vanish.</summary>
    public void Correct(Span<double> residuals, double[] step)
    {
        for (var k = 0; k < Count; k++)
        {
            residuals[k] = (residuals[k] - Dense.Dot(residuals[..k], triangle[k])) / triangle[k][k];
            Dense.AddScaled(step, -residuals[k], basis[k]);
        }
    }

    private static void Rotate(ref double a, ref double b, double cos, double sin) =>
        (a, b) = ((cos * a) + (sin * b), (cos * b) - (sin * a));
}
