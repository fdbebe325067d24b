using Igwo.Optimization.Algorithms;
using Igwo.Optimization.Algorithms.GreyWolves;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Algorithms;

public class GreyWolfTests
{
    [Fact]
    public void One_gwo_step_matches_a_hand_calculation()
    {
        // a = 2, so r = 0.75, 0.25, 0.625 give A = 1, -1, 0.5; and C = 1, 0.5, 1.5. With α = 1, β = 2 and δ = -3,
        // X = 4 moves to ((1 - 3) + (2 + 3) + (-3 - 4.25))/3.
        var run = new HandRun(
            new() { Name = "gwo", Iterations = 4 },
            [4, 2, -3, 1],
            new ScriptedRandom([0.75, 0.25, 0.625, 0.5, 0.25, 0.75])
        );

        run.Expect([16, 4, 9, 1], [-4.25 / 3, -3.25 / 3, -0.75 / 3, -2.75 / 3]);

        // No leader is beaten, and a has fallen to 1.5. The first two terms cancel, leaving -0.375·|-4.5 - X|/3.
        run.Expect([20, 20, 20, 20], [-9.25 / 24, -10.25 / 24, -12.75 / 24, -10.75 / 24]);
    }

    [Fact]
    public void One_igwo_step_matches_a_hand_calculation()
    {
        // Only α pulls, with C = -0.5: X ← (1 + 2 - 3 - B·A·|-0.5 - X|)/3. At first B·A = 1.
        var run = new HandRun(
            new() { Name = "igwo", Iterations = 3 },
            [4, 2, -3, 1],
            new ScriptedRandom([0.75, 0.5, 0.5], [-0.5, 7, 7])
        );

        run.Expect([16, 4, 9, 1], [-1.5, -2.5 / 3, -2.5 / 3, -0.5]);

        // B = cos(π/6) and a = 2·B, so B·A = 0.75.
        run.Expect([20, 20, 20, 20], [-0.25, -0.25 / 3, -0.25 / 3, 0]);
    }

    [Theory]
    [InlineData(false, new double[] { 10, 12, 2 })]
    [InlineData(true, new double[] { 10, 11, 0 })]
    public void A_beaten_leader_is_dropped_unless_the_best_three_are_kept(bool keepBestThree, double[] expected)
    {
        var leaders = new Leaders(1, keepBestThree);
        var pack = new Batch(1, 0, 3);

        foreach (var (first, fitness) in new[] { (0, new[] { 3.0, 5, 7 }), (10, [1, 1, 4]) })
        {
            Array.ForEach([0, 1, 2], wolf => pack.Points[wolf, 0] = first + wolf);
            leaders.Update(pack, fitness);
        }

        Assert.Equal(expected, Enumerable.Range(0, 3).Select(rank => leaders[rank][0]));
    }

    [Fact]
    public void The_tent_map_follows_equation_9_and_leaves_its_traps()
    {
        var random = new ScriptedRandom(uniforms: [0.123]);

        Assert.Equal(
            [0.5, 0.5, 0.123, 0.123, 0.123],
            new[] { 0.35, 0.85, 0, 0.7, 1 / 1.3 }.Select(y => Math.Round(Starts.NextTent(y, random), 12))
        );
    }

    // The 15th and 85th percentiles of an independent scalar implementation over 100 seeds.
    [Theory, Slow]
    [InlineData("F1", 1.26e-28, 2.34e-27, 1.7e-41, 1.37e-39)]
    [InlineData("F2", 4.23e-17, 1.79e-16, 2.3e-24, 2.19e-23)]
    [InlineData("F3", 8.94e-08, 2.05e-05, 1.14e-11, 6.21e-08)]
    [InlineData("F4", 1.94e-07, 1.51e-06, 3.78e-13, 1.2e-11)]
    [InlineData("F5", 26.2, 27.9, 26.3, 28)]
    [InlineData("F6", 0.253, 1.23, 1.14, 2.25)]
    [InlineData("F7", 0.000995, 0.00289, 0.000284, 0.0014)]
    [InlineData("F8", -6610, -5170, -5800, -2960)]
    [InlineData("F9", 0, 5.49, 0, 1e-12)]
    [InlineData("F10", 0, 1e-12, 0, 1e-12)]
    [InlineData("F11", 0, 0.0162, 0, 1e-12)]
    [InlineData("F12", 0.0224, 0.0723, 0.059, 0.174)]
    [InlineData("F13", 0.425, 0.86, 0.849, 1.3)]
    public void Medians_of_30_runs_lie_in_the_reference_ranges(
        string function,
        double gwoLow,
        double gwoHigh,
        double igwoLow,
        double igwoHigh
    )
    {
        Assert.InRange(Median(ThirtyRuns("gwo", function)), gwoLow, gwoHigh);
        Assert.InRange(Median(ThirtyRuns("igwo", function)), igwoLow, igwoHigh);
    }

    // Table 7 has the mean and the deviation of 30 runs. These narrow wells are found only from a start that fills the
    // box.
    [Theory]
    [InlineData("F21", -7.87, 2.69), InlineData("F22", -9.69, 1.83), InlineData("F23", -10.2, 1.37)]
    public void The_means_of_igwo_on_shekels_functions_match_the_papers(
        string function,
        double mean,
        double deviation
    ) => Assert.Equal(mean, ThirtyRuns("igwo", function).Average(), 3 * deviation * Math.Sqrt(2.0 / 30));

    // The spring's bound is the paper's own best run, which about one seed in fifteen misses.
    [Theory]
    [InlineData("pressure-vessel", 5885.33, 5900)]
    [InlineData("spring", 0.012665, 0.0127)]
    [InlineData("welded-beam", 1.72485, 1.726)]
    [InlineData("three-bar-truss", 263.8958, 263.897)]
    public void The_best_of_30_igwo_runs_matches_the_papers_designs(string design, double optimum, double most) =>
        Assert.InRange(ThirtyRuns("igwo", design)[0], optimum, most);

    private static double Median(double[] sorted) => (sorted[14] + sorted[15]) / 2;

    private static double[] ThirtyRuns(string algorithm, string builtin)
    {
        var plan = RecipeTests.Plan(algorithm, Json.Builtin(builtin), null);
        return
        [
            .. Enumerable
                .Range(1, 30)
                .Select(index => plan.Execute(Seeds.OfRun(1, index)).Best!)
                .Select(best => best.Feasible ? best.Objective : double.PositiveInfinity)
                .Order(),
        ];
    }
}
