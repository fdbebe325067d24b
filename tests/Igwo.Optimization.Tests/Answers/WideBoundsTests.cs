using Igwo.Optimization.Planning;

namespace Igwo.Optimization.Tests.Answers;

public class WideBoundsTests
{
    // The least sum of squares, 394.575368, is from a scan of b with a in closed form.
    private const string Growth = """
        'definitions': { 'x': [30, 40, 50, 60], 'y': [20, 110, 450, 1600] },
        'minimize': 'sum((a*exp(b*x[i]) - y[i])^2 for i in 1:4)'
        """;

    public static TheoryData<string> Bounds =>
        ["", ", 'min': -1e3, 'max': 1e3", ", 'min': -1e6, 'max': 1e6", ", 'min': -1e20, 'max': 1e20"];

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_function_that_overflows_or_dies_away_in_most_of_its_box_is_solved(string bounds)
    {
        Solve.Reaches(0, 1e-9, $"{{ 'variables': [{{ 'name': 'b' {bounds} }}], 'minimize': '(exp(50*b) - 500)^2' }}");
        Solve.Reaches(0, 1e-9, $"{{ 'variables': [{{ 'name': 'b' {bounds} }}], 'minimize': '(exp(-3e7*b) - 500)^2' }}");
        Solve.Reaches(
            394.575368,
            1e-8,
            $"{{ 'variables': [{{ 'name': 'a' {bounds} }}, {{ 'name': 'b' {bounds} }}], {Growth} }}"
        );
    }

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_good_start_gives_its_local_optimum_within_a_small_budget(string bounds)
    {
        var run = Solve.Once(
            $"{{ 'variables': [{{ 'name': 'a', 'start': 1 {bounds} }}, {{ 'name': 'b', 'start': 0.1 {bounds} }}], {Growth} }}",
            budget: 400
        );

        Assert.Equal(394.575368, run.Best.Objective, 1e-4);
    }

    [Theory]
    [InlineData("{ 'name': 'E' }, { 'name': 'C' }", "(E/2.1e11 - 1)^2 + (C/4.7e-12 - 1)^2 + (E*C/0.987 - 1)^2")]
    [InlineData("{ 'name': 'x', 'size': 5, 'start': 0 }", "sum((x[i]/1e12 - i)^2 for i in 1:5)")]
    [InlineData("{ 'name': 'm' }, { 'name': 's' }", "1 - exp(-((m - 350)/40)^2 - ((s + 0.02)/0.01)^2)")]
    [InlineData(
        "{ 'name': 'n', 'type': 'integer' }, { 'name': 'm', 'type': 'integer' }",
        "(n - 731)^2 + (n + m + 12)^2"
    )]
    [InlineData("{ 'name': 't', 'step': 0.1 }, { 'name': 'u', 'max': -5 }", "(t + 12.3)^2 + (u + 4e4)^2")]
    [InlineData("{ 'name': 'x' }, { 'name': 'unused' }", "(x - 3)^2")]
    public void Free_variables_are_found_at_any_size_and_sign(string variables, string zeroAtBest) =>
        Solve.Reaches(0, 1e-9, $"{{ 'variables': [{variables}], 'minimize': '{zeroAtBest}' }}");

    // Exact data, so the least sum is 0. The first needs a = 50·e^160, and the second a narrow valley.
    [Theory]
    [InlineData(
        "{ 'name': 'a', 'min': 0, 'max': 1e100 }, { 'name': 'b', 'min': 0, 'max': 1 }",
        "(a*exp(-b*(2000 + 2*i)) - 50*exp(-0.16*i))^2"
    )]
    [InlineData(
        "{ 'name': 'a', 'min': -2000, 'max': 2000 }, { 'name': 'b', 'min': -10, 'max': 10 }, { 'name': 'c', 'min': -1, 'max': 0 }",
        "(exp(a + b*(480 + 5*i) + c*(480 + 5*i)^2) - 120*exp(-((5*i - 42)/18)^2))^2"
    )]
    public void A_fit_far_from_the_origin_is_found(string variables, string square) =>
        Solve.Reaches(
            0,
            1e-5,
            $"{{ 'variables': [{variables}], 'minimize': 'sum({square} for i in 1:16)' }}",
            budget: 50_000
        );

    [Theory]
    [InlineData("'minimize': 'x - y', 'constraints': ['x >= y + 0.1']", 0.1)]
    [InlineData("'minimize': '(x + 0.1) - x + (y - 1)^2'", 0.1)]
    [InlineData("'minimize': 't', 'constraints': ['t >= x - y', 'x - y == 0.1']", 0.1)]
    public void Rounding_far_out_does_not_pass_for_a_gain(string goal, double right) =>
        Solve.Reaches(
            right,
            1e-7,
            $"{{ 'variables': [{{ 'name': 'x' }}, {{ 'name': 'y' }}, {{ 'name': 't' }}], {goal} }}"
        );

