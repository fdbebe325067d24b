using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Integers;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Best-first search over the discrete combinations: it tries the untried neighbours of the best design that still has
/// some, and solves again for the continuous variables of each. Unlike hill climbing it keeps all that it has seen, so
/// it climbs out of a local optimum, and in a small space tries everything.
/// </summary>
internal sealed class NeighbourStage(SearchContext context, LocalSearch localSearch, Rearrangements moves) : IStage
{
    // It takes nearly all where it can finish the job, or where neighbours are as cheap as they are likely to be good.
    // A solve for each, or constraints that single steps break, make it one stage among others.
    private const double LeadingShare = 20;
    private const double ConstrainedShare = 3;
    private const double MixedShare = 2;

    // Neighbours in a turn where they need no solve: two blocks of the evaluator.
    private const int BatchSize = 16;

    // A neighbour's continuous optimum is close by, and soon shows whether it is any good.
    private const double Patience = 5;
    private const double FirstStep = 0.1;

    // The frontier holds about 4 MB, each entry a design and some numbers' worth of bookkeeping.
    private const int MostStoredNumbers = 500_000;
    private const int NumbersPerEntry = 16;
    private const int SmallestFrontier = 32;

    // Exchanges grow with the square of the variables, and one design's must not take the whole budget.
    private const int MostExchanges = 4000;

    private readonly Box box = context.Box;
    private readonly AssignmentSet tried = new(context.Box);
    private readonly PriorityQueue<IEnumerator<double[]>, Fitness> frontier = new(
        Comparer<Fitness>.Create((a, b) => context.Ranking.Compare(a, b))
    );
    private readonly double combinations = moves.CountCombinations();
    private Fitness knownBest = Fitness.Undefined;

    public double Share =>
        box.Discrete.Length == 0 || context.Noise.IsSevere ? 0
        : CanTryAll ? LeadingShare
        : box.Continuous.Length > 0 ? MixedShare
        : context.Search.ConstraintCount > 0 ? ConstrainedShare
        : LeadingShare;

    public bool HasTriedAll => box.Continuous.Length == 0 && tried.Count >= combinations;

    public bool CanTryAll =>
        box.Continuous.Length == 0 && combinations <= Math.Min(context.Budget.Horizon, AssignmentSet.Capacity);

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Neighbours;
        if (frontier.Count == 0 || context.Ranking.IsClearlyBetter(context.Best.Fitness, knownBest))
        {
            EnqueueBest();
        }

        var toBeat = frontier.TryPeek(out _, out var fitness) ? fitness : Fitness.Undefined;
        var wanted = localSearch.CanSolve ? 1 : BatchSize;
        var points = context.Points.Scratch(wanted);
        var count = TakeUntried(points, wanted);
        if (localSearch.CanSolve && count == 1)
        {
            await localSearch.Solve(points[0], new Effort(toBeat, Patience, FirstStep: FirstStep));
        }
        else
        {
            await context.Oracle.Evaluate(points, count);
        }

        for (var k = 0; k < count; k++)
        {
            frontier.Enqueue(Neighbours([.. points[k].X]).GetEnumerator(), points[k].Fitness);
        }

        TrimFrontier();
        knownBest = context.Best.Fitness;
    }

    private void EnqueueBest()
    {
        // With nothing left to try, all may be tried again, since other continuous values may do better.
        if (frontier.Count == 0)
        {
            tried.Clear();
        }

        double[] x = [.. context.Best.X];
        moves.Normalise(x);
        frontier.Enqueue(Neighbours(x).Prepend(x).GetEnumerator(), context.Best.Fitness);
    }

    // Returns how many it found.
    private int TakeUntried(Point[] points, int wanted)
    {
        var count = 0;
        while (count < wanted && frontier.TryPeek(out var neighbours, out _))
        {
            if (!neighbours.MoveNext())
            {
                frontier.Dequeue();
            }
            else if (tried.Add(neighbours.Current))
            {
                neighbours.Current.CopyTo(points[count++].X, 0);
            }
        }

        return count;
    }

    // Drops the worse half when memory runs short.
    private void TrimFrontier()
    {
        var most = Math.Max(SmallestFrontier, MostStoredNumbers / (context.Search.Dimension + NumbersPerEntry));
        if (!CanTryAll && frontier.Count > most)
        {
            var kept = new List<(IEnumerator<double[]>, Fitness)>();
            while (kept.Count < frontier.Count && frontier.TryDequeue(out var neighbours, out var fitness))
            {
                kept.Add((neighbours, fitness));
            }

            frontier.Clear();
            frontier.EnqueueRange(kept);
        }
    }

    // Each changes x in place and puts it back.
    private IEnumerable<double[]> Neighbours(double[] x) => moves.Around(x).Concat(Steps(x));

    // A step in one variable, then under constraints one up and another down, which keeps a sum.
    private IEnumerable<double[]> Steps(double[] x)
    {
        var n = moves.Ordered.Length;
        var first = context.Random.Below(n);
        for (var k = 0; k < 2 * n; k++)
        {
            var i = moves.Ordered[(first + (k / 2)) % n];
            var step = k % 2 == 0 ? -1 : 1;
            if (box.Contains(i, x[i] + step))
            {
                x[i] += step;
                yield return x;
                x[i] -= step;
            }
        }

        var exchanges = context.Search.ConstraintCount > 0 ? Math.Min((long)n * (n - 1), MostExchanges) : 0;
        for (var k = 0L; k < exchanges; k++)
        {
            var up = moves.Ordered[(first + k) % n];
            var down = moves.Ordered[(first + k + 1 + (k / n)) % n];
            if (box.Contains(up, x[up] + 1) && box.Contains(down, x[down] - 1))
            {
                x[up]++;
                x[down]--;
                yield return x;
                x[up]--;
                x[down]++;
            }
        }
    }
}
