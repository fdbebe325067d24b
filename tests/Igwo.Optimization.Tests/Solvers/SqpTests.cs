using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>Problems with a number are from the collection of Hock and Schittkowski, with its starts.</summary>
public class SqpTests
{
    private const string Rosenbrock = "100*(x[2] - x[1]^2)^2 + (1 - x[1])^2";
    private static readonly Effort Careful = Effort.Unopposed with { Careful = true };

    [Fact]
    public void It_follows_the_valley_of_Rosenbrock_as_fast_as_a_quasi_Newton_method() =>
        Bench.At(Bench.Problem(2, -5, 5, $"1 + {Rosenbrock}"), [-1.2, 1], async bench =>
        {
            var sqp = SolverOn(bench);

            Assert.Equal(SqpOutcome.Finished, await sqp.Descend(Effort.Unopposed, new(bench.Context)));

            Assert.True(sqp.HasConverged);
            Bench.AssertNear([1, 1], bench.X, 1e-4);

            // BFGS takes some 35 iterations here, and steepest descent thousands.
            Assert.InRange(bench.Evaluations, 1, 35 * 10);
        });

    [Fact]
    public void It_finds_the_optimum_and_the_multipliers_of_problem_71() =>
        Bench.At(
            Bench.Problem(4, 1, 5, "x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]", "25 - prod(x) <= 0", "sum(x^2) - 40 == 0"),
            [1, 5, 5, 1],
            async bench =>
            {
                await SolverOn(bench).Descend(Careful, new(bench.Context));

                Assert.Equal(17.0140173, bench.Fitness.Objective, 1e-6);
                Bench.AssertNear([1, 4.7429996, 3.8211500, 1.3794083], bench.X, 1e-5);
                Assert.Equal(1, bench.X[0]);
                Bench.AssertNear([0.5522937, 0.1614686], bench.Model.Multipliers, 1e-5);
            }
        );

    [Fact]
    public void A_constraint_that_does_not_bind_gets_no_multiplier_in_problem_43() =>
        Bench.At(
            Bench.Problem(
                4,
                -10,
                10,
                "x[1]^2 + x[2]^2 + 2*x[3]^2 + x[4]^2 - 5*x[1] - 5*x[2] - 21*x[3] + 7*x[4]",
                "sum(x^2) + x[1] - x[2] + x[3] - x[4] <= 8",
                "x[1]^2 + 2*x[2]^2 + x[3]^2 + 2*x[4]^2 - x[1] - x[4] <= 10",
                "2*x[1]^2 + x[2]^2 + x[3]^2 + 2*x[1] - x[2] - x[4] <= 5"
            ),
            [0, 0, 0, 0],
            async bench =>
            {
                await SolverOn(bench).Descend(Careful, new(bench.Context));

                Bench.AssertNear([0, 1, 2, -1], bench.X, 1e-6);
                Bench.AssertNear([1, 0, 2], bench.Model.Multipliers, 1e-5);
            }
        );

    // All curvature is the constraint's. By Lagrange's rule each variable is in proportion to -1/i².
    [Fact]
    public void It_learns_the_curvature_of_a_constraint() =>
        Bench.At(Bench.Problem(5, -2, 2, "sum(x)", "sum((i*x[i])^2 for i in 1:5) <= 1"), [0, 0, 0, 0, 0], async bench =>
        {
            double[] weights = [1, 1.0 / 4, 1.0 / 9, 1.0 / 16, 1.0 / 25];

            await SolverOn(bench).Descend(Careful, new(bench.Context));

            Bench.AssertNear([.. weights.Select(weight => -weight / Math.Sqrt(weights.Sum()))], bench.X, 1e-7);

            // Thirty iterations, each with a central gradient and two trials.
            Assert.InRange(bench.Evaluations, 1, 30 * 12);
        });

    // At the start the linearized constraints ask for x >= 5.05 and x <= 3 at once.
    [Fact]
    public void It_goes_on_where_the_linearized_constraints_contradict_each_other() =>
        Bench.At(Bench.Problem(1, 0, 10, "x[1]", "x[1]^2 >= 1", "x[1] <= 3"), [0.1], async bench =>
        {
            await SolverOn(bench).Descend(Careful, new(bench.Context));

            Assert.Equal(1, bench.X[0], 1e-9);
        });

    [Fact]
    public void It_does_not_take_a_plateau_for_an_optimum() =>
        Bench.At(Bench.Problem(2, 0, 10, "floor(x[1]) + floor(x[2])"), [5.5, 5.5], async bench =>
        {
            var sqp = SolverOn(bench);

            await sqp.Descend(Effort.Unopposed, new(bench.Context));

            Assert.False(sqp.HasConverged);
        });

    [Fact]
    public void It_reports_a_kink_that_stops_it() =>
        Bench.At(Bench.Problem(2, -5, 5, "max(5*abs(x[1]) + x[2], sum(x^2) + 4*x[2])"), [1, 1], async bench =>
        {
            var sqp = SolverOn(bench);

            Assert.Equal(SqpOutcome.StoppedAtKink, await sqp.Descend(Effort.Unopposed, new(bench.Context)));
        });

    [Fact]
    public void It_gives_up_early_where_it_cannot_beat_the_best() =>
        Bench.At(Bench.Problem(2, -5, 5, Rosenbrock), [-1.2, 1], async bench =>
        {
            var unreachable = new Fitness(Objective: -1000, Violation: 0, ScaledViolation: 0);

            await SolverOn(bench).Descend(new Effort(unreachable, Patience: 5), new(bench.Context));

            // The valley's floor is at about 4 where the start falls into it.
            Assert.InRange(bench.Fitness.Objective, 1, 5);
        });

    private static SqpSolver SolverOn(Bench bench) =>
        new(bench.Context, bench.Iterate, bench.Differences, bench.Model, bench.Merit, bench.LineSearch);
}
