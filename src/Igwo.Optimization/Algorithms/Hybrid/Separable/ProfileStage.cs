using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid.Separable;

/// <summary>
/// Scans each variable across its range from the best design, and combines the best values. Where the objective is a
/// sum of one term per variable, with at most one constraint that they share, this finds the global optimum.
/// </summary>
internal sealed class ProfileStage(Landscape landscape, Refiner refiner) : IStage
{
    private const int FewestNodes = 8;
    private const int MostLevels = 30;
    private const int MostVariables = 2000;
    private readonly Box box = landscape.Box;
    private readonly Point origin = new(landscape.Search.Dimension, landscape.Search.ConstraintCount);
    private readonly Point trial = landscape.NewPoint();
    private Structure? structure;
    private int fruitless;

    public double Share => box.Free.Length is 0 or > MostVariables || !landscape.Best.Score.IsDefined || refiner.IsNoisy || NodesPerVariable < FewestNodes || structure?.SuitsProfiles == false
        ? 0
        : (structure?.IsSeparable == false ? Knob.V("sF", 0.3) : 1) / (1.0 + (3 * fruitless));

    private int NodesPerVariable => (int)Math.Min(Math.Min(0.08 * landscape.Horizon, landscape.Remaining / 4) / box.Free.Length, structure?.IsSeparable == false ? Knob.V("nF", 24) : 128);

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Profiles;
        var before = landscape.Best.Score;
        origin.CopyFrom(landscape.Best);
        box.Round(origin.X);
        await landscape.Evaluate(origin);
        if (structure is null)
        {
            // Where local solves converge they are the quicker way, so they go first.
            structure = await Structure.Probe(landscape, origin);
            if (!structure.IsSeparable || !structure.SuitsProfiles || refiner.HasConverged)
            {
                return;
            }
        }

        if (origin.Score.IsDefined)
        {
            await Combine(await Scan());
        }

        fruitless = landscape.IsClearlyBetter(landscape.Best.Score, before) ? 0 : fruitless + 1;
    }

    private async ValueTask<Profile[]> Scan()
    {
        var profiles = Array.ConvertAll(box.Free, i => new Profile(i, box.IsDiscrete[i]));
        var count = NodesPerVariable;
        await Measure(profiles.SelectMany(profile => Grid(profile.Variable, count).Select(x => (profile, x))));
        foreach (var profile in profiles)
        {
            profile.Add(new Node(origin.X[profile.Variable], 0, 0));
        }

        return profiles;
    }

    private IEnumerable<double> Grid(int variable, int count)
    {
        var (lower, upper, phase) = (landscape.Search.Lower[variable], landscape.Search.Upper[variable], landscape.Random.Uniform());
        var inner = Enumerable.Range(0, count).Select(k => box.At(variable, (k + phase) / count));
        return (box.IsDiscrete[variable] ? inner.Select(x => Math.Round(x)) : inner).Prepend(lower).Append(upper).Distinct().Where(x => x != origin.X[variable]);
    }

    private async ValueTask Combine(Profile[] profiles)
    {
        var (search, row) = (landscape.Search, structure!.SharedRow);
        var (slack, tolerance) = row < 0 ? (double.PositiveInfinity, 0) : (-origin.Constraints[row], search.IsEquality[row] ? search.EqualityTolerance : 0);
        var allocation = new Allocation(profiles, row >= 0 && search.IsEquality[row] ? slack - tolerance : double.NegativeInfinity, slack + tolerance);
        var (allowance, precision) = (2 * NodesPerVariable * profiles.Length, 1e-10 * Math.Abs(origin.Score.Objective));
        for (var level = 0; ; level++)
        {
            allocation.FindPrice();
            var gap = allocation.Price == 0 ? 0 : origin.Score.IsFeasible ? Math.Max(0, -allocation.Bound) : double.MaxValue;
            var probes = profiles.SelectMany(profile => profile.Refinements(allocation.Price, gap, precision).Select(x => (profile, x))).ToList();
            if (probes.Count == 0 || level == (structure.IsSeparable ? MostLevels : 3) || (allowance -= probes.Count) < 0)
            {
                trial.CopyFrom(origin);
                allocation.Solve(gap, trial.X);
                break;
            }

            await Measure(probes);
        }

        await landscape.Evaluate(trial);
        await refiner.Solve(trial, new Effort(landscape.Best.Score, 20, FirstStep: 0.002));
    }

    private async ValueTask Measure(IEnumerable<(Profile Profile, double X)> probes)
    {
        foreach (var chunk in probes.Chunk(landscape.Batch.Capacity))
        {
            landscape.FillBatch(origin.X, chunk.Length);
            for (var k = 0; k < chunk.Length; k++)
            {
                landscape.Batch.Points[k, chunk[k].Profile.Variable] = chunk[k].X;
            }

            await landscape.EvaluateBatch(chunk.Length);
            for (var k = 0; k < chunk.Length; k++)
            {
                chunk[k].Profile.Add(Read(k, chunk[k].X));
            }
        }
    }

    private Node Read(int slot, double x)
    {
        var (batch, row) = (landscape.Batch, structure!.SharedRow);
        var node = new Node(x, batch.Objectives[slot] - origin.Score.Objective, row < 0 ? 0 : batch.Constraints[slot, row] - origin.Constraints[row]);
        var isAllowed = Math.Abs(node.Cost) < 1e200 && Math.Abs(node.Load) < 1e100;
        foreach (var own in structure.OwnRows)
        {
            isAllowed &= landscape.ExcessOf(own, batch.Constraints[slot, own]) <= landscape.ExcessOf(own, origin.Constraints[own]);
        }

        return isAllowed ? node : new Node(x, double.PositiveInfinity, double.IsFinite(node.Load) ? Math.Clamp(node.Load, -1e100, 1e100) : 0);
    }
}
