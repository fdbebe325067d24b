using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>
/// Bounds a continuous model by weak duality. With multipliers of the right signs the Lagrangian is nowhere above a
/// feasible design's objective, and if it is convex it is nowhere below its tangent plane. All of it is worked out in
/// intervals, and no slope counts as too small to matter.
/// </summary>
/// <param name="Certificate">Null where there is no bound.</param>
/// <param name="IsTooFlat">Whether the Lagrangian is convex, and yet the design is not proved.</param>
internal sealed record ConvexBound(Certificate? Certificate, bool IsTooFlat)
{
    // Of the gap: what a bound may give away to hold variables in place, and again to make a matrix definite.
    private const double SpentShare = 0.1;

    /// <summary>It finds none unless the design is feasible, and the Lagrangian is seen to be convex.</summary>
    public static ConvexBound At(LocalDesign design, ModelIncumbent incumbent)
    {
        var source = incumbent.Model;
        if (!design.Checked.Fitness.IsFeasible || source.Discrete.Length > 0 || design.Model.Model.Graph.CanJump)
        {
            return new(null, IsTooFlat: false);
        }

        var objective = design.Checked.Fitness.Objective;
        var size = incumbent.Gap.SizeOf(objective);
        var budget = new BoundBudget(size, SpentShare * incumbent.Gap.Allowed * size, incumbent);
        double? best = null;
        foreach (var bound in Attempts(design, source, budget).OfType<double>())
        {
            best = double.MaxNumber(best ?? double.NegativeInfinity, bound);
            if (incumbent.Gap.Between(objective, best.Value) <= incumbent.Gap.Allowed)
            {
                return new(Certify(bound), IsTooFlat: false);
            }
        }

        return new(best > double.NegativeInfinity ? Certify(best.Value) : null, best is not null && !incumbent.IsOver);

        Certificate Certify(double bound) =>
            new(bound, design.Model.Model.Graph.IsLinear ? ProofBasis.LinearDuality : ProofBasis.Convexity);
    }

    // Each is null where its Lagrangian is not seen to be convex.
    private static IEnumerable<double?> Attempts(LocalDesign design, Model source, BoundBudget budget)
    {
        // On its bounds the point mostly gives the closer bound. But where a limit barely binds, only the inner one is
        // stationary.
        var (_, local, optimum) = design;
        var model = WithinRanges(local.Reformulation, source, budget.Meter);
        var multipliers = Signed(model, optimum.Multipliers);
        var onBounds = new Lagrangian(model, optimum.X, multipliers, budget, local.Program).Bound();
        yield return onBounds;
        if (onBounds is not null)
        {
            var inner = Signed(model, optimum.InnerMultipliers);
            yield return new Lagrangian(model, optimum.Inner, inner, budget, local.Program).Bound();
            yield break;
        }

        // The rewritten model has no kinks, but its new variables may hide what the source's shows, such as a norm.
        var x = optimum.X;
        if (local.Reformulation.KeptCount < x.Length && !source.Graph.CanJump)
        {
            model = source;
            x = local.Reformulation.ToDesign(x);
            multipliers = local.SourceMultipliers(multipliers, source.Limits.Length);
            yield return new Lagrangian(model, x, multipliers, budget).Bound();
        }

        if (
            LogTransform.Of(model, x, multipliers, budget.Meter) is { } logs
            && new Lagrangian(logs.Model, logs.X, logs.Multipliers, budget).Bound() is { } bound
        )
        {
            yield return logs.ToSource(bound);
        }
    }

    // A new variable has no bounds, but at a design it is a node of the source, such as an absolute value.
    private static Model WithinRanges(Reformulation reformulation, Model source, WorkMeter meter)
    {
        var ranges = source.NewRanges();
        meter.Spend(ranges.Cost);
        ranges.Evaluate(source.Box);
        return reformulation.Model with { Box = [.. reformulation.SourceNodes.Select(node => ranges[node])] };
    }

    // A multiplier counts only where its row has a limit on that side.
    private static double[] Signed(Model model, double[] multipliers) =>
        [
            .. multipliers.Zip(model.Limits, (multiplier, limit) =>
                double.IsFinite(multiplier > 0 ? limit.Upper : limit.Lower) ? multiplier : 0
            ),
        ];
}
