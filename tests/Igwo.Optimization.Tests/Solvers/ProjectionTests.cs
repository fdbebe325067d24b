using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Solvers.Local;
using Igwo.Optimization.Solvers.Projections;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>The three projections, on shapes whose nearest points geometry gives.</summary>
public class ProjectionTests
{
    // What a band allows for rounding, where the terms are of order 1.
    private const double Rounding = 1e-15;
    private static readonly string Disc = Bench.Problem(2, -10, 10, "x[1]", "x[1]^2 + x[2]^2 <= 1");

    public static TheoryData<bool> DenseAndSparse => [false, true];

    [Fact]
    public void The_dense_projection_ends_at_the_foot_of_the_perpendicular()
    {
        var plane = Bench.Problem(3, -10, 10, "x[1]", "x[1] + 2*x[2] + 2*x[3] == 14");

        Bench.AssertNear([2, 3, 3], Project(isSparse: false, plane, [1, 1, 1])!, 1e-7);
    }

    [Fact]
    public void The_dense_projection_measures_its_slopes_again_on_a_long_way() =>
        Bench.AssertNear([0.6, 0.8], Project(isSparse: false, Disc, [3, 4])!, 1e-6);

    // It counts each move in the variable's own size, so the moves go with the squares of the sizes.
    [Fact]
    public void The_sparse_projection_moves_a_large_variable_more_than_a_small_one()
    {
        var line = Bench.Problem(2, -10, 10, "x[1]", "x[1] + x[2] == 3.05");

        Bench.AssertNear([1.01, 2.04], Project(isSparse: true, line, [1, 2])!, 1e-12);
    }

    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void A_curved_inequality_ends_up_met_with_no_allowance(bool isSparse)
    {
        for (var k = 1; k <= 10; k++)
        {
            var (sin, cos) = Math.SinCos(k);

            var x = Project(isSparse, Disc, [cos * (1 + 1e-6), sin * (1 + 1e-6)])!;

            Assert.InRange((x[0] * x[0]) + (x[1] * x[1]), 1 - 1e-11, 1);
            Bench.AssertNear([cos, sin], x, 2e-6);
        }
    }

    // Shared among twenty, Newton's step is too short to change any of them.
    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void A_margin_mends_a_miss_that_is_below_the_last_digits_of_the_variables(bool isSparse)
    {
        var hair = Bench.Problem(20, -10, 10, "x[1]", "sum(x[i] - 1 for i in 1:20) <= -1e-16");

        var x = Project(isSparse, hair, [.. Enumerable.Repeat(1.0, 20)])!;

        Assert.InRange(x.Sum(value => value - 1), -1e-13, -1e-16);
    }

    // The circles about (1, 0) and (5, 0) with the radii 3 and 5 meet at (1, 3).
    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void Two_equalities_are_met_to_the_last_digits(bool isSparse)
    {
        var circles = Bench.Problem(2, -10, 10, "x[1]", "(x[1] - 1)^2 + x[2]^2 == 9", "(x[1] - 5)^2 + x[2]^2 == 25");

        Bench.AssertNear([1, 3], Project(isSparse, circles, [1.1, 2.9])!, 1e-14);
    }

    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void Whole_numbers_stay_and_so_does_a_variable_that_its_bound_holds_back(bool isSparse)
    {
        const string Mixed = """
            { 'variables': [{ 'name': 'n', 'min': 0, 'max': 9, 'type': 'integer' },
                            { 'name': 'x', 'size': 2, 'min': 0, 'max': 5 }],
              'minimize': 'n', 'constraints': ['n + x[1] + x[2] == 9.5'] }
            """;

        var x = Project(isSparse, Mixed, [2, 5, 2.4])!;

        Assert.Equal([2, 5], x[..2]);
        Assert.Equal(2.5, x[2], 1e-14);
    }

    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void A_variable_that_must_be_zero_is_exactly_zero(bool isSparse)
    {
        var pinned = Bench.Problem(2, -10, 10, "x[1]", "0.3*x[1] + x[2] == 1", "0.7*x[1] - x[2] == -1");

        Assert.Equal(0, Project(isSparse, pinned, [1e-3, 1])![0]);
    }

    [Theory]
    [MemberData(nameof(DenseAndSparse))]
    public void It_takes_no_step_without_leave_to_evaluate(bool isSparse) =>
        Assert.Null(Project(isSparse, Disc, [1, 1], allows: _ => false));

    [Fact]
    public void A_large_problem_is_projected_with_fewer_evaluations_than_one_gradient_takes()
    {
        const int Size = 250;
        var problem = Json.Problem(Bench.Problem(Size, 0, 9, "x[1]", $"x[i]^2 == 4 for i in 1:{Size}"));
        var start = problem.EvaluateRaw([.. Enumerable.Repeat(2.001, Size)]);
        var spent = 0;

        var steps = Projection.Steps(problem, start, BandsOf(problem), runSeconds: null, count =>
            (spent += count) < Size
        );

        Assert.All(steps.Last().Values, value => Assert.Equal(2, value, 1e-15));
    }

    [Fact]
    public void Restoration_ends_feasible_beside_the_nearest_point()
    {
        for (var k = 1; k <= 10; k++)
        {
            var (sin, cos) = Math.SinCos(k);
            Bench.At(Disc, [cos * (1 + 1e-4), sin * (1 + 1e-4)], async bench =>
            {
                await Restore(bench);

                // The start, a gradient and one trial, whose margin makes up for the curvature.
                Assert.Equal(4, bench.Evaluations);
                Assert.True(bench.Fitness.IsFeasible);
                Bench.AssertNear([cos, sin], bench.X, 1e-6);
            });
        }
    }

    [Fact]
    public void Restoration_hits_a_point_that_two_constraints_leave_no_inside() =>
        Bench.At(Bench.Problem(1, 0, 4, "x[1]", "x[1]^2 <= 1", "x[1]^2 >= 1"), [0.999999], async bench =>
        {
            await Restore(bench);

            Assert.True(bench.Fitness.IsFeasible);
            Assert.Equal(1, bench.X[0], 1e-15);
        });

    private static async ValueTask Restore(Bench bench)
    {
        await bench.Differences.Measure(bench.Iterate.Current, DifferenceScheme.Forward, multipliers: null);
        await new FeasibilityRestoration(bench.Context, bench.Iterate, bench.Subproblem, bench.Hessian).Restore();
    }

    private static Band[] BandsOf(FormulaProblem problem) =>
        [
            .. problem.IsEquality.Select(
                (isEquality, row) =>
                    isEquality
                        ? new Band(row, -Rounding, Rounding, Rounding)
                        : new Band(row, double.NegativeInfinity, 0, Rounding)
            ),
        ];

    // The first design on the way that is within every band; null if none is.
    private static double[]? Project(bool isSparse, string json, double[] start, Func<int, bool>? allows = null)
    {
        var problem = Json.Problem(json);
        var from = problem.EvaluateRaw(start);
        var bands = BandsOf(problem);
        allows ??= _ => true;
        var steps = isSparse
            ? SparseProjection.Steps(problem, Model.Of(problem)!, from, bands, allows)
            : DenseProjection.Steps(problem, from, bands, allows);
        return steps.FirstOrDefault(point => bands.All(band => band.Miss(point) == 0))?.Values;
    }
}
