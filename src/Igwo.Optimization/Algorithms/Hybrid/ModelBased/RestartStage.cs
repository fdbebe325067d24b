using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>
/// Solves by the interior point method from start after start: fresh ones, and disturbed copies of the best design, as
/// in monotonic basin hopping (Leary 2000). Discrete variables are held at the start's values.
/// </summary>
internal sealed class RestartStage(FormulaAccess formulas, DesignSolver solver, StartSampler sampler, Search search)
    : IModelStage
{
    // It leads while its solves converge, and its share has halved after this much work without a gain.
    private const double FullShare = 8;
    private const double LeastShare = 0.5;
    private const double HalvingWork = WorkMeter.Second / 2;

    // Among jumps or without constraints, the search by values does about as well.
    private const double RivalledShare = 1;

    // How much the latest solve counts in the running share of those that converge.
    private const double LatestWeight = 0.1;

    // Three of them are from fresh starts.
    private const int AgreeingSolves = 12;

    // A disturbance takes from e to minus this power up to all of the variables, or of their sizes.
    private const double DisturbanceDepth = 3.5;

    // A first solve may take a twentieth of the budget in iterations, but is not cut shorter than a usual one needs.
    private const int EvaluationsPerIteration = 20;
    private const int LeastIterations = 60;

    private readonly bool hasRivals = formulas.Model.Graph.CanJump || formulas.Model.Limits.Length == 0;
    private readonly RandomSource random = search.Random;
    private Interval objectives = Interval.Empty;
    private bool isUnfinished;
    private int optima;
    private int turns;
    private double convergedShare = 1;
    private long workInVain;

    public double Share =>
        formulas.Model.ContinuousCount <= DesignSolver.FewVariables
        || formulas.Model.Discrete.Length > 0
        || formulas.IsProvedBy(formulas.Certificate)
            ? 0
            : Math.Max(
                LeastShare,
                (hasRivals && !isUnfinished ? RivalledShare : FullShare)
                    * convergedShare
                    / (1 + (workInVain / HalvingWork))
            );

    /// <summary>
    /// Whether many solves have all ended at the best design's objective, so there seems to be no other optimum.
    /// </summary>
    public bool AllAgree => optima >= AgreeingSolves && formulas.Gap.IsSame(objectives.Upper, formulas.Cutoff);

    /// <summary>A run's first solves: from its best first designs.</summary>
    public void Open(IEnumerable<CheckedDesign> given)
    {
        var starts = given
            .OrderBy(start => (start.Fitness.Violation, start.Fitness.Objective))
            .Select(start => start.Values);
        var mostIterations =
            formulas.Model.ContinuousCount > DesignSolver.FewVariables
                ? Approach.Cold.MostIterations
                : Approach.Near.MostIterations;
        var approach = Approach.Cold with
        {
            MostIterations = (int)Math.Clamp(search.Budget / EvaluationsPerIteration, LeastIterations, mostIterations),
        };
        foreach (var start in starts.Take(Starts.MostSolved))
        {
            Solve(start, approach);
        }
    }

    public void TakeTurn()
    {
        var best = formulas.Best.Fitness.IsDefined ? formulas.Best.Values : sampler.First();
        if (isUnfinished)
        {
            Solve([.. best], Approach.Warm with { MostIterations = Approach.Cold.MostIterations });
            return;
        }

        var share = random.LogUniform(DisturbanceDepth);
        var (start, approach) = (turns++ % 4) switch
        {
            0 => (sampler.Redraw(best, 1), Approach.Near),
            1 => (sampler.Redraw(best, share), Approach.Near),
            2 => (sampler.Shake(best, share), Approach.Near),
            _ => (sampler.Redraw(best, share), Approach.Warm),
        };
        Solve(start, approach);
    }

    private void Solve(double[] start, Approach approach)
    {
        formulas.Stage = StageNames.Local;
        var before = formulas.Best.Fitness;
        var workBefore = formulas.Work;
        var design = solver.Solve(start, approach);
        convergedShare += LatestWeight * ((design is { IsOptimum: true } ? 1 : 0) - convergedShare);
        workInVain += formulas.Work - workBefore;
        if (design is { IsOptimum: true })
        {
            optima++;
            objectives |= design.Checked.Fitness.Objective;
        }

        var hasGained = formulas.Best.Fitness.ClearlyBeats(before);

        // A solve that ran out of iterations while it led goes on in the next turn.
        isUnfinished = hasGained && design is { Optimum.Outcome: LocalOutcome.Unfinished };
        if (design is not null && hasGained)
        {
            workInVain = 0;
            var certificate = design.IsOptimum ? ConvexBound.At(design, formulas).Certificate : null;
            formulas.Certificate = Certificate.Stronger(formulas.Certificate, certificate);
        }
    }
}
