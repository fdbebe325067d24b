using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Runs of CMA-ES over the whole box, with a population that doubles (Auger and Hansen 2005). Ours starts each at the
/// best design, and hands over to the local solver once a run has settled on a basin. Where that cannot finish, the run
/// goes on, and runs close about the best design come in between.
/// </summary>
internal sealed class CovarianceStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Under noise it is the best that we have. A run trails the local solves until it has nearly converged, so the
    // first cannot earn its share in time. After that it is of use mostly where the local solver cannot finish.
    private const double NoisyShare = 6;
    private const double FirstRunShare = 10;
    private const double RoughShare = 2;
    private const double SmoothShare = 0.5;

    // Deviations, as shares of the box. A close run's is drawn from the largest down to e^-depth of that.
    private const double WideDeviation = 0.25;
    private const double LargestCloseDeviation = 0.05;
    private const int CloseDepth = 5;

    // A run has picked its basin at this spread. After a solve that settles nothing, the next waits until the spread
    // has fallen again.
    private const double SettledSpread = 3e-3;
    private const int SpreadFallBetweenSolves = 4;

    // A generation's size, so that one turn does not take a large part of the budget or of memory.
    private const int MostDoublings = 8;
    private const int MostOffspring = 512;
    private const int MostCoordinates = 20_000;

    private readonly CovarianceAdaptation strategy = new(context);
    private readonly Point start = context.Points.New();
    private int wideRuns;
    private bool isWide;
    private bool isRunning;
    private bool hasEndedOne;
    private double handOverSpread;
    private Fitness latestSolve;

    public double Share =>
        context.Box.Free.Length == 0 ? 0
        : context.Noise.IsSevere ? NoisyShare
        : !hasEndedOne && context.Search.ConstraintCount == 0 ? FirstRunShare
        : localSearch.IsBestSmooth ? SmoothShare
        : RoughShare;

    private bool IsReadyToHandOver =>
        (strategy.HasEnded || strategy.Spread < handOverSpread)
        && localSearch.CanSolve
        && strategy.Leader.Fitness.IsDefined;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Covariance;
        if (!isRunning)
        {
            Restart();
        }

        await strategy.Step();
        isRunning = !strategy.HasEnded;
        if (IsReadyToHandOver)
        {
            await HandOver();
        }

        hasEndedOne |= !isRunning;
    }

    private void Restart()
    {
        var offspring = CovarianceAdaptation.DefaultOffspring(context.Box.Free.Length);
        isWide = !isWide || (localSearch.IsBestSmooth && context.Box.Discrete.Length == 0);
        handOverSpread = isWide ? SettledSpread : 0;
        latestSolve = Fitness.Undefined;
        if (isWide)
        {
            // A larger population averages noise out.
            var doublings = Math.Min(wideRuns++ + (context.Noise.IsSevere ? 1 : 0), MostDoublings);
            var largest = Math.Clamp(MostCoordinates / context.Search.Dimension, offspring, MostOffspring);
            strategy.Start(context.Best.X, WideDeviation, Math.Min(offspring << doublings, largest));
        }
        else
        {
            strategy.Start(context.Best.X, LargestCloseDeviation * context.Random.LogUniform(CloseDepth), offspring);
        }
    }

    private async ValueTask HandOver()
    {
        context.Search.Stage = StageNames.Local;
        start.CopyFrom(strategy.Leader);
        var toBeat = context.Best.Fitness;
        var firstStep = Math.Clamp(strategy.Spread, Effort.ShortestStep, Effort.NearStep);
        await localSearch.Solve(start, Effort.FromGoodStart(toBeat, firstStep));

        // Until two solves agree, the run may lead further, past ripples that stop the local solver.
        var isSmooth = localSearch.HasConverged || localSearch.IsBestSmooth;
        if (isSmooth && (start.Fitness.Agrees(toBeat) || start.Fitness.Agrees(latestSolve)))
        {
            isRunning = false;
        }

        handOverSpread = isSmooth ? handOverSpread / SpreadFallBetweenSolves : 0;
        latestSolve = start.Fitness;
    }
}
