using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

internal enum SqpOutcome
{
    /// <summary>It has converged, has used its allowance or has given up.</summary>
    Finished,

    /// <summary>The model promises gains that no step delivers, as where the function has a kink.</summary>
    StoppedAtKink,
}

/// <summary>
/// Sequential quadratic programming with a line search on the ℓ1 merit function (Nocedal and Wright 2006, algorithm
/// 18.3). Ours takes its gradients from differences, so a stall need not be an optimum: it tries the remedies below
/// before it ends. It has no test of the optimality conditions, and judges by the gain that its model promises. As one
/// of many solves in a run, it gives up early where it will not beat the best.
/// </summary>
internal sealed class SqpSolver(
    SearchContext context,
    Iterate iterate,
    FiniteDifferences differences,
    QuadraticModel model,
    MeritFunction merit,
    LineSearch lineSearch
)
{
    // Promises and gains here are shares of the merit's magnitude.
    // A promise below what the differences can resolve is not worth a line search.
    private const double LeastForwardPromise = 1e-12;
    private const double LeastCentralPromise = 1e-15;

    // With less than this promised the solve has converged. With more, and no step that delivers, it is at a kink.
    private const double ConvergedPromise = 1e-8;

    // A fresh Hessian is worth trying only if the last one gained this much, and, with forward differences, while the
    // promise is above their error.
    private const double LeastGainForRestart = 1e-11;
    private const double LeastForwardPromiseForRestart = 1e-6;

    // The penalty on a violation is too low if the solve stalls with this scaled violation, and with a promise that is
    // less than this share of the penalty.
    private const double LeastViolationForPenaltyRise = 1e-7;
    private const double LowPenaltyPromise = 1e-3;

    // After a restart the first step is this many times the last move.
    private const double RestartStepFactor = 10;

    // A step is blocked if even its model leaves this share of the penalty.
    private const double BlockedPenaltyShare = 0.9;

    private Effort effort;
    private ProgressMonitor progress;
    private DifferenceScheme scheme;
    private bool gradientsAreStale;

    /// <summary>What may show that a stalled solve has further to go, in the order in which they are tried.</summary>
    private enum Remedy
    {
        RaisePenalties,
        UseCentralDifferences,
        ShortenDifferences,
        RestartHessian,
        None,
    }

    /// <summary>Whether the latest iteration met no kink and saw next to nothing left to gain.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>Moves the iterate, which is evaluated and defined, downhill.</summary>
    public async ValueTask<SqpOutcome> Descend(Effort effort, LocalStopRules stop)
    {
        Start(effort);
        for (var iteration = 0; iteration == 0 || !MustRestoreNow(stop); iteration++)
        {
            if (gradientsAreStale)
            {
                var areAllProbesDefined = await differences.Measure(iterate.Current, scheme, model.Multipliers);
                if (!areAllProbesDefined && scheme == DifferenceScheme.Forward)
                {
                    // The other side of the point may be defined.
                    scheme = DifferenceScheme.Central;
                    continue;
                }
            }

            var plan = PlanStep();
            var move = IsWorthTrying(plan)
                ? await lineSearch.Search(model.Step, plan.Promise, model.HasBindingRows)
                : default;
            Learn(plan, move);
            if (CheckTermination(iteration, stop) is { } outcome)
            {
                return outcome;
            }

            if (progress.HasStalled)
            {
                var remedy = ChooseRemedy(plan);
                if (remedy == Remedy.None)
                {
                    return JudgeStall(plan);
                }

                Apply(remedy, move);
            }
        }

        return SqpOutcome.Finished;
    }

    private void Start(Effort effort)
    {
        this.effort = effort;
        progress = new ProgressMonitor(context.Box, effort, iterate.Current);
        scheme = effort.Careful || context.Noise.Level > 0 ? DifferenceScheme.Central : DifferenceScheme.Forward;
        gradientsAreStale = true;
        HasConverged = false;
        differences.Reset();
        model.Start(effort.FirstStep);
    }

    private bool MustRestoreNow(LocalStopRules stop) => stop.IsDownToReserve && !iterate.Current.Fitness.IsFeasible;

    private StepPlan PlanStep()
    {
        iterate.CentreSubproblem();
        var promise = model.Solve(iterate.Current, scheme, lineSearch.LastMove);
        var isBlocked = merit.PredictedPenalty > BlockedPenaltyShare * merit.Penalty(iterate.Current);
        return new StepPlan(promise, Math.Abs(merit.Of(iterate.Current)), isBlocked);
    }

    private bool IsWorthTrying(in StepPlan plan)
    {
        var resolution = scheme == DifferenceScheme.Central ? LeastCentralPromise : LeastForwardPromise;
        return plan.Promise > Math.Max(LineSearch.LeastShareOfNoise * context.Noise.Level, resolution) * plan.MeritSize;
    }

    private void Learn(in StepPlan plan, in LineMove move)
    {
        if (differences.WereTooLong)
        {
            progress.ExcuseShortSteps();
        }

        progress.Record(iterate.Current.Fitness, plan, move, scheme);
        model.NextHessian = move.Gain > 0 ? HessianChange.Update : HessianChange.Keep;
        gradientsAreStale = true;

        // On a plateau nothing is promised either, but that is no optimum.
        HasConverged = !progress.IsAmongKinks && plan.Promise <= ConvergedPromise * plan.MeritSize && model.HasSlope;
    }

    private SqpOutcome? CheckTermination(int iteration, LocalStopRules stop)
    {
        // A solve that leads and runs smoothly may pass its evaluations, but not its iterations.
        var leads = Leads();
        var isSpent =
            iteration >= stop.MostIterations(isPromising: leads || effort.Careful)
            || (stop.HasUsedEvaluations(withOvertime: leads) && !(leads && progress.IsSmooth));
        var isCloseEnough = progress.IsSettled && !effort.Careful;
        if (
            isSpent
            || isCloseEnough
            || (!merit.IgnoresObjective && progress.IsInVain(iterate.Current, merit.Penalty(iterate.Current)))
        )
        {
            return SqpOutcome.Finished;
        }

        return progress.IsAmongKinks ? SqpOutcome.StoppedAtKink : null;
    }

    private bool Leads() => merit.IgnoresObjective || progress.Leads(iterate.Current.Fitness);

    private Remedy ChooseRemedy(in StepPlan plan)
    {
        var isPenaltyTooLow =
            iterate.Current.Fitness.ScaledViolation > LeastViolationForPenaltyRise
            && Math.Abs(plan.Promise) < LowPenaltyPromise * merit.Penalty(iterate.Current);
        if (isPenaltyTooLow && model.CanRaisePenalties)
        {
            return Remedy.RaisePenalties;
        }

        var isCentral = scheme == DifferenceScheme.Central;
        if (!isCentral && Leads())
        {
            return Remedy.UseCentralDifferences;
        }

        if (isCentral && differences.WereTooLong)
        {
            return Remedy.ShortenDifferences;
        }

        // A spoilt model promises NaN, and is worth a restart too.
        var isResolved = isCentral || !(plan.Promise < LeastForwardPromiseForRestart * plan.MeritSize);
        return isResolved && progress.GainSinceRestart > LeastGainForRestart * plan.MeritSize
            ? Remedy.RestartHessian
            : Remedy.None;
    }

    private void Apply(Remedy remedy, in LineMove move)
    {
        progress.ForgetStall();
        switch (remedy)
        {
            case Remedy.RaisePenalties:
                model.RaisePenalties();
                gradientsAreStale = move.Gain > 0;
                break;
            case Remedy.UseCentralDifferences:
                // The change between gradients of two schemes is their error, and no curvature.
                scheme = DifferenceScheme.Central;
                model.NextHessian = HessianChange.Keep;
                break;
            case Remedy.ShortenDifferences when progress.GainSinceRestart == 0:
                // The differences have shortened themselves, and all that the Hessian holds came from the long ones.
                model.NextHessian = HessianChange.Restart;
                break;
            case Remedy.RestartHessian:
                model.NextHessian = HessianChange.Restart;
                model.RestartStep = Math.Clamp(
                    RestartStepFactor * Dense.Norm(lineSearch.LastMove),
                    Effort.ShortestStep,
                    effort.FirstStep
                );
                progress.NoteRestart();
                gradientsAreStale = move.Gain > 0;
                break;
        }
    }

    private SqpOutcome JudgeStall(in StepPlan plan)
    {
        var promisesMore = !(plan.Promise <= ConvergedPromise * plan.MeritSize);
        return promisesMore && ProgressMonitor.IsNearlyFeasible(iterate.Current.Fitness)
            ? SqpOutcome.StoppedAtKink
            : SqpOutcome.Finished;
    }
}
