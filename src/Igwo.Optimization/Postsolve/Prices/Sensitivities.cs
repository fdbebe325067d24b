using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>Works out what the limits cost at a feasible design.</summary>
internal static class Sensitivities
{
    public static Sensitivity Of(FormulaProblem problem, Model model, double[] values, Design design, Deadline deadline)
    {
        var held = new Model(model.Graph, model.BoxAt(values), new Axis?[values.Length], model.Limits);
        var local = LocalModel.Of(held, new WorkMeter(deadline: deadline));
        var x = local?.Reformulation.FromDesign(values) ?? [];
        var sizes = local is null ? [] : VariableSizes.At(local.Model, x);
        var prices = local is null ? null : Multipliers.At(local.Matrix, x, sizes);
        return new Sensitivity(
            PriceConstraints(problem, design, local, prices),
            PriceBounds(problem, local, x, sizes, prices),
            BlockedValues.Of(problem, model, values, design, deadline)
        );
    }

    private static double? InUserSign(double sign, double? price) =>
        price is { } known && double.IsFinite(known) ? (sign * known) + 0.0 : null;

    private static ConstraintPrice[] PriceConstraints(
        FormulaProblem problem,
        Design design,
        LocalModel? local,
        double[]? prices
    )
    {
        // A constraint on held variables alone is worth nothing while it has room, and has no price once it has none.
        double?[] ofRows = [.. design.Constraints.Select(each => prices is null || each.Active ? (double?)null : 0)];
        foreach (var (row, source) in (local?.Reformulation.SourceRows ?? []).Index().Where(row => row.Item >= 0))
        {
            ofRows[source] = prices?[local!.Model.Box.Length + row];
        }

        foreach (var row in Enumerable.Range(0, ofRows.Length).Where(row => problem.IsLogic[row] && ofRows[row] != 0))
        {
            ofRows[row] = null;
        }

        // A row is the left side less the right, but the other way round for >=.
        var sign = problem.Sign;
        return
        [
            .. design.Constraints.Zip(ofRows, (each, price) =>
                new ConstraintPrice(each.Name, InUserSign(each.Relation[0] == '>' ? -sign : sign, price))
            ),
        ];
    }

    private static List<BoundPrice> PriceBounds(
        FormulaProblem problem,
        LocalModel? local,
        double[] x,
        double[] sizes,
        double[]? prices
    )
    {
        var bounds = new List<BoundPrice>();
        for (var k = 0; k < (local?.Reformulation.KeptCount ?? 0); k++)
        {
            var i = local!.Reformulation.SourceNodes[k];
            var range = local.Model.Box[k];

            // What only looks near may have room, so there it takes a price to show that the bound binds.
            if (Multipliers.IsAtAnEnd(range, x[k], sizes[k]) || Math.Abs(prices?[k] ?? 0) > 0)
            {
                bounds.Add(
                    new BoundPrice(
                        problem.Space.NameOf(i),
                        range.Upper - x[k] <= x[k] - range.Lower ? "max" : "min",
                        InUserSign(problem.Sign, prices?[k])
                    )
                );
            }
        }

        return bounds;
    }
}
