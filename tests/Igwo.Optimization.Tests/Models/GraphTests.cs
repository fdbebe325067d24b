using System.Text.Json;
using Igwo.Benchmarks.Models;
using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Numerics.Sparse;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.InteriorPoint;
using Igwo.Optimization.Tests.Formulas;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Models;

public class GraphTests
{
    // Each on a part of its domain that has no kink and no jump. u is 0.3 to 0.6, and v is 1.1 to 1.4.
    public static TheoryData<string> EveryFunction =>
        [
            .. BuiltinFunctions
                .Unary.Keys.Where(name => char.IsLetter(name[0]) && name is not ("not" or "gamma"))
                .Select(name => $"{name}(u*v)*v"),
            "round(v)*u^2",
            "(not u > 5)*u*v",
            "u/v - v/u",
            "u^v",
            "2^(u*v)",
            "u^2.5*v^-3 + (u - v)^5 + (u - v)^20",
            "atan2(u*v, v - u) + atan2(-u, -v)",
            "mod(u + 4*v^2, v + 3)",
            "hypot(u, v*u, 2)",
            "min(u^2, v) + max(u, v^2, 1)",
            "if(u < v, u^2*v, log(-u)) + if(u >= v or u == v, sqrt(-v), v^3)",
            "prod(u + k*v for k in 1:4)",
            "sum(c[k]*exp(-k*u)*v for k in 1:3)",
            "w[round(v) + 1]*c[ceil(u)]",
            "f(u*v) + f(v)",
        ];

    [Theory, MemberData(nameof(EveryFunction))]
    public void Exact_derivatives_agree_with_differences_of_the_problems_own_evaluator(string formula)
    {
        var problem = Json.Problem(
            $$"""
            { 'variables': [{ 'name': 'u', 'min': 0.3, 'max': 0.6 }, { 'name': 'v', 'min': 1.1, 'max': 1.4 }],
              'definitions': { 'c': [2, -1, 5], 'w': 'u^k*v for k in 1:3', 'f(t)': 't*sin(t)' },
              'maximize': '{{formula}}', 'constraints': ['u*({{formula}}) >= 1'] }
            """
        );
        var gradients = new Gradients(problem.Graph);
        var hessian = new Hessian(gradients);
        var random = new Xoshiro(1);
        for (var point = 0; point < 20; point++)
        {
            // No point of this grid is so near a jump that a difference would reach across it.
            double[] x = [0.31 + (0.07 * (point % 5)), 1.12 + (0.09 * (point / 5))];
            var (objectiveWeight, rowWeight) = (random.Normal(), random.Normal());
            gradients.Evaluate(x);
            gradients.Differentiate();
            hessian.Compute(objectiveWeight, [rowWeight]);
            var gradient = new double[2];
            gradients.AddTo(gradient, problem.Graph.Objective, objectiveWeight);
            gradients.AddTo(gradient, problem.Graph.Rows[0], rowWeight);
            var second = hessian.Entries.Zip(hessian.Values).ToDictionary();

            Func<double[], double> sum = at =>
                problem.EvaluateRaw(at) is var value
                    ? (rowWeight * value.Constraints[0]) - (objectiveWeight * value.Objective)
                    : 0;
            for (var i = 0; i < 2; i++)
            {
                Differences.AssertNear(Differences.Of(sum, i, 1e-6)(x), gradient[i], 1e-6);
                for (var j = 0; j <= i; j++)
                {
                    Differences.AssertNear(
                        Differences.Of(Differences.Of(sum, i), j)(x),
                        second.GetValueOrDefault(new MatrixEntry(i, j)),
                        1e-4
                    );
                }
            }
        }
    }

