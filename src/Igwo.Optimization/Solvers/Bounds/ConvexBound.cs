using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Numerics.Sparse;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// Bounds a continuous model by weak duality. With multipliers of the right signs the Lagrangian is nowhere above a
/// feasible design's objective, and if it is convex it is nowhere below its tangent plane.
/// </summary>
internal static class ConvexBound
{
    // A slope below this share of the terms that cancel in it is rounding. It still counts over this many times its
    // variable's size, but not out to a bound that is missing.
    private const double RoundingShare = 1e-9;
    private const double ReachOfRounding = 1e3;

    // Of each diagonal entry, so that no variable's unit matters: how far rounding may take a semidefinite matrix from
    // being so.
    private const double DefinitenessSlack = 1e-11;

    /// <summary>Null unless the design is an optimum, and the Lagrangian is seen to be convex.</summary>
    public static Certificate? At(LocalDesign design, ModelIncumbent incumbent)
    {
        var model = design.Model.Model;
        if (!design.IsOptimum || incumbent.Model.Discrete.Length > 0 || model.Graph.CanJump)
        {
            return null;
        }

        // On its bounds the point mostly gives the closer bound. But where a limit barely binds, only the inner one is
        // stationary.
        var optimum = design.Optimum;
        var bound = BoundAt(design.Model, optimum.X, optimum.Multipliers, incumbent);
        if (incumbent.Gap.Between(design.Checked.Fitness.Objective, bound) > incumbent.Gap.Allowed)
        {
            bound = Math.Max(bound, BoundAt(design.Model, optimum.Inner, optimum.InnerMultipliers, incumbent));
        }

        var basis = model.Graph.IsLinear ? ProofBasis.LinearDuality : ProofBasis.Convexity;
        return double.IsFinite(bound) ? new Certificate(bound, basis) : null;
    }

    private static double BoundAt(LocalModel local, double[] x, double[] anySign, ModelIncumbent incumbent)
    {
        double[] multipliers =
        [
            .. anySign.Zip(local.Model.Limits, (multiplier, limit) =>
                double.IsFinite(multiplier > 0 ? limit.Upper : limit.Lower) ? multiplier : 0
            ),
        ];
        var bound = Tangent(local.Program, x, multipliers);

        // The rewritten model has no kinks, but its new variables may hide what the source's shows, such as a norm.
        var source = incumbent.Model;
        var isConvex =
            double.IsFinite(bound)
            && (
                IsConvex(local.Model, multipliers, local.Program.Hessian, incumbent)
                || IsConvex(source, local.SourceMultipliers(multipliers, source.Limits.Length), null, incumbent)
            );
        return isConvex ? bound : double.NegativeInfinity;
    }

    // The least that the Lagrangian's tangent plane at a point reaches in the box.
    private static double Tangent(ScaledProgram program, double[] x, double[] multipliers)
    {
        if (Stationarity.At(program, x, multipliers) is not { } tangent)
        {
            return double.NegativeInfinity;
        }

        var bound = tangent.Value;
        var box = program.Model.Box;
        foreach (var (i, slope) in tangent.Slopes.Index().Where(slope => slope.Item != 0))
        {
            var room = slope > 0 ? x[i] - box[i].Lower : box[i].Upper - x[i];
            var isRounding = Math.Abs(slope) <= RoundingShare * tangent.TermSizes[i];
            bound -=
                Math.Abs(slope) * (isRounding ? Math.Min(room, ReachOfRounding * Math.Max(1, Math.Abs(x[i]))) : room);
        }

        return bound;
    }

    private static bool IsConvex(Model model, double[] multipliers, Hessian? hessian, WorkMeter meter)
    {
        var graph = model.Graph;
        var ranges = model.NewRanges();
        ranges.Evaluate(model.Box);
        var curvature = new Curvature(ranges);

        // Sums are taken apart, since one term may stand in several rows with weights of both signs.
        var weights = graph.WeighTerms(multipliers);
        var terms = Enumerable.Range(0, graph.NodeCount).Where(node => graph.Operations[node] > Operation.Sum);
        return terms.All(node => curvature.IsConvex(node, weights[node]))
            || (
                terms.All(node => weights[node] == 0 || curvature.IsQuadratic(node))
                && hessian is not null
                && IsSemidefinite(hessian, graph.VariableCount, meter)
            );
    }

    private static bool IsSemidefinite(Hessian hessian, int size, WorkMeter meter)
    {
        var diagonal = new double[size];
        foreach (var ((row, column), value) in hessian.Entries.Zip(hessian.Values))
        {
            diagonal[row] += row == column ? value : 0;
        }

        MatrixEntry[] entries = [.. hessian.Entries, .. Enumerable.Range(0, size).Select(i => new MatrixEntry(i, i))];
        var isPossible = hessian
            .Entries.Zip(hessian.Values)
            .All(entry => entry.Second == 0 || (diagonal[entry.First.Row] > 0 && diagonal[entry.First.Column] > 0));
        if (!isPossible || SymmetricSolver.For(size, entries, meter) is not { } solver)
        {
            return false;
        }

        hessian.Values.CopyTo(solver.Values, 0);
        Array
            .ConvertAll(diagonal, value => value > 0 ? DefinitenessSlack * value : 1)
            .CopyTo(solver.Values, hessian.Values.Length);
        return solver.TryFactor() && solver.NegativeEigenvalues == 0;
    }
}
