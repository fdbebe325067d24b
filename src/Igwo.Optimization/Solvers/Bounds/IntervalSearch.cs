using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// Branch and bound with interval arithmetic (Hansen and Walster 2004), the box with the lowest bound first. It is slow
/// beyond a few variables, but takes every function, and has no tolerance that could make its bound false.
/// </summary>
internal sealed class IntervalSearch
{
    // It rules out what is not better by this share of the gap, so that its final bound is within the gap.
    private const double AimedShareOfGap = 0.5;

    // With discrete variables alone it can go on to the very best. This is a relative gain that counts as one.
    private const double DiscreteGap = 1e-10;

    private const int PassesPerBox = 4;

    // The middle of every so-manyth box is evaluated. A local solve starts there each time their number has doubled.
    private const int BoxesPerProbe = 8;
    private const int BoxesBeforeFirstSolve = 32;

    // 250 MB of boxes.
    private const long MostIntervals = 15_000_000;

    private readonly ModelIncumbent incumbent;
    private readonly Model model;
    private readonly DesignSolver solver;
    private readonly BoundTightener tightener;
    private readonly LagrangianCut cut;
    private readonly BoxSplitter? splitter;
    private readonly PriorityQueue<(Interval[] Box, int Depth), (double Bound, int Order)> open = new();
    private DesignFitness priced = DesignFitness.Undefined;
    private int boxes;
    private long nextSolve = BoxesBeforeFirstSolve;

    // The least bound of what has left the queue: cut off, or too small to split.
    private double closedBound = double.PositiveInfinity;

    public IntervalSearch(ModelIncumbent incumbent, DesignSolver solver)
    {
        this.incumbent = incumbent;
        this.solver = solver;
        model = incumbent.Model;
        var ranges = model.NewRanges();
        tightener = new BoundTightener(ranges, incumbent);
        cut = new LagrangianCut(model, ranges, incumbent);
        Interval[] root = [.. model.Box];
        if (tightener.TryTighten(root, model.Limits, PassesPerBox, Cutoff()))
        {
            splitter = new BoxSplitter(model, root, incumbent.Best.Values);
            open.Enqueue((root, 0), (double.NegativeInfinity, 0));
        }
    }

    public Certificate Certificate =>
        new(
            Math.Min(
                Math.Min(closedBound, incumbent.Cutoff),
                open.TryPeek(out _, out var first) ? first.Bound : double.PositiveInfinity
            ),
            ProofBasis.Intervals
        );

    /// <summary>Whether more work could raise the bound.</summary>
    public bool CanGoOn =>
        open.TryPeek(out _, out var first)
        && first.Bound < Math.Min(Cutoff(), closedBound)
        && (long)open.Count * (model.Box.Length + 4) < MostIntervals;

    /// <summary>
    /// From one box that holds all feasible designs. It proves, say, a sum of squares that has reached 0.
    /// </summary>
    public static Certificate? BoundOver(Model model, Interval[] box)
    {
        var ranges = model.NewRanges();
        ranges.Evaluate(box);
        var objective = ranges[model.Graph.Objective];
        return objective is { IsEmpty: false, Lower: > -Axis.Farthest }
            ? new Certificate(objective.Lower, ProofBasis.Intervals)
            : null;
    }

    /// <summary>Takes the multipliers of a solve from the best design.</summary>
    public void Price(LocalDesign? design)
    {
        priced = incumbent.Best.Fitness;
        if (design is { IsOptimum: true })
        {
            cut.Use(design.Multipliers);
        }
    }

    public void Run(long work)
    {
        var end = incumbent.Work + work;
        while (CanGoOn && incumbent.Work < end && !incumbent.IsOver)
        {
            PriceBest();
            open.TryDequeue(out var next, out var priority);
            Explore(next.Box, next.Depth, priority.Bound);
        }
    }

    // Whatever is cut off by it is known only to be no lower.
    private double Cutoff()
    {
        var best = incumbent.Cutoff;
        var gain =
            model.ContinuousCount == 0
                ? DiscreteGap * Math.Abs(best)
                : AimedShareOfGap * incumbent.Gap.Allowed * incumbent.Gap.SizeOf(best);
        var cutoff = double.IsFinite(best) ? Math.BitDecrement(best - gain) : best;
        closedBound = Math.Min(closedBound, cutoff);
        return cutoff;
    }

    private void PriceBest()
    {
        if (model.ContinuousCount > 0 && incumbent.Best.Fitness.IsTight && incumbent.Best.Fitness.ClearlyBeats(priced))
        {
            Price(solver.Solve([.. incumbent.Best.Values], Approach.Warm));
        }
    }

    private void Explore(Interval[] box, int depth, double bound)
    {
        var cutoff = Cutoff();
        if (!tightener.TryTighten(box, model.Limits, PassesPerBox, cutoff))
        {
            return;
        }

        bound = Math.Max(bound, cut.Apply(box, cutoff));
        if (bound > cutoff || Array.Exists(box, range => range.IsEmpty))
        {
            return;
        }

        var variable = splitter!.Choose(box, cut.Slopes, depth);
        if (variable < 0 || boxes % BoxesPerProbe == 0)
        {
            Probe(box);
        }

        boxes++;
        if (variable < 0)
        {
            // A single design has just been judged, unless it lies beyond the steps that stand for a missing bound.
            var probed = model.Nearest([.. box.Select(range => range.Lower)]);
            closedBound = box.SequenceEqual(probed.Select(value => (Interval)value))
                ? closedBound
                : Math.Min(closedBound, bound);
            return;
        }

        Interval[] other = [.. box];
        (box[variable], other[variable]) = splitter.Split(variable, box[variable]);
        open.Enqueue((box, depth + 1), (bound, depth));
        open.Enqueue((other, depth + 1), (bound, depth));
    }

    private void Probe(Interval[] box)
    {
        var middle = model.Nearest([.. box.Select((range, i) => splitter!.Middle(i, range))]);
        incumbent.Offer(middle);
        if (boxes >= nextSolve && model.ContinuousCount > 0)
        {
            nextSolve *= 2;
            solver.Solve(middle, Approach.Warm);
        }
    }
}
