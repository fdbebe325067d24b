using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Algorithms.Evolution;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Running;
using Igwo.Optimization.Tests.Algorithms;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Hybrid;

/// <summary>lshade and cmaes, the algorithms of their own.</summary>
public class EvolutionTests
{
    [Fact]
    public void Cmaes_has_the_constants_of_the_tutorials_table()
    {
        var constants = new StrategyConstants(10, CovarianceAdaptation.DefaultOffspring(10), diagonal: false);

        Assert.Equal(
            [0.4563, 0.2708, 0.1622, 0.0852, 0.0255],
            constants.Weights[..5].Select(weight => Math.Round(weight, 4))
        );
        Assert.Equal(
            [3.167, 0.284, 0.295, 0.015],
            (
                (double[])
                    [constants.EffectiveParents, constants.StepPathRate, constants.PathRate, constants.RankOneRate]
            ).Select(value => Math.Round(value, 3))
        );
    }

    [Fact]
    public void Cmaes_learns_a_narrow_valley_that_no_axis_follows()
    {
        // A reflection turns the ellipsoid, whose condition is a million. Without learning that takes millions of
        // evaluations.
        var valley = new Case(
            "ellipsoid",
            """
            { 'variables': [{ 'name': 'x', 'size': 10, 'min': -5, 'max': 5 }], 'definitions': { 's': 'sum(x[i] - 1 for i in 1:10)/5' },
              'minimize': 'sum(10^(6*(i - 1)/9)*(x[i] - 1 - s)^2 for i in 1:10)' }
            """,
            0
        );

        Assert.All(valley.Run(3, 12_000, 1e-10, "cmaes"), run => Assert.Equal(StopReason.Target, run.StopReason));
    }

    [Fact]
    public void Cmaes_doubles_its_population_at_each_restart() =>
        Assert.Equal([8, 16, 32], BatchSizes("cmaes", 20_000).Distinct().Take(3));

    [Fact]
    public void Lshade_shrinks_from_18_per_variable_to_4_as_the_budget_is_spent()
    {
        var sizes = BatchSizes("lshade", 3000);
        var spent = 0;

        Assert.Equal([72, 72], sizes[..2]);
        foreach (var (size, next) in sizes.Zip(sizes.Skip(1)).SkipLast(1))
        {
            spent += size;
            Assert.Equal(spent == 72 ? 72 : Math.Round(72 + ((4 - 72) * (spent / 3000.0))), next);
        }
    }

    [Fact]
    public void Lshade_remembers_the_weighted_Lehmer_mean_of_its_successes()
    {
        var history = new SuccessHistory();
        var random = new Xoshiro(1);
        for (var slot = 0; slot < 6; slot++)
        {
            history.AddSuccess(factor: 0.2, rate: 0.1, gain: 3);
            history.AddSuccess(factor: 0.9, rate: 0.4, gain: 1);
            history.EndGeneration();
        }

        var rates = Enumerable.Range(0, 10_000).Select(_ => history.Draw(random).Rate);

        Assert.Equal(((3 * 0.01) + 0.16) / ((3 * 0.1) + 0.4), rates.Average(), 0.004);
    }

    [Fact]
    public void Lshade_solves_Rastrigin_in_ten_dimensions_as_in_its_paper() =>
        Assert.All(Case.Moved("F9", 1, 10).Run(3, 100_000, 1e-8, "lshade"), run =>
            Assert.Equal(StopReason.Target, run.StopReason)
        );

    [Theory, Slow]
    [InlineData("lshade")]
    [InlineData("cmaes")]
    [InlineData("igwo-hybrid")]
    public void A_huge_population_is_ranked_without_quadratic_work(string name)
    {
        var run = Case.Moved("F1", 1, 2).Run(1, 450_000, algorithm: new() { Name = name, Population = 200_000 })[0];

        Assert.Equal(450_000, run.Evaluations);
        Assert.InRange(run.Best!.Objective, 0, 1);
    }

    private static List<int> BatchSizes(string algorithm, int budget)
    {
        var problem = Json.Problem("{ 'builtin': 'F9', 'dimension': 4, 'shift': 1 }");
        var run = new Run(
            RecipeTests.Plan(algorithm, problem, new() { MaxEvaluations = budget }),
            1,
            null,
            new RunControl()
        ).Start();
        var sizes = new List<int>();
        var values = new double[4];
        while (run.Waiting is var (batch, count))
        {
            sizes.Add(count);
            run.Tell([
                .. Enumerable
                    .Range(0, count)
                    .Select(point =>
                    {
                        batch.Values.Read(point, values);
                        return (new[] { problem.Evaluate(values).Objective }, Array.Empty<double>());
                    }),
            ]);
        }

        return sizes;
    }
}
