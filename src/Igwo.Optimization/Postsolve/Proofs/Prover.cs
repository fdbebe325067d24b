using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>
/// Seeks a bound on a model, by the surest method that can give one: convexity, then interval arithmetic, then the
/// exact solver. On the way each may find a better design, which the incumbent keeps.
/// </summary>
internal sealed class Prover(ModelIncumbent incumbent, bool isTimed, Action? searchFurther = null)
{
    // Interval arithmetic settles most problems of this many variables at once, and few beyond.
    private const int FewVariables = 12;
    private const long FirstIntervalWork = 60 * WorkMeter.Millisecond;
    private const long FirstIntervalWorkOfMany = 2 * WorkMeter.Millisecond;

    // A larger nonlinear model keeps the exact solver for seconds before its first bound, so only a proof with a time
    // of its own tries that.
    private const int LargestUntimedGraph = 20_000;

    private const string TooFlat =
        "The problem is convex, but the slope that is left at its best design could hide a better one far away, as in "
        + "a very flat valley. Bounds on the variables may help, and so may data that are measured from their middle.";

    private readonly Model model = incumbent.Model;
    private readonly DesignSolver solver = new(incumbent);
    private readonly List<Certificate> certificates = [];
    private string? obstacleToSolver;
    private bool isTooFlat;

    /// <summary>
    /// The strongest bound that no design has refuted. One of our own stands though a design is far beyond it, since
    /// that design lives on its tolerances, and no weaker bound may prove it.
    /// </summary>
    public Certificate? Certificate =>
        certificates.Where(each => !incumbent.Refutes(each) || IsFarPassed(each)).MaxBy(each => each.Bound);

    /// <summary>Why convexity and the exact solver gave no better one, in sentences.</summary>
    public string? Obstacle => isTooFlat ? $"{TooFlat} {obstacleToSolver}".Trim() : obstacleToSolver;

    private bool IsDone => incumbent.IsOver || incumbent.IsProvedBy(Certificate);

    /// <summary>
    /// The incumbent must have been offered a design. A bound that is known already may spare all work.
    /// </summary>
    public void Run(Certificate? known = null)
    {
        // Where intervals can follow the exact solver, they get the chance to refute it.
        var hasFew = model.ContinuousCount + model.Discrete.Length <= FewVariables;
        if (hasFew && known?.Basis == ProofBasis.ExactSolver)
        {
            new IntervalSearch(incumbent, solver).Run(FirstIntervalWork);
        }

        Keep(known);
        if (IsDone)
        {
            return;
        }

        var intervals = new IntervalSearch(incumbent, solver);
        var approach = incumbent.Best.Fitness.IsFeasible ? Approach.Warm : Approach.Near;
        if (model.ContinuousCount > 0 && solver.Solve([.. incumbent.Best.Values], approach) is { } design)
        {
            if (design.IsOptimum)
            {
                intervals.Price(design);
            }

            (var certificate, isTooFlat) = ConvexBound.At(design, incumbent);
            Keep(certificate);
        }

        Search(intervals, hasFew ? FirstIntervalWork : FirstIntervalWorkOfMany);
        SolveExactly();
        if (hasFew || model.ContinuousCount == 0 || isTimed)
        {
            Search(intervals, long.MaxValue - incumbent.Work);
        }
    }

    private bool IsFarPassed(Certificate certificate) =>
        certificate.Basis != ProofBasis.ExactSolver
        && certificate.Bound - incumbent.Cutoff > ProofOptions.DefaultGap * incumbent.Gap.SizeOf(incumbent.Cutoff);

    private void Keep(Certificate? certificate)
    {
        if (certificate is { Bound: > -Axis.Farthest / 2 })
        {
            certificates.Add(certificate);
        }
    }

    private void Search(IntervalSearch intervals, long work)
    {
        if (!IsDone)
        {
            intervals.Run(work);
            Keep(intervals.Certificate);
        }
    }

    private void SolveExactly()
    {
        if (IsDone)
        {
            return;
        }

        if (incumbent.ExactSolver is not { } exact)
        {
            obstacleToSolver = "There is no exact solver here.";
            return;
        }

        if (!isTimed && !model.Graph.IsLinear && model.Graph.Size > LargestUntimedGraph)
        {
            return;
        }

        // The better the design that the solver has to accept, the less room a false bound has.
        if (!model.Graph.IsLinear)
        {
            searchFurther?.Invoke();
        }

        using var search = new ExactSearch(incumbent, solver, exact);
        search.Prove();
        obstacleToSolver = search.Obstacle;
        Keep(search.Certificate);
    }
}