    [Fact]
    public void The_graph_of_a_random_problem_gives_its_values_and_intervals_hold_them()
    {
        var random = new Xoshiro(2);
        var (compared, differing) = (0, 0);
        foreach (var (problem, model) in RandomModels(seed: 11, count: 1500))
        {
            var box = RandomBox(model, random);
            var ranges = model.NewRanges();
            ranges.Evaluate(box);
            foreach (var (x, point) in DefinedPoints(problem, model, box, random))
            {
                // Where a jump or an ill-conditioned term magnifies rounding, a proof notices and claims nothing.
                if (GraphCheck.Agrees(problem, Model.Of(problem), x))
                {
                    compared++;
                    Assert.True(
                        Eased(ranges[model.Graph.Objective]).Contains(point.Objective),
                        problem.Definition.Minimize
                    );
                }
                else
                {
                    differing++;
                }
            }
        }

        Assert.InRange(compared, 5000, int.MaxValue);
        Assert.InRange(differing, 0, compared / 200);
    }

    [Fact]
    public void Tightening_and_the_lagrangian_cut_lose_no_design_that_meets_the_limits()
    {
        var random = new Xoshiro(3);
        var (kept, narrowed) = (0, 0);
        foreach (var (problem, given) in RandomModels(seed: 12, count: 1500))
        {
            var wide = RandomBox(given, random);
            foreach (
                var (x, point) in DefinedPoints(problem, given, wide, random)
                    .Where(each => GraphCheck.Agrees(problem, Model.Of(problem), each.X))
                    .Take(2)
            )
            {
                // Limits and a cutoff that this design only just meets.
                var model = given with
                {
                    Limits =
                    [
                        .. point.Constraints.Select(value =>
                            random.Below(2) == 0 ? Eased(value) : Interval.AtMost(Eased(value).Upper)
                        ),
                    ],
                };
                var cutoff = Eased(point.Objective).Upper;
                var cut = new LagrangianCut(model, model.NewRanges(), new WorkMeter());
                cut.Use([.. model.Limits.Select(_ => random.Normal())]);
                Interval[] box = [.. wide];

                Assert.True(
                    new BoundTightener(model.NewRanges(), new WorkMeter()).TryTighten(box, model.Limits, 5, cutoff),
                    JsonSerializer.Serialize(problem.Given)
                );
                Assert.True(cut.Apply(box, cutoff) <= cutoff, JsonSerializer.Serialize(problem.Given));
                Assert.True(
                    box.Zip(x).All(each => each.First.Contains(each.Second)),
                    JsonSerializer.Serialize(problem.Given)
                );
                kept++;
                narrowed += box.SequenceEqual(wide) ? 0 : 1;
            }
        }

        Assert.InRange(narrowed, kept / 2, kept);
        Assert.InRange(kept, 1000, int.MaxValue);
    }

