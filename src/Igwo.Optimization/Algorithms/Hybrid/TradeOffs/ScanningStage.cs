using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Separable;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>
/// Improves one design a variable at a time: it scans the whole range for the least weighted sum of the objectives.
/// That passes kinks and poor valleys, where the local solver stops. Breeding then spreads the values over the front.
/// </summary>
internal sealed class ScanningStage(Search whole, GainRate rate) : IFrontStage
{
    private const string Name = "scanning";

    // The first sweep shows whether scanning pays, so it is hurried.
    private const double FirstShare = 3;
    private const double LeastShare = 0.05;

    // Each sweep weighs the objectives anew, by this and up to 1 more.
    private const double LeastWeight = 0.5;

    // Values in a first scan, and in a second where the first shows several valleys.
    private const int CoarseNodes = 8;
    private const int FineNodes = 48;

    // A valley is halved this often at most, or until its bottom is known to this share of the front's ranges.
    private const int MostRefinements = 14;
    private const double Precision = 1e-4;

    private readonly Search search = whole.Within(whole.Region, []);
    private readonly int[] variables =
    [
        .. Enumerable.Range(0, whole.Dimension).Where(i => IsWorthScanning(whole.Region.Axes[i])),
    ];
    private readonly Batch batch = whole.NewBatch(FineNodes + 2);
    private readonly Profile profile = new();
    private readonly List<(Profile Profile, double X)> probes = [];
    private double[] x = [];
    private double[] objectives = [];
    private double[] weights = [];
    private int scanned;
    private bool hasSwept;

    public double Share => hasSwept ? LeastShare + rate.Share : FirstShare;

    public static bool Suits(Search search) =>
        search.IsOn(StageNames.Profiles) && search.Region.Axes.Any(IsWorthScanning);

    public async ValueTask TakeTurn(WorkingFront front, long evaluations)
    {
        search.Stage = Name;
        var before = search.Evaluations;
        var gain = 0.0;
        for (var scans = 0; scans < evaluations && search.Evaluations - before < evaluations; scans++)
        {
            if (scanned == 0)
            {
                BeginSweep(front);
            }

            await Scan(variables[scanned]);
            gain += front.Gain(objectives);
            scanned = (scanned + 1) % variables.Length;
            hasSwept |= scanned == 0;
        }

        rate.Add(gain, search.Evaluations - before);
    }

    // Breeding soon tries all of a few values. Names and keys have no valleys, and a missing bound leaves no range.
    private static bool IsWorthScanning(Axis axis) =>
        axis is not (KeyAxis or ChoiceAxis { FollowsData: false })
        && !axis.IsOpen()
        && (axis.IsContinuous || axis.Upper - axis.Lower > CoarseNodes);

    private void BeginSweep(WorkingFront front)
    {
        weights = [.. front.Scale.Ranges.Select(range => (LeastWeight + search.Random.Uniform()) / range)];
        var place = Enumerable.Range(0, front.Count).MinBy(each => Dense.Dot(weights, front.Designs[each].Objectives));
        x = [.. front.Coordinates[place]];
        objectives = front.Designs[place].Objectives;
        search.Random.Shuffle<int>(variables);
    }

    private async ValueTask Scan(int variable)
    {
        var origin = objectives;
        profile.Reset(variable, search.Region.Axes[variable].IsDiscrete, x[variable]);
        PlanGrid(CoarseNodes);
        await MeasureProbes(origin);
        if (Enumerable.Range(0, profile.Nodes.Count).Count(node => profile.IsValley(node, price: 0)) > 1)
        {
            PlanGrid(FineNodes);
            await MeasureProbes(origin);
        }

        for (var level = 0; level < MostRefinements; level++)
        {
            profile.Refine(price: 0, gap: 0, Precision, probes);
            await MeasureProbes(origin);
        }
    }

    // Both bounds, and between them a grid at a random offset, so that each scan sees other values.
    private void PlanGrid(int nodes)
    {
        var lower = search.Lower[profile.Variable];
        var upper = search.Upper[profile.Variable];
        var offset = search.Random.Uniform();
        probes.AddRange(
            Enumerable
                .Range(-1, nodes + 2)
                .Select(node => Math.Clamp(ScalarMath.Lerp(lower, upper, (node + offset) / nodes), lower, upper))
                .Select(value => profile.IsDiscrete ? Math.Round(value) : value)
                .Except(profile.Nodes.Select(node => node.X))
                .Select(value => (profile, value))
        );
    }

    // The design moves to the best value so far. Costs count from where the scan began.
    private async ValueTask MeasureProbes(double[] origin)
    {
        foreach (var some in probes.Chunk(batch.Capacity))
        {
            batch.Count = some.Length;
            foreach (var (point, probe) in some.Index())
            {
                batch.Points.Write(point, x);
                batch.Points[point, profile.Variable] = probe.X;
            }

            await search.Evaluate(batch);
            foreach (var (point, probe) in some.Index())
            {
                var found = batch.ObjectivesOf(point);
                var cost =
                    batch.Violations[point] == 0
                        ? Dense.Dot(weights, found) - Dense.Dot(weights, origin)
                        : double.PositiveInfinity;
                if (cost < profile.Cheapest(price: 0).Cost)
                {
                    x[profile.Variable] = probe.X;
                    objectives = found;
                }

                profile.Add(new(probe.X, cost, Load: 0));
            }
        }

        probes.Clear();
    }
}
