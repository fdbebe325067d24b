using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.InteriorPoint;
using Igwo.Optimization.Solvers.Projections;

namespace Igwo.Optimization.Solvers.Designs;

/// <summary>Where a local solve has led.</summary>
/// <param name="Checked">The design, as the problem's own evaluator finds it.</param>
/// <param name="Model">The model that was solved.</param>
/// <param name="Optimum">The solver's own result in that.</param>
internal sealed record LocalDesign(CheckedDesign Checked, LocalModel Model, LocalOptimum Optimum)
{
    public bool IsOptimum => Checked.Fitness.IsFeasible && Optimum.Outcome == LocalOutcome.Converged;

    /// <summary>One for each of the problem's constraints.</summary>
    public double[] Multipliers => Model.SourceMultipliers(Optimum.Multipliers, Checked.Constraints.Length);
}

/// <summary>An optimum at which discrete variables may lie between their values.</summary>
internal sealed record RelaxedDesign(double[] Values, double Objective);

/// <summary>
/// Takes a design to a local optimum of its continuous variables: by the interior point method, and then by projection
/// until the problem's own evaluator finds it feasible.
/// </summary>
internal sealed class DesignSolver(ModelIncumbent incumbent)
{
    /// <summary>Up to this many variables, the search by values does as well.</summary>
    public const int FewVariables = 20;

    // The first steps of a projection go by the graph. Its last digits need the problem's own arithmetic.
    private const int StepsByTheGraph = 2;
    private const int MostSteps = 8;

    private readonly Model model = incumbent.Model;
    private readonly Lazy<LocalModel?> whole = new(() => LocalModel.Of(incumbent.Model, incumbent));
    private NodeRanges? ranges;

    /// <summary>
    /// Null where no solve could be made, or it ran away. With nothing to solve for, the start is still judged.
    /// </summary>
    public LocalDesign? Solve(double[] start, Approach approach)
    {
        var local =
            model.ContinuousCount == 0 ? null
            : model.Discrete.Length == 0 ? whole.Value
            : Within(model.BoxAt(start));
        if (local is null || local.Model.Box.Length == 0)
        {
            incumbent.Offer(local?.Reformulation.ToDesign([]) ?? start);
            return null;
        }

        var optimum = new InteriorPointSolver(local.Matrix, incumbent).Solve(
            local.Reformulation.FromDesign(start),
            approach
        );
        if (optimum is { Outcome: LocalOutcome.Diverged })
        {
            ProjectFromInside(local, optimum);
            Project(local, FollowedOut(optimum.X, local.Model), optimum.Multipliers);
        }

        return optimum is null or { Outcome: LocalOutcome.Diverged } || Finish(local, optimum) is not { } checkedDesign
            ? null
            : new LocalDesign(checkedDesign, local, optimum);
    }

    /// <summary>Solves within a box as if no variable were discrete. Null where that ends far from feasible.</summary>
    public RelaxedDesign? Relax(Interval[] box, double[] start, Approach approach)
    {
        if (Within(box) is not { } local)
        {
            return null;
        }

        var x = local.Reformulation.FromDesign(start);
        var optimum =
            x.Length == 0
                ? new LocalOptimum(LocalOutcome.Converged, x, x, [], [])
                : new InteriorPointSolver(local.Matrix, incumbent).Solve(x, approach);
        return optimum is { Outcome: LocalOutcome.Converged or LocalOutcome.Unfinished }
            ? new RelaxedDesign(
                local.Reformulation.ToDesign(optimum.X),
                local.Model.Graph.Evaluate(optimum.X)[local.Model.Graph.Objective]
            )
            : null;
    }

    // The variables that run away, taken on to the end of their axes. If that is feasible the problem is unbounded.
    private static double[] FollowedOut(double[] x, Model local)
    {
        const double LeastShareOfLargest = 1e-10;
        var largest = Dense.LargestMagnitude(x);
        return local.Nearest([
            .. x.Select(value =>
                Math.Abs(value) < LeastShareOfLargest * largest ? value : value / largest * Axis.Farthest
            ),
        ]);
    }

    private LocalModel? Within(Interval[] box) =>
        LocalModel.Presolve(model, box, ranges ??= model.NewRanges(), incumbent) is { } presolved
            ? LocalModel.Of(presolved, incumbent)
            : null;

    private CheckedDesign? Finish(LocalModel local, LocalOptimum optimum)
    {
        var objective = local.Program.Objective / local.Program.ObjectiveScale;

        // A design that trails by more than a projection changes is not worth one.
        var trails =
            incumbent.Best.Fitness.IsTight
            && objective - incumbent.Cutoff > Tolerance.SameBeforeFinish * Math.Abs(objective);
        if (optimum.Outcome == LocalOutcome.Infeasible || trails || incumbent.IsOver)
        {
            var checkedDesign = incumbent.Offer(local.Reformulation.ToDesign(optimum.Inner));

            // An optimum that cannot win is not finished, so it may miss by rounding. The caller only compares it with
            // other local optima; the incumbent has kept its true fitness.
            return trails && optimum.Outcome == LocalOutcome.Converged && checkedDesign is not null
                ? checkedDesign with
                {
                    Fitness = checkedDesign.Fitness with { Violation = 0 },
                }
                : checkedDesign;
        }

        // A variable may have been put on a bound that it was only near.
        var onBounds = Project(local, [.. optimum.X], optimum.Multipliers);
        var isAsGood =
            onBounds is { Fitness.IsFeasible: true }
            && onBounds.Fitness.Objective - objective <= Tolerance.SameBeforeFinish * incumbent.Gap.SizeOf(objective);
        if (isAsGood)
        {
            return onBounds;
        }

        var inside = ProjectFromInside(local, optimum);
        return
            inside is { Fitness.IsFeasible: false }
            && new InteriorPointSolver(local.Matrix, incumbent).Solve(optimum.X, Approach.Strict) is { } strict
            ? ProjectFromInside(local, strict)
            : inside ?? onBounds;
    }

    private CheckedDesign? ProjectFromInside(LocalModel local, LocalOptimum optimum) =>
        Project(
            local,
            [.. optimum.Inner.Zip(local.Model.Box, (value, range) => range.Clamp(value))],
            new double[optimum.Multipliers.Length]
        );

    private CheckedDesign? Project(LocalModel local, double[] x, double[] multipliers)
    {
        var projection = new SparseProjection(local, x, multipliers);
        for (var step = 0; step < StepsByTheGraph && projection.TryStep(); step++) { }

        var checkedDesign = incumbent.Offer(projection.Design);
        for (
            var step = StepsByTheGraph;
            step < MostSteps
                && checkedDesign is { Fitness.IsFeasible: false }
                && projection.TryStep(checkedDesign.Constraints);
            step++
        )
        {
            checkedDesign = incumbent.Offer(projection.Design);
        }

        return checkedDesign;
    }
}
