using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Optimization.Tests.Algorithms;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Hybrid;

public class StageTests
{
    private const string Mixed = """
        { 'variables': [{ 'name': 'x', 'size': 3, 'min': -5, 'max': 5 }, { 'name': 'n', 'size': 2, 'min': 0, 'max': 40, 'type': 'integer' }],
          'minimize': 'sum((x[i] - i)^2 for i in 1:3) + (n[1] - 3.3)^2 + (n[2] - 20)^2', 'constraints': ['x[1] + n[1] <= 3.5'] }
        """;

    private static readonly string[] All =
    [
        "wolves",
        "local",
        "hopping",
        "profiles",
        "neighbours",
        "branching",
        "evolution",
        "covariance",
    ];

    public static TheoryData<string> Stages => [.. All];

    [Fact]
    public void It_is_the_default_and_reports_its_stages()
    {
        var run = Solve(Mixed, 20_000);

        Assert.Equal("igwo-hybrid", AlgorithmCatalog.All[0].Name);
        Assert.Equal(All.Order(), run.Stages.Select(stage => stage.Name).Order());
        Assert.Contains(run.BestStage, All);
        Assert.Equal(0.25 + 0.09, run.Best!.Objective, 1e-12);
    }

    [Theory, MemberData(nameof(Stages))]
    public void A_stage_that_is_switched_off_gets_no_evaluations(string stage) =>
        Assert.Equal(
            All.Except([stage]).Order(),
            Solve(Mixed, 20_000, stage).Stages.Select(use => use.Name).Except(["sampling"]).Order()
        );

    [Fact]
    public void With_every_stage_off_it_still_samples() =>
        Assert.Equal(["sampling"], Solve(Mixed, 500, All).Stages.Select(use => use.Name));

