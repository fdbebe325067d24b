using Igwo.Optimization.Solvers.Integers;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>Branch and bound on a linear model that is measured from values.</summary>
public class BranchAndBoundTests
{
    private const long AmpleWork = 10_000_000;
    private static readonly TrustRegion Everywhere = new(Steps: 100, Share: 1, Freedom: 1);

    // Winston's tables and chairs. The relaxation ends at (3.75, 2.25), far from the best whole design.
    private static readonly string Furniture = Wholes(
        2,
        9,
        "-8*x[1] - 5*x[2]",
        "x[1] + x[2] <= 6",
        "9*x[1] + 5*x[2] <= 45"
    );

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 3)]
    [InlineData(9, 9)]
    public void It_solves_a_textbook_problem_from_a_feasible_or_an_infeasible_origin(double tables, double chairs) =>
        Assert.Equal([5, 0], Solve(Furniture, [tables, chairs], Everywhere)!);

    [Fact]
    public void It_offers_nothing_at_the_optimum() => Assert.Null(Solve(Furniture, [5, 0], Everywhere));

    [Fact]
    public void It_offers_the_second_best_once_the_best_has_been_tried() =>
        Assert.Equal([3, 3], Solve(Furniture, [0, 0], Everywhere, tried: [5, 0])!);

    [Fact]
    public void It_keeps_within_its_trust_region() =>
        Assert.Equal([2, 2], Solve(Furniture, [0, 0], Everywhere with { Steps = 2 })!);

    [Fact]
    public void It_ends_when_its_work_is_spent() => Assert.Null(Solve(Furniture, [0, 0], Everywhere, work: 1));

    // Either way gains, and both at once would seem to gain more while they leave the variable where it is.
    [Fact]
    public void A_variable_that_bends_goes_one_way_only() =>
        Assert.Equal([9], Solve(Wholes(1, 9, "-abs(x[1] - 4)"), [4], Everywhere)!);

    // The relaxation ends at n = 2.75 and y = 0, and n = 2 leaves room for y = 1.5.
    [Fact]
    public void Continuous_variables_are_not_branched_on()
    {
        const string Mixed = """
            { 'variables': [{ 'name': 'n', 'min': 0, 'max': 5, 'type': 'integer' },
                            { 'name': 'y', 'min': 0, 'max': 4 }],
              'minimize': '-5*n - 2*y', 'constraints': ['4*n + 2*y <= 11'] }
            """;

        Bench.AssertNear([2, 1.5], Solve(Mixed, [0, 0], Everywhere)!, 1e-9);
    }

    [Fact]
    public void It_finds_the_best_that_enumeration_finds()
    {
        const int Size = 4;
        const int Values = 4;
        var random = new Random(1);
        var designs = Enumerable
            .Range(0, (int)Math.Pow(Values, Size))
            .Select(code =>
                Enumerable.Range(0, Size).Select(i => Math.Floor(code / Math.Pow(Values, i)) % Values).ToArray()
            )
            .ToList();
        for (var trial = 0; trial < 40; trial++)
        {
            var costs = Draw(-9, 3);
            (double[] Weights, int Most)[] rows = [(Draw(1, 9), random.Next(5, 30)), (Draw(-5, 9), random.Next(0, 15))];
            var problem = Wholes(
                Size,
                Values - 1,
                Formula(costs),
                [.. rows.Select(row => $"{Formula(row.Weights)} <= {row.Most}")]
            );

            // The origin is feasible, and stands if nothing beats it.
            var found = Solve(problem, designs[0], Everywhere) ?? designs[0];

            Assert.True(IsFeasible(found), problem);
            Assert.Equal(designs.Where(IsFeasible).Min(x => Sum(costs, x)), Sum(costs, found));

            bool IsFeasible(double[] x) => rows.All(row => Sum(row.Weights, x) <= row.Most);
        }

        double[] Draw(int least, int most) => [.. Enumerable.Range(0, Size).Select(_ => random.Next(least, most + 1))];

        static double Sum(double[] weights, double[] x) => weights.Zip(x, (weight, value) => weight * value).Sum();

        static string Formula(double[] weights) => string.Join(" + ", weights.Select((w, i) => $"({w})*x[{i + 1}]"));
    }

    private static string Wholes(int size, int max, string objective, params string[] constraints) =>
        Bench.Problem(size, 0, max, objective, constraints).Replace("'size'", "'type': 'integer', 'size'");

    private static double[]? Solve(
        string problem,
        double[] origin,
        TrustRegion region,
        double[]? tried = null,
        long work = AmpleWork
    )
    {
        double[]? found = null;
        Bench.At(problem, origin, async bench =>
        {
            var model = await LinearModel.Measure(bench.Context, bench.Iterate.Current);
            var known = new AssignmentSet(bench.Context.Box);
            if (tried is not null)
            {
                known.Add(tried);
            }

            found = new BranchAndBound(bench.Context, model, known, region).Solve(work);
        });
        return found;
    }
}
