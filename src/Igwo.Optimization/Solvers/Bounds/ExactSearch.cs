using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// A solve by the exact solver, joined to ours. Each solution that it finds is finished and judged by us, and each
/// choice of discrete values that its relaxations suggest gets a local solve, which it has none of. Our best design
/// goes back to it.
/// </summary>
internal sealed class ExactSearch : IDisposable
{
    // In its own units, and relative beyond 1. Its linear programs are only this exact, so its bound is lowered by it.
    private const double Tolerance = 1e-7;

    // Bounds from tightening are moved out by this share, or a design that rests on one would be refused for rounding.
    private const double BoundSlack = 1e-6;

    // A bound that tightening has put beyond this helps nothing, and would strain the solver's arithmetic.
    private const double LargestDerivedBound = 1e9;

    private readonly ModelIncumbent incumbent;
    private readonly DesignSolver solver;
    private readonly Translation? translation;
    private readonly IExactSession? session;
    private readonly bool isInScale;
    private readonly string name;
    private ExactReport latest = new(ExactEvent.Progress, double.NegativeInfinity, 0, HasRefused: false, []);
    private string? failure;
    private bool hasFailed;
    private double offered = double.PositiveInfinity;
    private long workOfCandidates;

    public ExactSearch(ModelIncumbent incumbent, DesignSolver solver, IExactSolver exact)
    {
        this.incumbent = incumbent;
        this.solver = solver;
        name = exact.Name;
        try
        {
            translation = Translate();
            isInScale = ScaleCheck.IsMet(translation.Model, translation.ObjectiveScale * Cutoff, incumbent);
            session = exact.Begin(translation.Model, () => incumbent.IsInterrupted);
        }
        catch (NoGraphException obstacle)
        {
            failure = obstacle.Message;
        }
    }

    public bool CanGoOn => failure is null && latest.Event != ExactEvent.Finished;

    /// <summary>Whether its bounds count at all. Its designs are of use either way.</summary>
    public bool CanProve => isInScale && !latest.HasRefused && !hasFailed;

    /// <summary>Why it has no bound, or no better one, as a sentence.</summary>
    public string? Obstacle =>
        failure
        ?? (
            !isInScale ? $"Some terms are too large, too small or too near a pole for the tolerances of {name}."
            : latest.HasRefused ? $"{name} takes a feasible design for infeasible, so its bound does not count."
            : Claim is { } claim && incumbent.Refutes(claim) ? $"A design has refuted the bound of {name}."
            : null
        );

    public Certificate? Certificate => CanProve && Claim is { } claim && !incumbent.Refutes(claim) ? claim : null;

    // The best design is well within it.
    private double Cutoff => incumbent.Cutoff + incumbent.Gap.SizeOf(incumbent.Cutoff);

    private Certificate? Claim
    {
        get
        {
            var bound = latest.Bound;
            var lowered = double.IsFinite(bound) ? bound - (Tolerance * Math.Max(1, Math.Abs(bound))) : bound;
            return bound < -ScaleCheck.Largest
                ? null
                : new Certificate(lowered / translation!.ObjectiveScale, ProofBasis.ExactSolver, name);
        }
    }

    /// <summary>Lets it work until the best design is proved, or it can add nothing to that.</summary>
    public void Prove()
    {
        while (CanGoOn && CanProve && !incumbent.IsOver && !incumbent.IsProvedBy(Certificate))
        {
            Step();
        }
    }

    /// <summary>Lets it work until its next pause.</summary>
    public void Step()
    {
        try
        {
            var isBetter = incumbent.Cutoff < offered;
            offered = incumbent.Cutoff;
            var report = session!.Resume(isBetter ? translation!.FromDesign(incumbent.Best.Values) : []);
            incumbent.Spend(report.Work - latest.Work);
            latest = report;
        }
        catch (ExactSolverException stop)
        {
            // A crash is mostly one of numerical trouble, which casts doubt on the bounds before it.
            failure = stop.Message;
            hasFailed = !incumbent.IsInterrupted;
            return;
        }

        // Candidates get at most as much work as the tree that suggests them.
        if (
            latest.Event == ExactEvent.Solution
            || (latest.Event == ExactEvent.Candidate && workOfCandidates <= latest.Work)
        )
        {
            var before = incumbent.Work;
            Try(translation!.ToDesign(latest.Values), isSolution: latest.Event == ExactEvent.Solution);
            workOfCandidates += incumbent.Work - before;
        }
    }

    public void Dispose() => session?.Dispose();

    private static Interval Eased(Interval tight, Interval given) =>
        given
        & Interval.Outward(
            tight.Lower < -LargestDerivedBound ? given.Lower : Math.Min(tight.Lower, LargestDerivedBound),
            tight.Upper > LargestDerivedBound ? given.Upper : Math.Max(tight.Upper, -LargestDerivedBound),
            BoundSlack
        );

    private void Try(double[] design, bool isSolution)
    {
        // A linear solution stands on a vertex already, and seldom needs more than a look.
        if (isSolution && incumbent.Model.Graph.IsLinear && incumbent.Offer(design) is { Fitness.IsFeasible: true })
        {
            return;
        }

        solver.Solve(design, isSolution ? Approach.Warm : Approach.Near);
    }

    private Translation Translate()
    {
        var model = incumbent.Model;
        var size = incumbent.Gap.SizeOf(incumbent.Cutoff);
        var tight = model.Tighten(incumbent, Cutoff) ?? model.Box;
        Interval[] box = [.. tight.Select((range, i) => model.Grids[i] is null ? Eased(range, model.Box[i]) : range)];
        var reformulation = Reformulation.Of(new Model(model.Graph, box, model.Grids, model.Limits), incumbent)
            ?? throw new NoGraphException("A formula is undefined at the values that the bounds fix.");
        return new Translation(reformulation, incumbent.Best.Values, size);
    }
}
