using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Answers;

/// <summary>Quotients near 0/0, whose values are mostly rounding.</summary>
public class QuotientTests
{
    // Both ends of a balanced exchanger differ by 100 - t, and so does their logarithmic mean.
    private const string Exchanger = """
        'variables': [{ 'name': 't', 'min': 1, 'max': 99 }, { 'name': 'area', 'min': 0, 'max': 1000 }],
        'definitions': { 'a': '400 - (300 + t)', 'b': '(700 - t) - 600', 'mean': 'if(a == b, a, (a - b)/ln(a/b))' }
        """;

    // By hand: 2500/(100 - t) - t is least at t = 50, and (e^x - 1)/x rises from 1.
    [Theory]
    [InlineData(Exchanger + ", 'minimize': '2500/mean - t + 100'", 100)]
    [InlineData(Exchanger + ", 'minimize': 'area - t + 100', 'constraints': ['area*mean >= 2500']", 100)]
    [InlineData("'variables': [{ 'name': 'x', 'min': 0, 'max': 1 }], 'minimize': '(exp(x) - 1)/x + 1'", 2)]
    [InlineData("'variables': [{ 'name': 'x', 'min': 0, 'max': 1 }], 'minimize': '(exp(x) - 1)/x'", 1)]
    public void The_default_algorithm_keeps_to_sound_designs(string problem, double best) =>
        new SuccessRate(200, of: 200).Check(6, seed =>
        {
            var run = Solve.Once($"{{ {problem} }}", 5000, seed: seed);
            var isRight = Math.Abs(run.Best.Objective - best) <= 1e-3 * best;
            Assert.True(
                run.Best.Objective >= best * (1 - 1e-3) || run.WarningCodes.Contains("roundingDecides"),
                $"{run.Best.Objective}"
            );
            return isRight;
        });

    [Fact]
    public void Another_algorithm_gets_a_warning()
    {
        var run = Solve.Once($"{{ {Exchanger}, 'minimize': '2500/mean - t + 100' }}", 20_000, "lshade");

        Assert.InRange(run.Best.Objective, 0, 99.9);
        Assert.Contains("0/0", Assert.Single(run.Warnings, warning => warning.Contains("rounding")));
    }

    // 3*0.1 is not 0.3 in doubles.
    [Fact]
    public void A_ratio_that_is_zero_on_its_limit_still_holds() =>
        Assert.True(
            Json.Problem(
                    "{ 'variables': [{ 'name': 'x', 'min': 0, 'max': 1 }], 'minimize': 'x', 'constraints': ['5*(3*x - 0.3)/x <= 0'] }"
                )
                .Evaluate([0.1])
                .Feasible
        );
}
