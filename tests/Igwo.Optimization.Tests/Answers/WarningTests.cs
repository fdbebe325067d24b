using System.Globalization;
using System.Text.RegularExpressions;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Optimization.Statistics;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Answers;

public class WarningTests
{
    private const string None = "";

    private const string Circuit =
        "'variables': [{ 'name': 'R', 'min': 1, 'max': 1000 }, { 'name': 'C', 'min': 1e-12, 'max': 1e-8 }], 'minimize': 'R'";

    [Theory]
    [InlineData("=10*LOG(x)", "log10(x)")]
    [InlineData("10*LOG(x)", "log10(x)")]
    [InlineData("=log(x)", "ln(x)")]
    [InlineData("=x^3^2", "(a^b)^c")]
    [InlineData("=-x^2", "(-a)^b")]
    [InlineData("=exp(-x^2)", "(-a)^b")]
    [InlineData("=ATAN2(x, 2)", "arctan2(b, a)")]
    [InlineData("0·5*x", "'0.5'")]
    [InlineData("log(x) + x^3^2 + atan2(x, 2) + -x^2", None)]
    [InlineData("=LN(x) + LOG10(x) + x^(3^2) + (x^3)^2 + -(x^2) + (-x)^2 + 1 - x^2 + -x^3 + arctan2(x, 2)", None)]
    [InlineData("2·x + 2·10^3 + 2.5·4 + 2 · 5 + np.log(x)", None)]
    public void A_formula_with_two_readings_gets_both(string formula, string words)
    {
        var run = Solve.Once(
            $"{{ 'variables': [{{ 'name': 'x', 'min': 1, 'max': 2 }}], 'minimize': '{formula}' }}",
            budget: 1
        );

        AssertWarns(words, run);
    }

    // A backtick stands for MATLAB's prime.
    [Theory]
    [InlineData("sum(c.*x)", "sum(x) == 1", "[sum(A[:, j]) for j in 1:3]")]
    [InlineData("w`*w", "total <= 1", "Write PROD(A) for all entries")]
    [InlineData("sum(w./2)", "max(x) == 1", "one for each column")]
    [InlineData("norm(sum(x.^2) - 1)", "w >= 0", "one for each column")]
    [InlineData("sum(c*x)", "sum(x.T) == 1", "for j in 1:2")]
    [InlineData("sum(c*x)", "sum(x) <= [1, 2, 3]", "one for each column")]
    [InlineData("sum(w*mean(c))", "w >= 0", "one for each column")]
    [InlineData("w[1]", "w[1] >= mean(R)", "[mean(A[:, j]) for j in 1:2]")]
    [InlineData("sum(c*x)", "sum(x) == 1", None)]
    [InlineData("sum(c*x)", "sum(x) <= [1, 2]", None)]
    [InlineData("sum(c**2*x)", "sum(x) <= [1, 2, 3]", None)]
    [InlineData("-sum(c.*x) + 2*max(x)", "sum(w) == 1", None)]
    [InlineData("sum(sum(c.*x))", "sum(sum(x)) + max(max(x)) + mean(mean(x)) == 1", None)]
    [InlineData("sum(c.*x)", "SUM(x) + np.sum(x) + sum(x[1, :]) + sum(x[:, 1:1]) == 1", None)]
    [InlineData("sum(c.*x)", "[sum(x[:, j]) for j in 1:3] == 1", None)]
    [InlineData("sum(c.*x)", "max(x) <= 1", None)]
    public void A_table_that_MATLAB_would_take_by_columns_gets_both_readings(
        string objective,
        string constraint,
        string words
    )
    {
        var total = constraint.Contains("total", StringComparison.Ordinal) ? "prod(x)" : "0";
        var problem = $$"""
            { 'tables': { 'R': 'a,b\n1,2\n3,4' }, 'definitions': { 'c': [[9, 2, 7], [6, 4, 3]], 'total': '{{total}}' },
              'variables': [{ 'name': 'x', 'size': [2, 3], 'type': 'binary' }, { 'name': 'w', 'size': 3, 'min': 0, 'max': 1 }],
              'minimize': '{{objective}}', 'constraints': ['{{constraint}}'] }
            """;

        AssertWarns(words, [.. Json.Problem(problem.Replace("`", "\\u0027")).Warnings.Select(warning => warning.Text)]);
    }

