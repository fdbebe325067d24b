using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;
using static System.FormattableString;

namespace Igwo.Optimization.Tests.Evidence;

public class ConvexityTests
{
    private const string Free = "{ 'name': 'x' }, { 'name': 'y' }";
    private const string Positive = "{ 'name': 'x', 'min': 0 }, { 'name': 'y', 'min': 0 }";
    private const string Shares = "{ 'name': 'p', 'size': 20, 'min': 0 }";
    private const string Many = "{ 'name': 'p', 'size': 80 }";

    // One of four is a success at t = 0, and three of four at t = 1. A fit meets both shares: 2·ln(1/4) + 6·ln(3/4).
    private const string Likelihood =
        "'maximize': 'sum(s*ln(p) + (1 - s)*ln(1 - p))', 'definitions': { 't': [0, 0, 0, 0, 1, 1, 1, 1], 's': [1, 0, 0, 0, 1, 1, 1, 0], 'z': 'x + y*t', 'p': ";

    // The matrix I + 11ᵀ, so that equal shares of 1 give 1 + 1/80.
    private const string Risk =
        "sum(p[i]*(p[i] + sum(p[j]*min(i, j)/min(i, j) for j in 1:80 if j != i) + p[i]) for i in 1:80)";

    // Each optimum is worked out by hand, mostly from symmetry.
    [Theory]
    [InlineData(Shares, "'maximize': '-sum(p*log2(p))', 'constraints': ['sum(p) == 1']", 4.321928095)]
    [InlineData(Shares, "'minimize': 'sum(p*(log(p/0.1) - 1))'", -2)]
    [InlineData(Shares, "'minimize': 'sum(p*log(p/sum(p)))', 'constraints': ['sum(p) <= 2']", -5.991464547)]
    [InlineData(Shares, "'maximize': 'sum(p/(2 + p))', 'constraints': ['sum(p) <= 20']", 20.0 / 3)]
    [InlineData(Shares, "'minimize': 'sum((p - 3)^2/(p[1] + 1)) + p[1]', 'constraints': ['p[1] <= 1']", 3)]
    [InlineData(Shares, "'maximize': 'prod(p^0.1)', 'constraints': ['sum(p) <= 60']", 9)]
    [InlineData(Shares, "'minimize': 'sum(p^2) + p[1]*p[2] - 2*sum(log(p[3:20])) - 3*p[1] - 3*p[2]'", 15)]
    [InlineData(Free, Likelihood + "'1/(1 + exp(-z))' }", -4.498681157)]
    [InlineData(Free, Likelihood + "'exp(z)/(1 + exp(z))' }", -4.498681157)]
    [InlineData(Free, "'minimize': 'log(exp(x) + exp(y) + exp(-x - y))'", 1.098612289)]
    [InlineData(Free, "'minimize': 'max(0, 2 - x - y)^2 + (x - y)^2 + (x + y)^2'", 2)]
    [InlineData(Positive, "'minimize': '2*pi*x*(x + y)', 'constraints': ['pi*x^2*y >= 2*pi']", 6 * Math.PI)]
    [InlineData(Many, "'minimize': 'sqrt(" + Risk + ")', 'constraints': ['sum(p) == 1']", 1.006230590)]
    [InlineData(Many, "'maximize': 'sum(p)', 'constraints': ['sqrt(" + Risk + ") <= 1']", 0.993807990)]
    [InlineData(
        Many,
        "'minimize': 'sum((p[i + 1] - p[i])^2 for i in 1:79)', 'constraints': ['p[1] == 0', 'p[80] == 79']",
        79
    )]
    [InlineData(
        Many,
        "'minimize': 'sum(abs(p[i + 1] + 2*p[i] - 1) + 2*abs(p[i + 1] + 2*p[i] - 3) for i in 1:79) + abs(p[80])'",
        158
    )]
    public void An_everyday_convex_problem_is_proved_without_upper_bounds(
        string variables,
        string formulas,
        double best
    )
    {
        var run = Solve.AndProve($"{{ 'variables': [{variables}], {formulas} }}", budget: 1000);

        Assert.Equal(OptimalityStatus.Proved, run.Optimality.Status);
        Assert.Contains(run.Optimality.Basis, (string[])["convexity", "linearDuality"]);
        Assert.Equal(best, run.Optimality.Bound.Value, 1e-4 * Math.Abs(best));
        Assert.InRange((formulas.Contains("maximize") ? -1 : 1) * (run.Optimality.Bound.Value - best), -1, 1e-8);
    }

