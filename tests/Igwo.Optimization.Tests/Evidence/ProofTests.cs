using Igwo.Benchmarks.Models;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Evidence;

public class ProofTests
{
    // The best values of the literature.
    [Theory]
    [InlineData("spring", 0.012665233)]
    [InlineData("welded-beam", 1.724852309)]
    [InlineData("three-bar-truss", 263.8958434)]
    [InlineData("pressure-vessel", 5885.332774)]
    [InlineData("pressure-vessel-discrete", 6059.714335)]
    public void The_papers_designs_are_proved_even_after_a_search_of_five_evaluations(string name, double best)
    {
        var run = Solve.AndProve($"{{ 'builtin': '{name}' }}", budget: 5);

        Assert.Equal(
            (OptimalityStatus.Proved, true, true),
            (run.Optimality.Status, run.Optimality.FoundBest, run.Best.Feasible)
        );
        Assert.InRange(run.Best.Objective, best * (1 - 1e-7), best * (1 + 1e-4));
        Assert.InRange(run.Optimality.Bound.Value, best * (1 - 1e-4), best * (1 + 1e-8));
        Assert.Empty(run.Warnings);
    }

    // By hand. A search misses each of the first four, or a solver with tolerances is misled by it.
    [Theory]
    [InlineData("'min': -100, 'max': 100", "'minimize': '1 + x^2/10000 - 2*exp(-1e8*(x - 37.123)^2)'", -0.8621883)]
    [InlineData("'min': 0, 'max': 1e9, 'type': 'integer'", "'maximize': 'if(x == 987654321, 5, 1)'", 5)]
    [InlineData(
        "'min': -5, 'max': 5, 'type': 'integer'",
        "'minimize': '1/(1 + 1/x^2) + 1', 'constraints': ['x <= 0']",
        1
    )]
    [InlineData("'min': 0, 'max': 2e-9", "'minimize': '1e-12*(sin(1e10*x) + 2e8*x + 2)'", 1.0940478e-12)]
    [InlineData("'min': 0, 'max': 1, 'step': 0.1", "'maximize': 'x', 'constraints': ['x + 1000.1 <= 1000.3']", 0.2)]
    [InlineData("'min': 0, 'max': 9, 'type': 'integer'", "'maximize': 'x', 'constraints': ['2*x < 8']", 3)]
    [InlineData("'min': 1, 'max': 1e6, 'scale': 'log', 'type': 'integer'", "'minimize': '(x - 4321.4)^2'", 0.16)]
    [InlineData("'min': -4, 'max': 4", "'minimize': 'if(x > 1, log(x), 1 - x)'", 0)]
    public void A_proof_finds_the_best_design_where_it_hides(string variable, string formulas, double best)
    {
        var run = Solve.AndProve($"{{ 'variables': [{{ 'name': 'x', {variable} }}], {formulas} }}", budget: 3);

        Assert.Equal(OptimalityStatus.Proved, run.Optimality.Status);
        Assert.Equal(best, run.Best.Objective, best == 0 ? 1e-6 : 1e-4 * Math.Abs(best));
    }

    [Theory]
    [InlineData("'minimize': 'x + rand()'", "rand()")]
    [InlineData("'minimize': 'floor(49*ceil(x)/49)'", "rounding")]
    [InlineData("'minimize': 'log(abs(x - 1/3))'", "No bound")]
    public void Where_nothing_can_be_claimed_it_says_why(string formulas, string reason)
    {
        var claim = Solve
            .AndProve($"{{ 'variables': [{{ 'name': 'x', 'min': 0.1, 'max': 1 }}], {formulas} }}")
            .Optimality;

        Assert.Equal((OptimalityStatus.Unknown, null), (claim.Status, claim.Bound));
        Assert.Contains(reason, claim.Method);
    }

    [Theory]
    [InlineData("'min': 1")]
    [InlineData("'min': 1, 'type': 'integer'")]
    public void A_bound_holds_all_the_way_out_where_a_variable_has_none(string variable) =>
        Assert.Null(
            Solve
                .AndProve(
                    $"{{ 'variables': [{{ 'name': 'x', {variable} }}], 'maximize': 'log(log(x + 1))' }}",
                    budget: 2
                )
                .Optimality.Bound
        );

    [Fact]
    public void A_hard_problem_gets_a_bound_on_the_right_side_and_a_wider_gap_is_proved()
    {
        // Seven points in a square are at best 4 - 2√3 apart.
        var packing = Case.Load(Path.Combine(AppContext.BaseDirectory, "problems/reference/circle-packing-7.json"));

        var run = Solve.AndProve(packing.Json);

        Assert.Equal(OptimalityStatus.Bounded, run.Optimality.Status);
        Assert.InRange(run.Optimality.Bound.Value, 4 - (2 * Math.Sqrt(3)), 1.001);
        Assert.Equal(
            (run.Optimality.Bound.Value - run.Best.Objective) / run.Best.Objective,
            run.Optimality.Gap.Value,
            1e-12
        );
        Assert.Equal(
            OptimalityStatus.Proved,
            Solve.AndProve(packing.Json, proof: new() { Gap = 0.95 }).Optimality.Status
        );
    }

    [Fact]
    public void A_search_that_has_tried_every_design_is_a_proof()
    {
        var run = Solve.AndProve(
            "{ 'variables': [{ 'name': 'n', 'size': 2, 'min': 1, 'max': 6, 'type': 'integer' }], 'maximize': 'mod(n[1]^3*n[2], 11)' }"
        );

        Assert.Equal(
            (10, 10, "Every design was tried."),
            (run.Best.Objective, run.Optimality.Bound, run.Optimality.Method)
        );
    }