    [Fact]
    public void Rounding_far_out_does_not_make_a_contradiction_feasible() =>
        Assert.False(
            Solve
                .Once(
                    "{ 'variables': [{ 'name': 'x', 'min': -1e20, 'max': 1e20 }, { 'name': 'y' }], 'minimize': '0', 'constraints': ['x >= y + 1', 'x <= y'] }"
                )
                .Best.Feasible
        );

    [Theory]
    [InlineData("'maximize': 'x - y^2 - n^2'", "'x' runs")]
    [InlineData("'minimize': 'x + y + n^2', 'constraints': ['x - y == 1']", "run away")]
    [InlineData("'maximize': 'exp(x) - y^2 - n^2'", "'x'")]
    [InlineData("'maximize': 'log(x) - y^2 - n^2'", "'x' runs")]
    [InlineData("'minimize': 'n + x^2 + y^2'", "'n' runs")]
    public void An_unbounded_problem_says_which_variables_run_away(string goal, string words)
    {
        var run = Solve.Once(
            $"{{ 'variables': [{{ 'name': 'x' }}, {{ 'name': 'y' }}, {{ 'name': 'n', 'type': 'integer' }}], {goal} }}",
            budget: 50_000
        );

        Assert.StartsWith("The problem is unbounded", run.Error);
        Assert.Contains(words, run.Error);
        Assert.Equal(StopReason.Completed, run.StopReason);
    }

    [Fact]
    public void A_wide_range_of_whole_numbers_that_the_budget_covers_is_tried_in_full()
    {
        var run = Solve.Once(
            "{ 'variables': [{ 'name': 'n', 'min': 1, 'max': 20000, 'type': 'integer' }], 'minimize': 'if(n == 17389, 0, n)' }",
            budget: 50_000
        );

        Assert.Equal((0, StopReason.Completed), (run.Best.Objective, run.StopReason));
    }

    [Fact]
    public void A_delegate_takes_missing_bounds_and_meets_its_start_first()
    {
        var seen = new List<double>();
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "k",
                    Min = 0,
                    Max = double.PositiveInfinity,
                    Start = 0.3,
                },
            ],
            (x, _) =>
            {
                seen.Add(x[0]);
                return Math.Pow(x[0] - 2500, 2);
            }
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Stop = new() { MaxEvaluations = 300 },
                Seed = 1,
            },
            TestContext.Current.CancellationToken
        );

        Assert.Equal(0.3, seen[0]);
        Assert.Equal(300, seen.Count);
        Assert.All(seen, value => Assert.True(value >= 0));
        Assert.Equal(2500, run.Best.Variables["k"].Value, 1e-3);
    }

    [Fact]
    public void An_algorithm_that_needs_a_box_names_the_variable_without_one()
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            Solve.Once(
                "{ 'variables': [{ 'name': 'a', 'min': 0, 'max': 1 }, { 'name': 'q', 'min': 0 }], 'minimize': 'a + q' }",
                algorithm: "gwo"
            )
        );

        Assert.Equal("/algorithm/name", refusal.Faults.Single().Pointer);
        Assert.Contains("missing on 'q'.", refusal.Message);
    }

    public static TheoryData<string> Algorithms => [.. AlgorithmCatalog.All.Select(algorithm => algorithm.Name)];

    [Theory, Slow]
    [MemberData(nameof(Algorithms))]
    public void Every_algorithm_searches_a_log_scale_by_decades_from_the_exact_start(string algorithm)
    {
        var seen = new List<double>();
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "rate",
                    Min = 1e-12,
                    Max = 1,
                    Scale = VariableScale.Log,
                    Start = 0.1,
                },
            ],
            (x, _) =>
            {
                seen.Add(x[0]);
                return Math.Pow(Math.Log10(x[0]) + 7, 2);
            }
        );

        var run = Optimizer.Solve(
            problem,
            new()
            {
                Algorithm = algorithm,
                Stop = new() { MaxEvaluations = 900 },
                Seed = 1,
            },
            TestContext.Current.CancellationToken
        );

        Assert.Equal(0.1, seen[0]);
        Assert.All(seen, value => Assert.InRange(value, 1e-12, 1));
        Assert.InRange(run.Best.Variables["rate"].Value, 0.5e-7, 2e-7);
    }

    [Theory]
    [InlineData("'min': 0.003, 'max': 70", "x", 0.003)]
    [InlineData("'min': 0.003, 'max': 70", "-x", -70)]
    [InlineData("'min': 1, 'max': 5000, 'type': 'integer'", "abs(x - 1234.25)", 0.25)]
    public void A_log_scale_reaches_its_bounds_and_whole_numbers_exactly(
        string fields,
        string objective,
        double right
    ) =>
        Solve.Reaches(
            right,
            0,
            $"{{ 'variables': [{{ 'name': 'x', 'scale': 'log', {fields} }}], 'minimize': '{objective}' }}"
        );
}
