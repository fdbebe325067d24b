using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Formulas;

/// <summary>What the tests that walk the table leave open. The expected values are mpmath's.</summary>
public class ErfcTests
{
    [Theory]
    [InlineData(double.NegativeInfinity, 2)]
    [InlineData(0, 1)]
    [InlineData(1e200, 0)]
    [InlineData(double.PositiveInfinity, 0)]
    public void It_has_its_limits_at_the_ends(double x, double expected) =>
        Assert.Equal(expected, Json.Problem(Problem("'minimize': 'erfc(x)'")).EvaluateRaw([x]).Objective);

    // In the last two, 1 - erf(x) would be 0.
    [Theory]
    [InlineData("'minimize': 'erfc(x) + x/10'", 0.18337020450232821)]
    [InlineData("'minimize': 'x', 'constraints': ['1e40*erfc(x) <= 1']", 9.448789766720858)]
    [InlineData("'minimize': 'log(erfc(x)) + x^3/30'", -136.90329728155045)]
    public void An_optimum_is_found_and_proved_even_far_in_the_tail(string formulas, double best)
    {
        var run = Solve.AndProve(Problem(formulas), budget: 2000);

        Assert.Equal(OptimalityStatus.Proved, run.Optimality.Status);
        Assert.Equal(best, run.Best.Objective, 1e-4 * Math.Abs(best));
        Assert.InRange(run.Optimality.Bound.Value, double.MinValue, best + (1e-9 * Math.Abs(best)));
    }

    [Theory]
    [InlineData("erfc", "'minimize': '2*erfc'", 6)]
    [InlineData("erfc", "'minimize': 'erfc + np.erfc(0)'", 4)]
    [InlineData("x", "'definitions': { 'erfc': 'x + 4' }, 'minimize': '2*erfc'", 14)]
    [InlineData("x", "'definitions': { 'erfc': [5, 6, 7] }, 'minimize': 'erfc[x]'", 7)]
    [InlineData("x", "'definitions': { 'erfc(t)': '10*t' }, 'minimize': 'erfc(x)'", 30)]
    [InlineData("x", "'definitions': { 'erfc(a, b)': 'a - b' }, 'minimize': 'erfc(x, 1)'", 2)]
    public void A_users_own_erfc_wins(string variable, string formulas, double atThree) =>
        Assert.Equal(atThree, Json.Problem(Problem(formulas, variable)).EvaluateRaw([3]).Objective);

    [Theory]
    [InlineData("erfc", "'minimize': 'erfc(erfc + 1)'")]
    [InlineData("x", "'definitions': { 'erfc': 2 }, 'minimize': 'erfc(x + 1)'")]
    public void Brackets_after_a_users_number_erfc_are_a_product_without_its_star(string variable, string formulas) =>
        Assert.Contains("write erfc*(", Assert.Single(Json.Faults(Problem(formulas, variable))).Detail);

    private static string Problem(string formulas, string variable = "x") =>
        $"{{ 'variables': [{{ 'name': '{variable}', 'min': -1, 'max': 25 }}], {formulas} }}";
}
