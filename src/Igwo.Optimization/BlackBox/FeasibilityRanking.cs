using System.Runtime.CompilerServices;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Orders points by Deb's feasibility rules (2000): a feasible point beats an infeasible one, and two feasible ones
/// rank by objective. Ours ranks two infeasible ones by their scaled violation, and breaks a tie by the objective.
/// </summary>
internal sealed class FeasibilityRanking(Search search)
{
    // Fewer points sort too quickly to be worth a look at the clock.
    private const int MostSortedWithoutClock = 10_000;

    private Point[] merging = [];

    /// <summary>
    /// Nothing feasible has turned up for so long that points now rank by the violation that the user will see.
    /// </summary>
    public bool SeemsInfeasible { get; set; }

    /// <summary>What ranks infeasible points.</summary>
    public double Infeasibility(in Fitness fitness) => SeemsInfeasible ? fitness.Violation : fitness.ScaledViolation;

    /// <summary>
    /// Negative where the first is better. A scaled violation within the tolerance counts as none (Takahama and Sakai's
    /// ε level).
    /// </summary>
    public int Compare(in Fitness a, in Fitness b, double tolerance = 0)
    {
        var first = InfeasibilityBeyond(a, tolerance);
        var second = InfeasibilityBeyond(b, tolerance);
        return first < second ? -1
            : first > second ? 1
            : a.Objective < b.Objective ? -1
            : a.Objective > b.Objective ? 1
            : 0;
    }

    public bool IsBetter(in Fitness a, in Fitness b) => Compare(a, b) < 0;

    /// <summary>
    /// Whether the first is better by more than the last digits that any repeated solve may shave off.
    /// </summary>
    public bool IsClearlyBetter(in Fitness a, in Fitness b) =>
        b.IsFeasible
            ? a.IsFeasible && b.Objective - a.Objective > Tolerance.ClearGain * Math.Abs(a.Objective)
            : Infeasibility(a) < (1 - Tolerance.ClearViolationGain) * Infeasibility(b);

    /// <summary>
    /// A merge sort, best first. Equal points keep their order. An interrupted run leaves many points unsorted.
    /// </summary>
    public void Sort(Span<Point> points, double tolerance = 0)
    {
        if (points.Length < 2 || (points.Length > MostSortedWithoutClock && search.IsInterrupted))
        {
            return;
        }

        var half = points.Length / 2;
        Sort(points[..half], tolerance);
        Sort(points[half..], tolerance);
        merging = merging.Length >= half ? merging : new Point[2 * half];
        points[..half].CopyTo(merging);
        for (int left = 0, right = half, place = 0; left < half; place++)
        {
            var takesRight =
                right < points.Length && Compare(points[right].Fitness, merging[left].Fitness, tolerance) < 0;
            points[place] = takesRight ? points[right++] : merging[left++];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InfeasibilityBeyond(in Fitness fitness, double tolerance) =>
        SeemsInfeasible ? fitness.Violation
        : fitness.ScaledViolation > tolerance ? fitness.ScaledViolation
        : 0;
}
