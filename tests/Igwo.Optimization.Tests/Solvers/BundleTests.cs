using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>The named problems are from the nonsmooth collection of Lukšan and Vlček, with its starts.</summary>
public class BundleTests
{
    // The method takes its planes at random offsets, and must succeed whatever they are.
    private const int Seeds = 5;
    private const int MostEvaluations = 2000;

    [Theory]
    [InlineData("CB2", "max(x[1]^2 + x[2]^4, (2 - x[1])^2 + (2 - x[2])^2, 2*exp(x[2] - x[1]))", 1, -0.1, 1.9522245)]
    [InlineData("DEM", "max(5*x[1] + x[2], -5*x[1] + x[2], x[1]^2 + x[2]^2 + 4*x[2])", 1, 1, -3)]
    [InlineData("LQ", "max(-x[1] - x[2], -x[1] - x[2] + x[1]^2 + x[2]^2 - 1)", -0.5, -0.5, -1.4142136)]
    [InlineData("Mifflin 1", "-x[1] + 20*max(x[1]^2 + x[2]^2 - 1, 0)", 0.8, 0.6, -1)]
    public void It_finds_an_optimum_that_lies_in_a_kink(
        string name,
        string objective,
        double x1,
        double x2,
        double least
    ) => OnEverySeed(Bench.Problem(2, -5, 5, objective), [x1, x2], async bench =>
        {
            await Descend(bench);

            Assert.True(Math.Abs(bench.Fitness.Objective - least) < 1e-6, $"{name}: {bench.Fitness.Objective}");
        });

    // The sum is 3 at least, so one of the three is 1 at least.
    [Fact]
    public void It_keeps_to_a_constraint_that_outweighs_the_objective() =>
        OnEverySeed(
            Bench.Problem(3, -5, 5, "max(abs(x[1]), abs(x[2]), abs(x[3]))", "sum(x) >= 3"),
            [4, -1, 2],
            async bench =>
            {
                await bench.Differences.Measure(bench.Iterate.Current, DifferenceScheme.Forward, multipliers: null);
                bench.Merit.Outweigh(bench.Subproblem, slope: 10);

                await Descend(bench);

                Bench.AssertNear([1, 1, 1], bench.X, 1e-6);
            }
        );

    // The objective is the largest of 12 planes, and the model is exact once it has them. Each costs 8 evaluations.
    [Fact]
    public void It_remembers_its_planes_from_centre_to_centre() =>
        OnEverySeed(
            Bench.Problem(6, -10, 10, "1 + max(i*abs(x[i] - i) for i in 1:6)"),
            [0, 0, 0, 0, 0, 0],
            async bench =>
            {
                await SolverOn(bench).Descend(bench.Iterate.Current, Effort.Unopposed, end: 4 * 12 * 8);

                Bench.AssertNear([1, 2, 3, 4, 5, 6], bench.X, 1e-4);
            }
        );

    [Fact]
    public void It_follows_a_kink_to_a_bound() =>
        OnEverySeed(Bench.Problem(2, 1, 5, "x[1] + 10*abs(x[2] - 2*x[1])"), [2, 4], async bench =>
        {
            await Descend(bench);

            Bench.AssertNear([1, 2], bench.X, 1e-6);
        });

    [Fact]
    public void Its_model_steps_to_where_two_planes_meet() =>
        Bench.At(Bench.Problem(1, 0, 1, "abs(x[1] - 0.4)"), [0.5], bench =>
        {
            // The two branches of the objective, with their heights at 0.5.
            var bundle = new Bundle(bench.Context.Box);
            foreach (var slope in (double[])[1, -1])
            {
                var plane = bundle.TakePlane();
                plane.Gradient[0] = slope;
                plane.Height = slope * 0.1;
            }

            var promise = bundle.Solve(bench.Iterate.Current, centreMerit: 0.1, slope: 1, reach: 0.5);

            Assert.Equal(-0.1, bundle.Step[0], 1e-12);
            Assert.Equal(0.1, promise, 1e-12);
            return ValueTask.CompletedTask;
        });

    private static void OnEverySeed(string problem, double[] start, Func<Bench, ValueTask> test)
    {
        for (var seed = 1; seed <= Seeds; seed++)
        {
            Bench.At(problem, start, test, seed);
        }
    }

    private static BundleSolver SolverOn(Bench bench) =>
        new(bench.Context, bench.Subproblem, bench.Differences, bench.Merit);

    // One descent may stall a few digits short, so the default polishes again while that gains.
    private static async ValueTask Descend(Bench bench)
    {
        const int Descents = 3;
        var solver = SolverOn(bench);
        for (var descent = 0; descent < Descents; descent++)
        {
            await solver.Descend(bench.Iterate.Current, Effort.Unopposed, MostEvaluations);
        }
    }
}
