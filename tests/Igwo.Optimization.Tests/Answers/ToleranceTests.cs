using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Answers;

public class ToleranceTests
{
    private const string Count = "'variables': [{ 'name': 'n', 'min': 0, 'max': 10, 'type': 'integer' }]";
    private const string Plane =
        "'variables': [{ 'name': 'x', 'min': -2, 'max': 2 }, { 'name': 'y', 'min': -2, 'max': 2 }]";
    private const string Line = $"{Plane}, 'minimize': 'x^2 + y^2', 'constraints': ['x + y == 1']";

    public static TheoryData<string> Algorithms => ["igwo-hybrid", "lshade", "cmaes"];

    [Theory]
    [InlineData("maximize", "1.1*n <= 3.3", 3)]
    [InlineData("minimize", "0.7*n >= 2.1", 3)]
    [InlineData("maximize", "0.7*n < 2.1", 2)]
    [InlineData("minimize", "1.1*n > 3.3", 4)]
    [InlineData("maximize", "0.1*n <= 100.3 - 100", 3)]
    [InlineData("maximize", "sum(0.1*n for i in 1:10) - 3 <= 0", 3)]
    [InlineData("maximize", "(1.1*n)^2/1e-9 <= 1.089e10", 3)]
    [InlineData("maximize", "1e15 + n <= 1e15 + 3", 3)]
    [InlineData("maximize", "1.1*n <= 3.29999999999", 2)]
    public void Decimals_on_a_limit_count_as_they_do_on_paper(string goal, string constraint, double right)
    {
        var problem = $"{{ {Count}, '{goal}': 'n', 'constraints': ['{constraint}'] }}";

        Assert.Equal(right, Solve.Once(problem).Best.Objective);
        Assert.Equal(right, Solve.Once(problem, 600, "igwo").Best.Objective);
        Assert.True(Json.Problem(problem).Evaluate([right]).Feasible);
        Assert.False(Json.Problem(problem).Evaluate([right + (goal == "maximize" ? 1 : -1)]).Feasible);
    }

    [Fact]
    public void Sums_of_cents_agree_with_decimal_arithmetic()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var prices = Enumerable.Range(0, random.Next(1, 12)).Select(_ => random.Next(1, 1_000_000) / 100m).ToList();
            var counts = prices.ConvertAll(_ => (double)random.Next(0, 11));
            var limit =
                prices.Zip(counts, (price, count) => price * (decimal)count).Sum() + (random.Next(-1, 2) / 100m);
            var total = prices.Zip(counts, (price, count) => price * (decimal)count).Sum();
            var design = Json.Problem(
                    $$"""
                    { 'variables': [{ 'name': 'n', 'size': {{prices.Count}}, 'min': 0, 'max': 10, 'type': 'integer' }], 'minimize': '0',
                      'definitions': { 'p': [{{string.Join(
                        ", ",
                        prices
                    )}}], 'total': 'sum(p[i]*n[i] for i in 1:length(p))' },
                      'constraints': ['total <= {{limit}}', 'total < {{limit}}', 'total == {{limit}}'], 'equalityTolerance': 0 }
                    """
                )
                .Evaluate([.. counts]);

