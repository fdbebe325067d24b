using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Integers;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Changes many discrete variables at once, by sequential linear integer programming: it measures a linear model,
/// solves that by branch and bound within a trust region, and solves again for the continuous variables. A linear
/// problem takes one such step. Unlike outer approximation it keeps no cuts from earlier models, and so needs no
/// convexity.
/// </summary>
internal sealed class BranchingStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // On an exact model no other stage comes close, until restarts show that it has nothing more to give.
    private const double OwnShare = 3;
    private const double ExactShare = 12;
    private const int RestartsOfExhaustion = 2;

    // The tableau is dense, and a pivot must stay cheap. Its rows count as a few more, for what each column costs
    // anyway.
    private const long MostEntries = 250_000;
    private const int RowOverhead = 32;

    // It starts again after this many failures. A search that found nothing counts for more if it was complete, and for
    // less if only its work ran out on an exact model.
    private const int MostFailures = 6;
    private const double FailuresOfCompleteSearch = 3;
    private const double FailuresOfExactCutShort = 0.2;

    // The trust region's steps after a success and after a failure. A move of more than a few steps that fails shows
    // only that the region was too large.
    private const int RegionGrowth = 2;
    private const int RegionDivisor = 3;
    private const int LongestTellingMove = 2;

    // After a failure continuous variables move by a random share of their range, down to e^-this.
    private const int ContinuousShrinkDepth = 2;

    // With the discrete values fixed, a solve soon shows whether they are any good.
    private const double Patience = 5;

    private readonly Point origin = context.Points.NewWithConstraints();
    private readonly Point trial = context.Points.NewWithConstraints();
    private readonly AssignmentSet tried = new(context.Box);
    private readonly TreeSizing sizing = new();
    private readonly double widest = context
        .Box.Discrete.Select(i => Math.Floor(context.Box.Width[i]))
        .DefaultIfEmpty()
        .Max();
    private LinearModel? model;
    private Fitness knownBest = Fitness.Undefined;
    private double regionSteps;
    private double failures;
    private int restarts;

    // Whether the model foresaw the latest design to the last digits.
    private bool isExact;
    private bool hasErred;

    public double Share =>
        !CanBranch ? 0
        : isExact && (restarts < RestartsOfExhaustion || IsSeekingFeasibility) ? ExactShare
        : OwnShare;

    /// <summary>Whether its models have foreseen every design so far. One step is foreseen on any problem.</summary>
    public bool SeemsLinear => isExact && !hasErred;

    private bool CanBranch =>
        context.Box.Discrete.Length > 0 && context.Best.Fitness.IsDefined && !context.Noise.IsSevere && FitsInTableau;

    private bool IsSeekingFeasibility => !context.Best.Fitness.IsFeasible && !context.Ranking.SeemsInfeasible;

    // Up to two columns for each variable, and one for each violated row.
    private bool FitsInTableau =>
        ((2L * context.Box.Free.Length) + context.Search.ConstraintCount)
            * (context.Search.ConstraintCount + RowOverhead)
        <= MostEntries;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Branching;
        if (context.Ranking.IsClearlyBetter(context.Best.Fitness, knownBest))
        {
            await MoveTo(context.Best, widest);
        }
        else if (model is null || failures >= MostFailures)
        {
            await Restart();
        }
        else if (SearchTree(model) is { } design)
        {
            await Try(model, design);
        }

        knownBest = context.Best.Fitness;
    }

    // From the best design and from a random one, in turn.
    private async ValueTask Restart()
    {
        trial.CopyFrom(context.Best);
        if (++restarts % 2 == 0)
        {
            tried.Clear();
            context.Box.Sample(trial.X, context.Random);
            await localSearch.Solve(trial, new Effort(context.Best.Fitness, Patience: 1));
        }

        await MoveTo(trial, widest);
    }

    private async ValueTask MoveTo(Point point, double steps)
    {
        await context.Oracle.EvaluateCopy(point, origin);
        tried.Add(origin.X);
        model = origin.Fitness.IsDefined ? await LinearModel.Measure(context, origin) : null;
        regionSteps = steps;
        failures = 0;
    }

    private double[]? SearchTree(LinearModel model)
    {
        var share = failures == 0 || isExact ? 1 : context.Random.LogUniform(ContinuousShrinkDepth);
        var freedom = sizing.ChooseFreedom(context.Random);
        var tree = new BranchAndBound(context, model, tried, new TrustRegion(regionSteps, share, freedom));
        var design = tree.Solve(sizing.Work);
        context.Budget.Charge(TreeSizing.InEvaluations(tree.Work, isExact, IsSeekingFeasibility));
        var wasComplete = tree.Work < sizing.Work && freedom == 1;
        sizing.Adapt(tree.Work, isExact, hasFound: design is not null);
        if (design is null)
        {
            failures +=
                wasComplete ? FailuresOfCompleteSearch
                : isExact ? FailuresOfExactCutShort
                : 1;
            ShrinkRegion(regionSteps);
        }

        return design;
    }

    private async ValueTask Try(LinearModel model, double[] design)
    {
        tried.Add(design);
        design.CopyTo(trial.X, 0);
        await context.Oracle.Evaluate(trial);
        isExact = model.Predicts(trial);
        hasErred |= !isExact;
        var moved = context.Box.Discrete.Max(i => Math.Abs(design[i] - origin.X[i]));
        if (localSearch.CanSolve)
        {
            await localSearch.Solve(trial, new Effort(origin.Fitness, Patience));
        }

        if (context.Ranking.IsClearlyBetter(trial.Fitness, origin.Fitness))
        {
            await MoveTo(trial, Math.Max(regionSteps, RegionGrowth * moved));
            return;
        }

        failures += moved > LongestTellingMove && !isExact ? 0 : 1;
        ShrinkRegion(moved);
    }

    private void ShrinkRegion(double from)
    {
        if (!isExact)
        {
            regionSteps = Math.Max(1, Math.Floor(from / RegionDivisor));
        }
    }
}
