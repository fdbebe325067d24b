using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Evidence;

public class FitTests
{
    private const string Cooling =
        "'tables': { 'data': 't,y,s,note\\n0,90.1,1,\\n5,74.4,1\\n10,62.6,0.8\\n15,53.0,0.8\\n20,45.7,0.5\\n30,35.5,0.5\\n40,29.6,0.3\\n50,25.8,0.3\\n60,23.4,0.2\\n75,21.9,0.2' }";

    // By hand, for y = a + b·t: Sxx = 10, Sxy = 8, Syy = 10, so b = 0.8, a = 3 with t centred, and the squares sum to
    // 3.6.
    private const string Line = "'tables': { 'data': 't,y\\n-2,1\\n-1,3\\n0,2\\n1,5\\n2,4' }";

    // From SciPy 1.10's curve_fit with the exact Jacobian: the three errors, two correlations, the RMSE and R².
    [Theory]
    [InlineData(
        "",
        new[]
        {
            0.10962647962509575,
            0.11116358621576171,
            0.00025733086711499163,
            0.30517982443900116,
            0.8209356763171584,
            0.10762854505636134,
            0.9999766191462386,
        }
    )]
    [InlineData(
        ", 'sigma': 'data.s'",
        new[]
        {
            0.10777424039328938,
            0.34934477914565953,
            0.0004382555376519412,
            0.4005681151225561,
            0.8378944379892445,
            0.11222804281590357,
            0.9998819873724077,
        }
    )]
    public void The_statistics_are_those_of_SciPy(string sigma, double[] expected)
    {
        var run = Solve.Once(
            $"{{ {Cooling}, 'variables': [{{ 'name': 'room' }}, {{ 'name': 'b', 'size': 2 }}], 'fit': {{ 'model': 'room + (b[1] - room)*exp(-b[2]*data.t)', 'to': 'data.y'{sigma} }} }}"
        );

        var fit = run.Fit;
        double[] actual =
        [
            fit.StandardErrors["room"].Value,
            .. fit.StandardErrors["b"].Values,
            fit.Correlations["room"]["b[1]"],
            fit.Correlations["b[2]"]["room"],
            fit.Rmse,
            fit.RSquared,
        ];
        Assert.All(expected.Zip(actual), pair => Assert.Equal(1, pair.Second / pair.First, 1e-6));
        Assert.Equal((10, 7), (fit.Rows, fit.DegreesOfFreedom));
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData("a + b*data.t", 1)]
    [InlineData("3 + a + b*data.t", 1)]
    [InlineData("a - 1e6 + 1e-9*b*data.t", 1e9)]
    public void The_errors_of_a_line_are_those_of_the_textbook_whatever_the_parameters_sizes(string model, double unit)
    {
        var fit = Solve.Once(Fit(Line, "a b", model)).Fit;

        Assert.Equal(Math.Sqrt(1.2 / 5), fit.StandardErrors["a"].Value, 1e-7);
        Assert.Equal(Math.Sqrt(1.2 / 10), fit.StandardErrors["b"].Value / unit, 1e-7);
        Assert.Equal(0.64, fit.RSquared, 1e-9);
    }

    [Theory]
    [InlineData("a + b*c*data.t", "cannot tell 'b' and 'c' apart")]
    [InlineData("a + (b + exp(c))*data.t", "cannot tell 'b' and 'c' apart")]
    [InlineData("a + b*data.t + 0*c", "do not determine 'c'")]
    public void Parameters_that_the_data_do_not_determine_have_no_error_and_a_warning(string model, string words)
    {
        var run = Solve.Once(Fit(Line, "a b c", model));

        Assert.Contains(run.Warnings, warning => warning.Contains(words));
        Assert.Equal(double.NaN, run.Fit.StandardErrors["c"].Value);
        Assert.Equal(Math.Sqrt(1.2 / 5), run.Fit.StandardErrors["a"].Value, 1e-6);
    }

    [Fact]
    public void Parameters_that_nearly_stand_in_for_each_other_are_warned_of() =>
        Assert.Contains(
            "hardly tell 'b' and 'c' apart",
            Assert.Single(Solve.Once(Fit(Line, "a b c", "a + b*data.t + c*(data.t + 0.01*data.t^3)")).Warnings)
        );

    [Fact]
    public void An_equality_takes_a_parameter_away()
    {
        var fit = Solve.Once(Fit(Line, "a b c", "a + (b + c)*data.t", ", 'constraints': ['b == 3*c']")).Fit;

        Assert.Equal(Math.Sqrt(1.2 / 10) / 4, fit.StandardErrors["c"].Value, 1e-7);
        Assert.Equal((3, 1), (fit.DegreesOfFreedom, Math.Round(fit.Correlations["b"]["c"], 9)));
    }

