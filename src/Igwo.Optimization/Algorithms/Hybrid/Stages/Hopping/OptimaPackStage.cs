using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// A pack whose wolves are local optima. A solve starts near the one that leads, and each lead costs that wolf some
/// places, so the search goes on to other funnels where <see cref="BasinHoppingStage"/> would stay in the best one. It
/// is a kind of population basin hopping, with rules of our own.
/// </summary>
internal sealed class OptimaPackStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Variables that cannot pass each other make many funnels, and there it needs most of the budget. Elsewhere,
    // as on clusters and packings, it does no better than hopping.
    private const double OrderedShare = 30;

    // More than a run's solves can lead. A difference takes two wolves besides the leader.
    private const int MostWolves = 30;
    private const int FewestWolves = 3;

    // So the best leads again only when this many others have.
    private const double PlacesPerLead = 4;

    // Shares of the starts: fresh ones, and of the others those that hop, and those that follow the difference of two
    // wolves of the better half, by a random multiple from the least to 1.
    private const double FreshShare = 0.25;
    private const double HopShare = 0.4;
    private const double DifferenceShare = 0.2;
    private const double LeastFactor = 0.5;

    // The rest shake every variable, by a share of its range from the largest down to e^-depth of that. Less leads back
    // to the same optimum.
    private const double LargestShake = 0.2;
    private const double ShakeDepth = 1.5;

    // A solve that trails the best must still come close enough to its optimum to be ranked.
    private const double Patience = 50;
    private const double FirstStep = 0.05;

    // Such a solve ends a little short, so two wolves are one if they differ by this share of the gap from the best to
    // the median, and a scaled violation up to this is overlooked.
    private const double SameShare = 0.01;
    private const double MostViolation = 1e-3;

    private readonly Box box = context.Box;
    private readonly RandomSource random = context.Random;
    private readonly Perturbations perturbations = new(context, localSearch.Elite, localSearch.Order);
    private readonly Point trial = context.Points.New();

    // Best first.
    private readonly List<Wolf> pack = [];
    private Fitness knownBest = Fitness.Undefined;

    public double Share =>
        localSearch.Order.HasChains
        && localSearch.CanSolve
        && box.Discrete.Length == 0
        && context.Best.Fitness.IsFeasible
            ? OrderedShare
            : 0;

    public bool MostlySolvesLocally => true;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Wolves;
        if (context.Ranking.IsClearlyBetter(context.Best.Fitness, knownBest))
        {
            Offer(context.Best);
        }

        var leader = pack.Count < FewestWolves || random.Uniform() < FreshShare ? null : ChooseLeader();
        if (leader is null)
        {
            localSearch.Order.Sample(trial.X);
        }
        else
        {
            StartNear(leader);
        }

        await localSearch.Solve(
            trial,
            new Effort(context.Best.Fitness, Patience, FirstStep: FirstStep, KnownOptimum: leader)
        );
        Offer(trial);
        knownBest = context.Best.Fitness;
    }

    private Point ChooseLeader()
    {
        var leader = pack.Index().MinBy(entry => entry.Index + (PlacesPerLead * entry.Item.Leads)).Item;
        leader.Leads++;
        return leader.Optimum;
    }

    private void StartNear(Point leader)
    {
        trial.CopyFrom(leader);
        var ticket = random.Uniform();
        if (ticket < HopShare)
        {
            perturbations.Choose();
            perturbations.Apply(trial.X);
        }
        else if (ticket < HopShare + DifferenceShare)
        {
            AddDifference(trial.X);
        }
        else
        {
            Shake(trial.X);
        }

        localSearch.Order.Sort(trial.X);
    }

    private void AddDifference(double[] x)
    {
        var count = Math.Min(pack.Count, MostWolves / 2);
        var first = random.Below(count);
        var plus = pack[first].Optimum.X;
        var minus = pack[random.Other(first, count)].Optimum.X;
        var factor = LeastFactor + ((1 - LeastFactor) * random.Uniform());
        foreach (var i in box.Free)
        {
            x[i] = box.Clamp(i, x[i] + (factor * (plus[i] - minus[i])));
        }
    }

    private void Shake(double[] x)
    {
        var size = LargestShake * random.LogUniform(ShakeDepth);
        foreach (var i in box.Free)
        {
            x[i] = box.Clamp(i, x[i] + (size * box.Width[i] * random.Normal()));
        }
    }

    private void Offer(Point optimum)
    {
        if (!(optimum.Fitness.ScaledViolation < MostViolation))
        {
            return;
        }

        var objective = optimum.Fitness.Objective;
        var tolerance = pack.Count == 0 ? 0 : SameShare * (pack[pack.Count / 2].Objective - pack[0].Objective);
        var wolf = pack.Find(other => Math.Abs(other.Objective - objective) <= tolerance);
        if (wolf is null)
        {
            wolf = new Wolf(context.Points.New());
            pack.Add(wolf);
        }

        if (objective < wolf.Objective)
        {
            wolf.Optimum.CopyFrom(optimum);
        }

        pack.Sort((a, b) => a.Objective.CompareTo(b.Objective));
        if (pack.Count > MostWolves)
        {
            pack.RemoveAt(MostWolves);
        }
    }

    private sealed class Wolf(Point optimum)
    {
        public Point Optimum => optimum;

        public double Objective => optimum.Fitness.Objective;

        public int Leads { get; set; }
    }
}
