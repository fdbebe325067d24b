using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Runs of L-SHADE, each from a fresh population, with a local solve from its leader now and then. It has only a part
/// of the budget, so its population and archive are smaller than the paper's.
/// </summary>
internal sealed class EvolutionStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Small: it is a fallback, for where slopes mislead.
    private const double OwnShare = 0.5;

    // Of a run. Leaders that are closer in time lie in one basin.
    private const double ProgressBetweenSolves = 0.25;

    // A run plans for this share of the horizon, and for at most half of what is left.
    private const double HorizonShare = 0.2;

    // The population follows the variables, within a bound on its numbers, but leaves a run this many generations'
    // evaluations.
    private const int MembersPerVariable = 5;
    private const int MostCoordinates = 20_000;
    private const int LeastWantedMembers = 20;
    private const int MostMembers = 100;
    private const int FewestMembers = 8;
    private const int LeastGenerations = 40;

    private readonly int wantedMembers = Math.Clamp(
        Math.Min(MembersPerVariable * context.Box.Free.Length, MostCoordinates / context.Search.Dimension),
        LeastWantedMembers,
        MostMembers
    );
    private readonly DifferentialEvolution evolution = new(context, archiveRate: 1);
    private readonly Point start = context.Points.New();
    private double nextSolve;

    public double Share => OwnShare;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Evolution;
        if (evolution.Progress >= 1)
        {
            await Restart();
            return;
        }

        await evolution.Step();
        if (evolution.Progress >= nextSolve && localSearch.CanSolve)
        {
            await SolveFromLeader();
        }
    }

    private ValueTask Restart()
    {
        var horizon = Math.Max(context.Budget.Horizon, context.Search.Evaluations);
        var evaluations = (long)Math.Min(horizon * HorizonShare, context.Budget.Remaining / 2);
        nextSolve = ProgressBetweenSolves;
        return evolution.Start(
            (int)Math.Clamp(evaluations / LeastGenerations, FewestMembers, wantedMembers),
            evaluations
        );
    }

    private ValueTask SolveFromLeader()
    {
        nextSolve += ProgressBetweenSolves;
        context.Search.Stage = StageNames.Local;
        start.CopyFrom(evolution.Leader);
        return localSearch.Solve(start, Effort.FromGoodStart(context.Best.Fitness));
    }
}
