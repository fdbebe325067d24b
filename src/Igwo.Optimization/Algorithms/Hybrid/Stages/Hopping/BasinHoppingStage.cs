using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// Monotonic basin hopping (Wales and Doye 1997; Leary 2000): perturb a local optimum, solve again, and move there
/// unless that is worse. Ours draws among several kinds of perturbation, screens the cheap kinds before it solves, and
/// when stuck goes on from another good optimum.
/// </summary>
internal sealed class BasinHoppingStage(SearchContext context, LocalSearch localSearch) : IStage
{
    // Large, since on problems with many minima this stage finds most of the improvements.
    private const double OwnShare = 3.5;

    // A hop starts near an optimum, so its solve soon shows whether it leads anywhere better.
    private const double Patience = 30;
    private const double FirstStep = 0.05;

    // It is stuck after this many failed hops, and some more for each variable. Hops without a solve are cheap, so it
    // tries more.
    private const int LeastFailures = 10;
    private const int FailuresPerVariable = 3;
    private const int FailureFactorWithoutSolver = 5;

    // A solve costs many gradients, so for this share of the hops it pays to spend two on finding the best
    // perturbation.
    private const double ScreenedShare = 0.6;
    private const int ScreenedPerVariable = 2;

    private readonly Perturbations perturbations = new(context, localSearch.Elite, localSearch.Order);
    private readonly Point current = context.Points.New();
    private readonly Point trial = context.Points.New();

    // At the current optimum.
    private readonly double[] multipliers = new double[context.Search.ConstraintCount];
    private Fitness knownBest = Fitness.Undefined;
    private int failures;

    public double Share =>
        context.Best.Fitness.IsDefined && context.Box.Free.Length > 0 && !context.Noise.IsSevere ? OwnShare : 0;

    public bool MostlySolvesLocally => true;

    private bool IsStuck =>
        failures
        > (localSearch.CanSolve ? 1 : FailureFactorWithoutSolver)
            * (LeastFailures + (FailuresPerVariable * context.Box.Free.Length));

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Hopping;
        if (ChooseNewHome() is { } home)
        {
            await MoveTo(home);
        }

        Perturb();
        if (localSearch.CanSolve && perturbations.IsSparse && context.Random.Uniform() <= ScreenedShare)
        {
            await Screen();
        }

        await localSearch.Solve(
            trial,
            new Effort(current.Fitness, Patience, FirstStep: FirstStep, KnownOptimum: current)
        );
        JudgeHop();
        knownBest = context.Best.Fitness;
    }

    // A best design that another stage has found or, when stuck, a good optimum. Without a solver the latest trial
    // stands in for that.
    private Point? ChooseNewHome()
    {
        if (context.Ranking.IsClearlyBetter(context.Best.Fitness, knownBest))
        {
            return context.Best;
        }

        var elite = localSearch.Elite;
        return !IsStuck ? null
            : localSearch.CanSolve && elite.Count > 0 ? elite[context.Random.Below(elite.Count)]
            : trial;
    }

    private async ValueTask MoveTo(Point point)
    {
        current.CopyFrom(point);
        failures = 0;
        if (multipliers.Length > 0 && localSearch.CanSolve)
        {
            // A brief solve, only for the multipliers.
            trial.CopyFrom(point);
            await localSearch.Solve(trial, new Effort(point.Fitness, Patience: 1, FirstStep: FirstStep));
            localSearch.Multipliers.CopyTo(multipliers, 0);
        }
    }

    private void Perturb()
    {
        perturbations.Choose();
        trial.CopyFrom(current);
        perturbations.Apply(trial.X);
    }

    // Makes the trial the best of many perturbations of the chosen kind.
    private async ValueTask Screen()
    {
        var oracle = context.Oracle;
        var candidate = context.Points.Scratch(1)[0].X;
        var least = double.PositiveInfinity;
        for (var left = ScreenedPerVariable * context.Box.Continuous.Length; left > 0; left -= oracle.Batch.Count)
        {
            var count = Math.Min(left, oracle.Batch.Capacity);
            for (var k = 0; k < count; k++)
            {
                current.X.CopyTo(candidate, 0);
                perturbations.Apply(candidate);
                oracle.Batch.Points.Write(k, candidate);
            }

            await oracle.EvaluateBatch(count);
            for (var k = 0; k < count; k++)
            {
                var value = Lagrangian(oracle.Batch, k);
                if (value < least)
                {
                    oracle.Batch.Points.Read(k, trial.X);
                    least = value;
                }
            }
        }
    }

    // What the objective would be, to first order, with the binding constraints met again. Slack earns nothing.
    private double Lagrangian(Batch batch, int slot)
    {
        var sum = batch.Objectives[slot];
        for (var row = 0; row < multipliers.Length; row++)
        {
            sum += Math.Max(0, multipliers[row] * batch.Constraints[slot, row]);
        }

        return sum;
    }

    // A hop that ends level is taken too, so that the search can cross a plateau.
    private void JudgeHop()
    {
        failures++;
        if (context.Ranking.IsClearlyBetter(trial.Fitness, current.Fitness))
        {
            perturbations.Reward();
            localSearch.Multipliers.CopyTo(multipliers, 0);
            failures = 0;
        }

        if (!context.Ranking.IsClearlyBetter(current.Fitness, trial.Fitness))
        {
            current.CopyFrom(trial);
        }
    }
}