    [Fact]
    public void A_limit_that_holds_the_fit_is_warned_of() =>
        Assert.Contains(
            "held by 'b <= 0.5'",
            Assert.Single(Solve.Once(Fit(Line, "a b", "a + b*data.t", ", 'constraints': ['b <= 0.5']")).Warnings)
        );

    [Fact]
    public void Rows_with_an_empty_cell_are_left_out_also_where_a_definition_reads_it()
    {
        var run = Solve.Once(
            Fit(
                "'tables': { 'data': 't,y,z\\n-2,1\\n-1,3\\n7,,1\\n0,2\\n1,5\\nNA,9,1\\n2,4' }",
                "a b",
                "a + b*u",
                ", 'definitions': { 'u': 'data.t - mean(data.t)' }"
            ),
            algorithm: null
        );

        Assert.Equal((5, 3.6), (run.Fit.Rows, Math.Round(run.Best.Objective, 9)));
        Assert.Contains(
            "leaves out 2 of 7 rows, for an empty cell in 'y' and 't': rows 4, 7",
            Assert.Single(run.Warnings)
        );
    }

    [Theory]
    [InlineData("'model': 'a', 'to': 'log(data.y - 2)'", "/fit/to", "in row 2 it comes to NaN")]
    [InlineData("'model': 'a', 'to': 'data.y', 'sigma': 'abs(data.t)'", "/fit/sigma", "above 0, but in row 4")]
    [InlineData("'model': 'a', 'to': 'data.y - a'", "/fit/to", "must not depend on a variable")]
    [InlineData("'model': 'a*data.t', 'to': [1, 2]", "/fit/model", "the fit has 2 rows")]
    [InlineData("'model': 'a*t', 'to': 'data.y'", "/fit/model", "Did you mean 'data.t'?")]
    [InlineData("'model': 'data.y = a*data.t', 'to': 'data.y'", "/fit/model", "only the right side")]
    [InlineData("'model': 'a'", "/fit/to", "what the model is fitted to")]
    public void A_faulty_fit_gets_one_fault(string fields, string place, string words)
    {
        var fault = Assert.Single(
            Json.Faults($"{{ {Line}, 'variables': [{{ 'name': 'a' }}], 'fit': {{ {fields} }} }}")
        );

        Assert.Equal(place, fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }

    [Theory, Slow]
    [InlineData("c + a*exp(-((data.t - m)/0.002)^2)", "")]
    [InlineData("c + peak", ", 'definitions': { 'peak': 'a*exp(-((data.t[i] - m)/0.002)^2) for i in 1:length(data)' }")]
    public void Among_many_rows_a_peak_is_found_that_is_narrower_than_a_samples_steps(string model, string more)
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 20_000)
            .Select(row => row / 2000.0)
            .Select(t =>
                $"{t},{1 + (5 * Math.Exp(-Math.Pow((t - 6.2) / 0.002, 2))) + (0.1 * (random.NextDouble() - 0.5))}"
            );
        var problem = Json.Problem(
            $$"""
            { 'tables': { 'data': 't,y\n{{string.Join(
                "\\n",
                rows
            )}}' }, 'variables': [{ 'name': 'c' }, { 'name': 'a' }, { 'name': 'm', 'min': 0, 'max': 10 }],
              'fit': { 'model': '{{model}}', 'to': 'data.y' }{{more}} }
            """
        );

        (string Name, double Value)[] planted = [("c", 1), ("a", 5), ("m", 6.2)];

        new SuccessRate(20, of: 30).Check(12, seed =>
        {
            var run = Optimizer.Solve(problem, new() { Seed = seed }, TestContext.Current.CancellationToken);

            Assert.InRange(run.Evaluations, 1, 10_000);
            return Math.Abs(run.Fit.Rmse - (0.1 / Math.Sqrt(12))) <= 1e-3
                && planted.All(right =>
                    Math.Abs(run.Best.Variables[right.Name].Value - right.Value)
                    <= 4 * run.Fit.StandardErrors[right.Name].Value
                );
        });
    }

    private static string Fit(string table, string variables, string model, string more = "") =>
        $"{{ {table}, 'variables': [{string.Join(", ", variables.Split(' ').Select(name => $"{{ 'name': '{name}' }}"))}], 'fit': {{ 'model': '{model}', 'to': 'data.y' }}{more} }}";
}
