using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Algorithms;

public class RunPlanTests
{
    private static readonly Problem Spring = Json.Builtin("spring");

    [Theory]
    [InlineData(null, null, 500, 15_000, StopReason.MaxEvaluations)]
    [InlineData(null, 100L, 4, 100, StopReason.MaxEvaluations)]
    [InlineData(10, null, 10, 300, StopReason.MaxEvaluations)]
    [InlineData(10, 1000L, 10, 300, StopReason.Completed)]
    public void Iterations_and_budget_follow_from_each_other(
        int? iterations,
        long? budget,
        int filled,
        long spent,
        StopReason reason
    )
    {
        var plan = RecipeTests.Plan(
            new() { Name = " IGWO ", Iterations = iterations },
            Spring,
            new() { MaxEvaluations = budget }
        );

        var run = plan.Execute(1);

        Assert.Equal(("igwo", 30, filled), (plan.Options.Name, plan.Options.Population, plan.Options.Iterations));
        Assert.Equal((spent, reason), (run.Evaluations, run.StopReason));
    }

    [Fact]
    public void Every_fault_of_the_options_is_listed_at_once()
    {
        var options = new SolveOptions
        {
            Algorithm = new()
            {
                Name = "gwo",
                Population = 2,
                Iterations = 0,
                Parameters = new Dictionary<string, double> { ["keepBest"] = 1, ["keepBestThree"] = 2 },
            },
            Stop = new()
            {
                MaxEvaluations = 0,
                MaxSeconds = -1,
                StallEvaluations = 0,
                Target = double.NaN,
            },
            InitialPoints = [Json.Design("{ 'd': 9, 'D': [1], 'n': 3 }")],
        };

        var faults = Assert
            .Throws<InvalidInputException>(() =>
                Optimizer.Solve(Spring, options, TestContext.Current.CancellationToken)
            )
            .Faults;

        Assert.Equivalent(
            (string[])
                [
                    "/algorithm/population",
                    "/algorithm/iterations",
                    "/algorithm/parameters/keepBest",
                    "/algorithm/parameters/keepBestThree",
                    "/stop/maxEvaluations",
                    "/stop/maxSeconds",
                    "/stop/stallEvaluations",
                    "/stop/target",
                    "/initialPoints/0/d",
                    "/initialPoints/0/D",
                    "/initialPoints/0/n",
                    "/initialPoints/0/N",
                ],
            faults.Select(fault => fault.Pointer),
            strict: true
        );
    }

    [Fact]
    public void An_unknown_algorithm_suggests_the_nearest() =>
        Assert.Contains(
            "Did you mean 'igwo'?",
            Assert.Throws<InvalidInputException>(() => RecipeTests.Plan("igwoo", Spring, null)).Message
        );

    [Fact]
    public void A_trace_stays_short_when_every_evaluation_improves()
    {
        var calls = 0;
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Min = 0,
                    Max = 1,
                },
            ],
            (_, _) => -++calls
        );

        var trace = RecipeTests.Plan("gwo", problem, new() { MaxEvaluations = 300_000 }).Execute(1).Trace;

        Assert.InRange(trace.Count, 100, 400);
        Assert.All(trace, point => Assert.Equal(-point.Evaluations, point.Objective));
    }
}
