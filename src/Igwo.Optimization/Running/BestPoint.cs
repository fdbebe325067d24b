namespace Igwo.Optimization.Running;

/// <summary>How a design stands in its run. The objective is the one to minimize.</summary>
/// <param name="Violation">By the user's tolerances.</param>
/// <param name="IsLoose">Whether it misses the closer tolerances that the algorithm aims for.</param>
/// <param name="Objective">Lower is better.</param>
internal readonly record struct DesignFitness(double Violation, bool IsLoose, double Objective)
{
    public static DesignFitness Undefined => new(double.PositiveInfinity, IsLoose: true, double.PositiveInfinity);

    public bool IsFeasible => Violation == 0;

    public bool IsDefined => Objective < double.PositiveInfinity;

    /// <summary>Whether only a design that meets the closer tolerances too can beat it.</summary>
    public bool IsTight => IsFeasible && !IsLoose;

    /// <summary>Whether it is better by more than the last digits that any repeated solve may shave off.</summary>
    public bool ClearlyBeats(in DesignFitness other) =>
        other.IsTight
            ? IsTight && other.Objective - Objective > Tolerance.ClearGain * Math.Abs(Objective)
            : IsTight || Violation < (1 - Tolerance.ClearViolationGain) * other.Violation;

    public bool Beats(in DesignFitness other) =>
        Violation != other.Violation ? Violation < other.Violation
        : IsLoose != other.IsLoose ? other.IsLoose
        : Objective < other.Objective;
}

/// <summary>A run's best design so far. Only its record changes it.</summary>
internal sealed class BestPoint(int dimension, int constraintCount)
{
    public double[] Values { get; } = new double[dimension];

    public double[] Constraints { get; } = new double[constraintCount];

    public DesignFitness Fitness { get; set; } = DesignFitness.Undefined;

    /// <summary>The evaluations used when it was found.</summary>
    public long Evaluations { get; set; }
}
