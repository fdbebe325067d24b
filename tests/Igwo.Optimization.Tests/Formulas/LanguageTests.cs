using System.Text.Json;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Formulas;

public class LanguageTests
{
    private const string Names = """
        'variables': [{ 'name': 'x', 'min': 2, 'max': 2 }, { 'name': 'X', 'min': -3, 'max': -3 }, { 'name': 'σ', 'values': [0.5] },
                      { 'name': 'v', 'size': 3, 'min': [1, 4, 9], 'max': [1, 4, 9] }],
        'definitions': { 'twice': '2*half*2', 'half': 'x/2', 'n': 'length(v)', 'c': [10, 20, 30], 'a': [[1, 2, 3], [4, 5, 6]], 'w': 'v[i] + i for i in 1:n',
                         'gap(i, j)': 'abs(v[i] - v[j])', 'sq(x)': 'x*x', 'norm1(u)': 'sum(abs(u[i]) for i in 1:length(u))' }
        """;

    // Each is worked by hand or in Python, with x = 2, X = -3, σ = 0.5 and v = [1, 4, 9].
    [Theory]
    [InlineData("1 + x*3 - 8/x/x", 5)]
    [InlineData("10 - x - 3", 5)]
    [InlineData("-x^2", -4)]
    [InlineData("-x**2", -4)]
    [InlineData("x^3^2", 512)]
    [InlineData("x^-1 + x^-x", 0.75)]
    [InlineData("X^5 + X^7 + X^0 + X^17", -243 - 2187 + 1 - 129140163)]
    [InlineData("(x*x)^0.5 + 4^σ + x^1.5", 6.82842712474619)]
    [InlineData("x - -X + +x", 1)]
    [InlineData("1.5e2 + .5 + 2. + 1E-1", 152.6)]
    [InlineData("sin(σ)", 0.479425538604203)]
    [InlineData("cos(σ)", 0.8775825618903728)]
    [InlineData("tan(σ)", 0.5463024898437905)]
    [InlineData("asin(σ)", Math.PI / 6)]
    [InlineData("acos(σ)", Math.PI / 3)]
    [InlineData("atan(σ)", 0.4636476090008061)]
    [InlineData("atan2(x, X)", 2.5535900500422257)]
    [InlineData("sinh(σ)", 0.5210953054937474)]
    [InlineData("cosh(σ)", 1.1276259652063807)]
    [InlineData("tanh(σ)", 0.46211715726000974)]
    [InlineData("exp(x) + e^x", 2 * 7.38905609893065)]
    [InlineData("log(x) + ln(x)", 1.3862943611198906)]
    [InlineData("log2(4*x) + log10(50*x)", 5)]
    [InlineData("sqrt(8*x) + cbrt(9*X)", 1)]
    [InlineData("pow(x, 10) + abs(X)", 1027)]
    [InlineData("sign(X) + 10*sign(x) + 100*sign(x - 2)", 9)]
    [InlineData("min(x, X, 0) + 10*max(x, X)", 17)]
    [InlineData("floor(-σ) + 10*ceil(σ)", 9)]
    [InlineData("round(x + σ) + 10*round(-σ) + round(0.49999999999999994*half)", -7)]
    [InlineData("mod(X, x) + 10*mod(7, X) + mod(x + σ, 1)", -18.5)]
    [InlineData("hypot(X, 2*x)", 5)]
    [InlineData("if(x > 1 and X > 1, 1, 2) + if(x > 1 or X > 1, 10, 20) + if(not x > 1, 100, 200)", 212)]
    [InlineData("if(x < 0 and x < 0 or x > 0, 1, 0) + if(X < σ < x, 10, 0) + if(x != 2, 100, 0)", 11)]
    [InlineData("if(X > 0, sqrt(X), 7)", 7)]
    [InlineData("pi + e", Math.PI + Math.E)]
    [InlineData("v[1] + c[3] + a[2, 1] + a[1][2] + w[3]", 49)]
    [InlineData("c[x] + v[x + 1] + a[x, x]", 34)]
    [InlineData("sum(v[i]^2 for i in 1:n)", 98)]
    [InlineData("prod(v[i] for i in 2:n) + min(v[i] - c[i] for i in 1:3) + max(-v[i] for i in 1:3)", 14)]
    [InlineData("sum(gap(i, j) for i in 1:2 for j in i+1:3)", 16)]
    [InlineData("sum(v[i] for i in 3:2) + prod(v[i] for i in 3:2)", 1)]
    [InlineData("sum(if(i > 1, v[i-1], 0) for i in 1:n)", 5)]
    [InlineData("sum(if(i < n and v[i+1] > 5, i, 0) for i in 1:n)", 2)]
    [InlineData("sum(v[mod(i, n) + 1]*i for i in 1:n) + sum(i for i in -2:0)", 22)]
    [InlineData("sum(x for x in 1:3) + x", 8)]
    [InlineData("sum(v) + max(c) + sum(a) + length(a)", 67)]
    [InlineData("twice + sq(X + 1) + sq(sq(x + 1)) + norm1(v) + norm1(c)", 163)]
    [InlineData("SIN(0*x) + Sqrt(4) + If(x > 0, 1, 0)", 3)]
    [InlineData("=3×x − 8÷x + x·x² + x⁻¹", 10.5)]
    [InlineData("π\u00A0*\u202Fif(x ≤ 2 and x ≥ 2, 1, 0)", Math.PI)]
    [InlineData("np.sin(np.pi/x) + Math.Pow(x, 3) + math.sqrt(4) + Math.PI", 11 + Math.PI)]
    [InlineData("max(0,5*x) + min(1,2,x) + max(x, 1, 5) + if(x => 2, 100, 0)", 116)]
    [InlineData("floor(10^(x + 1)) + floor(log10(500*x)) + sum(2^i*v[i+2] for i in -1:1)", 1025.5)]
    [InlineData("IF(NOT(x > 3), 5*not(x > 3), 0) + （x＋1）＊2", 11)]
    [InlineData("log(X)", double.NaN)]
    [InlineData("X^σ", double.NaN)]
    [InlineData("max(sqrt(X), 1)", double.NaN)]
    [InlineData("sqrt(X)^0", double.NaN)]
    [InlineData("if(sqrt(X) > 0, 1, 2)", double.NaN)]
    [InlineData("c[X]", double.NaN)]
    public void A_formula_has_its_value_interpreted_and_compiled(string formula, double expected)
    {
        var problem = Json.Problem($"{{ {Names}, 'minimize': '{formula}' }}");
        double[] point = [2, -3, 0.5, 1, 4, 9];

        var interpreted = problem.Evaluate(point).Objective;
        problem.Program.Compile();

        Assert.Equal(expected, interpreted, double.IsNaN(expected) ? 0 : 1e-14 * Math.Abs(expected));
        Assert.Equal(interpreted, problem.Evaluate(point).Objective);
    }