    [Theory]
    [InlineData("'minimize': 'x + rand()'", "the objective averages 0.")]
    [InlineData("'minimize': 'x', 'constraints': ['x >= rand()']", "the constraints hold in")]
    [InlineData("'minimize': 'x + 0*sqrt(x - rand())'", "the formulas are defined in")]
    [InlineData(
        "'objectives': [{ 'name': 'a', 'minimize': 'x' }, { 'name': 'b', 'maximize': 'x + rand()' }]",
        "'b' averages"
    )]
    [InlineData("'minimize': '5 + x + rand()/1000', 'constraints': ['x + 2 >= rand()']", None)]
    [InlineData("'minimize': '5 + x + rand()/1000', 'constraints': ['1.1*3*n <= 3.3']", None)]
    public void A_lucky_draw_is_drawn_again(string goal, string words) =>
        AssertWarns(
            words,
            [
                .. Solve
                    .Once(
                        $"{{ 'variables': [{{ 'name': 'x', 'min': 0, 'max': 1 }}, {{ 'name': 'n', 'values': [1] }}], {goal} }}"
                    )
                    .TypedWarnings.Where(warning => !warning.DoubtsTheSearch)
                    .Select(warning => warning.Text),
            ]
        );

    // A quarter of the draws hold, and the objective averages 2.5. The margins are five standard errors.
    [Fact]
    public void New_draws_give_the_true_share_and_mean_and_repeat()
    {
        const string Noisy =
            "{ 'variables': [{ 'name': 'x', 'values': [2] }], 'minimize': 'x + rand()', 'constraints': ['rand() <= 0.25'] }";
        var problem = Json.Problem(Noisy);
        string Warn() => Assert.Single(LuckWarnings.Of(problem, new([2], 2, [0], 1, 0), new(1, 1, 0, 3))).Text;

        var match = Regex.Match(Warn(), @"random draw\. Of 1000 .* hold in (\d+) .* averages (\S+) in place of 2\.");

        Assert.Equal(250, double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture), 70.0);
        Assert.Equal(2.5, double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture), 0.046);
        Assert.Equal(Warn(), Warn());
    }

    [Theory]
    [InlineData(4, 20_000, None)]
    [InlineData(30, 9000, "the hypervolume of the best 100 designs went from")]
    public void A_long_front_is_cut_short_only_while_it_improves(int size, long budget, string words)
    {
        var objectives = Enumerable
            .Range(1, 4)
            .Select(k => $"{{ 'name': 'f{k}', 'minimize': 'sumsq(x) - 2*x[{k}] + 1' }}");
        var run = Optimizer.Solve(
            Json.Problem(
                $"{{ 'variables': [{{ 'name': 'x', 'size': {size}, 'min': 0, 'max': 1 }}], 'objectives': [{string.Join(", ", objectives)}] }}"
            ),
            new()
            {
                Algorithm = new() { Name = "nsga2" },
                Stop = new() { MaxEvaluations = budget },
                FrontSize = 500,
                Seed = 1,
            },
            TestContext.Current.CancellationToken
        );

        Assert.InRange(run.Front.Designs.Count, 101, 500);
        AssertWarns(words, run);
    }

    [Fact]
    public void A_users_own_function_leaves_no_doubt() =>
        AssertWarns(
            None,
            Solve.Once(
                "{ 'variables': [{ 'name': 'x', 'min': 1, 'max': 2 }], 'definitions': { 'LOG(t)': 'log10(t)' }, 'minimize': '=LOG(x)' }",
                budget: 1
            )
        );

    [Theory]
    [InlineData("price[k]", "the last item is never tried")]
    [InlineData("price[k + 2]", "runs from 2 to 4, but must be from 1 to 3")]
    [InlineData("cost(next)", "runs from -1 to 1")]
    [InlineData("sum(price[k + i] for i in 1:2)", "runs from 1 to 4")]
    [InlineData("price[x]", "between whole numbers")]
    [InlineData("price[k + 1] + price[3 - k] + price[round(x)] + cost(k + 1)", None)]
    [InlineData("if(k > 0, price[k], 0)", None)]
    [InlineData("price[max(1, k)]", None)]
    public void An_index_that_can_leave_its_list_is_named(string formula, string words) =>
        AssertWarns(
            words,
            Solve.Once(
                $$"""
                { 'variables': [{ 'name': 'k', 'min': 0, 'max': 2, 'type': 'integer' }, { 'name': 'x', 'min': 1, 'max': 3 }],
                  'definitions': { 'price': [5, 4, 3], 'cost(j)': '2*price[j]', 'next': 'k - 1' }, 'minimize': '{{formula}}' }
                """,
                budget: 1
            )
        );

    [Theory]
    [InlineData("'min': 0, 'max': 1e9", "-x", "huge bound, with 'x' at 1E+09")]
    [InlineData("'min': -999999, 'max': 999999", "x", "huge bound")]
    [InlineData("'min': 0, 'max': 2.5e6", "-x", None)]
    [InlineData("'min': 7e10, 'max': 2.1e11", "-x", None)]
    [InlineData("'min': 0, 'max': 1e9", "(x - 5)^2", None)]
    [InlineData("'min': 1", "1 + 1/x", "no worse further out")]
    [InlineData("'min': 0, 'max': 1", "-exp(1/x)", "probably unbounded")]
    [InlineData("'min': 0, 'max': 1", "log(x)", "a pole")]
    [InlineData("'min': -1, 'max': 1", "1/(x - 0.3)", "a pole")]
    [InlineData("'min': 0, 'max': 20", "if(x < 10, 0, x - 100)", None)]
    [InlineData("'min': 0, 'max': 20", "sqrt(x) - 100", None)]
    [InlineData("'scale': 'log'", "log(x)", "end of its log scale")]
    public void A_design_that_a_guess_or_a_pole_decides_gets_a_warning(string bounds, string objective, string words) =>
        AssertWarns(words, Solve.Once($"{{ 'variables': [{{ 'name': 'x', {bounds} }}], 'minimize': '{objective}' }}"));

    [Fact]
    public void A_search_by_values_that_only_rounding_stops_says_so_and_one_on_the_formulas_sees_the_cause()
    {
        const string Problem =
            "{ 'variables': [{ 'name': 'x' }, { 'name': 'y' }], 'maximize': 'sqrt(x)', 'constraints': ['x == 1000*y + 3'] }";

        AssertWarns("may be unbounded", Solve.ByValues(Problem, 20_000));
        Assert.StartsWith("The problem is unbounded", Solve.Once(Problem).Error);
    }

    [Theory]
    [InlineData("'R*C == 5e-7'], 'equalityTolerance': 1e-6", "igwo-hybrid", "moves the answer")]
    [InlineData("'R*C == 5e-7'], 'equalityTolerance': 1e-15", "igwo-hybrid", None)]
    [InlineData("'C == 5e-9'], 'equalityTolerance': 1e-6", "igwo-hybrid", None)]
    [InlineData("'1e7*R*C == 5'], 'equalityTolerance': 1e-6", "igwo-hybrid", None)]
    [InlineData("'R*C == 5e-7']", "igwo-hybrid", None)]
    [InlineData("'R*C == 5e-7']", "lshade", "misled the search")]
    [InlineData("'C == 3e-8']", "igwo-hybrid", "holds only by its tolerance")]
    [InlineData("'C == 3e-8'], 'equalityTolerance': 1e-6", "igwo-hybrid", "holds only by its tolerance")]
    public void An_equalitys_tolerance_gets_a_warning_where_it_moves_the_answer(
        string rest,
        string algorithm,
        string words
    ) => AssertWarns(words, Solve.Once($"{{ {Circuit}, 'constraints': [{rest} }}", algorithm: algorithm));

    // v[2] = 1 is open to an exact design too, though the shortest way out of the band changes it.
    [Fact]
    public void A_band_that_gains_nothing_gets_no_warning() =>
        AssertWarns(
            None,
            Solve.Once(
                "{ 'variables': [{ 'name': 'v', 'size': 3, 'min': -5, 'max': 5 }], 'minimize': 'abs(v[2] - 1)', 'constraints': ['v[1] == v[2] + v[3]'], 'equalityTolerance': 0.1 }"
            )
        );

    [Theory]
    [InlineData(600, "cut short while it still improved fast")]
    [InlineData(30_000, None)]
    public void A_run_that_is_cut_short_says_so(long budget, string words) =>
        AssertWarns(words, Solve.ByValues("{ 'builtin': 'F5', 'shift': 1 }", budget));

    [Theory]
    [InlineData(new[] { 10.0, 14, 19 }, "only 1 of 3 came within 1% of the best, 10, and the worst ended at 19")]
    [InlineData(new[] { 10.0, double.NaN, double.NaN }, "2 found no feasible design")]
    [InlineData(new[] { 10.0, 10.01, 19 }, None)]
    [InlineData(new[] { 1e-30, 1e-12, 1e-20 }, None)]
    public void Runs_that_disagree_widely_get_a_warning(double[] objectives, string words) =>
        AssertWarns(
            words,
            [
                .. SpreadWarnings
                    .Of(
                        [.. objectives.Select(value => new RunOutcome(value, double.IsNaN(value) ? 1 : 0))],
                        maximize: false,
                        firstObjective: 100
                    )
                    .Select(warning => warning.Text),
            ]
        );

    private static void AssertWarns(string words, RunResult run) => AssertWarns(words, run.Warnings);

    private static void AssertWarns(string words, IReadOnlyList<string> warnings)
    {
        if (words == None)
        {
            Assert.Empty(warnings);
        }
        else
        {
            Assert.Contains(words, Assert.Single(warnings));
        }
    }
}
