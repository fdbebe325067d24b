using System.Text.Json;
using Igwo.Optimization.Input;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Algorithms;

/// <summary>What every algorithm of the catalogue must get right.</summary>
public class RecipeTests
{
    private const string Mixed = """
        { 'variables': [{ 'name': 'x', 'size': 2, 'min': -5, 'max': 5 }, { 'name': 'n', 'min': 1, 'max': 9, 'type': 'integer' },
                        { 'name': 's', 'min': 0, 'max': 1, 'step': 0.1 }, { 'name': 'v', 'values': [8, 1.5, 4] }],
          'maximize': 'v - (x[1] - 1)^2 - sin(x[2]) - (n - 3.3)^2 - (s - 0.33)^2 + sqrt(x[1] + 3)', 'constraints': ['x[1] + x[2] >= 2', 'v*n <= 20'] }
        """;

    public static TheoryData<string> Names => [.. AlgorithmCatalog.All.Select(algorithm => algorithm.Name)];

    [Theory, MemberData(nameof(Names))]
    public void An_undefined_half_of_the_box_never_gives_the_best(string name) =>
        Assert.InRange(Solve(name, OnX(-1, 1, "sqrt(x)")).Best!.Objective, 0, 0.03);

    [Theory, MemberData(nameof(Names))]
    public void A_formula_undefined_everywhere_is_named(string name)
    {
        var run = Solve(name, OnX(0, 0, "1/x"));

        Assert.Null(run.Best);
        Assert.Contains("'1/x'", run.Error);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_binding_constraint_is_met_exactly_and_the_trace_agrees(string name)
    {
        var run = Solve(name, OnX(0, 10, "(x - 5.5)^2", "'x >= 7'"));

        Assert.True(run.Best!.Feasible);
        Assert.InRange(run.Best.Variables["x"].Value, 7, 7.01);
        Assert.Equal(new TracePoint(run.Evaluations, run.Best.Objective, 0), run.Trace[^1]);
    }

    [Theory, MemberData(nameof(Names))]
    public void An_impossible_constraint_gives_the_closest_design_and_is_named(string name)
    {
        var best = Solve(name, OnX(0, 1, "x", "'x >= 2'")).Best!;

        Assert.False(best.Feasible);
        // gsa draws a value afresh where the others stop at the bound.
        var within = name == "gsa" ? 1e-4 : 1e-9;
        Assert.Equal(1, best.Variables["x"].Value, within);
        Assert.Equal(1, best.Violation, within);
        Assert.Equal("x >= 2", Assert.Single(best.Constraints, constraint => constraint.Violation > 0).Name);
    }

    [Theory, MemberData(nameof(Names))]
    public void An_integer_is_rounded_before_it_is_evaluated(string name)
    {
        var best = Solve(
            name,
            "{ 'variables': [{ 'name': 'x', 'min': -10, 'max': 10, 'type': 'integer' }], 'minimize': '(3*x - 2)^2' }"
        ).Best!;

        Assert.Equal((1, 1), (best.Variables["x"].Value, best.Objective));
    }

    [Theory, MemberData(nameof(Names))]
    public void A_fixed_variable_stays_fixed(string name)
    {
        var best = Solve(
            name,
            "{ 'variables': [{ 'name': 'x', 'min': 2, 'max': 2 }, { 'name': 'y', 'min': -1, 'max': 1 }], 'minimize': 'x^2 + y^2' }"
        ).Best!;

        Assert.Equal(2, best.Variables["x"].Value);
        Assert.Equal(4, best.Objective, 1e-6);
    }

    [Theory, MemberData(nameof(Names))]
    public void Maximizing_and_minimizing_the_negative_give_one_design(string name)
    {
        // Past π a lesser peak would begin, on which a run may rightly end.
        const string Box = "'variables': [{ 'name': 'x', 'size': 2, 'min': -2, 'max': 3 }]",
            F = "sin(x[1])*x[2] - x[2]^2";

        var up = Solve(name, $"{{ {Box}, 'maximize': '{F}' }}").Best!;
        var down = Solve(name, $"{{ {Box}, 'minimize': '-({F})' }}").Best!;

        Assert.Equal(up.Variables["x"].Values, down.Variables["x"].Values);
        Assert.Equal(up.Objective, -down.Objective);
        Assert.Equal(0.25, up.Objective, 0.01);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_budget_is_spent_exactly(string name)
    {
        foreach (var budget in (int[])[1, 7, 30, 31, 100])
        {
            var calls = 0;
            var problem = Problem.FromFunction(
                [
                    new()
                    {
                        Name = "x",
                        Size = 5,
                        Min = -1,
                        Max = 2,
                    },
                ],
                (x, _) => Math.Sin(++calls) + x[0]
            );

            var run = Optimizer.Solve(
                problem,
                new()
                {
                    Algorithm = new() { Name = name, Population = 30 },
                    Stop = new() { MaxEvaluations = budget },
                    Seed = 1,
                },
                TestContext.Current.CancellationToken
            );

            Assert.Equal((budget, budget, StopReason.MaxEvaluations), (calls, run.Evaluations, run.StopReason));
            Assert.Equal(budget, run.Stages.Sum(stage => stage.Evaluations));
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Runs_of_one_seed_differ_from_each_other_and_repeat(string name)
    {
        var plan = Plan(name, Json.Builtin("F9"), new() { MaxEvaluations = 600 });
        RunResult[] Five() => [.. Enumerable.Range(1, 5).Select(index => plan.Execute(Seeds.OfRun(1, index)))];

        var first = Five();
        var again = Five();

        Assert.Equal(5, first.Select(run => run.Best!.Objective).Distinct().Count());
        Assert.Equal(first.Select(Json.Exactly), again.Select(Json.Exactly));
    }

    [Theory, MemberData(nameof(Names))]
    public void The_reported_design_evaluates_to_the_reported_numbers_and_the_trace_never_gets_worse(string name)
    {
        foreach (var problem in new[] { Json.Problem(Mixed), Json.Builtin("welded-beam"), Json.Builtin("F10") })
        {
            var run = Plan(name, problem, new() { MaxEvaluations = 3000 }).Execute(3);

            Assert.Equal(
                JsonSerializer.Serialize(run.Best),
                JsonSerializer.Serialize(problem.Evaluate(run.Best!.Variables))
            );
            Assert.Equal(new TracePoint(run.Evaluations, run.Best.Objective, run.Best.Violation), run.Trace[^1]);
            Assert.All(run.Trace.Zip(run.Trace.Skip(1)), step =>
            {
                Assert.True(step.Second.Evaluations > step.First.Evaluations);
                Assert.True(
                    (step.Second.Violation, problem.Sign * step.Second.Objective).CompareTo(
                        (step.First.Violation, problem.Sign * step.First.Objective)
                    ) <= 0
                );
            });
        }
    }

    [Theory, Slow, MemberData(nameof(Names))]
    public void Only_allowed_values_are_evaluated_even_when_evaluations_fail_at_random(string name)
    {
        var chance = new Random(1);
        var least = double.PositiveInfinity;
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Min = 1,
                    Max = 2,
                },
                new()
                {
                    Name = "n",
                    Min = -3,
                    Max = 3,
                    Type = VariableType.Integer,
                },
            ],
            (x, _) =>
            {
                Assert.True(x[0] is >= 1 and <= 2 && x[1] is >= -3 and <= 3 && double.IsInteger(x[1]));
                if (chance.Next(3) == 0)
                {
                    return chance.GetItems([double.NaN, double.NegativeInfinity, double.PositiveInfinity], 1)[0];
                }

                least = Math.Min(least, x[0] + x[1]);
                return x[0] + x[1];
            }
        );

        var run = Plan(name, problem, new() { MaxEvaluations = 2000 }).Execute(1);

        Assert.Equal(least, run.Best!.Objective);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_target_ends_the_run_at_a_feasible_design_in_the_users_sign(string name)
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'min': 0, 'max': 10 }], 'maximize': 'x', 'constraints': ['x <= 5'] }"
        );

        var run = Plan(name, problem, new() { Target = 4.5, MaxEvaluations = 15_000 }).Execute(1);

        Assert.Equal(StopReason.Target, run.StopReason);
        Assert.InRange(run.Best!.Objective, 4.5, 5);
        Assert.InRange(run.Evaluations, 1, 5000);
    }

    [Theory, MemberData(nameof(Names))]
    public void A_stall_ends_the_run(string name)
    {
        var run = Plan(name, Json.Problem(OnX(0, 1, "0*x")), new() { StallEvaluations = 200 }).Execute(1);

        Assert.Equal(StopReason.StallEvaluations, run.StopReason);
        Assert.InRange(run.Evaluations, 201, 400);
    }

    [Theory, MemberData(nameof(Names))]
    public void The_time_limit_ends_the_run_with_its_best(string name)
    {
        var run = Plan(name, Json.Builtin("F7"), new() { MaxSeconds = 0.02, MaxEvaluations = 1_000_000_000 })
            .Execute(1);

        Assert.Equal(StopReason.MaxSeconds, run.StopReason);
        Assert.NotNull(run.Best);
    }

    [Theory, MemberData(nameof(Names))]
    public void Cancelling_ends_the_run_within_eight_evaluations_and_keeps_its_best(string name)
    {
        using var cancellation = new CancellationTokenSource();
        var calls = 0;
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Size = 3,
                    Min = 0,
                    Max = 1,
                },
            ],
            (_, _) =>
            {
                if (++calls == 100)
                {
                    cancellation.Cancel();
                }

                return -calls;
            }
        );

        var run = Optimizer.Solve(problem, new() { Algorithm = name, Seed = 1 }, cancellation.Token);

        Assert.Equal((StopReason.Cancelled, calls, -calls), (run.StopReason, run.Evaluations, run.Best!.Objective));
        Assert.InRange(calls, 100, 107);
    }

    [Theory, MemberData(nameof(Names))]
    public void Initial_points_are_evaluated_first_and_exactly(string name)
    {
        var needle = Json.Problem(OnX(0, 1000, "if(x == 123.456, -1, x)"));
        SolveOptions Options(int budget) =>
            new()
            {
                Algorithm = name,
                Seed = 1,
                Stop = new() { MaxEvaluations = budget },
                InitialPoints = [Json.Design("{ 'x': 5 }"), Json.Design("{ 'x': 123.456 }")],
            };

        Assert.Equal(
            [5, -1, -1],
            ((int[])[1, 2, 500]).Select(budget =>
                Optimizer.Solve(needle, Options(budget), TestContext.Current.CancellationToken).Best!.Objective
            )
        );
    }

    [Theory, MemberData(nameof(Names))]
    public void Ask_and_tell_gives_the_same_run(string name)
    {
        var problem = Json.Problem(Mixed);
        var plan = Plan(AlgorithmSettings.ByValuesUnlessAsked(name), problem, new() { MaxEvaluations = 1001 });

        var run = new Run(plan, 5, null, new RunControl()).Start();
        while (run.Waiting is var (batch, count))
        {
            run.Tell([
                .. Enumerable
                    .Range(0, count)
                    .Select(point =>
                    {
                        var values = new double[problem.Space.Dimension];
                        batch.Values.Read(point, values);
                        var design = problem.Evaluate(values);
                        return (
                            new[] { design.Objective },
                            design
                                .Constraints.Select(side =>
                                    side.Relation == "<=" ? side.Left - side.Right : side.Right - side.Left
                                )
                                .ToArray()
                        );
                    }),
            ]);
        }

        // Warnings come from the checks that follow a job's run, which a run by ask and tell does not get.
        Assert.Equal(Json.Exactly(plan.Execute(5) with { TypedWarnings = [] }), Json.Exactly(run.Result()));
    }

    [Theory, MemberData(nameof(Names))]
    public void Any_population_from_the_smallest_on_and_the_widest_box_work(string name)
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 33, 'min': -1e300, 'max': 1e300 }], 'minimize': 'sum(abs(x[i]) for i in 1:33)' }"
        );
        var smallest = AlgorithmCatalog.Find(name, new Faults())!.SmallestPopulation;
        foreach (var population in new[] { smallest, 7, 8, 9, 17 }.Where(size => size >= smallest))
        {
            var run = Plan(new() { Name = name, Population = population }, problem, new() { MaxEvaluations = 400 })
                .Execute(1);

            Assert.Equal(400, run.Evaluations);
            Assert.InRange(run.Best!.Objective, 0, run.Trace[0].Objective);
        }
    }

    // Those for fronts keep archives, whose designs come and go.
    public static TheoryData<string> NamesWithIterations =>
        [
            .. AlgorithmCatalog
                .All.Where(algorithm => algorithm is { HasIterations: true, FindsFronts: false })
                .Select(algorithm => algorithm.Name),
        ];

    [Theory, MemberData(nameof(NamesWithIterations))]
    public void An_iteration_allocates_nothing(string name)
    {
        var problem = Json.Problem(Mixed);
        problem.Program.Compile();
        long Allocated(int iterations)
        {
            var plan = Plan(new() { Name = name, Iterations = iterations }, problem, null);
            var before = GC.GetAllocatedBytesForCurrentThread();
            plan.Execute(1);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(10);

        // The smallest object takes 24 bytes, and a longer run has a longer trace.
        // A collection in another test empties the pools, which only adds, so the lesser of two counts.
        Assert.InRange(
            Math.Min(Allocated(2010), Allocated(2010)) - Math.Min(Allocated(10), Allocated(10)),
            -8000,
            8000
        );
    }

    internal static RunPlan Plan(AlgorithmOptions algorithm, Problem problem, StopRules? stop)
    {
        var faults = new Faults();
        return Planner.Plan(problem, algorithm, stop, null, new SizeLimits(), faults)
            ?? throw new InvalidInputException(faults.All);
    }

    private static string OnX(double min, double max, string objective, string constraints = "") =>
        $"{{ 'variables': [{{ 'name': 'x', 'min': {min}, 'max': {max} }}], 'minimize': '{objective}', 'constraints': [{constraints}] }}";

    private static RunResult Solve(string name, string problem) =>
        Plan(name, Json.Problem(problem), new() { MaxEvaluations = 15_000 }).Execute(1);
}
