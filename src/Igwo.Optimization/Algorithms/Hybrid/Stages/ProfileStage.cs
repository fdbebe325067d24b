using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;
using Igwo.Optimization.Solvers.Separable;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Finds out whether the problem is separable. While that pays, it then solves by profiles from the best design.
/// </summary>
internal sealed class ProfileStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Where the variables interact, a scan is only a guess at better basins.
    private const double SeparableShare = 1;
    private const double InteractingShare = 0.4;

    // A second scan seldom finds what the first missed, so each fruitless one adds this much to the share's divisor.
    private const int FruitlessPenalty = 3;

    // Values of each variable in a scan. Fewer than the least would miss most valleys.
    private const int FewestNodes = 8;
    private const int MostNodes = 128;
    private const int MostNodesIfInteracting = 32;

    // A scan may take this share of the horizon, and a quarter of what is left, since refining and solving follow.
    private const double HorizonShare = 0.08;
    private const int RemainingDivisor = 4;

    // With more, the allocation's table has too few buckets for each variable.
    private const int MostVariables = 2000;

    // The combined design lies in its valley already, so the solve only has to finish.
    private const double Patience = 20;
    private const double FirstStep = 0.002;

    private readonly Point origin = context.Points.NewWithConstraints();
    private readonly Point trial = context.Points.New();
    private Separability? separability;
    private ProfileSolver? solver;
    private int fruitless;

    public double Share =>
        CanScan ? (IsKnownToInteract ? InteractingShare : SeparableShare) / (1.0 + (FruitlessPenalty * fruitless)) : 0;

    private bool IsKnownToInteract => separability is { IsSeparable: false };

    private bool CanScan =>
        separability is not { SuitsProfiles: false }
        && context.Box.Free.Length is > 0 and <= MostVariables
        && context.Best.Fitness.IsDefined
        && !context.Noise.IsSevere
        && NodesPerVariable >= FewestNodes;

    private int NodesPerVariable =>
        (int)
            Math.Min(
                context.Budget.Portion(HorizonShare, RemainingDivisor) / context.Box.Free.Length,
                IsKnownToInteract ? MostNodesIfInteracting : MostNodes
            );

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Profiles;
        var before = context.Best.Fitness;
        await context.Oracle.EvaluateCopy(context.Best, origin);
        if (separability is null)
        {
            // Where local solves converge they are the quicker way, so they go first.
            separability = await Separability.Probe(context, origin);
            if (!separability.IsSeparable || !separability.SuitsProfiles || localSearch.HasConverged)
            {
                return;
            }
        }

        if (origin.Fitness.IsDefined)
        {
            solver ??= new ProfileSolver(context, separability, origin);
            trial.CopyFrom(origin);
            await solver.Solve(NodesPerVariable, trial.X);
            await context.Oracle.Evaluate(trial);
            await localSearch.Solve(trial, new Effort(context.Best.Fitness, Patience, FirstStep: FirstStep));
        }

        fruitless = context.Ranking.IsClearlyBetter(context.Best.Fitness, before) ? 0 : fruitless + 1;
    }
}
