using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Solvers.InteriorPoint;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Models;

public class InteriorPointTests
{
    public static string Control(int steps) =>
        $$"""
            { 'variables': [{ 'name': 'x', 'size': {{steps}} }, { 'name': 'u', 'size': {{steps}}, 'min': -1, 'max': 1 }],
              'minimize': 'sum(x[i]^2 + 0.1*u[i]^2 for i in 1:{{steps}})*10/{{steps}}',
              'constraints': ['x[1] == 2', 'x[i+1] == x[i] + 10/{{steps}}*(u[i] - 0.1*sin(x[i])) for i in 1:{{steps
                - 1}}'] }
            """;

    [Fact]
    public void It_solves_problem_71_of_Hock_and_Schittkowski()
    {
        var optimum = SolveFrom(
            """
            { 'variables': [{ 'name': 'x', 'size': 4, 'min': 1, 'max': 5 }], 'minimize': 'x[1]*x[4]*(x[1] + x[2] + x[3]) + x[3]',
              'constraints': ['prod(x) >= 25', 'sum(x[i]^2 for i in 1:4) == 40'] }
            """,
            1,
            5,
            5,
            1
        );

        Assert.Equal(LocalOutcome.Converged, optimum.Outcome);
        Assert.Equal([1, 4.7429994, 3.8211503, 1.3794082], optimum.X, (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(1, optimum.X[0]);
    }

    // Wächter and Biegler 2000: from here every line search on Newton's steps stalls at an infeasible point.
    [Fact]
    public void Restoration_gets_past_the_example_on_which_interior_methods_fail()
    {
        var optimum = SolveFrom(
            """
            { 'variables': [{ 'name': 'x' }, { 'name': 's', 'size': 2, 'min': 0 }], 'minimize': 'x',
              'constraints': ['x^2 - s[1] + 1 == 0', 'x - s[2] - 1 == 0'] }
            """,
            -3,
            1,
            1
        );

        Assert.Equal(LocalOutcome.Converged, optimum.Outcome);
        Assert.Equal([1, 2, 0], optimum.X, (a, b) => Math.Abs(a - b) < 1e-7);
    }

    [Theory]
    [InlineData("'minimize': 'x + y', 'constraints': ['x^2 + y^2 <= 1', 'x >= 2']", "Infeasible")]
    [InlineData("'minimize': 'x + y', 'constraints': ['x <= y']", "Diverged")]
    [InlineData("'minimize': 'x^2 + y^2', 'constraints': ['x + y == 2', '2*x + 2*y == 4']", "Converged")]
    [InlineData("'minimize': '-x^2 - 2*y^2', 'constraints': ['x^2 + y^2 <= 1']", "Converged")]
    public void It_says_how_it_ended(string formulas, string outcome) =>
        Assert.Equal(
            outcome,
            SolveFrom($"{{ 'variables': [{{ 'name': 'x' }}, {{ 'name': 'y' }}], {formulas} }}", 0.3, 0.2)
                .Outcome.ToString()
        );

    // By hand: equal steps; the mean of 1..n under a sum; the median; and half the range.
    [Theory, Slow]
    [InlineData(
        "'minimize': 'sum((x[i+1] - x[i])^2 for i in 1:2999)', 'constraints': ['x[1] == 0', 'x[3000] == 2999']",
        2999
    )]
    [InlineData("'minimize': 'sum((x[i] - i)^2 for i in 1:3000)', 'constraints': ['sum(x)^2 <= 4498500^2']", 3000)]
    [InlineData(
        "'minimize': 'sum(abs(x[i] - i) for i in 1:3000)', 'constraints': ['x[i] == x[i+1] for i in 1:2999']",
        2_250_000
    )]
    [InlineData(
        "'minimize': 'max(abs(x[i] - i) for i in 1:3000)', 'constraints': ['x[i] >= x[i+1] for i in 1:2999']",
        1499.5
    )]
    public void A_large_convex_model_is_solved_proved_and_then_left(string formulas, double right)
    {
        var run = Solve.AndProve($"{{ 'variables': [{{ 'name': 'x', 'size': 3000 }}], {formulas} }}", budget: null);

        Assert.True(run.Best.Feasible);
        Assert.Equal(right, run.Best.Objective, 1e-7 * right);
        Assert.Equal((OptimalityStatus.Proved, StopReason.Completed), (run.Optimality.Status, run.StopReason));
        Assert.InRange(run.Evaluations, 1, 3000);
        Assert.All(run.Best.Constraints.Where(each => each.Relation == ">="), each =>
            Assert.True(each.Left >= each.Right)
        );
    }

    [Fact, Slow]
    public void A_large_nonconvex_model_ends_once_many_solves_agree()
    {
        var run = Solve.AndProve(Control(300), budget: null);

        Assert.Equal((true, StopReason.Completed), (run.Best.Feasible, run.StopReason));
        Assert.All(run.Best.Constraints, each => Assert.Equal(each.Right, each.Left, 1e-14));
        Assert.InRange(run.Evaluations, 100, 100_000);
    }

    [Fact]
    public void A_large_unbounded_model_names_what_runs_away() =>
        Assert.Contains(
            "unbounded",
            Solve
                .Once(
                    "{ 'variables': [{ 'name': 'x', 'size': 500, 'min': 0 }], 'maximize': 'sum(x)', 'constraints': ['x[i] <= x[i+1] + 1 for i in 1:499'] }",
                    500
                )
                .Error
        );

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(9)]
    [InlineData(333)]
    public void Passes_for_derivatives_count_against_the_budget(int budget)
    {
        var run = Solve.Once(Control(150), budget);

        Assert.Equal(
            (budget, budget, StopReason.MaxEvaluations),
            (run.Evaluations, run.Stages.Sum(stage => stage.Evaluations), run.StopReason)
        );
        Assert.NotNull(run.Best);
    }

    [Fact]
    public void A_cheap_nonlinear_search_is_not_cut_short_by_its_proof()
    {
        var run = Solve.AndProve(
            "{ 'variables': [{ 'name': 'x', 'size': 2, 'min': -5, 'max': 5 }], 'minimize': '(x[1] - 1)^2 + (x[2] - 2)^2 + 1' }",
            budget: null
        );

        Assert.Equal((50_000, OptimalityStatus.Proved), (run.Evaluations, run.Optimality.Status));
    }

    [Theory]
    [InlineData(null, null, StopReason.Completed)]
    [InlineData(2000L, null, StopReason.MaxEvaluations)]
    [InlineData(2000L, true, StopReason.Completed)]
    [InlineData(null, false, StopReason.MaxEvaluations)]
    public void A_linear_problem_ends_at_its_proof_unless_another_rule_is_given(
        long? budget,
        bool? whenDone,
        StopReason reason
    )
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 2, 'min': 0, 'max': 4 }], 'maximize': '2*x[1] + x[2]', 'constraints': ['x[1] + x[2] <= 5'] }"
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Stop = new() { MaxEvaluations = budget, WhenDone = whenDone },
            },
            TestContext.Current.CancellationToken
        );

        Assert.Equal(reason, run.StopReason);
        Assert.Equal(9, run.Best.Objective, 1e-12);
    }

    private static LocalOptimum SolveFrom(string problem, params double[] start)
    {
        var meter = new WorkMeter();
        return new InteriorPointSolver(KktMatrix.For(Model.Of(Json.Problem(problem)), meter), meter).Solve(
            start,
            Approach.Cold
        );
    }
}
