using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Multistart: local solves from fresh starts. In the plain method all starts are uniform. Ours takes every fourth from
/// a short hunt of the wolves, and every fourth from a draw over orders of magnitude. It sorts
/// <see cref="OrderedVariables"/>.
/// </summary>
internal sealed class MultistartStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Without a solver a start is only a sample, which is seldom worth much.
    private const double SolvingShare = 1.2;
    private const double SamplingShare = 0.1;

    // A solve from far away trails for long before its basin shows.
    private const double Patience = 200;

    // A start from which no slope leads into the feasible set costs little, and a small budget has no time for other
    // stages.
    private const int MostRetries = 2;

    // A hunt only has to pick a basin, so it is short: a few iterations, and one for each variable.
    private const int LeastHuntIterations = 2;
    private const int MostHuntIterations = 20;

    // Generous bounds leave the good designs in a sliver of the box: mostly by the lower bound, else at the middle. A
    // draw comes closer to that by a factor of up to e^depth, for a depth in this range.
    private const int DrawsPerMiddleAnchor = 3;
    private const double LeastDepth = 2;
    private const double GreatestDepth = 10;

    private static readonly StartKind[] Rota =
    [
        StartKind.Hunt,
        StartKind.Uniform,
        StartKind.OverDecades,
        StartKind.Uniform,
    ];

    private readonly bool hasWolves = context.Search.IsOn(StageNames.Wolves);
    private readonly WolfPack pack = new(context);
    private readonly Point start = context.Points.New();
    private int turns;

    private enum StartKind
    {
        Hunt,
        Uniform,
        OverDecades,
    }

    public double Share => localSearch.CanSolve ? SolvingShare : SamplingShare;

    public bool MostlySolvesLocally => true;

    private string StageOfPack => hasWolves ? StageNames.Wolves : StageNames.Sampling;

    /// <summary>
    /// A run's opening: it evaluates the first pack, measures the noise, and solves from the user's points and from the
    /// leader.
    /// </summary>
    public async ValueTask Open()
    {
        context.Search.Stage = StageOfPack;
        await pack.Scatter(context.Search.Population);
        var given = ReadInitialPoints();
        await context.Calibrate(pack.Alpha);
        if (!localSearch.CanSolve)
        {
            return;
        }

        context.Search.Stage = StageNames.Local;
        foreach (var point in given.Take(Starts.MostSolved))
        {
            var toBeat = localSearch.Elite.Count == 0 ? Fitness.Undefined : context.Best.Fitness;
            await localSearch.Solve(point, Effort.FromGoodStart(toBeat));
        }

        if (given.Length == 0 || context.Ranking.IsBetter(pack.Alpha.Fitness, given[0].Fitness))
        {
            await SolveFromLeader();
        }
    }

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = localSearch.CanSolve ? StageNames.Local : StageOfPack;
        await localSearch.Order.Find();
        var kind = NextKind();
        if (kind == StartKind.Hunt)
        {
            await Hunt();
            if (!localSearch.CanSolve)
            {
                localSearch.Elite.Offer(start);
                return;
            }
        }
        else if (kind == StartKind.OverDecades)
        {
            DrawOverDecades();
        }
        else
        {
            localSearch.Order.Sample(start.X);
        }

        localSearch.Order.Sort(start.X);

        // A start among small magnitudes needs the differences that find each variable's scale.
        context.Search.Stage = localSearch.CanSolve ? StageNames.Local : StageNames.Sampling;
        await localSearch.Solve(
            start,
            new Effort(context.Best.Fitness, Patience, Careful: kind == StartKind.OverDecades)
        );
    }

    // The runner has put them at the head of the first pack. The best comes first.
    private Point[] ReadInitialPoints()
    {
        var given = context.Points.New(context.Search.InitialPointCount);
        for (var k = 0; k < given.Length; k++)
        {
            context.Oracle.Batch.Points.Read(k, given[k].X);
            given[k].Fitness = context.Oracle.FitnessAt(k);
        }

        context.Ranking.Sort(given);
        return given;
    }

    private async ValueTask SolveFromLeader()
    {
        start.CopyFrom(pack.Alpha);
        await localSearch.Solve(start, Effort.Unopposed);
        for (
            var retry = 0;
            retry < MostRetries && !start.Fitness.IsFeasible && context.Box.Discrete.Length == 0;
            retry++
        )
        {
            context.Box.Sample(start.X, context.Random);
            await localSearch.Solve(start, Effort.Unopposed);
        }
    }

    private StartKind NextKind()
    {
        var kind = Rota[turns++ % Rota.Length];
        if (hasWolves)
        {
            return localSearch.CanSolve ? kind : StartKind.Hunt;
        }

        return kind == StartKind.Hunt ? StartKind.Uniform : kind;
    }

    private async ValueTask Hunt()
    {
        context.Search.Stage = StageNames.Wolves;
        await pack.Scatter(context.Search.Population);
        await pack.Hunt(Math.Min(LeastHuntIterations + context.Box.Free.Length, MostHuntIterations));
        start.CopyFrom(pack.Alpha);
    }

    private void DrawOverDecades()
    {
        var random = context.Random;
        var anchor = random.Below(DrawsPerMiddleAnchor) == 0 ? Box.Middle : 0;
        var depth = LeastDepth + ((GreatestDepth - LeastDepth) * random.Uniform());
        for (var i = 0; i < start.X.Length; i++)
        {
            start.X[i] = context.Box.At(i, anchor + ((random.Uniform() - anchor) * random.LogUniform(depth)));
        }
    }
}
