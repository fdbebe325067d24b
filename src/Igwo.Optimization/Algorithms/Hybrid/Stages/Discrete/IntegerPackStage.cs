using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Integers;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Hunts of a pack that lives on whole numbers. A new wolf lands beside a leader, as far off as two wolves of the pack
/// are apart, and takes the place of the worst if it is better. No two wolves score alike and no design is tried twice,
/// so the pack can neither collapse nor lose itself on a plateau. The hunt is our own. Its move is differential
/// evolution's: the paper's, which draws anew for each variable, cannot follow a valley that runs across the axes.
/// </summary>
internal sealed class IntegerPackStage(SearchContext context, Func<bool> hasSurerRival) : IStage
{
    // A hunt starts from nothing, so it cannot earn a share by its gains before it has nearly ended.
    private const double FullShare = 40;

    // The share grows to that, slowly at first, over this many evaluations for each variable: about what a hunt takes.
    // Until then the stages that start from the best design are the quicker way.
    private const double RampPerVariable = 600;

    // At first, where less would put its next turn off for long, and beside a stage that is sure to find the best:
    // branch and bound on an exact model, or trying every design.
    private const double SpareShare = 0.5;

    // Fewer wolves settle on the first good valley, and more leave time for too few hunts.
    private const int Wolves = 30;

    // A hunt ends when this many new wolves in a row have failed to join.
    private const int MostRejections = 20 * Wolves;

    // New wolves in a turn: two blocks of the evaluator.
    private const int Litter = 16;

    // A move is a random multiple of a difference, from this to 1. Shorter ones close the pack up too soon.
    private const double LeastFactor = 0.5;

    // Single steps that a wolf takes to get off designs that have been tried.
    private const int MostSidesteps = 10;

    private readonly Box box = context.Box;
    private readonly AssignmentSet tried = new(context.Box);

    // Best first.
    private readonly List<Point> pack = [];
    private int rejections;

    public double Share =>
        box.Continuous.Length > 0 || box.Discrete.Length == 0 || context.Noise.IsSevere ? 0
        : hasSurerRival() ? SpareShare
        : Math.Max(SpareShare, FullShare * Ramp * Ramp);

    private double Ramp => Math.Min(1, context.Budget.Spent / (RampPerVariable * box.Discrete.Length));

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Wolves;
        if (rejections > MostRejections)
        {
            pack.Clear();
            tried.Clear();
            rejections = 0;
        }

        var litter = context.Points.Scratch(Litter);
        for (var k = 0; k < Litter; k++)
        {
            Place(litter[k].X);
        }

        await context.Oracle.Evaluate(litter, Litter);
        for (var k = 0; k < Litter; k++)
        {
            rejections = TryJoin(litter[k]) ? 0 : rejections + 1;
        }
    }

    private void Place(double[] x)
    {
        if (pack.Count < Wolves)
        {
            box.Sample(x, context.Random);
        }
        else
        {
            FollowLeader(x);
        }

        box.Round(x);
        for (var sidesteps = 0; sidesteps < MostSidesteps && !tried.Add(x); sidesteps++)
        {
            box.StepAtRandom(x, box.Discrete, context.Random);
        }
    }

    // Any wolf may lead, but the best quarter does so half of the time.
    private void FollowLeader(double[] x)
    {
        var random = context.Random;
        var draw = random.Uniform();
        var leader = pack[(int)(Wolves * draw * draw)].X;
        var plus = pack[random.Below(Wolves)].X;
        var minus = pack[random.Below(Wolves)].X;
        var factor = LeastFactor + ((1 - LeastFactor) * random.Uniform());
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = box.Reflect(i, leader[i] + (factor * (plus[i] - minus[i])));
        }
    }

    private bool TryJoin(Point wolf)
    {
        var isFull = pack.Count == Wolves;
        var rank = pack.Count;
        while (rank > 0 && !context.Ranking.IsBetter(pack[rank - 1].Fitness, wolf.Fitness))
        {
            rank--;
        }

        if (rank == Wolves)
        {
            return false;
        }

        // It stands in for its equal, so that the variables which make no difference there keep changing.
        if (isFull && context.Ranking.Compare(pack[rank].Fitness, wolf.Fitness) == 0)
        {
            pack[rank].CopyFrom(wolf);
            return false;
        }

        var place = isFull ? pack[^1] : context.Points.New();
        if (isFull)
        {
            pack.RemoveAt(Wolves - 1);
        }

        place.CopyFrom(wolf);
        pack.Insert(rank, place);
        return true;
    }
}