            Assert.Equal(
                [total <= limit, total < limit, total == limit],
                design.Constraints.Select(row => row.Violation == 0)
            );
        }
    }

    [Theory]
    [InlineData("{ 'name': 'a', 'min': 0, 'max': 0.7 }, { 'name': 'b', 'min': 0, 'max': 0.1 }", "")]
    [InlineData("{ 'name': 'a', 'min': 0, 'max': 5 }, { 'name': 'b', 'min': 0, 'max': 5 }", ", 'a <= 0.7', 'b <= 0.1'")]
    public void A_design_that_decimals_pin_is_feasible(string variables, string limits) =>
        Solve.Reaches(
            1.7,
            1e-9,
            $"{{ 'variables': [{variables}, {{ 'name': 'z', 'min': -9, 'max': 9 }}], 'minimize': '2*a + 3*b + (z - 1)^2', 'constraints': ['a + b >= 0.8' {limits}] }}"
        );

    [Fact]
    public void A_whole_number_on_its_limit_is_taken_though_it_leaves_the_rest_no_room() =>
        Solve.Reaches(
            3,
            1e-12,
            "{ 'variables': [{ 'name': 'n', 'min': 0, 'max': 9, 'type': 'integer' }, { 'name': 'x', 'min': 0, 'max': 1 }], 'maximize': 'n + x/2', 'constraints': ['1.1*n + x <= 3.3'] }"
        );

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Where_there_is_room_an_inequality_holds_with_no_allowance(string algorithm) =>
        Assert.All(Enumerable.Range(1, 5), seed =>
        {
            var best = Solve
                .Once(
                    $"{{ {Plane}, 'maximize': 'x + y', 'constraints': ['1.1*x + 0.7*y*y <= 0.3'] }}",
                    8000,
                    algorithm,
                    seed
                )
                .Best;
            var (x, y) = (best.Variables["x"].Value, best.Variables["y"].Value);

            Assert.True((1.1 * x) + (0.7 * y * y) <= 0.3);
            Assert.Equal((0.3 / 1.1) + (1.1 / 2.8), best.Objective, 1e-6);
        });

    [Fact]
    public void An_inequality_tolerance_gives_that_much_slack()
    {
        var best = Solve
            .Once($"{{ {Plane}, 'maximize': 'x', 'constraints': ['x <= 1'], 'inequalityTolerance': 0.25 }}")
            .Best;

        Assert.Equal(1.25, best.Objective, 1e-12);
        Assert.True(best is { Feasible: true, Constraints: [{ Violation: 0, Active: true, Right: 1 }] });
    }

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void An_equality_is_met_and_its_tolerance_is_not_spent(string algorithm)
    {
        var run = Solve.Once($"{{ {Line} }}", algorithm: algorithm);

        Assert.Equal(0.5, run.Best.Objective, 1e-9);
        Assert.Equal(1, run.Best.Variables["x"].Value + run.Best.Variables["y"].Value, 1e-15);
        Assert.Empty(run.Warnings);
        Assert.Equal(run.Best.Objective, run.Trace.Where(point => point.Violation == 0).Min(point => point.Objective));
    }

    // On x + y = 1 − t the least is (1 − t)²/2.
    [Theory]
    [InlineData("'equalityTolerance': 1e-4", 0.499900005)]
    [InlineData("'equalities': 'band'", 0.499999)]
    [InlineData("'equalityTolerance': 1e-4, 'equalities': 'exact'", 0.5)]
    public void A_band_is_used_where_it_is_asked_for(string fields, double right) =>
        Solve.Reaches(right, 1e-10, $"{{ {Line}, {fields} }}");

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void A_design_in_a_band_passes_the_users_own_check_in_any_order_of_summing(string algorithm) =>
        Assert.All(Enumerable.Range(1, 5), seed =>
        {
            var best = Solve
                .Once(
                    "{ 'variables': [{ 'name': 'x', 'size': 3, 'min': 0, 'max': 900 }], 'minimize': 'sum(i*x[i]^2 for i in 1:3)', 'constraints': ['sum(x) == 1000.1'], 'equalityTolerance': 1e-4 }",
                    algorithm: algorithm,
                    seed: seed
                )
                .Best;
            var x = best.Variables["x"].Values;

            Assert.InRange(Math.Abs(x[2] + x[1] + x[0] - 1000.1), 0, 1e-4);
            Assert.InRange(Math.Abs(x[2] - 1000.1 + x[0] + x[1]), 0, 1e-4);
        });

    // R·C = 5e-7 with C ≤ 1e-8 needs R ≥ 50, while the default tolerance alone would allow any R.
    [Fact]
    public void An_equality_between_small_numbers_is_met_all_the_same() =>
        Solve.Reaches(
            50,
            1e-9,
            "{ 'variables': [{ 'name': 'R', 'min': 1, 'max': 1000 }, { 'name': 'C', 'min': 1e-12, 'max': 1e-8 }], 'minimize': 'R', 'constraints': ['R*C == 5e-7'] }"
        );

    // With u = x and v = 4 − y, (1 + 3·v + 2·u)·(3 + u − v) + u rises in both from the corner u = v = 0.
    [Fact, Slow]
    public void An_equality_whose_terms_are_all_zero_does_not_push_the_design_away() =>
        Solve.Reaches(
            3,
            1e-12,
            """
            { 'variables': [{ 'name': 'x', 'min': 0, 'max': 1 }, { 'name': 'y', 'min': 3, 'max': 6 }, { 'name': 'u' }, { 'name': 'p' }, { 'name': 'q' }],
              'minimize': 'p*q + u', 'constraints': ['2*y - x <= 8', 'x == u', 'p == 2*x - 3*y + 13', 'q == x + y - 1'] }
            """
        );

    [Fact]
    public void An_equality_that_only_whole_numbers_can_change_keeps_its_tolerance() =>
        Solve.Reaches(
            33,
            0,
            "{ 'variables': [{ 'name': 'n', 'size': 2, 'min': 1, 'max': 100, 'type': 'integer' }, { 'name': 'k', 'min': 0.5, 'max': 0.5 }], 'maximize': 'n[1]', 'constraints': ['k*n[1]/n[2] == 0.1666667'] }"
        );

    [Fact]
    public void A_target_is_reached_only_by_the_finished_design()
    {
        var run = Solve.Once($"{{ {Line} }}", algorithm: "lshade", target: 0.4999995);

        Assert.Equal(StopReason.MaxEvaluations, run.StopReason);
        Assert.Equal(StopReason.Target, Solve.Once($"{{ {Line} }}", algorithm: "lshade", target: 0.5001).StopReason);
    }

    [Fact]
    public void An_infeasible_design_misses_only_what_cannot_be_met()
    {
        var best = Solve
            .Once(
                "{ 'variables': [{ 'name': 'w', 'size': 3, 'min': 0, 'max': 1 }], 'minimize': 'w[1]', 'constraints': ['sum(w) == 1', '0.3*w[1] + 0.9*w[2] + 0.1*w[3] == 12'] }"
            )
            .Best;

        Assert.Equal(0, best.Constraints[0].Violation);
        Assert.Equal(11.1, best.Constraints[1].Violation, 1e-5);
    }
}
