using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>
/// Measures how much of each comparison is rounding at a design, and applies the rule that two sides which differ only
/// by that are equal. It serves one thread.
/// </summary>
internal sealed class RoundingGauge(FormulaProblem problem)
{
    // Rounding never quite reaches its bound, and two neighbouring doubles that were typed are two numbers.
    private const double ReachedShare = 0.999;

    // An equality whose band is this much wider than its rounding needs no allowance, and is better off inside.
    private const double RoomyBand = 4;

    // At this magnitude a variable with no real bound starts to swallow the digits of ordinary numbers beside it.
    private const double FarOut = 1e6;

    // The share of a comparison's finest constant that rounding may reach far out. An inequality can always leave a
    // margin, so it is held to less.
    private const double CoarseForInequality = 1e-9;
    private const double CoarseForEquality = 1e-2;

    private readonly RoundingInterpreter interpreter = new(problem.Program, problem.ConstraintCount);
    private readonly Precision[] design = new Precision[problem.Space.Dimension];

    /// <summary>The bound on the objective's rounding, after a measurement that included it.</summary>
    public double ObjectiveError => interpreter.Objective.Number.Error;

    public Precision Objective => interpreter.Objective;

    /// <summary>Whether a quotient near 0/0 leaves it open if some comparison holds.</summary>
    public bool HasUnsoundComparison =>
        Array.Exists(interpreter.Constraints, row => row.IsUnsound && Math.Abs(row.Number.Value) <= row.Number.Error);

    /// <summary>
    /// Whether a continuous variable with no real bound is so large that rounding may pass for a gain.
    /// </summary>
    public static bool IsFarOut(VariableSpace space, double[] values)
    {
        foreach (var i in space.Wide)
        {
            if (Math.Abs(values[i]) >= FarOut && !space.Axes[i].IsDiscrete)
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsBesideZero(double value) => Math.Abs(value) is > 0 and < 1 / Axis.Farthest;

    /// <summary>
    /// Whether a variable with no real bound has sunk so near 0 that a step of a formula overflows. What comes of that
    /// may be finite and still wrong: t/sqrt(1 + t^2) is 0 for t = 1e200.
    /// </summary>
    public bool OverflowsBesideZero(double[] values)
    {
        foreach (var i in problem.Space.Wide)
        {
            if (IsBesideZero(values[i]))
            {
                Measure(values, withObjective: true);
                return interpreter.HasOverflowed;
            }
        }

        return false;
    }

    public void Measure(double[] values, bool withObjective = false)
    {
        if (problem.IsTooLargeToGauge && !withObjective)
        {
            Array.Clear(interpreter.Constraints);
            return;
        }

        for (var i = 0; i < design.Length; i++)
        {
            design[i] = new Precision(Rounded.Given(values[i]), problem.Space.Axes[i].IsContinuous) { Varies = true };
        }

        interpreter.Walk(design, withObjective);
    }

    /// <summary>How far apart rounding alone may have put a comparison's sides.</summary>
    public double Allowance(int row) => ReachedShare * interpreter.Constraints[row].Number.Error;

    /// <summary>About the summed size of a comparison's terms; 0 where they are all whole numbers.</summary>
    public double TermSize(int row) => interpreter.Constraints[row].Number.Error / Rounded.Unit;

    /// <summary>Whether a comparison's rounding is so coarse that it begins to swallow a constant.</summary>
    public bool IsCoarse(int row, double margin = 1) =>
        margin * Allowance(row)
        > (problem.IsEquality[row] ? CoarseForEquality : CoarseForInequality)
            * interpreter.Constraints[row].FinestConstant;

    /// <summary>
    /// Whether it is an equality that continuous variables can meet, with this much rounding, and no allowance.
    /// </summary>
    public bool HasRoom(int row, double tolerance, double rounding) =>
        IsContinuous(row) && tolerance > RoomyBand * rounding;

    public bool IsContinuous(int row) => interpreter.Constraints[row].IsContinuous;

    /// <summary>
    /// A comparison's value with rounding taken out: sides that it cannot tell apart meet an equality or a weak
    /// inequality, and miss a strict one. But where a design far out has swallowed a constant, as y + 1 does at 1e17,
    /// or a quotient is unsound, nothing counts as met that is not clearly so.
    /// </summary>
    public double Settle(int row, double excess, double tolerance, bool isFarOut)
    {
        var allowance = Allowance(row);
        var isEquality = problem.IsEquality[row];
        var miss = (isEquality ? Math.Abs(excess) : excess) - tolerance;

        if (!(Math.Abs(miss) <= allowance) || allowance == 0 || HasRoom(row, tolerance, allowance))
        {
            return excess;
        }

        var settled =
            problem.IsStrict[row] || (isFarOut && IsCoarse(row)) || interpreter.Constraints[row].IsUnsound
                ? tolerance + Math.Max(miss + allowance, Rounded.Unit * allowance)
                : Math.Min(miss, 0) + tolerance;
        return isEquality ? Math.CopySign(settled, excess) : settled;
    }
}
