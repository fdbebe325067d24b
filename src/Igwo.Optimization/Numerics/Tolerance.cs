namespace Igwo.Optimization.Numerics;

/// <summary>
/// The thresholds that several methods share, each as a share of the numbers that it compares. One that a single method
/// tunes for itself stays with that method.
/// </summary>
internal static class Tolerance
{
    // What is only rounding. That grows with the arithmetic behind a number.

    /// <summary>A few operations change a number by less: some fifty units in its last place.</summary>
    public const double LastDigits = 1e-14;

    /// <summary>What a step, a mean or a short formula may lose: a few thousand units in the last place.</summary>
    public const double ShortRounding = 1e-12;

    /// <summary>What the rounding of a long formula may reach. Anything rougher is noise or shape.</summary>
    public const double FormulaRounding = 1e-10;

    /// <summary>What is left between two sums of the same terms, in another order or from differences.</summary>
    public const double SumRounding = 1e-9;

    // When two objectives are the same. That depends on how well the solves behind them have converged.

    /// <summary>A smaller gain is one that solving again to the same optimum may shave off.</summary>
    public const double ClearGain = 1e-9;

    /// <summary>Between finished designs: what their last digits and their equalities' misses are worth.</summary>
    public const double SameWhenFinished = 1e-7;

    /// <summary>Between solves that have converged to one optimum, each by its own test.</summary>
    public const double SameWhenConverged = 1e-6;

    /// <summary>Before a design's last solve or projection, which changes its objective by less.</summary>
    public const double SameBeforeFinish = 1e-5;

    /// <summary>Between solves that have stopped short of one optimum, as those that trail the best do.</summary>
    public const double SameWhenCutShort = 1e-4;

    /// <summary>The <see cref="ClearGain"/> of a violation, which solves settle less finely.</summary>
    public const double ClearViolationGain = 1e-6;

    /// <summary>How far inside an equality's band to aim, for those who check a design with other arithmetic.</summary>
    public const double BandMargin = 1e-8;

    /// <summary>A variable's size is its magnitude but, near 0, this share of its range.</summary>
    public const double LeastSizeShare = 1e-2;
}