    [Theory]
    [InlineData("2x", "write '2*x'", 2)]
    [InlineData("2(x + 1)", "operator is missing", 2)]
    [InlineData("x*1,5", "write 1.5", 4)]
    [InlineData("sqrt(x*1,5)", "decimal point", 1)]
    [InlineData("log(x + 1,5)", "decimal point", 1)]
    [InlineData("max(x, 1,5)", "comma between digits", 9)]
    [InlineData("min(x,1,000)", "comma between digits", 8)]
    [InlineData("x*10\u202F000", "write '10000'", 6)]
    [InlineData("NOT(x > 3)*5", "how far 'not' reaches", 1)]
    [InlineData("sin x", "write sin(…)", 5)]
    [InlineData("sin(30°)", "pi/180", 7)]
    [InlineData("sin^2(x)", "as in sin(x)^2", 4)]
    [InlineData("cos²(x)", "as in cos(x)^2", 4)]
    [InlineData("v[0]", "count from 1", 1)]
    [InlineData("1 + v[4]", "from 1 to 3", 5)]
    [InlineData("sum(v[i+1] for i in 1:n)", "comes to 4", 5)]
    [InlineData("a[1, 4]", "column of 'a'", 1)]
    [InlineData("v[1.5]", "whole number", 1)]
    [InlineData("v(1)", "as in v[1]", 1)]
    [InlineData("x(1 + x)", "write x*(", 1)]
    [InlineData("x[1]", "takes no index", 1)]
    [InlineData("a[1]", "two indices", 1)]
    [InlineData("v^2", "pick one", 1)]
    [InlineData("v2", "Did you mean 'v[2]'?", 1)]
    [InlineData("σ + twise", "Did you mean 'twice'?", 5)]
    [InlineData("πx²", "Did you mean 'π*x'?", 1)]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?", 1)]
    [InlineData("gap(1)", "takes 2 arguments", 1)]
    [InlineData("gap", "call it as gap(i, j)", 1)]
    [InlineData("(x + 1", "')'", 7)]
    [InlineData("x +", "the end of the formula", 4)]
    [InlineData(" ", "empty", 2)]
    [InlineData("x % 2", "mod(a, b)", 3)]
    [InlineData("|x|", "abs(x)", 1)]
    [InlineData("1e999", "too large", 1)]
    [InlineData("f = x^2", "without 'f ='", 1)]
    [InlineData("sum(v[i] for i in range(3))", "1:n", 19)]
    [InlineData("sum(i for i in 1:x)", "must not depend on a variable", 11)]
    [InlineData("sum(i for i in 1:n/2)", "whole numbers", 11)]
    [InlineData("v[i] for i in 1:n", "needs sum", 1)]
    [InlineData("System.IO.File.Delete(x)", "stands before what it works on", 16)]
    public void A_slip_gets_its_fix_and_its_column(string formula, string words, int column)
    {
        var fault = Assert.Single(Json.Faults($"{{ {Names}, 'minimize': '{formula}' }}"));

        Assert.Equal("/minimize", fault.Pointer);
        Assert.Contains(words, fault.Detail);
        Assert.EndsWith($"(column {column})", fault.Detail);
    }

