namespace Igwo.Optimization;

/// <summary>How hard to try to prove that the best design is the best.</summary>
public sealed record ProofOptions
{
    internal const double DefaultGap = 1e-4;

    /// <summary>
    /// The time for it; 0 asks for no proof. Without it the effort is small and counted in work, so it repeats.
    /// </summary>
    public double? MaxSeconds { get; init; }

    /// <summary>
    /// How much better a design may be than one that is called proved: relative, and absolute near 0. 1e-4 by default.
    /// </summary>
    public double? Gap { get; init; }
}
