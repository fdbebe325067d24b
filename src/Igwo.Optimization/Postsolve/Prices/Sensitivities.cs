using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>Works out what the limits cost at a feasible design.</summary>
internal static class Sensitivities
{
    public static Sensitivity Of(FormulaProblem problem, Model model, double[] values, Design design, Deadline deadline)
    {
        var held = new Model(model.Graph, model.BoxAt(values), new Axis?[values.Length], model.Limits);
        var local = LocalModel.Of(held, new WorkMeter(deadline: deadline));
        var prices = local is null ? null : Multipliers.At(local.Matrix, local.Reformulation.FromDesign(values));
        return new Sensitivity(
            PriceConstraints(problem.Sign, design, local, prices),
            PriceBounds(problem, local, values, prices),
            BlockedValues.Of(problem, model, values, design, deadline)
        );
    }

    private static double? InUserSign(double sign, double? price) =>
        price is { } known && double.IsFinite(known) ? (sign * known) + 0.0 : null;

    private static ConstraintPrice[] PriceConstraints(double sign, Design design, LocalModel? local, double[]? prices)
    {
        // A constraint on held variables alone is worth nothing while it has room, and has no price once it has none.
        double?[] ofRows = [.. design.Constraints.Select(each => prices is null || each.Active ? (double?)null : 0)];
        foreach (var (row, source) in (local?.Reformulation.SourceRows ?? []).Index().Where(row => row.Item >= 0))
        {
            ofRows[source] = prices?[local!.Model.Box.Length + row];
        }

        // A row is the left side less the right, but the other way round for >=.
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
        double[] values,
        double[]? prices
    )
    {
        var bounds = new List<BoundPrice>();
        for (var k = 0; k < (local?.Reformulation.KeptCount ?? 0); k++)
        {
            var i = local!.Reformulation.SourceNodes[k];
            var range = local.Model.Box[k];
            if (Multipliers.SideOf(range, values[i], Stationarity.SizeOf(range, values[i])) is not 0 and var side)
            {
                bounds.Add(
                    new BoundPrice(
                        problem.Space.NameOf(i),
                        side > 0 ? "max" : "min",
                        InUserSign(problem.Sign, prices?[k])
                    )
                );
            }
        }

        return bounds;
    }
}
