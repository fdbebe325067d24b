namespace Igwo.Optimization.BlackBox;

/// <summary>What a point evaluated to. All three are infinite where it is undefined.</summary>
/// <param name="Objective">Lower is better.</param>
/// <param name="Violation">The sum of the constraints' violations, in the user's units.</param>
/// <param name="ScaledViolation">
/// The same sum with each constraint divided by its typical size, so that no unit matters.
/// </param>
internal readonly record struct Fitness(double Objective, double Violation, double ScaledViolation)
{
    public static Fitness Undefined => new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);

    public bool IsDefined => Objective < double.PositiveInfinity;

    public bool IsFeasible => Violation == 0;

    /// <summary>
    /// Whether both are feasible and so alike that two solves have probably ended at one optimum or its mirror image.
    /// </summary>
    public bool Agrees(in Fitness other, double precision = Tolerance.SameWhenCutShort) =>
        IsFeasible && other.IsFeasible && Math.Abs(Objective - other.Objective) <= precision * Math.Abs(Objective);
}
