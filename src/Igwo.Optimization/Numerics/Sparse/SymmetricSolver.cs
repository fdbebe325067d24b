using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Numerics.Sparse;

/// <summary>
/// Solves sparse symmetric systems of one pattern, and counts their negative eigenvalues. It equilibrates, factors with
/// a loose pivot threshold for speed, and refines each solution. The threshold rises only once that fails.
/// </summary>
internal sealed class SymmetricSolver(int size, MatrixEntry[] entries, AssemblyTree tree, WorkMeter meter)
{
    private const double FirstThreshold = 1e-8;
    private const double LastThreshold = 1e-2;
    private const double ThresholdGrowth = 100;

    // Backward errors: refining aims at the first, and a solution beyond the second is of no use.
    private const double WantedError = 1e-12;
    private const double UsableError = 1e-7;
    private const int MostRefinements = 6;

    // Each pass takes the square root of every row's distance from 1 (Ruiz 2001).
    private const int EquilibrationPasses = 2;

    // In the units of WorkMeter, as measured: a vector's multiplication, and an entry that is handled alone.
    private const double WorkPerMultiplication = 0.25;
    private const int WorkPerEntry = 3;
    private const int WorkPerIndex = 40;

    private readonly Multifrontal multifrontal = new Multifrontal(size, entries, tree);
    private readonly Func<bool> isInterrupted = () => meter.IsOver;
    private readonly double[] scaled = new double[entries.Length];
    private readonly double[] scales = new double[size];
    private readonly double[] target = new double[size];
    private readonly double[] residual = new double[size];
    private readonly double[] correction = new double[size];
    private double threshold = FirstThreshold;

    /// <summary>The caller writes the entries' values here. Two at one place add up.</summary>
    public double[] Values { get; } = new double[entries.Length];

    public int NegativeEigenvalues => multifrontal.NegativeEigenvalues;

    /// <summary>Null where the factors would not fit in memory.</summary>
    public static SymmetricSolver? For(int size, MatrixEntry[] entries, WorkMeter meter)
    {
        const int WorkPerOrderedEntry = 80;
        meter.Spend(WorkPerOrderedEntry * (long)entries.Length);
        return AssemblyTree.Of(size, entries) is { } tree ? new SymmetricSolver(size, entries, tree, meter) : null;
    }

    /// <summary>Fails where the matrix is singular.</summary>
    public bool TryFactor()
    {
        if (!TryEquilibrate())
        {
            return false;
        }

        var before = multifrontal.Work;
        var isRegular = multifrontal.TryFactor(scaled, threshold, isInterrupted);
        meter.Spend((long)(WorkPerMultiplication * (multifrontal.Work - before)) + (WorkPerIndex * scales.Length));
        SpendOnAPass();
        return isRegular;
    }

    /// <summary>Replaces a right side by the solution. Fails where that stays inaccurate.</summary>
    public bool TrySolve(Span<double> vector)
    {
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = vector[i] * scales[i];
        }

        var error = SolveAndRefine(vector);
        while (!(error <= UsableError) && threshold < LastThreshold)
        {
            threshold *= ThresholdGrowth;
            error = TryFactor() ? SolveAndRefine(vector) : double.NaN;
        }

        for (var i = 0; i < target.Length; i++)
        {
            vector[i] *= scales[i];
        }

        return error <= UsableError;
    }

    /// <summary>Goes back to the loose threshold, for a new series of matrices.</summary>
    public void Reset() => threshold = FirstThreshold;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveAndRefine(Span<double> solution)
    {
        // A solution this much larger than the right side may owe its small error to its size alone.
        const double MostGrowth = 1e6;
        solution.Clear();
        target.CopyTo(residual, 0);
        var targetSize = Dense.LargestMagnitude(target);
        var error = targetSize == 0 ? 0 : double.PositiveInfinity;
        for (var step = 0; step <= MostRefinements && error > WantedError; step++)
        {
            multifrontal.Factors.Solve(residual, correction);
            Dense.AddScaled(solution, 1, correction);
            target.CopyTo(residual, 0);
            for (var k = 0; k < entries.Length; k++)
            {
                var (row, column) = entries[k];
                residual[row] -= scaled[k] * solution[column];
                residual[column] -= row == column ? 0 : scaled[k] * solution[row];
            }

            SpendOnAPass();
            var before = error;
            var size = targetSize + Math.Min(Dense.LargestMagnitude(solution), MostGrowth * targetSize);
            error = Dense.LargestMagnitude(residual) / size;
            if (error > before / 2)
            {
                break;
            }
        }

        return error;
    }

    private void SpendOnAPass() => meter.Spend(WorkPerEntry * ((long)entries.Length + multifrontal.Factors.EntryCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEquilibrate()
    {
        Values.CopyTo(scaled, 0);
        Array.Fill(scales, 1);
        var factors = correction;
        for (var pass = 0; pass < EquilibrationPasses; pass++)
        {
            Array.Clear(factors);
            for (var k = 0; k < entries.Length; k++)
            {
                var (row, column) = entries[k];
                factors[row] = Math.Max(factors[row], Math.Abs(scaled[k]));
                factors[column] = Math.Max(factors[column], Math.Abs(scaled[k]));
            }

            for (var i = 0; i < factors.Length; i++)
            {
                if (!double.IsNormal(factors[i]))
                {
                    return false;
                }

                factors[i] = 1 / Math.Sqrt(factors[i]);
                scales[i] *= factors[i];
            }

            for (var k = 0; k < entries.Length; k++)
            {
                scaled[k] *= factors[entries[k].Row] * factors[entries[k].Column];
            }
        }

        return true;
    }
}
