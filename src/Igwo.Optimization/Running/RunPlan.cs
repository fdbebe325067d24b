using Igwo.Optimization.Pareto;

namespace Igwo.Optimization.Running;

/// <summary>A problem with an algorithm and stop rules, checked and with every default filled in.</summary>
internal sealed record RunPlan(
    Problem Problem,
    Algorithm Algorithm,
    AlgorithmOptions Options,
    StopRules Stop,
    IReadOnlyList<double[]> InitialPoints
)
{
    /// <summary>
    /// How far from 0 the algorithm is to take each equality for met. It may be less than the user allows.
    /// </summary>
    public required double[] Tolerances { get; init; }

    /// <summary>The gap within which a design counts as proved.</summary>
    public double Gap { get; init; } = ProofOptions.DefaultGap;

    /// <summary>The most designs to list, where there are several objectives.</summary>
    public int FrontSize { get; init; } = FrontChoice.DefaultSize;

    /// <summary>Whether the algorithm may read the formulas, and not only ask for their values.</summary>
    public bool ReadsFormulas =>
        Problem.Formulas is { ObjectiveSet: null } && Algorithm.ReadsFormulas(Options.Parameters!);

    /// <summary>Whether a design is one of the initial points.</summary>
    public bool IsGiven(double[] values) => InitialPoints.Any(given => given.AsSpan().SequenceEqual(values));
}
