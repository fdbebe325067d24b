using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>
/// Depth-first branch and bound on linear relaxations (Dakin 1965), branching on the most fractional variable and
/// taking the nearer side first. Ours passes over discrete values that have been tried, lets a variable that bends go
/// only one way, and stops at a limit on work, so it proves nothing. It evaluates nothing either.
/// </summary>
internal sealed class BranchAndBound(SearchContext context, LinearModel model, AssignmentSet tried, TrustRegion region)
{
    // Keeps the recursion within a thread's stack.
    private const int Deepest = 1000;

    // A value this close to a whole number is one. It is well above the simplex method's own tolerance.
    private const double IntegralityTolerance = 1e-6;

    // In the scaled objective. A design must gain this much, or rounding would pass for progress.
    private const double LeastGain = 1e-9;

    private readonly Simplex simplex = Relaxation.Of(context, model, region);
    private readonly int[] discreteColumns =
    [
        .. Enumerable.Range(0, model.Columns.Count).Where(k => context.Box.IsDiscrete[model.Columns[k].Variable]),
    ];
    private readonly double[] design = new double[model.Origin.X.Length];
    private double[]? best;

    // Costs count from the origin's, which is the one to beat if it is feasible.
    private double cutoff = model.Origin.Fitness.IsFeasible ? -LeastGain : double.MaxValue;
    private long mostWork;

    public long Work => simplex.Work;

    /// <summary>The design that the model likes best; null where it sees nothing better than its origin.</summary>
    public double[]? Solve(long work)
    {
        mostWork = work;
        Explore(depth: 0);
        return best;
    }

    private void Explore(int depth)
    {
        var bound = depth > Deepest ? double.PositiveInfinity : simplex.Minimize(cutoff, mostWork);
        if (!(bound < cutoff))
        {
            return;
        }

        var split = FindFractional();
        if (split is null && !tried.Contains(ReadDesign()))
        {
            best = [.. design];
            cutoff = bound - LeastGain;
        }
        else if ((split ?? FindUnfixed()) is { } chosen)
        {
            Branch(chosen, depth);
        }
    }

    private void Branch(Split split, int depth)
    {
        var k = split.Column;
        var (lower, upper) = (simplex.Lower[k], simplex.Upper[k]);
        var isDownNearer = simplex.Values[k] < split.Floor + 0.5;
        foreach (var goesDown in (ReadOnlySpan<bool>)[isDownNearer, !isDownNearer])
        {
            simplex.Lower[k] = goesDown ? lower : split.Floor + 1;
            simplex.Upper[k] = goesDown ? split.Floor : upper;

            // A variable that has set out one way cannot go the other way too.
            if (simplex.Lower[k] > 0 && model.TwinOf(k) is >= 0 and var twin)
            {
                var twinUpper = simplex.Upper[twin];
                simplex.Upper[twin] = 0;
                Explore(depth + 1);
                simplex.Upper[twin] = twinUpper;
            }
            else
            {
                Explore(depth + 1);
            }
        }

        simplex.Lower[k] = lower;
        simplex.Upper[k] = upper;
    }

    // A variable that goes both ways at once comes first.
    private Split? FindFractional()
    {
        Split? found = null;
        var largest = IntegralityTolerance;
        foreach (var k in discreteColumns)
        {
            var value = Math.Clamp(simplex.Values[k], simplex.Lower[k], simplex.Upper[k]);
            if (value > IntegralityTolerance && simplex.Lower[k] == 0 && HasTwinInUse(k))
            {
                return new Split(k, 0);
            }

            var fraction = Math.Abs(value - Math.Round(value));
            if (fraction > largest)
            {
                found = new Split(k, Math.Floor(value));
                largest = fraction;
            }
        }

        return found;
    }

    private bool HasTwinInUse(int k) =>
        model.TwinOf(k) is >= 0 and var twin && simplex.Values[twin] > IntegralityTolerance;

    // For a whole solution that has been tried: the next best lies on one side of some variable.
    private Split? FindUnfixed()
    {
        foreach (var k in discreteColumns)
        {
            if (simplex.Lower[k] < simplex.Upper[k])
            {
                return new Split(k, Math.Clamp(Math.Round(simplex.Values[k]), simplex.Lower[k], simplex.Upper[k] - 1));
            }
        }

        return null;
    }

    private double[] ReadDesign()
    {
        model.Origin.X.CopyTo(design, 0);
        for (var k = 0; k < model.Columns.Count; k++)
        {
            var (i, unit, _, _) = model.Columns[k];
            design[i] = context.Box.Clamp(i, design[i] + (unit * simplex.Values[k]));
        }

        context.Box.Round(design);
        return design;
    }

    /// <summary>One branch keeps the column at most at the floor, the other above it.</summary>
    private readonly record struct Split(int Column, double Floor);
}
