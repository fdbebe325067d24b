namespace Igwo.Optimization.Tests;

public class OptimizerTests
{
    [Fact]
    public void Solves_a_problem_given_by_formulas()
    {
        var can = Problem.FromFormulas(
            new()
            {
                Variables =
                [
                    new()
                    {
                        Name = "r",
                        Min = 1,
                        Max = 10,
                    },
                    new()
                    {
                        Name = "h",
                        Min = 1,
                        Max = 30,
                    },
                ],
                Definitions = new Dictionary<string, Definition> { ["volume"] = "pi*r^2*h" },
                Minimize = "2*pi*r*(r + h)",
                Constraints = ["volume >= 400"],
            }
        );

        var best = Optimizer.Solve(can, new() { Seed = 1 }, TestContext.Current.CancellationToken).Best!;

        // The best can is as tall as it is wide.
        Assert.True(best.Feasible);
        Assert.Equal(6 * Math.PI * Math.Pow(200 / Math.PI, 2.0 / 3), best.Objective, tolerance: 0.1);
    }

    [Fact]
    public void A_delegate_with_fifty_evaluations_is_solved_by_models()
    {
        var branin = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Min = -5,
                    Max = 10,
                },
                new()
                {
                    Name = "y",
                    Min = 0,
                    Max = 15,
                },
            ],
            (x, _) =>
                Math.Pow(x[1] - (5.1 * Math.Pow(x[0] / (2 * Math.PI), 2)) + (5 * x[0] / Math.PI) - 6, 2)
                + (10 * (1 - (1 / (8 * Math.PI))) * Math.Cos(x[0]))
                + 10
        );

        var run = Optimizer.Solve(
            branin,
            new()
            {
                Seed = 1,
                Stop = new() { MaxEvaluations = 50 },
            },
            TestContext.Current.CancellationToken
        );

        // At (π, 2.275) the square is 0 and the cosine is -1.
        Assert.Equal(10 / (8 * Math.PI), run.Best!.Objective, tolerance: 1e-3);
        Assert.Equal("surrogates", run.BestStage);
    }

    [Fact, Slow]
    public void A_noisy_delegate_gets_the_design_that_a_model_believes_best() =>
        new SuccessRate(157, of: 200).Check(12, seed =>
        {
            var random = new Random(seed);
            var draws = new List<double>();
            var hill = Problem.FromFunction(
                [
                    new()
                    {
                        Name = "x",
                        Size = 2,
                        Min = -5,
                        Max = 5,
                    },
                ],
                (x, _) =>
                {
                    draws.Add((4 * random.NextDouble()) - Math.Pow(x[0] - 1, 2) - Math.Pow(x[1] - 1, 2));
                    return draws[^1];
                },
                maximize: true
            );

            var run = Optimizer.Solve(
                hill,
                new()
                {
                    Seed = seed,
                    Stop = new() { MaxEvaluations = 80 },
                },
                TestContext.Current.CancellationToken
            );

            Assert.Contains(run.Best!.Objective, draws);
            Assert.Contains(run.Warnings, warning => warning.Contains("noisy", StringComparison.Ordinal));
            return run.Best.Objective < draws.Max() && run.Best.Variables["x"].Values.All(x => x is >= 0.6 and <= 1.4);
        });

    [Fact]
    public void Solves_a_problem_given_by_a_delegate_and_calls_it_once_per_evaluation()
    {
        var calls = 0;
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Size = 2,
                    Min = 0,
                    Max = 5,
                },
            ],
            (x, constraints) =>
            {
                calls++;
                constraints[0] = x[0] + x[1] - 4;
                return x[0] * x[1];
            },
            ["fence"],
            maximize: true
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Seed = 1,
                Stop = new() { MaxEvaluations = 10_001 },
            },
            TestContext.Current.CancellationToken
        );

        Assert.Equal(4, run.Best!.Objective, tolerance: 0.01);
        Assert.Equal(run.Evaluations, calls);
    }
}
