using Igwo.Benchmarks.Fronts;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Tests.Answers;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Fronts;

public class FrontTests
{
    private const string Plane =
        "'variables': [{ 'name': 'x', 'min': -5, 'max': 5 }, { 'name': 'y', 'min': -5, 'max': 5 }]";

    private const string EveryKind = """
        { 'tables': { 'stock': 'name,area\nA,1\nB,3\nC,2' },
          'variables': [{ 'name': 't', 'min': 0.01, 'max': 10, 'scale': 'log' }, { 'name': 'n', 'min': 1, 'max': 30, 'type': 'integer' },
            { 'name': 'm', 'values': ['oak', 'ash'] }, { 'name': 's', 'rowOf': 'stock' }, { 'name': 'p', 'type': 'permutation', 'size': 5 }],
          'objectives': [{ 'name': 'cost', 'minimize': 't*n*s.area + (m == \u0022oak\u0022) + p[1]' }, { 'name': 'life', 'maximize': 'sqrt(t - 0.02)*log(1 + n) + s.area - p[2]' },
            { 'name': 'height', 'minimize': 'n - 2*(m == \u0022oak\u0022)' }],
          'constraints': ['t*n <= 40'] }
        """;

    public static TheoryData<string> Algorithms => ["igwo-hybrid", "nsga2", "mogwo"];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void Every_design_is_feasible_unbeaten_and_gives_its_values_again(string algorithm)
    {
        var problem = Json.Problem(EveryKind);

        var run = Solve.Once(EveryKind, 3001, algorithm);

        var front = run.Front;
        var points = front
            .Designs.Select(design =>
                new[] { design.Objectives["cost"], -design.Objectives["life"], design.Objectives["height"] }
            )
            .ToList();
        Assert.Equal((3001, 100), (run.Evaluations, points.Count));
        Assert.DoesNotContain(points, point =>
            points.Any(other => other != point && other.Zip(point).All(pair => pair.First <= pair.Second))
        );
        Assert.All(front.Designs, design =>
        {
            var again = problem.Evaluate(design.Variables);
            Assert.True(again.Feasible && design.Feasible);
            Assert.Equal(again.Objectives, design.Objectives);
        });
        Assert.Same(front.Designs[front.Compromise], run.Best);
        Assert.Equal(new TracePoint(3001, front.Hypervolume, 0), run.Trace[^1]);
        Assert.Equal(run.Trace.OrderBy(point => point.Objective), run.Trace);
        Assert.Equal(
            run.Trace.Select(point => point.Evaluations).Distinct().Order(),
            run.Trace.Select(point => point.Evaluations)
        );
        Assert.Equal(Json.Exactly(run), Json.Exactly(Solve.Once(EveryKind, 3001, algorithm)));
    }

    [Theory, Slow]
    [MemberData(nameof(Algorithms))]
    public void Nothing_that_a_delegate_was_asked_beats_its_front(string algorithm)
    {
        var seen = new List<double[]>();
        var problem = Problem.FromObjectives(
            [
                new()
                {
                    Name = "x",
                    Size = 3,
                    Min = -2,
                    Max = 2,
                },
            ],
            ["near", new() { Name = "far", Direction = Direction.Maximize }],
            (x, objectives, constraints) =>
            {
                objectives[0] = (x[0] * x[0]) + (x[1] * x[1]);
                objectives[1] = x[2] > 1.5 ? double.NaN : x[0] + x[1];
                constraints[0] = x[1] - 1;
                seen.Add([.. objectives, constraints[0]]);
            },
            ["low"]
        );

        var run = Run(
            problem,
            new()
            {
                Algorithm = algorithm,
                Stop = new() { MaxEvaluations = 2000 },
                FrontSize = 20,
            }
        );

        Assert.Equal((2000, 20), (seen.Count, run.Front.Designs.Count));
        Assert.All(run.Front.Designs, design =>
            Assert.DoesNotContain(seen, other =>
                other[2] <= 0 && other[0] <= design.Objectives["near"] && other[1] > design.Objectives["far"]
            )
        );
    }

