using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>
/// The trials that are chosen from one state of a study. Steps over the whole box alternate with steps in a trust
/// region, as in TREGO (Diouane and others 2023). Ours fits each region a model of its own, and moves on to the next
/// best basin once one has nothing left to gain.
/// </summary>
internal sealed class BatchAcquisition(
    BayesianOptimizer optimizer,
    TrialHistory history,
    IReadOnlyList<double[]> untold
)
{
    // The whole box is modelled from this many trials at most.
    private const int MostInWholeModel = 120;

    // The first trials all explore the whole box, then one in a few, and the last only if no basin has more to give.
    private const double ExploringShare = 0.3;
    private const int MostExploring = 30;
    private const int TurnsPerWholeStep = 3;
    private const double FinishingShare = 0.2;

    // A basin's model has its nearest trials. Its region reaches this far past the nearest two for each variable.
    private const int BasinTrials = 10;
    private const int BasinTrialsPerVariable = 4;
    private const double RegionReach = 1.5;
    private const double LargestRadius = 0.25;

    // A step rates this many designs by the models, beginning beside the best few trials.
    private const int Ratings = 400;
    private const int RatingsPerVariable = 80;
    private const int Starts = 4;

    // A basin is worth a trial while that is expected to gain this share of the spread, and of its own lag.
    private const double LeastGain = 2e-6;
    private const double LeastShareOfLag = 0.01;
    private const int MostBasins = 3;

    // In widths of the box, for each root of a variable: a basin's best trial has no better one this near.
    private const double BasinRoom = 0.15;

    // Noise above this share of a model's range is checked with a twin of the best trial, once the model has some.
    private const double SuspiciousNoise = 3e-3;
    private const int TrialsBeforeTwin = 12;

    // In widths of the box. A smaller region has only rounding to offer.
    private const double LeastRadius = 1e-9;

    private readonly TrialBox box = history.Box;
    private readonly List<double[]> open = [.. untold];
    private readonly HashSet<ulong> taken =
    [
        .. history.Trials.Select(trial => trial.Values).Concat(untold).Select(StableHash.Of),
    ];
    private readonly Dictionary<int, ModelledRegion?> basins = [];
    private ModelledRegion? whole;

    private int Features => box.Free.Length;

    private bool HasOneObjective => optimizer.Plan.Problem.ObjectiveSet is null;

    /// <summary>The trial after so many; null if every design is taken.</summary>
    public double[]? Next(long number)
    {
        var random = new Xoshiro(Seeds.OfRun(optimizer.Seed, (int)number + 1));
        var canModel =
            Features > 0
            && number >= optimizer.OpeningSize
            && history.DefinedCount >= Math.Min(optimizer.OpeningSize, 3);
        var design = optimizer.Plan.InitialPoints.FirstOrDefault(given =>
            !taken.Contains(StableHash.Of(given)) && optimizer.Search.Allows(given)
        )
            ?? (
                canModel
                    ? Twin()
                        ?? (IsLocalTurn(number) ? StepInBasins(number, random) : null)
                        ?? Step(Whole(), random)?.Design
                    : null
            )
            ?? Scatter(number, random);
        if (design is not null)
        {
            open.Add(design);
            taken.Add(StableHash.Of(design));
            foreach (var modelled in basins.Values.Append(whole).OfType<ModelledRegion>())
            {
                modelled.Acquisition.Expect(design);
            }
        }

        return design;
    }

    private bool IsLocalTurn(long number) =>
        HasOneObjective
        && history.IsNoisy != true
        && history.DefinedCount > Features + 2
        && number >= Math.Min(ExploringShare * optimizer.Budget, MostExploring)
        && (number % TurnsPerWholeStep != 0 || number >= (1 - FinishingShare) * optimizer.Budget);

    // Ripples look like noise to a model. A second trial at next to the same design tells them apart.
    private double[]? Twin()
    {
        if (
            !HasOneObjective
            || history.IsNoisy is not null
            || history.DefinedCount < TrialsBeforeTwin + (2 * Features)
            || Whole().Models.Objectives[0].Noise < SuspiciousNoise
        )
        {
            return null;
        }

        double[] twin = [.. history.Trials[0].Values];
        var i = box.Free.FirstOrDefault(
            i => box.Region.Axes[i].IsContinuous && box.Region.Axes[i].Unscaled.IsContinuous,
            -1
        );
        if (i < 0)
        {
            return null;
        }

        var axis = box.Region.Axes[i];
        var at = axis.CoordinateOf(twin[i]);
        twin[i] = axis.ValueAt(
            at + double.CopySign(TrialHistory.Twins * (axis.Upper - axis.Lower), ((axis.Lower + axis.Upper) / 2) - at)
        );
        var isUnderWay = open.Exists(first =>
            history.Trials.Any(second =>
                box.Distance(box.FeaturesOf(first), box.FeaturesOf(second.Values)) <= 2 * TrialHistory.Twins
            )
        );
        return !isUnderWay && !taken.Contains(StableHash.Of(twin)) && optimizer.Search.Allows(twin) ? twin : null;
    }

    private double[]? StepInBasins(long number, RandomSource random)
    {
        var best = history.Trials[0].Objectives![0];
        foreach (var (place, room) in history.Leaders(BasinRoom * Math.Sqrt(Features)).Take(MostBasins))
        {
            if (!basins.TryGetValue(place, out var modelled))
            {
                basins[place] = modelled = Basin(place, room);
            }

            var lag = history.Trials[place].Objectives![0] - best;
            if (
                modelled is not null
                && Step(modelled, random) is var (design, worth)
                && ((ExpectedImprovement)modelled.Acquisition).GainOf(worth)
                    > Math.Max(LeastGain * history.Spread, LeastShareOfLag * lag)
            )
            {
                return design;
            }

            basins[place] = null;
        }

        return null;
    }

    private ModelledRegion Whole() => whole ??= NewRegion(box.Region, 1, history.Cover(MostInWholeModel));

    private ModelledRegion? Basin(int place, double room)
    {
        var around = history.Around(place);
        var count = Math.Min(
            around.Length,
            Math.Min(MostInWholeModel, BasinTrials + (BasinTrialsPerVariable * Features))
        );
        var near = around[Math.Min(around.Length - 1, 2 * Features)].Distance;
        var radius = Math.Min(Math.Min(RegionReach * near, room / 2) / Math.Sqrt(Features), LargestRadius);
        var region = box.Around(history.Trials[place].Values, radius);
        var span = around[count - 1].Distance * 2 / Math.Sqrt(Features);
        return region.Lower.SequenceEqual(region.Upper) || radius < LeastRadius
            ? null
            : NewRegion(region, span, [.. around.Take(count).Select(trial => history.Trials[trial.Place])]);
    }

    private ModelledRegion NewRegion(Region region, double span, Observation[] trials)
    {
        var models = new SurrogateSet(box, span, trials);
        var feasible = Array.FindAll(trials, trial => trial.IsFeasible);
        var objective = models.Objectives[0];
        IAcquisition acquisition =
            !trials[0].IsFeasible ? new ExpectedImprovement(models, double.NaN)
            : !HasOneObjective ? Hypervolume(models, feasible)
            : history.IsNoisy == true
                ? new ExpectedImprovement(models, feasible.Min(trial => objective.MeanAt(trial.Values)))
            : new ExpectedImprovement(models, objective.Warp.Apply(SurrogateSet.Clamped(trials[0].Objectives![0])));
        open.ForEach(acquisition.Expect);
        return new(region, models, acquisition, [.. trials.Take(Starts).Select(trial => trial.Values)]);
    }

    // A front of one design has no ranges yet, so the scale is then that of all feasible trials.
    private HopefulHypervolume Hypervolume(SurrogateSet models, Observation[] feasible)
    {
        var objectiveSet = optimizer.Plan.Problem.ObjectiveSet!;
        var points = Array.ConvertAll(feasible, trial => new FrontPoint(trial.Objectives!));
        var front = ParetoArchive<FrontPoint>.Of(objectiveSet.Count, points).Members;
        return new(
            models,
            front,
            ObjectiveScale.WithoutOutliers(front.Count > 1 ? front : points),
            objectiveSet.Reference
        );
    }

    private (double[] Design, double Worth)? Step(ModelledRegion modelled, RandomSource random)
    {
        var evaluations = Ratings + (RatingsPerVariable * Features);
        var starts = modelled.Starts.Select(start => Jittered(start, modelled.Region, random)).ToList();
        return
            optimizer.Search.Minimize(Rate, modelled.Region, starts, evaluations, Seeds.Draw(random))
                is var (design, value)
            && !taken.Contains(StableHash.Of(design))
            ? (design, -value)
            : null;

        void Rate(ReadOnlySpan<Lanes> values, Span<double> results)
        {
            modelled.Acquisition.Rate(values, results);
            for (var lane = 0; lane < results.Length; lane++)
            {
                results[lane] = IsTaken(values, lane) ? double.NaN : -results[lane];
            }
        }
    }

    // At a trial itself nothing is to be gained, and no slope leads away.
    private static double[] Jittered(double[] design, Region region, RandomSource random)
    {
        const double Share = 0.02;
        return region.ValuesAt([
            .. region
                .CoordinatesOf(design)
                .Select((at, i) => at + (Share * random.Normal() * (region.Upper[i] - region.Lower[i]))),
        ]);
    }

    private bool IsTaken(ReadOnlySpan<Lanes> values, int lane)
    {
        var hash = 0UL;
        foreach (var value in values)
        {
            hash = StableHash.Add(hash, value[lane]);
        }

        return taken.Contains(hash);
    }

    // The opening is a Latin hypercube. Where its point is ruled out or taken, any other will do, or else the nearest.
    private double[]? Scatter(long number, RandomSource random)
    {
        const int Tries = 50;

        var size = optimizer.OpeningSize;
        var strata = new Xoshiro(Seeds.OfRun(optimizer.Seed, -(int)(number / size)));
        var target = box.At([
            .. box.Region.Axes.Select(_ =>
            {
                int[] order = [.. Enumerable.Range(0, size)];
                strata.Shuffle<int>(order);
                return (order[number % size] + random.Uniform()) / size;
            }),
        ]);
        return Enumerable
            .Range(0, Tries)
            .Select(attempt => attempt == 0 ? target : box.At([.. box.Region.Axes.Select(_ => random.Uniform())]))
            .FirstOrDefault(design => !taken.Contains(StableHash.Of(design)) && optimizer.Search.Allows(design))
            ?? optimizer.Search.Nearest(target, optimizer.Search.Anchor, IsTaken);
    }

    private sealed record ModelledRegion(
        Region Region,
        SurrogateSet Models,
        IAcquisition Acquisition,
        double[][] Starts
    );
}
