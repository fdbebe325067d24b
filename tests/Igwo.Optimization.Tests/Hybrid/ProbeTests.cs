using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Integers;
using Igwo.Optimization.Solvers.Local;
using Igwo.Optimization.Tests.Algorithms;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Hybrid;

/// <summary>What the default finds out about a problem's form from its values.</summary>
public class ProbeTests
{
    private const string Reals = "'variables': [{ 'name': 'x', 'size': 6, 'min': 0, 'max': 9 }]";
    private const string Wholes = "'variables': [{ 'name': 'x', 'size': 4, 'min': 0, 'max': 9, 'type': 'integer' }]";

    [Theory]
    [InlineData("'x[i] <= x[i+1] for i in 1:5'", "123456")]
    [InlineData("'x[i+1] - x[i] >= 0.1 for i in 1:5'", "123456")]
    [InlineData("'3*x[i] >= 3*x[i+1] for i in 1:5'", "654321")]
    [InlineData("'x[i] <= x[j] for i in 1:5 for j in i+1:6'", "123456")]
    [InlineData("'x[1] <= x[2] <= x[3]', 'x[4] >= x[5] >= x[6]'", "156432")]
    [InlineData("'x[i] - x[i+1] <= 1 for i in 1:5'", "615243")]
    [InlineData("'abs(x[i] - x[i+1]) >= 1 for i in 1:5'", "615243")]
    [InlineData("'2*x[i] <= x[i+1] for i in 1:5'", "615243")]
    public void Only_variables_that_must_stay_in_order_are_sorted(string constraints, string expected) =>
        Inspect(
            $"{{ {Reals}, 'minimize': 'sum((x[i] - 4.1)^2 for i in 1:6)', 'constraints': [{constraints}] }}",
            async context =>
            {
                // At the optimum the constraints bind, and rounding decides their values.
                var localSearch = new LocalSearch(context);
                var start = context.Points.New();
                start.CopyFrom(context.Best);
                await localSearch.Solve(start, Effort.Unopposed);
                double[] x = [6, 1, 5, 2, 4, 3];

                await localSearch.Order.Find();
                localSearch.Order.Sort(x);

                Assert.Equal(expected, string.Concat(x));
            }
        );

    [Theory]
    [InlineData("floor(3*x[i])", true)]
    [InlineData("x[i]^2 + if(sin(5*x[i]) > 0, 2, 0)", true)]
    [InlineData("sin(5*x[i])", false)]
    [InlineData("abs(x[i] - 4)", false)]
    [InlineData("1/(0.001 + (x[i] - 4)^2)", false)]
    [InlineData("1e6 + x[i]", false)]
    public void A_jump_is_told_from_a_bend_a_kink_and_rounding(string term, bool jumps) =>
        Inspect($"{{ {Reals}, 'minimize': 'sum({term} for i in 1:6)' }}", async context =>
            Assert.Equal(jumps, await JumpProbe.FindsJump(context) || await JumpProbe.FindsJump(context))
        );

    [Theory]
    [InlineData("abs(2*x[1] + 3*x[2] - 5*x[3] + 7*x[4] - 20.5)", true)]
    [InlineData("(2*x[1] + 3*x[2] - 5*x[3] + 7*x[4] - 20.5)^2", true)]
    [InlineData("2*x[1] + 3*x[2] - 5*x[3] + 7*x[4]", false)]
    [InlineData("abs(x[1]*x[2] - x[3]*x[4] - 20.5)", false)]
    [InlineData("abs(x[1] + x[2] - 8) + abs(x[3] + x[4] - 8)", false)]
    public void A_sum_with_a_target_is_told_from_other_objectives(string objective, bool isOne) =>
        Inspect($"{{ {Wholes}, 'minimize': '{objective}' }}", async context =>
        {
            var sum = await TargetSum.Measure(context);

            Assert.Equal(isOne, sum is not null);
            Assert.Equal(20.5, sum?.Miss([0, 0, 0, 0]) ?? 20.5, 1e-9);
            Assert.Equal(13.5, sum?.Miss([1, 1, 1, 1]) ?? 13.5, 1e-9);
        });

    private static void Inspect(string problem, Func<SearchContext, ValueTask> inspect)
    {
        var plan = RecipeTests.Plan("igwo-hybrid", Json.Problem(problem), null) with
        {
            Algorithm = new Inspector(inspect),
        };
        Assert.All(Enumerable.Range(1, 5), seed => Assert.Equal(StopReason.Completed, plan.Execute(seed).StopReason));
    }

    private sealed class Inspector(Func<SearchContext, ValueTask> inspect) : Algorithm
    {
        public override string Name => "inspector";

        public override string Description => "Evaluates a first pack, and hands over to a test.";

        public override string Source => "";

        public override async ValueTask SearchAsync(Search search)
        {
            var context = new SearchContext(search);
            await new WolfPack(context).Scatter(search.Population);
            await inspect(context);
        }
    }
}