    [Fact]
    public void With_a_curved_equality_the_designs_lie_on_the_true_front_and_reach_its_ends()
    {
        var front = Solve.Once(Two("x", "y", "'x^2 + y^2 == 4'"), 10_000).Front;

        Assert.Equal(100, front.Designs.Count);
        Assert.All(front.Designs, design =>
            Assert.Equal(2, double.Hypot(design.Objectives["a"], design.Objectives["b"]), 1e-12)
        );
        Assert.Equal(-2, front.Designs[0].Objectives["a"], 1e-9);
        Assert.Equal(-2, front.Designs[^1].Objectives["b"], 1e-9);
        Assert.Equal(-Math.Sqrt(2), front.Designs[front.Compromise].Objectives["a"], 0.05);

        // A quarter circle and two margins of 0.2, less the steps between 100 designs.
        Assert.InRange(front.Hypervolume / (Math.PI + 0.84), 0.99, 1.001);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1000, 1)]
    [InlineData(0, 1e9)]
    public void Neither_the_origin_nor_a_unit_matters(double origin, double unit)
    {
        // ZDT1 with ripples, whose front is b = 1 - sqrt(a). From (1.1, 1.1) it has a volume of 2/3 + 0.21.
        var run = Solve.Once(
            $$"""
            { 'variables': [{ 'name': 'u', 'min': 0, 'max': 1 }, { 'name': 'x', 'size': 6, 'min': {{origin
                - 2}}, 'max': {{origin + 3}} }],
              'definitions': { 'g': '1 + sum(abs(x - {{origin}} - 0.7) + 1 - cos(9*(x - {{origin}} - 0.7)))' },
              'objectives': [{ 'name': 'a', 'minimize': 'u', 'reference': 1.1 }, { 'name': 'b', 'minimize': '{{unit}}*(g - sqrt(u*g))', 'reference': {{1.1
                * unit}} }] }
            """,
            10_000
        );

        Assert.InRange(run.Front.Hypervolume / unit / ((2.0 / 3) + 0.21), 0.99, 1);
    }

    // 0.85 is the median of pagmo 2.18 with the same settings.
    [Fact]
    public void Nsga2_scores_on_zdt1_as_pagmos_does() =>
        Assert.Equal(
            0.85,
            Table.Median(
                Enumerable
                    .Range(1, 5)
                    .Select(seed =>
                        UndominatedRegion.Hypervolume(FrontCase.Solve(TestSuites.Zdt1, "nsga2", seed), [1.1, 1.1])
                    )
            ),
            0.02
        );

    // By hand: the archive holds only 1, a = 1.5, C = 0.7 and A = -0.45. So X becomes 1 + 0.45·|0.7 - X|.
    [Fact]
    public void Mogwo_moves_as_the_grey_wolf_does() =>
        new HandRun(new() { Name = "mogwo", Iterations = 4 }, [4, 2, -3, 1], new ScriptedRandom()).Expect(
            [16, 4, 9, 1],
            [2.485, 1.585, 2.665, 1.135]
        );

    [Fact]
    public void A_few_designs_are_all_tried()
    {
        var run = Solve.Once(
            "{ 'variables': [{ 'name': 'k', 'min': -3, 'max': 5, 'type': 'integer' }], 'objectives': [{ 'name': 'a', 'minimize': 'k^2' }, { 'name': 'b', 'maximize': 'k' }] }"
        );

        Assert.Equal(StopReason.Completed, run.StopReason);
        Assert.Equal([0, 1, 2, 3, 4, 5], run.Front.Designs.Select(design => design.Variables["k"].Value));
        Assert.Equal(new Dictionary<string, double> { ["a"] = 27.5, ["b"] = -0.5 }, run.Front.ReferencePoint);

        // By hand: 27.5·0.5 + (26.5 + 23.5 + 18.5 + 11.5 + 2.5).
        Assert.Equal(96.25, run.Front.Hypervolume);
    }

    [Fact]
    public void Missing_bounds_do_no_harm()
    {
        var front = Solve
            .Once(
                "{ 'variables': [{ 'name': 'x' }], 'objectives': [{ 'name': 'a', 'minimize': '(x - 500)^2' }, { 'name': 'b', 'minimize': '(x - 502)^2' }] }"
            )
            .Front;

        Assert.Equal(500, front.Designs[0].Variables["x"].Value, 1e-4);
        Assert.Equal(502, front.Designs[99].Variables["x"].Value, 1e-4);
    }

    [Theory, Slow]
    [MemberData(nameof(Algorithms))]
    public void An_initial_point_stays_unless_something_beats_it(string algorithm)
    {
        var run = Run(
            Json.Problem(Two("x", "y^2 - x")),
            new()
            {
                Algorithm = algorithm,
                Stop = new() { MaxEvaluations = 20_000 },
                InitialPoints = [Json.Design("{ 'x': 4.99, 'y': 0 }"), Json.Design("{ 'x': 1.23, 'y': 3 }")],
                FrontSize = 5,
            }
        );

        Assert.Contains(run.Front.Designs, design => design.Variables["x"].Value == 4.99);
        Assert.DoesNotContain(run.Front.Designs, design => design.Variables["y"].Value == 3);
    }

    [Theory]
    [InlineData("(x - 1)^2", "(y - 2)^2", "")]
    [InlineData("(x - 1)^2 + (y - 2)^2", "5 + (x - 1)^2 + 3*abs(y - 2)", "")]
    [InlineData("x", "y", "'x >= 1', 'y >= 2'")]
    public void Objectives_that_do_not_conflict_give_one_design_and_say_so(string a, string b, string constraints)
    {
        var run = Solve.Once(Two(a, b, constraints));

        var design = Assert.Single(run.Front.Designs);
        Assert.Equal(1, design.Variables["x"].Value, 1e-5);
        Assert.Equal(2, design.Variables["y"].Value, 1e-5);
        Assert.Contains("do not conflict", Assert.Single(run.Warnings));
    }

    [Fact]
    public void Without_a_front_the_answer_says_what_is_wrong()
    {
        var infeasible = Solve.Once(Two("x", "y", "'x + y >= 11'"), 2000);
        var undefined = Solve.Once(Two("x", "sqrt(-1 - y^2)"), 200);
        var unbounded = Solve.Once(
            "{ 'variables': [{ 'name': 'x' }], 'objectives': [{ 'name': 'a', 'minimize': 'x^2' }, { 'name': 'b', 'maximize': 'x' }] }"
        );
        var outside = Solve.Once(Two("x", "-x").Replace("'name': 'a',", "'name': 'a', 'reference': -7,"), 2000);

        Assert.Equal((null, 1, 5), (infeasible.Front, infeasible.Best.Violation, infeasible.Best.Objectives["a"]));
        Assert.StartsWith("The objective 'b' is undefined", undefined.Error);
        Assert.StartsWith("The objective 'b' has no best value", unbounded.Error);
        Assert.Contains("hypervolume is 0", Assert.Single(outside.Warnings));
    }

    [Fact]
    public void A_run_stalls_only_once_its_front_does()
    {
        var run = Run(Json.Problem(Two("round(x)", "-round(x)")), new() { Stop = new() { StallEvaluations = 500 } });
        var going = Run(
            Json.Problem(Two("x", "-x")),
            new()
            {
                Stop = new() { StallEvaluations = 500, MaxEvaluations = 5000 },
            }
        );

        Assert.Equal((StopReason.StallEvaluations, 11), (run.StopReason, run.Front.Designs.Count));
        Assert.Equal(StopReason.MaxEvaluations, going.StopReason);
    }

    [Theory]
    [InlineData("[{ 'name': 'a', 'minimize': 'x' }]", "/objectives", "2 to 6 objectives, not 1")]
    [InlineData(
        "[{ 'name': 'a', 'minimize': 'x' }, { 'name': 'a', 'minimize': 'y' }]",
        "/objectives/1/name",
        "a name of its own"
    )]
    [InlineData("[{ 'name': 'a', 'minimize': 'x' }, { 'name': 'b' }]", "/objectives/1/minimize", "exactly one")]
    [InlineData(
        "[{ 'name': 'a', 'minimize': 'x' }, { 'name': 'b', 'maximize': 'z' }]",
        "/objectives/1/maximize",
        "'z'"
    )]
    [InlineData(
        "[{ 'name': 'a', 'minimize': 'x' }, { 'name': 'b', 'maximize': 'y' }], 'minimize': 'x'",
        "/objectives",
        "in place of"
    )]
    public void Faulty_objectives_are_named(string objectives, string at, string words)
    {
        var fault = Assert.Single(Json.Faults($"{{ {Plane}, 'objectives': {objectives} }}"));

        Assert.Equal(at, fault.Pointer);
        Assert.Contains(words, fault.Detail);
    }

    [Fact]
    public void What_is_for_one_objective_is_refused()
    {
        var options = new SolveOptions
        {
            Algorithm = "igwo",
            Stop = new() { Target = 1 },
            Proof = new(),
            FrontSize = 0,
        };

        var faults = Assert.Throws<InvalidInputException>(() => Run(Json.Problem(Two("x", "y")), options)).Faults;

        Assert.Equal(
            ["/algorithm/name", "/frontSize", "/proof", "/stop/target"],
            faults.Select(fault => fault.Pointer).Order()
        );
        Assert.Contains(faults, fault =>
            fault.Detail.EndsWith("These take several: igwo-hybrid, nsga2, mogwo.", StringComparison.Ordinal)
        );
    }

    private static string Two(string a, string b, string constraints = "") =>
        $"{{ {Plane}, 'objectives': [{{ 'name': 'a', 'minimize': '{a}' }}, {{ 'name': 'b', 'minimize': '{b}' }}], 'constraints': [{constraints}] }}";

    private static RunResult Run(Problem problem, SolveOptions options) =>
        Optimizer.Solve(problem, options with { Seed = 1 }, TestContext.Current.CancellationToken);
}
