using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Separable;

/// <summary>
/// Minimizes a sum of one term per variable: it scans each variable across its range, halves the grid about the valleys
/// that could matter, and picks the best values together. With at most one constraint that the variables share, this
/// finds the global optimum, unless its valleys are narrower than the scan. The method is our own.
/// </summary>
internal sealed class ProfileSolver(SearchContext context, Separability separability, Point origin)
{
    // Halving a cell this often leaves a billionth of it. Where the variables interact, the valleys move anyway.
    private const int MostRefinements = 30;
    private const int MostRefinementsIfInteracting = 3;

    // Refining may cost this many times the scan.
    private const int RefinementAllowance = 2;

    // Relative to the objective: a valley that is known this well is left to the local solver.
    private const double Precision = 1e-10;

    // Without a shared constraint each variable's best value is its own affair, so this many at a time bound the
    // memory.
    private const int GroupSize = 64;

    // Loads are multiplied by prices of up to 1e100 and added to costs, which must not overflow.
    private const double LargestLoad = 1e100;
    private const double LargestCost = 1e200;

    private readonly Box box = context.Box;
    private readonly Oracle oracle = context.Oracle;
    private readonly List<Profile> pool = [];
    private readonly List<(Profile Profile, double X)> probes = [];

    /// <summary>
    /// Writes the best values that it finds about the origin as that now stands, evaluated and with its constraints'
    /// values.
    /// </summary>
    public async ValueTask Solve(int nodes, double[] x)
    {
        foreach (var group in box.Free.Chunk(separability.SharedRow is null ? GroupSize : box.Free.Length))
        {
            var profiles = PlanScan(group, nodes);
            await MeasureProbes();
            await RefineAndChoose(profiles, nodes, x);
        }
    }

    private Profile[] PlanScan(int[] variables, int nodes)
    {
        foreach (var (k, i) in variables.Index())
        {
            if (k == pool.Count)
            {
                pool.Add(new Profile());
            }

            pool[k].Reset(i, box.IsDiscrete[i], origin.X[i]);
            PlanGrid(pool[k], nodes);
        }

        return [.. pool.Take(variables.Length)];
    }

    // Both bounds, and between them a grid at a random offset, so that each scan sees other values.
    private void PlanGrid(Profile profile, int nodes)
    {
        var i = profile.Variable;
        var offset = context.Random.Uniform();
        var previous = double.NaN;
        for (var node = -1; node <= nodes; node++)
        {
            var x = Math.Clamp(box.At(i, (node + offset) / nodes), context.Search.Lower[i], context.Search.Upper[i]);
            x = box.IsDiscrete[i] ? Math.Round(x) : x;
            if (x != previous && x != origin.X[i])
            {
                probes.Add((profile, x));
                previous = x;
            }
        }
    }

    private async ValueTask RefineAndChoose(Profile[] profiles, int nodes, double[] x)
    {
        var allocation = NewAllocation(profiles);
        var allowance = RefinementAllowance * nodes * profiles.Length;
        var precision = Precision * Math.Abs(origin.Fitness.Objective);
        var lastLevel = separability.IsSeparable ? MostRefinements : MostRefinementsIfInteracting;
        for (var level = 0; ; level++)
        {
            allocation.FindPrice();
            var gap = DualityGap(allocation);
            Array.ForEach(profiles, profile => profile.Refine(allocation.Price, gap, precision, probes));
            allowance -= probes.Count;
            if (probes.Count == 0 || level == lastLevel || allowance < 0)
            {
                probes.Clear();
                allocation.Solve(gap, x);
                return;
            }

            await MeasureProbes();
        }
    }

    private Allocation NewAllocation(Profile[] profiles)
    {
        if (separability.SharedRow is not { } row)
        {
            return new Allocation(profiles, double.NegativeInfinity, double.PositiveInfinity);
        }

        var slack = -origin.Constraints[row];
        var isEquality = context.Search.IsEquality[row];
        var tolerance = context.Search.Tolerances[row];
        return new Allocation(profiles, isEquality ? slack - tolerance : double.NegativeInfinity, slack + tolerance);
    }

    // A value that costs more than this above its variable's cheapest is part of no design better than the origin.
    private double DualityGap(Allocation allocation) =>
        allocation.Price == 0 ? 0
        : origin.Fitness.IsFeasible ? Math.Max(0, -allocation.Bound)
        : double.MaxValue;

    private async ValueTask MeasureProbes()
    {
        for (var first = 0; first < probes.Count; first += oracle.Batch.Capacity)
        {
            var count = Math.Min(oracle.Batch.Capacity, probes.Count - first);
            oracle.FillBatch(origin.X, count);
            for (var k = 0; k < count; k++)
            {
                var (profile, x) = probes[first + k];
                oracle.Batch.Points[k, profile.Variable] = x;
            }

            await oracle.EvaluateBatch(count);
            for (var k = 0; k < count; k++)
            {
                var (profile, x) = probes[first + k];
                profile.Add(ReadNode(k, x));
            }
        }

        probes.Clear();
    }

    // A value is not allowed where it is undefined, or makes a constraint of its own worse.
    private ProfileNode ReadNode(int slot, double x)
    {
        var batch = oracle.Batch;
        var cost = batch.Objectives[slot] - origin.Fitness.Objective;
        var load = separability.SharedRow is { } row ? batch.Constraints[slot, row] - origin.Constraints[row] : 0;
        var isAllowed = Math.Abs(cost) < LargestCost && Math.Abs(load) < LargestLoad;
        foreach (var own in separability.OwnRows)
        {
            isAllowed &=
                context.Scaling.ScaledViolation(own, batch.Constraints[slot, own])
                <= context.Scaling.ScaledViolation(own, origin.Constraints[own]);
        }

        return isAllowed
            ? new ProfileNode(x, cost, load)
            : new ProfileNode(
                x,
                double.PositiveInfinity,
                double.IsFinite(load) ? Math.Clamp(load, -LargestLoad, LargestLoad) : 0
            );
    }
}
