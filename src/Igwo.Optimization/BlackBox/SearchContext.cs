using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>The parts that the stages and solvers of one run share.</summary>
internal sealed class SearchContext
{
    public SearchContext(Search search)
    {
        Search = search;
        Box = new Box(search);
        Budget = new SearchBudget(search);
        Points = new PointPool(search);
        Scaling = new ConstraintScaling(search);
        Ranking = new FeasibilityRanking(search);
        var incumbent = new BoxIncumbent(search, Ranking, Budget);
        Best = incumbent.Best;
        Box.Lower.CopyTo(Best.X, 0);
        Oracle = new Oracle(search, Box, Scaling, incumbent);
    }

    public Search Search { get; }

    public RandomSource Random => Search.Random;

    public Box Box { get; }

    public SearchBudget Budget { get; }

    public PointPool Points { get; }

    public ConstraintScaling Scaling { get; }

    public FeasibilityRanking Ranking { get; }

    public Oracle Oracle { get; }

    /// <summary>The best point so far, or a corner while none is defined. Any evaluation may change it.</summary>
    public Point Best { get; }

    /// <summary>None, until <see cref="Calibrate"/> has measured it.</summary>
    public Noise Noise { get; private set; }

    /// <summary>
    /// Evaluates the search's one initial point, for a local solve. Constraints need a few random points beside it to
    /// show their sizes.
    /// </summary>
    public async ValueTask<Point> BeginAtInitialPoint()
    {
        const int SampleSize = 8;
        var sample = Points.New(Search.ConstraintCount > 0 ? SampleSize : 1);
        await Oracle.EvaluateAtRandom(sample, sample.Length);
        return sample[0];
    }

    /// <summary>
    /// Measures the noise at a point of the latest batch. Unless values are random, the oracle caches them from now on.
    /// </summary>
    public async ValueTask Calibrate(Point at)
    {
        // The probe overwrites the batch, so the cache learns that first.
        var cache = new EvaluationCache(Search, Box, Budget);
        cache.Remember(Oracle.Batch);
        Noise = await NoiseProbe.Measure(this, at);
        Oracle.Cache = Noise.IsRandom ? null : cache;
    }
}
