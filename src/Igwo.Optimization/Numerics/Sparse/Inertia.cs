namespace Igwo.Optimization.Numerics.Sparse;

/// <summary>
/// Counts a symmetric matrix's positive eigenvalues so that rounding cannot add one, as Rump 2006 verifies that a
/// matrix is definite: it lowers the diagonal, factors, and checks that the factors' error is less than was taken off.
/// </summary>
internal static class Inertia
{
    // The factors' error grows with the multipliers, which this keeps below 10.
    private const double PivotThreshold = 0.1;

    // Of a row's magnitudes. It covers the rounding of a short row, so that one attempt mostly does.
    private const double FirstMargin = 1e-13;

    // What is left for adding up the entries of one place, and for the margin itself.
    private const double AssemblyShare = 1e-14;

    // The next attempt takes off this many times the error that the last one had.
    private const double MarginPerError = 4;
    private const int Attempts = 3;

    /// <summary>Whether every matrix within the doubts has at least so many. Its rows should be of like size.</summary>
    /// <param name="count">How many.</param>
    /// <param name="entries">The places of the values.</param>
    /// <param name="values">Two at one place add up.</param>
    /// <param name="doubts">For each row, the sum of what its values may be off by.</param>
    /// <param name="meter">Counts the work.</param>
    public static bool HasPositive(int count, MatrixEntry[] entries, double[] values, double[] doubts, WorkMeter meter)
    {
        const int WorkPerOrderedEntry = 80;
        const int MultiplicationsPerWork = 4;
        var size = doubts.Length;
        MatrixEntry[] all = [.. entries, .. Enumerable.Range(0, size).Select(i => new MatrixEntry(i, i))];
        var magnitudes = new double[size];
        foreach (var ((row, column), value) in entries.Zip(values))
        {
            magnitudes[row] += Math.Abs(value);
            magnitudes[column] += row == column ? 0 : Math.Abs(value);
        }

        meter.Spend(WorkPerOrderedEntry * (long)all.Length);
        if (!double.IsFinite(magnitudes.Sum() + doubts.Sum()) || AssemblyTree.Of(size, all) is not { } tree)
        {
            return false;
        }

        var multifrontal = new Multifrontal(size, all, tree);
        var margins = Array.ConvertAll(magnitudes, magnitude => FirstMargin * magnitude);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            double[] lowered =
            [
                .. values,
                .. margins.Select((margin, i) => -(margin + doubts[i] + (AssemblyShare * (magnitudes[i] + doubts[i])))),
            ];
            var before = multifrontal.Work;
            var isRegular = multifrontal.TryFactor(lowered, PivotThreshold, () => meter.IsOver);
            meter.Spend((multifrontal.Work - before) / MultiplicationsPerWork);
            if (!isRegular || size - multifrontal.NegativeEigenvalues < count)
            {
                return false;
            }

            var errors = multifrontal.Factors.RowErrors();
            if (errors.Zip(margins).All(row => row.First <= row.Second))
            {
                return true;
            }

            margins = [.. errors.Zip(margins, (error, margin) => Math.Max(MarginPerError * error, margin))];
        }

        return false;
    }
}