    [Theory]
    [InlineData("'e': 5, 'pi': '2*e'", "e^x + pi", 35)]
    [InlineData("'length': 'length(c)', 'c': [1, 2]", "length*x", 4)]
    [InlineData("'top': 'max(x, 1)', 'max': 'top + 1'", "max", 3)]
    [InlineData("'first': 'sin(x)', 'sin(t)': 't + np.cos(0)'", "first", 3)]
    [InlineData("'f(t)': 'sum(t*i for i in 1:2)'", "sum(f(i) for i in 1:3)", 18)]
    public void Users_names_may_be_the_languages_own(string definitions, string formula, double expected) =>
        Assert.Equal(
            expected,
            Json.Problem(
                    $"{{ 'variables': [{{ 'name': 'x', 'values': [2] }}], 'definitions': {{ {definitions} }}, 'minimize': '{formula}' }}"
                )
                .Evaluate([2.0])
                .Objective
        );

    [Fact]
    public void The_middle_of_a_chain_is_evaluated_once()
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'values': [0] }], 'minimize': 'sum(if(0.2 < rand() < 0.4, 1, 0) for i in 1:10000)' }"
        );

        // Two draws would give 3,200. The deviation is 40.
        Assert.InRange(problem.Evaluate([0.0]).Objective, 1850, 2150);
    }

    [Fact]
    public void Rand_is_fresh_at_each_call_and_follows_the_runs_seed()
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'values': [0] }], 'maximize': 'rand() - rand()', 'constraints': ['rand() >= 0.5'] }"
        );
        var plan = Algorithms.RecipeTests.Plan("gwo", problem, null);

        var best = plan.Execute(1).Best!;

        Assert.InRange(best.Objective, 0.95, 1);
        Assert.InRange(best.Constraints[0].Left, 0.5, 1);
        Assert.Equal(JsonSerializer.Serialize(best), JsonSerializer.Serialize(plan.Execute(1).Best));
        Assert.NotEqual(best.Objective, plan.Execute(2).Best!.Objective);
    }
}