    [Theory]
    [InlineData(
        "{ 'name': 'area', 'formula': 'x*y >= 30' }, 'x <= 3*y', { 'name': 'budget', 'formula': 'x + y <= 10' }",
        "area",
        "budget"
    )]
    [InlineData("'x >= 1', 'y >= 11'", "y >= 11")]
    [InlineData("'x + y == 4', 'y >= 1', 'x - y == 1', 'x >= 0.5', 'x <= 2'", "x + y == 4", "x - y == 1", "x <= 2")]
    [InlineData("'x >= k for k in 1:9', 'x <= 8.5'", "x >= k for k in 1:9 [k=9]", "x <= 8.5")]
    public void An_infeasible_problem_gets_a_conflict_with_nothing_spare(string constraints, params string[] conflict)
    {
        var claim = Solve.AndProve(OnTwo("x + y", constraints)).Optimality;

        Assert.Equal(OptimalityStatus.ProvedInfeasible, claim.Status);
        Assert.Equal(conflict, claim.Conflict);
        Assert.DoesNotContain("spare", claim.Method);
    }

    [Fact]
    public void Equalities_that_hold_together_only_within_their_tolerance_are_not_infeasible()
    {
        var run = Solve.AndProve(OnTwo("x + y", "'x == 1', 'x == 1.0000015'"), budget: 3);

        Assert.NotEqual(OptimalityStatus.ProvedInfeasible, run.Optimality.Status);
    }

    [Fact]
    public void A_saddle_is_not_taken_for_convex_whatever_the_units()
    {
        // At the start, y = 0, all slopes vanish. The best is at a bound of y: -1e-12*(1e7)^2.
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 30, 'min': -1, 'max': 1, 'start': 0 }, { 'name': 'y', 'min': -1e7, 'max': 1e7, 'start': 0 }], 'minimize': 'sum(x[i]^2 for i in 1:30) + x[1]*x[2] - 1e-12*y^2' }"
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Stop = new() { MaxEvaluations = 30 },
                Proof = new(),
            },
            TestContext.Current.CancellationToken
        );

        Assert.True(run.Optimality.Bound is null or <= -100 + 1e-9, $"{run.Optimality}");
    }

    [Fact]
    public void A_convex_quadratic_form_is_proved_by_its_matrix()
    {
        // Σx² + Σ_{i<j} x_i x_j = ((Σx)² + Σx²)/2, which is least at equal shares.
        var run = Solve.AndProve(
            "{ 'variables': [{ 'name': 'x', 'size': 40, 'min': 0 }], 'minimize': 'sum(sum(x[i]*x[j] for j in 1:i) for i in 1:40)', 'constraints': ['sum(x) == 1'] }",
            budget: 200
        );

        Assert.Contains("convex", run.Optimality.Method);
        Assert.Equal((1 + (1.0 / 40)) / 2, run.Optimality.Bound.Value, 1e-8);
    }

    [Fact, Slow]
    public void No_claim_on_random_formulas_is_refuted_by_a_long_search()
    {
        using var job = new AsAJob();
        var problems = new RandomProblems(seed: 21);
        var proved = 0;
        for (var count = 0; count < 120; count++)
        {
            var problem = problems.Next(isWild: count % 2 == 0);
            foreach (
                var (isProved, isFalse) in ClaimCheck.Of(job, problem) is { } check
                    ? (IEnumerable<(bool, bool)>)[check.OfTheJob(), check.OfTheExactSolver()]
                    : []
            )
            {
                Assert.False(isFalse, problem);
                proved += isProved ? 1 : 0;
            }
        }

        Assert.InRange(proved, 80, 240);
    }

    [Fact]
    public void Formulas_that_would_take_most_of_a_time_limit_to_read_go_by_values()
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 800, 'min': 0, 'max': 1 }], 'minimize': 'sum(sum(1/(1 + (x[i] - x[j])^2) for j in 1:i-1) for i in 2:800)' }"
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Stop = new() { MaxSeconds = 1, MaxEvaluations = 8 },
                Proof = new(),
            },
            TestContext.Current.CancellationToken
        );

        Assert.Equal("wolves", Assert.Single(run.Stages).Name);
        Assert.Contains("too large to be read", run.Optimality.Method);
    }

    [Fact]
    public void Your_own_function_and_a_time_of_0_get_no_claim()
    {
        var own = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Min = 0,
                    Max = 1,
                },
            ],
            (x, _) => x[0]
        );

        var claims = (Optimality[])
            [
                Optimizer.Solve(own, new() { Proof = new() }, TestContext.Current.CancellationToken).Optimality,
                Solve.AndProve("{ 'builtin': 'spring' }", proof: new() { MaxSeconds = 0 }).Optimality,
            ];

        Assert.All(claims, claim => Assert.Equal(OptimalityStatus.Unknown, claim.Status));
        Assert.Null(Solve.Once("{ 'builtin': 'spring' }", 100).Optimality);
    }

    private static string OnTwo(string objective, string constraints) =>
        $"{{ 'variables': [{{ 'name': 'x', 'min': 0, 'max': 10 }}, {{ 'name': 'y', 'min': 0, 'max': 10 }}], 'minimize': '{objective}', 'constraints': [{constraints}] }}";
}
