using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Numerics.Sparse;

/// <summary>
/// A dense symmetric matrix of which the first indices are eliminated, with 1×1 and 2×2 pivots that pass the threshold
/// tests of Duff and Reid 1983. It keeps the lower half, column by column.
/// </summary>
internal sealed class FrontalMatrix
{
    // In an equilibrated matrix a column with nothing larger is 0.
    private const double Negligible = 1e-30;

    private double[] numbers = [];
    private double[] firstMultipliers = [];
    private double[] secondMultipliers = [];

    public int Size { get; private set; }

    /// <summary>The whole matrix's index for each of its own.</summary>
    public int[] Indices { get; private set; } = [];

    /// <summary>Multiplications so far.</summary>
    public long Work { get; set; }

    /// <summary>A column from the diagonal down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Column(int column) => numbers.AsSpan((column * Size) + column, Size - column);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double At(int a, int b) => ref numbers[a > b ? (b * Size) + a : (a * Size) + b];

    public void Clear(int size)
    {
        if (size > Indices.Length)
        {
            Indices = new int[size + (size / 4)];
            numbers = new double[checked(Indices.Length * Indices.Length)];
            firstMultipliers = new double[Indices.Length];
            secondMultipliers = new double[Indices.Length];
        }

        Size = size;
        numbers.AsSpan(0, size * size).Clear();
    }

    /// <summary>
    /// Moves a stable pivot from among the candidates to a position, and returns its size; 0 where there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ChoosePivot(int position, int endOfCandidates, double threshold)
    {
        for (var candidate = position; candidate < endOfCandidates; candidate++)
        {
            var diagonal = Math.Abs(At(candidate, candidate));
            if (diagonal > Negligible && diagonal >= threshold * LargestBeside(candidate, position, except: candidate))
            {
                Swap(position, candidate);
                return 1;
            }

            var partner = BestPartner(candidate, position, endOfCandidates);
            if (partner >= 0 && IsStablePair(candidate, partner, position, threshold))
            {
                Swap(position, Math.Min(candidate, partner));
                Swap(position + 1, Math.Max(candidate, partner));
                return 2;
            }
        }

        return 0;
    }

    /// <summary>Leaves the multipliers below the pivot, and returns whether that is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool EliminateOne(int position)
    {
        var column = Column(position);
        var inverse = 1 / column[0];
        for (var row = 1; row < column.Length; row++)
        {
            var multiplier = column[row] * inverse;
            if (multiplier != 0)
            {
                Dense.AddScaled(Column(position + row), -multiplier, column[row..]);
                Work += column.Length - row;
            }

            column[row] = multiplier;
        }

        return inverse < 0;
    }

    /// <summary>The same for a 2×2 pivot. It returns the number of its negative eigenvalues.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EliminateTwo(int position)
    {
        var a = At(position, position);
        var b = At(position, position + 1);
        var c = At(position + 1, position + 1);
        var determinant = (a * c) - (b * b);
        var first = Column(position)[2..];
        var second = Column(position + 1)[1..];
        for (var row = 0; row < first.Length; row++)
        {
            firstMultipliers[row] = ((c * first[row]) - (b * second[row])) / determinant;
            secondMultipliers[row] = ((a * second[row]) - (b * first[row])) / determinant;
            if (first[row] != 0 || second[row] != 0)
            {
                Dense.AddScaled(Column(position + 2 + row), -firstMultipliers[row], first[row..]);
                Dense.AddScaled(Column(position + 2 + row), -secondMultipliers[row], second[row..]);
                Work += 2 * (first.Length - row);
            }
        }

        firstMultipliers.AsSpan(0, first.Length).CopyTo(first);
        secondMultipliers.AsSpan(0, first.Length).CopyTo(second);
        return determinant < 0 ? 1
            : a < 0 ? 2
            : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LargestBeside(int index, int position, int except)
    {
        var largest = 0.0;
        for (var other = position; other < Size; other++)
        {
            var size = Math.Abs(At(index, other));
            largest = size > largest && other != index && other != except ? size : largest;
        }

        return largest;
    }

    private int BestPartner(int index, int position, int endOfCandidates)
    {
        var partner = -1;
        var largest = Negligible;
        for (var other = position; other < endOfCandidates; other++)
        {
            if (other != index && Math.Abs(At(index, other)) > largest)
            {
                partner = other;
                largest = Math.Abs(At(index, other));
            }
        }

        Work += Size - position;
        return partner;
    }

    // No multiplier may pass one over the threshold, and the determinant must be more than what cancelling leaves.
    private bool IsStablePair(int first, int second, int position, double threshold)
    {
        var a = Math.Abs(At(first, first));
        var b = Math.Abs(At(first, second));
        var c = Math.Abs(At(second, second));
        var determinant = Math.Abs((At(first, first) * At(second, second)) - (b * b));
        var besideFirst = LargestBeside(first, position, except: second);
        var besideSecond = LargestBeside(second, position, except: first);
        return determinant > b * b / 2
            && threshold * ((c * besideFirst) + (b * besideSecond)) <= determinant
            && threshold * ((b * besideFirst) + (a * besideSecond)) <= determinant;
    }

    private void Swap(int a, int b)
    {
        if (a == b)
        {
            return;
        }

        (Indices[a], Indices[b]) = (Indices[b], Indices[a]);
        (At(a, a), At(b, b)) = (At(b, b), At(a, a));
        for (var other = 0; other < Size; other++)
        {
            if (other != a && other != b)
            {
                (At(a, other), At(b, other)) = (At(b, other), At(a, other));
            }
        }
    }
}