    [Fact]
    public void Bounds_are_tightened_as_by_hand()
    {
        // x*y >= 30 and y <= 10 give x >= 3; then n >= x/2 gives n >= 2, and exp(n) <= 100 gives n <= 4.
        var box = Model
            .Of(
                Json.Problem(
                    """
                    { 'variables': [{ 'name': 'x', 'min': 0 }, { 'name': 'y', 'min': 0, 'max': 10 }, { 'name': 'n', 'type': 'integer' }],
                      'minimize': 'x', 'constraints': ['x*y >= 30', 'n >= x/2', 'exp(n) <= 100'] }
                    """
                )
            )
            .Tighten(new WorkMeter());

        Assert.Equal([3, 8, 3.75, 10, 2, 4], box.SelectMany(range => (double[])[range.Lower, range.Upper]), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    // exp(-744.9) is rounded up to the least double, whose logarithm is -744.44.
    [Theory]
    [InlineData(-744.9, "exp(x) <= 0.5")]
    [InlineData(1.8e-162, "x^2 <= 0.5")]
    public void A_term_that_all_but_underflows_cuts_off_no_design(double least, string constraint)
    {
        var problem = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'x', 'min': {least}, 'max': 1 }}], 'minimize': 'x', 'constraints': ['{constraint}'] }}"
        );

        Assert.Equal(least, Model.Of(problem).Tighten(new WorkMeter())[0].Lower);
    }

    [Theory]
    [InlineData("sum(c[i]*x[i]/4 - 2*(x[i] - 1) for i in 1:3) + 0*x[1]^2 + if(c[1] > 0, x[2], x[2]^2)", true)]
    [InlineData("x[1]^1 + x[2]*x[3] - x[3]*x[2]", true)]
    [InlineData("x[1]*x[2]", false)]
    public void It_sees_what_is_linear(string formula, bool isLinear) =>
        Assert.Equal(
            isLinear,
            Json.Problem(
                $"{{ 'variables': [{{ 'name': 'x', 'size': 3 }}], 'definitions': {{ 'c': [1, 2, 3] }}, 'minimize': '{formula}' }}"
            ).Graph.IsLinear
        );

    [Theory]
    [InlineData("'minimize': 'sum((x[i+1] - x[i])^2 for i in 1:N-1)'")]
    [InlineData("'minimize': '(sum(x) - 1)^2 + sum(x[i]^2 for i in 1:N)'")]
    [InlineData("'minimize': 'total', 'constraints': ['x[i] <= total/10 for i in 1:N']")]
    [InlineData("'minimize': 'max(abs(x[i] - i) for i in 1:N)'")]
    public void Derivatives_grow_with_the_variables_and_not_with_their_square(string formulas)
    {
        long Entries(int count)
        {
            var problem = Json.Problem(
                $"{{ 'variables': [{{ 'name': 'x', 'size': {count} }}], 'definitions': {{ 'N': {count}, 'total': 'sum(x)' }}, {formulas} }}"
            );
            var program = LocalModel.Of(Model.Of(problem), new WorkMeter()).Program;
            return program.Gradients.Cost + program.Hessian.Cost + program.Jacobian.Length;
        }

        Assert.InRange(Entries(5000), 9 * Entries(500), 11 * Entries(500));
    }

    [Theory]
    [InlineData("x + rand()", "rand()")]
    [InlineData("sum(sum(x*i*j for i in 1:5000) for j in 1:5000)", "too large")]
    public void Some_formulas_have_no_graph(string formula, string reason)
    {
        var problem = Json.Problem($"{{ 'variables': [{{ 'name': 'x' }}], 'minimize': '{formula}' }}");

        Assert.Null(problem.Graph);
        Assert.Contains(reason, problem.ObstacleToGraph);
    }

    // The evaluator's own rounding may leave the real value's interval.
    private static Interval Eased(Interval range) =>
        Interval.Outward(range.Lower, range.Upper, 1e-8) + new Interval(-1e-9, 1e-9);

    private static IEnumerable<(FormulaProblem, Model)> RandomModels(int seed, int count)
    {
        var problems = new RandomProblems(seed);
        return Enumerable
            .Range(0, count)
            .Select(_ => problems.Next(isWild: true))
            .Where(json => Json.Faults(json).Count == 0)
            .Select(Json.Problem)
            .Where(problem => problem.Graph is not null)
            .Select(problem => (problem, Model.Of(problem)));
    }

    private static Interval[] RandomBox(Model model, RandomSource random)
    {
        var whole = Array.ConvertAll(model.Box, range => range & Interval.AtMost(1000));
        return [.. RandomPoint(model, whole, random).Zip(RandomPoint(model, whole, random), (a, b) => (Interval)a | b)];
    }

    // The ends are where mistakes hide.
    private static double[] RandomPoint(Model model, Interval[] box, RandomSource random) =>
        model.Nearest([
            .. box.Select(range => range.Clamp(double.Lerp(range.Lower, range.Upper, (1.4 * random.Uniform()) - 0.2))),
        ]);

    private static IEnumerable<(double[] X, EvaluatedPoint Point)> DefinedPoints(
        FormulaProblem problem,
        Model model,
        Interval[] box,
        RandomSource random
    ) =>
        Enumerable
            .Range(0, 10)
            .Select(_ => RandomPoint(model, box, random))
            .Select(x => (x, Point: problem.EvaluateRaw(x)))
            .Where(each => double.IsFinite(each.Point.Objective + each.Point.Constraints.Sum(Math.Abs)));
}
