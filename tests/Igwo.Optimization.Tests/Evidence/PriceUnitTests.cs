using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Postsolve.Prices;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Evidence;

public class PriceUnitTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void At_a_known_optimum_the_prices_and_the_bounds_are_right_in_any_units(int decades)
    {
        const int Count = 600;
        var priced = Enumerable
            .Range(0, Count)
            .Count(seed =>
            {
                var known = new KnownOptimum(seed, decades);
                var problem = (FormulaProblem)Json.Problem(known.Json);
                var design = problem.Evaluate(known.Values);

                var sensitivity = Sensitivities.Of(problem, Model.Of(problem), known.Values, design, Deadline.Never);

                Assert.Equal(known.BoundPrices.Keys, sensitivity.Bounds.Select(NameOf));
                return HasAllPrices(known, sensitivity);
            });

        Assert.InRange(priced, 0.99 * Count, Count);
    }

    [Theory, Slow]
    [InlineData(0, 0.9)]
    [InlineData(12, 0.75)]
    public void After_a_search_no_price_is_wrong_and_no_slack_bound_is_listed(int decades, double leastShare)
    {
        const int Count = 150;
        var priced = Enumerable
            .Range(0, Count)
            .Count(seed =>
            {
                var known = new KnownOptimum(seed, decades);

                var run = Solve.AndProve(known.Json, proof: new() { MaxSeconds = 0 });

                // A tolerance is in its row's unit, so in a small one it changes the problem.
                return run.Sensitivity is not null
                    && Math.Abs(run.Best.Objective - known.Objective) < 1e-6 * known.ObjectiveUnit
                    && HasAllPrices(known, run.Sensitivity);
            });

        Assert.InRange(priced, leastShare * Count, Count);
    }

    [Fact]
    public void A_bound_far_from_0_is_not_listed_while_it_has_room()
    {
        var sensitivity = Solve
            .AndProve(
                "{ 'variables': [{ 'name': 't', 'min': 1760000000, 'max': 1760000060 }], 'minimize': '(t - 1760000020)^2' }"
            )
            .Sensitivity;

        Assert.Empty(sensitivity.Bounds);
    }

    // By hand: x costs 2 and y costs 3, so y rests at 1, and x at 4 or at its bound.
    [Theory]
    [InlineData("x >= 4 or y >= 5", null)]
    [InlineData("OR(x >= 4, y >= 5)", null)]
    [InlineData("AND(x >= 4, y <= 5)", null)]
    [InlineData("not(x < 4)", null)]
    [InlineData("i == 1 or x >= 4 for i in 2:2", null)]
    [InlineData("x >= 4 and (y <= 5 or y >= 7)", 2.0)]
    [InlineData("4 - x <= 0 and y <= 5", -2.0)]
    [InlineData("4 <= x <= 9", -2.0)]
    [InlineData("if(y > 8, y, x) >= 4", 2.0)]
    [InlineData("x <= 4 or y >= 5", 0.0)]
    public void Logic_that_binds_has_no_price_and_a_comparison_beside_it_has_its_own(string constraint, double? price)
    {
        var prices = Solve
            .AndProve(
                $$"""
                { 'variables': [{ 'name': 'x', 'min': 0, 'max': 10 }, { 'name': 'y', 'min': 0, 'max': 10 }],
                  'minimize': '2*x + 3*y', 'constraints': ['y >= 1', '{{constraint}}', '-y <= 0'] }
                """
            )
            .Sensitivity.Constraints.Select(each =>
                each.ShadowPrice is { } known ? Math.Round(known, 6) : (double?)null
            )
            .ToList();

        Assert.Equal([3, price, 0], [prices[0], prices[1], prices[^1]]);
    }

    private static string NameOf(BoundPrice bound) => $"{bound.Variable} {bound.Side}";

    // It also asserts that those which it has are right.
    private static bool HasAllPrices(KnownOptimum known, Sensitivity sensitivity)
    {
        Assert.All(sensitivity.Bounds, bound => Assert.True(known.BoundPrices.ContainsKey(NameOf(bound)), known.Json));
        (double? Found, double Right)[] prices =
        [
            .. sensitivity.Constraints.Select(each => each.ShadowPrice).Zip(known.Prices),
            .. sensitivity.Bounds.Select(bound => (bound.ShadowPrice, known.BoundPrices[NameOf(bound)])),
        ];
        Assert.All(prices, price =>
            Assert.False(
                Math.Abs((price.Found ?? price.Right) - price.Right) > 0.01 * Math.Abs(price.Right),
                $"{price} {known.Json}"
            )
        );
        return Array.TrueForAll(prices, price => price.Found is not null);
    }
}
