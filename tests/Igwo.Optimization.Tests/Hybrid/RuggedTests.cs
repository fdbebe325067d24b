using System.Globalization;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Solvers.Integers;

namespace Igwo.Optimization.Tests.Hybrid;

/// <summary>Problems whose slopes say little: subset sums, whole numbers, variables in order, and jumps.</summary>
public class RuggedTests
{
    private const string Invoices = """
        'variables': [{ 'name': 'x', 'min': 0, 'max': 1, 'type': 'integer', 'size': 20 }],
        'definitions': {
          'amt': [2436.75, 800.84, 95.36, 1956.44, 1783.36, 1938.89, 52.93, 142.75, 1283.24, 871.12,
                  1119.83, 2331.69, 547.96, 1343.55, 846.1, 772.66, 2025.22, 425.38, 825.3, 341.02],
          'paid': 'sum(amt[i]*x[i] for i in 1:20)' }
        """;

    [Theory]
    [InlineData("'minimize': 'abs(paid - 11968.2)'", 0)]
    [InlineData("'minimize': '(paid - 11968.2)^2'", 0)]
    [InlineData("'minimize': '7 + max(paid - 11968.2, 3*(11968.2 - paid))'", 7)]
    [InlineData("'maximize': '-abs(paid - 11968.2)'", 0)]
    public void Invoices_that_add_up_are_found(string objective, double best) =>
        AssertSolved(new Case("invoices", $"{{ {Invoices}, {objective} }}", best), 10_000, slack: 1e-5);

    [Theory]
    [InlineData(50, 0, 1)]
    [InlineData(12, -2, 3)]
    public void A_planted_sum_is_found(int size, int min, int max)
    {
        var random = new Random(size);
        int[] cents = [.. Enumerable.Range(0, size).Select(_ => random.Next(-500_000, 2_000_000))];
        var total = cents.Sum(amount => (long)amount * random.Next(min, max + 1));
        var problem = string.Create(
            CultureInfo.InvariantCulture,
            $$"""
            { 'variables': [{ 'name': 'x', 'min': {{min}}, 'max': {{max}}, 'type': 'integer', 'size': {{size}} }],
              'definitions': { 'c': [{{string.Join(", ", cents)}}] },
              'minimize': 'abs(sum(c[i]*x[i] for i in 1:{{size}}) - ({{total}}))' }
            """
        );

        AssertSolved(new Case("planted", problem, 0), 30_000, slack: 0.5);
    }

    [Fact]
    public void Meeting_in_the_middle_gives_the_closest_sum()
    {
        // 7a + 11b - 2c + 100d with a in 0..2, b in 1..2 and c, d in 0..1: only 14 + 11 - 2 + 100 comes to 123.
        var sum = new SubsetSum([new(0, 7, 0, 3), new(1, 11, 1, 2)], [new(2, -2, 0, 2), new(3, 100, 0, 2)]);

        Assert.Equal([2, 1, 1, 1, 9], Assert.Single(sum.Closest([0, 0, 0, 0, 9], 123.4, wanted: 1)));
    }

    [Fact]
    public void The_wolves_find_the_best_gears_in_a_narrow_valley()
    {
        // Two pairs of gears on the same two shafts. Three of the four numbers are free, so all can be tried here.
        var best = (
            from a in Enumerable.Range(12, 139)
            from b in Enumerable.Range(12, 139)
            from c in Enumerable.Range(12, 139)
            let d = a + b - c
            where d is >= 12 and <= 150
            select Math.Abs(((double)b * d / (a * c)) - Math.PI)
        ).Min();
        var gears = new Case(
            "gears",
            """
            { 'variables': [{ 'name': 'n', 'size': 4, 'min': 12, 'max': 150, 'type': 'integer' }],
              'minimize': 'abs(n[2]*n[4]/(n[1]*n[3]) - pi)', 'constraints': ['n[1] + n[2] == n[3] + n[4]'] }
            """,
            best
        );

        AssertSolved(gears, 100_000, slack: 1e-12);
    }

    [Fact]
    public void Switching_times_that_must_stay_in_order_are_recovered()
    {
        // The harmonics are those of the times in t, so the least error is 0.
        var pulses = new Case(
            "pulses",
            """
            { 'variables': [{ 'name': 'x', 'size': 12, 'min': 0, 'max': 1 }],
              'definitions': { 't': [0.02, 0.07, 0.1, 0.16, 0.2, 0.27, 0.55, 0.61, 0.8, 0.86, 0.92, 0.97] },
              'minimize': 'sum(sum((-1)^i*(sin(pi*k*x[i]) - sin(pi*k*t[i])) for i in 1:12)^2/k^2 for k in 1:16)',
              'constraints': ['x[i] <= x[i+1] for i in 1:11'] }
            """,
            0
        );

        new SuccessRate(200, of: 200).Check(10, seed => Solves(pulses, 100_000, slack: 1e-6, seed));
    }

    [Fact]
    public void Items_are_laid_out_where_the_objective_only_jumps()
    {
        // Twelve pegs, each of which counts until it is in its own small hole.
        var pegs = new Case(
            "pegs",
            """
            { 'variables': [{ 'name': 'x', 'size': 12, 'min': 0, 'max': 1 }, { 'name': 'y', 'size': 12, 'min': 0, 'max': 1 }],
              'minimize': 'sum(if(hypot(x[i] - 0.5 - 0.4*cos(i), y[i] - 0.5 - 0.4*sin(i)) < 0.04, 0, 1) for i in 1:12)' }
            """,
            0
        );

        new SuccessRate(199, of: 200).Check(10, seed => Solves(pegs, 300_000, slack: 0.5, seed));
    }

    private static bool Solves(Case problem, long budget, double slack, int seed) =>
        problem.Run(1, budget, problem.BestKnown + (problem.Problem.Sign * slack), seed: seed)[0].StopReason
        == StopReason.Target;

    private static void AssertSolved(Case problem, long budget, double slack) =>
        Assert.All(problem.Run(3, budget, problem.BestKnown + (problem.Problem.Sign * slack)), run =>
            Assert.Equal(StopReason.Target, run.StopReason)
        );
}
