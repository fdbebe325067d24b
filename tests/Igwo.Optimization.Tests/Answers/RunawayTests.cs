using System.Globalization;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Running;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Answers;

public class RunawayTests
{
    private const string Amounts = "'min': 0";
    private const string Cents = "'min': 0, 'step': 0.01";
    private const string Counts = "'min': 0, 'type': 'integer'";

    private static readonly (string Objective, string Variable)[] Units =
    [
        ("1", "1"),
        ("1e-12", "1"),
        ("1e12", "1"),
        ("1", "1e-12"),
        ("1", "1e12"),
    ];

    [Theory]
    [InlineData(Amounts, "x - y", "y >= 1")]
    [InlineData(Amounts, "x + y", "x - 3*y == 5")]
    [InlineData(Amounts, "log(x) - (y - 500)^2", "")]
    [InlineData(Amounts, "x", "y >= x^2")]
    [InlineData(Amounts, "exp(x) - y", "y >= 1000")]
    [InlineData(Amounts, "1/x - y", "")]
    [InlineData(Cents, "2*x - y", "x - y <= 100")]
    [InlineData(Counts, "x", "1.37*x - 2.11*y <= 5', 'y <= x")]
    public void An_unbounded_problem_fails_in_any_units(string kind, string objective, string constraint) =>
        Assert.All(kind == Amounts ? Units : Units[..3], units =>
            Assert.StartsWith(
                "The problem is unbounded",
                Solve.Once(Maximize(kind, objective, constraint, units)).Error
            )
        );

    // Intervals bound some of these, and for the others there is no ray.
    [Theory]
    [InlineData(Cents, "0.04*x + 0.03*y", "x + y <= 9e9', 'x <= 6e9", 3.3e8)]
    [InlineData(Cents, "x", "x <= y + 1', 'y <= x/2 + 4e9", 8e9 + 2)]
    [InlineData(Cents, "x*(1.4e10 - x) - y", "", 4.9e19)]
    [InlineData(Counts, "x - y", "x <= 8e14", 8e14)]
    [InlineData(Amounts, "exp(x) - y", "x <= 300", 1.9424263952412558e130)]
    [InlineData(Amounts, "exp(x)", "x <= y', 'y <= x/2 + 150", 1.9424263952412558e130)]
    [InlineData(Amounts, "x - y", "x <= y + 1", 1)]
    public void A_large_optimum_is_not_called_unbounded_in_any_units(
        string kind,
        string objective,
        string constraint,
        double best
    ) => Assert.All(kind == Amounts ? Units : Units[..3], units =>
        {
            var run = Solve.Once(Maximize(kind, objective, constraint, units));

            Assert.Null(run.Error);
            Assert.Equal(
                1,
                run.Best.Objective / best / double.Parse(units.Objective, CultureInfo.InvariantCulture),
                1e-5
            );
        });

    [Fact]
    public void A_huge_objective_that_intervals_bound_is_no_overflow() =>
        Assert.Empty(Solve.Once(Maximize(Amounts, "exp(x) - y", "x <= 300", Units[0])).Warnings);

    [Theory]
    [InlineData("'fit': { 'model': '(1 + x*[1, 2, 3])/(1 + x) + y', 'to': [1, 2, 3] }")]
    [InlineData("'minimize': '1/(1 + x) + y'")]
    [InlineData("'maximize': '(x - 1)/(x + 1) - y'")]
    [InlineData("'maximize': 'y', 'constraints': ['y*(x + 1) <= x']")]
    public void A_variable_at_its_end_does_not_make_a_bounded_objective_unbounded(string goal) =>
        Assert.Null(
            Runaway.Find(
                Json.Problem($"{{ 'variables': [{{ 'name': 'x', 'min': 0 }}, {{ 'name': 'y', 'min': 0 }}], {goal} }}"),
                [1e100, 1],
                1
            )
        );

    [Fact]
    public void A_variable_that_only_grows_to_an_ordinary_size_is_no_witness() =>
        Assert.Null(Runaway.Find(Json.Problem(Maximize(Amounts, "y - y^2", "", Units[0])), [1e100, 1e-100], 1e-100));

    [Theory]
    [InlineData(Cents, "x <= 2e10")]
    [InlineData(Cents, "x <= y + 1', 'y <= x/2 + 1e10")]
    [InlineData(Counts, "x <= 1e17")]
    public void An_optimum_beyond_the_last_step_gets_a_warning_and_no_proof(string kind, string constraint)
    {
        var run = Solve.AndProve(Maximize(kind, "x", constraint, Units[0]), 20_000);

        Assert.Null(run.Error);
        Assert.Contains("the end of the steps", Assert.Single(run.Warnings));
        Assert.NotEqual(OptimalityStatus.Proved, run.Optimality.Status);
    }

    [Fact]
    public void A_function_that_a_constraint_stops_before_the_last_step_is_not_unbounded()
    {
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Min = 0,
                    Step = 0.01,
                },
            ],
            (x, rows) =>
            {
                rows[0] = x[0] - 9e9;
                return x[0];
            },
            ["limit"],
            maximize: true
        );

        var run = Optimizer.Solve(problem, new() { Seed = 1 }, TestContext.Current.CancellationToken);

        Assert.Equal((null, 9e9), (run.Error, run.Best.Objective));
    }

    [Theory]
    [InlineData("(0.08*x + 0.05*y - 0.03)/sqrt(0.04*x^2 + 0.01*y^2 + 0.01*x*y)", "")]
    [InlineData("1 - exp(-x) - (y - 3)^2", "")]
    [InlineData("-1/(1 + x) - (y - 3)^2", "")]
    [InlineData("x/(1 + x + y)", "y >= x")]
    public void A_design_that_runs_away_along_a_ray_gets_a_warning_in_any_units(string objective, string constraint) =>
        Assert.All(Units, units =>
        {
            var run = Solve.Once(Maximize(Amounts, objective, constraint, units));

            Assert.Null(run.Error);
            Assert.Contains(run.Warnings, warning => warning.Contains("no best design", StringComparison.Ordinal));
        });

    [Theory]
    [InlineData("(0.08*x + 0.05*y)/sqrt(0.04*x^2 + 0.01*y^2)", "", 3, 7.5)]
    [InlineData("-(x/1e15 - 1)^2 - (y/1e15 - 2)^2", "", 1e15, 2e15)]
    [InlineData("-(x/1e15 - 1)^2 - (y/1e15 - 2)^2", "", 1, 2)]
    [InlineData("-max(100/x, 5) - y", "", 700, 0)]
    [InlineData("1e9 - max(0, 5 - x) - y", "", 7, 0)]
    [InlineData("0.3*y - 0.1*x", "0.1*x - 0.3*y >= 1", 16, 2)]
    [InlineData("x/(1 + x + y)", "y >= x', 'x + y <= 1e9", 5, 5)]
    public void A_flat_ray_a_plateau_and_a_large_optimum_have_best_designs(
        string objective,
        string constraint,
        double x,
        double y
    ) =>
        Assert.Null(
            Asymptote.Find(Json.Problem(Maximize(Amounts, objective, constraint, Units[0])), [x, y], Deadline.Never)
        );

    private static string Maximize(
        string kind,
        string objective,
        string constraint,
        (string Objective, string Variable) units
    ) =>
        $$"""
            { 'variables': [{ 'name': 'u', {{kind}} }, { 'name': 'y', {{kind}} }], 'definitions': { 'x': '{{units.Variable}}*u' },
              'maximize': '{{units.Objective}}*({{objective}})', 'constraints': [{{(
                constraint == "" ? "" : $"'{constraint}'"
            )}}] }
            """;
}