    [Fact]
    public void It_ends_once_it_has_tried_every_design()
    {
        var seen = new HashSet<(double, double)>();
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "n",
                    Size = 2,
                    Min = 1,
                    Max = 20,
                    Type = VariableType.Integer,
                },
            ],
            (x, _) =>
            {
                seen.Add((x[0], x[1]));
                return x is [17, 4] ? -1 : x[0] + x[1];
            }
        );

        var run = Optimizer.Solve(problem, new() { Seed = 1 }, TestContext.Current.CancellationToken);

        Assert.Equal((StopReason.Completed, 400, -1), (run.StopReason, seen.Count, run.Best!.Objective));
        Assert.InRange(run.Evaluations, 400, 420);
    }

    [Fact]
    public void Without_neighbours_to_end_it_a_tiny_space_spends_the_budget() =>
        Assert.Equal(
            50_000,
            Solve(
                "{ 'variables': [{ 'name': 'n', 'values': [1, 2] }], 'minimize': 'n' }",
                50_000,
                "neighbours"
            ).Evaluations
        );

    [Theory, Slow]
    [InlineData(null, 0)]
    [InlineData(VariableType.Integer, 0)]
    [InlineData(null, 1)]
    [InlineData(VariableType.Integer, 1)]
    public void A_design_is_not_asked_for_again(VariableType? type, int surrogates)
    {
        var seen = new HashSet<(double, double, double)>();
        var problem = Problem.FromFunction(
            [
                new()
                {
                    Name = "x",
                    Size = 3,
                    Min = 1,
                    Max = 20,
                    Type = type,
                },
            ],
            (x, _) =>
            {
                seen.Add((x[0], x[1], x[2]));
                return x[0] + x[1] + x[2];
            }
        );

        Optimizer.Solve(
            problem,
            new()
            {
                Stop = new() { MaxEvaluations = 300 },
                Seed = 1,
                Algorithm = new() { Parameters = new Dictionary<string, double> { ["surrogates"] = surrogates } },
            },
            TestContext.Current.CancellationToken
        );

        // By values, the probe for noise repeats its point on purpose.
        Assert.InRange(seen.Count, surrogates == 1 ? 300 : 297, surrogates == 1 ? 300 : 299);
    }

    [Fact]
    public void An_initial_point_is_refined_even_where_it_is_not_the_best_of_the_first_pack()
    {
        var well = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 4, 'min': 0, 'max': 1000 }], 'definitions': { 'r': 'sum((x[i] - 700)^2 for i in 1:4)' }, 'minimize': 'if(r < 400, r - 100, 0)' }"
        );
        SolveOptions options = new()
        {
            InitialPoints = [Json.Design("{ 'x': [708, 709, 692, 705] }")],
            Stop = new() { MaxEvaluations = 150 },
            Seed = 1,
        };

        Assert.Equal(-100, Optimizer.Solve(well, options, TestContext.Current.CancellationToken).Best!.Objective, 1e-6);
    }

    [Fact]
    public void A_gradient_is_asked_for_as_one_batch()
    {
        var problem = Json.Problem(
            "{ 'variables': [{ 'name': 'x', 'size': 12, 'min': -1, 'max': 2 }], 'minimize': 'sum(x[i]^2 for i in 1:12)' }"
        );
        var run = new Run(RecipeTests.Plan("igwo-hybrid", problem, null), 1, null, new RunControl()).Start();
        var sizes = new List<int>();

        while (sizes.Count < 4 && run.Waiting is var (batch, count))
        {
            sizes.Add(count);
            run.Tell([
                .. Enumerable
                    .Range(0, count)
                    .Select(point =>
                        (
                            new[] { Enumerable.Range(0, 12).Sum(i => Math.Pow(batch.Values[point, i], 2)) },
                            Array.Empty<double>()
                        )
                    ),
            ]);
        }

        Assert.Equal(30, sizes[0]);
        Assert.Equal(12, sizes[^1]);
    }

    [Fact]
    public void A_budget_that_ends_within_a_solve_still_leaves_a_feasible_design()
    {
        var sphere =
            "{ 'variables': [{ 'name': 'x', 'size': 6, 'min': -2, 'max': 2 }], 'minimize': 'sum(i*(x[i] - 1)^4 for i in 1:6)', 'constraints': ['sum(x[i]^2 for i in 1:6) == 1'] }";

        Assert.All((int[])[120, 140, 160], budget => Assert.True(Solve(sphere, budget).Best!.Feasible));
    }

    [Fact]
    public void Conflicting_constraints_give_the_least_sum_of_violations()
    {
        var best = Solve(
            "{ 'variables': [{ 'name': 'x', 'size': 2, 'min': -5, 'max': 5 }], 'minimize': 'x[1]', 'constraints': ['x[1]^2 + x[2]^2 <= 1', 'x[1] + x[2] >= 4'] }",
            5000
        ).Best!;

        Assert.Equal(4 - Math.Sqrt(2), best.Violation, 1e-7);
    }

    [Fact, Slow]
    public void By_values_memory_grows_in_proportion_to_the_variables()
    {
        long Allocated(int dimension, string algorithm, long budget)
        {
            var moved = Case.Moved("F9", 1, dimension);
            moved.Run(1, 1000, algorithm: AlgorithmSettings.ByValuesUnlessAsked(algorithm));
            var before = GC.GetAllocatedBytesForCurrentThread();
            moved.Run(1, budget, algorithm: AlgorithmSettings.ByValuesUnlessAsked(algorithm));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(1000, "igwo-hybrid", 120_000), 1, 10 * Allocated(1000, "igwo", 1000));
        Assert.InRange(Allocated(20_000, "igwo-hybrid", 1500), 1, 10 * Allocated(20_000, "igwo", 100));
    }

    private static RunResult Solve(string problem, long budget, params string[] off) =>
        RecipeTests
            .Plan(
                new() { Parameters = off.ToDictionary(stage => stage, _ => 0.0) },
                Json.Problem(problem),
                new() { MaxEvaluations = budget }
            )
            .Execute(1);
}