    // About their middle the times are ±0.5 and ±1.5 steps, so the best line leaves 14 − 7²/5.
    [Theory]
    [InlineData(2020, true)]
    [InlineData(1.76e9, false)]
    [InlineData(1.76e12, false)]
    public void A_line_through_late_times_gets_a_true_bound_or_the_reason_for_none(double first, bool isProved)
    {
        var claim = Solve
            .AndProve(
                Invariant(
                    $$"""
                    { 'variables': [{ 'name': 'a', 'start': 50 }, { 'name': 'b', 'start': 0 }],
                      'definitions': { 't': '{{first:R}} + [0, 1, 2, 3]', 'y': [1, 3, 2, 6] }, 'minimize': 'sum((a + b*t - y)^2)' }
                    """
                )
            )
            .Optimality;

        Assert.False(claim.Bound > 4.2 + 1e-9, $"{claim}");
        Assert.Equal(isProved, claim.Status == OptimalityStatus.Proved);
        Assert.Equal(!isProved, claim.Method.Contains("flat valley"));
    }

    // At 0 each is stationary but for a slope or a curvature far below rounding, and is much lower far away.
    [Theory]
    [InlineData("1 + (x - y)^2 + 1e-13*(x + y)")]
    [InlineData("1 + (x - y)^2 + (1e-15*(x + y) - 1)^2")]
    [InlineData("1 + x^2 + y^2 - 2.00000000000002*x*y")]
    [InlineData("1 + sqrt(1 + x^2 + y^2 - 2.00000000000002*x*y)")]
    [InlineData("1 + (x - y)^2 + exp(1e-14*(x + y))")]
    public void No_slope_and_no_curvature_is_too_small_to_count(string objective)
    {
        var model = ModelOf($"{{ 'variables': [{Free}], 'minimize': '{objective}' }}");

        Assert.False(BoundAt(model, [0, 0], [], size: 1) > model.Graph.Evaluate([0, 0])[model.Graph.Objective] - 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void From_any_point_and_in_any_units_no_bound_passes_a_known_optimum(int decades)
    {
        const int Count = 1500;
        var random = new Random(decades);
        var proved = 0;
        for (var seed = 0; seed < Count; seed++)
        {
            var known = new KnownOptimum(seed, decades);
            var model = ModelOf(known.Json);
            var design = Json.Problem(known.Json).Formulas.Evaluate(known.Values);
            var multipliers = known.Prices.Zip(design.Constraints, (price, row) =>
                row.Relation == ">=" ? price : -price
            );
            foreach (var noise in (double[])[0, 1e-9, 1e-6, 1e-3, 0.3])
            {
                double Disturbed(double value) => value * (1 + (noise * ((2 * random.NextDouble()) - 1)));
                var bound = BoundAt(
                    model,
                    model.Nearest([.. known.Values.Select(Disturbed)]),
                    [.. multipliers.Select(Disturbed)],
                    100 * known.ObjectiveUnit
                );

                Assert.False(bound > known.Objective + (1e-11 * known.ObjectiveUnit), known.Json);
                proved += noise == 0 && bound > known.Objective - (1e-2 * known.ObjectiveUnit) ? 1 : 0;
            }
        }

        Assert.InRange(proved, 0.99 * Count, Count);
    }

    [Fact]
    public void No_chord_refutes_a_shape_that_is_seen_in_a_drawn_formula()
    {
        var random = new Random(3);
        var seen = 0;
        for (var count = 0; count < 6000; count++)
        {
            var formula = Formula(random, depth: 1 + (count % 3));
            var least = random.GetItems([-2, 0, 0, 0.5], 2);
            var model = ModelOf(
                Invariant(
                    $"{{ 'variables': [{{ 'name': 'x', 'min': {least[0]}, 'max': 3 }}, {{ 'name': 'y', 'min': {least[1]}, 'max': 3 }}], 'minimize': '{formula}' }}"
                )
            );
            seen += model is null ? 0 : CountShapesThatHold(model, random, formula);
        }

        Assert.InRange(seen, 3000, int.MaxValue);
    }

    [Fact]
    public void No_bound_in_logarithms_passes_a_design_of_a_drawn_signomial_program()
    {
        var random = new Random(5);
        string Term() => Invariant($"{random.Next(1, 4)}*x^({random.Next(-2, 3) / 2.0})*y^({random.Next(-2, 3)})");
        string Terms() =>
            string.Join(
                random.Next(5) == 0 ? " - " : " + ",
                Enumerable.Range(0, random.Next(1, 3)).Select(_ => Term())
            );
        var proved = 0;
        for (var count = 0; count < 150; count++)
        {
            var json =
                $"{{ 'variables': [{{ 'name': 'x', 'min': 0, 'max': 8 }}, {{ 'name': 'y', 'min': 0, 'max': 8 }}], '{(count % 3 == 0 ? "maximize" : "minimize")}': '{Terms()}', 'constraints': ['x*y + {Terms()} <= 9', '{Terms()} >= {random.Next(3)} + {random.Next(2)}*y'] }}";
            var model = ModelOf(json);
            var best = Enumerable
                .Range(0, 81 * 81)
                .Select(k => model.Graph.Evaluate([k / 81 / 10.0, k % 81 / 10.0]))
                .Where(values =>
                    model.Graph.Rows.All(row => double.IsFinite(values[row]) && values[row] <= 0)
                    && double.IsFinite(values[model.Graph.Objective])
                )
                .Select(values => values[model.Graph.Objective])
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();
            for (var attempt = 0; attempt < 20; attempt++)
            {
                double[] x = [0.1 + (3 * random.NextDouble()), 0.1 + (3 * random.NextDouble())];
                var logs = LogTransform.Of(
                    model,
                    x,
                    [random.Next(2) * random.NextDouble(), random.NextDouble()],
                    new WorkMeter()
                );
                if (
                    BoundAt(logs.Model, logs.X, logs.Multipliers, size: 1) is { } bound
                    && double.IsFinite(bound + best)
                )
                {
                    Assert.True(logs.ToSource(bound) <= best + 1e-9, json);
                    proved++;
                }
            }
        }

        Assert.InRange(proved, 100, int.MaxValue);
    }

    [Theory]
    [InlineData(1e-9, true)]
    [InlineData(0, false)]
    [InlineData(-1e-15, false)]
    public void A_matrix_is_definite_only_where_rounding_cannot_have_made_it_so(double shift, bool isDefinite)
    {
        for (var seed = 0; seed < 50; seed++)
        {
            // BᵀB of whole numbers is exact, and with fewer rows than columns it is singular.
            var random = new Random(seed);
            var size = random.Next(2, 40);
            int[][] b = [.. Enumerable.Range(0, size - 1).Select(_ => random.GetItems([-3, -1, 1, 2, 7], size))];
            var matrix = new IntervalMatrix();
            for (var i = 0; i < size; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    matrix.Add(i, j, b.Sum(row => row[i] * row[j]) * (i == j ? 1 + shift : 1));
                }
            }

            Assert.Equal(isDefinite, matrix.HasPositiveEigenvalues(size, Dense.Filled(size, 0.1), new WorkMeter()));
        }
    }

    private static Model ModelOf(string json) => Model.Of((FormulaProblem)Json.Problem(json));

    private static double? BoundAt(Model model, double[] x, double[] multipliers, double size) =>
        new Lagrangian(model, x, multipliers, new BoundBudget(size, 1e-5 * size, new WorkMeter())).Bound();

    // The patterns that the rules look for, and near misses of them.
    private static string Formula(Random random, int depth)
    {
        string[] leaves = ["x", "y", "x", "y", "x + y", "2*x - y", "1 - x", "4 - y", "x + 3", "0.5*x"];
        string[] forms =
        [
            "A + B",
            "A - B",
            "2*A + 1",
            "A*B",
            "A/B",
            "A^2",
            "A^1.5",
            "A^3",
            "A^(-2)",
            "sqrt(A)",
            "1/A",
            "exp(A)",
            "log(A)",
            "log(A*B)",
            "log(A/B)",
            "log(exp(A) + exp(B))",
            "log(exp(A) - 1)",
            "log(1 + A)",
            "log(2*A)",
            "A^2/B",
            "A/(2 + A)",
            "(A + 1)/(4 - A)",
            "(A - 5)/(3 + A)",
            "A*log(A)",
            "A*log(2*A)",
            "A*log(-A)",
            "A*log(A + 1)",
            "A*log(A - 1)",
            "A*log(B)",
            "A*log(A/B)",
            "A*log(B/A)",
            "A*(1 - log(A))",
            "A*log(-A/B)",
            "log(1 - 1/(1 + A))",
            "log(1 - 1/(1 + exp(A)))",
            "log(2 - 1/(1 + exp(A)))",
            "log(1 - 1/(2 + exp(A)))",
            "log(1 - 0.5/(1 + exp(A)))",
            "log(1 - exp(A)/(1 + exp(A)))",
            "log(1 - exp(A)/(1 + 2*exp(A)))",
            "log(1 - exp(A)/(1 + exp(B)))",
            "log(1 - A/(1 + A))",
            "max(A, B)",
            "abs(A)",
        ];
        if (depth == 0)
        {
            return $"({leaves[random.Next(leaves.Length)]})";
        }

        var form = forms[random.Next(forms.Length)];
        return $"({form.Replace("A", Formula(random, random.Next(depth))).Replace("B", Formula(random, random.Next(depth)))})";
    }

    private static int CountShapesThatHold(Model model, Random random, string formula)
    {
        var graph = model.Graph;
        var ranges = model.NewRanges();
        ranges.Evaluate(model.Box);
        var curvature = new Curvature(ranges);
        (int Node, int Sign)[] claims =
        [
            .. from node in Enumerable.Range(0, graph.NodeCount)
            from sign in (int[])[1, -1]
            where !curvature.IsLinear(node) && curvature.IsConvex(node, sign)
            select (node, sign),
        ];
        for (var chord = 0; chord < 60; chord++)
        {
            var a = Array.ConvertAll(model.Box, Within);
            var b = Array.ConvertAll(model.Box, Within);
            var (atA, atB, between) = (Enclose(a), Enclose(b), Enclose([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]));
            foreach (
                var (node, sign) in claims.Where(claim =>
                    atA[claim.Node].IsBounded && atB[claim.Node].IsBounded && between[claim.Node].IsBounded
                )
            )
            {
                Assert.False(
                    (atA[node] + atB[node] - (2 * between[node])).Times(sign).Upper < 0,
                    $"{formula} {model.Box[0]} {model.Box[1]}"
                );
            }
        }

        return claims.Length;

        // In 64ths, so that the middle is exact, and often at an end.
        double Within(Interval range) => range.Clamp(random.Next(-140, 210) / 64.0);

        Interval[] Enclose(double[] x)
        {
            ranges.Evaluate([x[0], x[1]]);
            return
            [
                .. graph.Evaluate(x).Select((value, node) => double.IsFinite(value) ? ranges[node] : Interval.Entire),
            ];
        }
    }
}
