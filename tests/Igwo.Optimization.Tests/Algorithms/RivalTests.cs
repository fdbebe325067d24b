using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Algorithms;

/// <summary>
/// Steps worked by hand from each algorithm's equations. The population starts at 4, 2, -3 and 1, and 1 is the best.
/// </summary>
public class RivalTests
{
    private static readonly double[] Squares = [16, 4, 9, 1];

    [Fact]
    public void Sca_swings_by_the_sine_or_the_cosine()
    {
        var run = Start("sca", 8, new([1.0 / 12, 0.25, 0.4, 1.0 / 3, 0.75, 0.6]));

        // r1 = 2 - 2·2/8, sin(30°) = 0.5 and r3 = 0.5: X += 0.75·|0.5 - X|.
        run.Expect(Squares, [6.625, 3.125, -0.375, 1.375]);

        // r1 = 1.25, cos(120°) = -0.5, r3 = 1.5, and the best is now -0.375: X -= 0.625·|-0.5625 - X|.
        run.Expect([9, 9, 0, 9], [2.1328125, 0.8203125, -0.4921875, 0.1640625]);
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(0, 4)]
    public void Mfo_spirals_about_sorted_flames_that_dwindle(double ownFlameDistance, double lastDistance)
    {
        // The flames are 1, 2, -3 and 4, of which round(4 - 3/4) = 3 burn. t = 1 - 2.25·r = -0.5.
        var run = Start("mfo", 4, new([2.0 / 3, 0.4]), ("ownFlameDistance", ownFlameDistance));
        var spiral = -Math.Exp(-0.5);
        var (first, last) = (1 + (3 * spiral), -3 + (lastDistance * spiral));
        run.Expect(Squares, [first, 2, -3, last]);

        // The last moth joins the flames: last, 1, 2 and -3. round(2.5) = 3 burn, and t = 0, so M = D + F.
        run.Expect([20, 20, 20, 0], [first, 2, 7, 2 + Math.Abs((ownFlameDistance == 1 ? -3 : 2) - last)]);
    }

    [Fact]
    public void Mfo_sorts_a_population_too_large_to_sort_in_one_piece()
    {
        // t = 1 - 2.5·0.4 = 0, so M = D + F. The flame of rank k stands at k/100,000, and half of them burn.
        const int Count = 150_000;
        double[] starts = [.. Enumerable.Range(0, Count).Select(moth => moth * 7919L % Count / 1e5)];
        var run = new HandRun(new() { Name = "mfo", Iterations = 2 }, starts, new ScriptedRandom([0.4]));

        var moved = run.Tell(starts);

        Assert.Equal(
            Enumerable.Range(0, Count / 2).Select(rank => (rank / 1e5) + Math.Abs((rank / 1e5) - starts[rank])),
            moved.Take(Count / 2),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    [Fact]
    public void Pso_follows_both_bests_with_inertia_and_a_speed_limit()
    {
        var run = Start("pso", 9, new([0.5, 0.375]), ("w", 0.5));

        // v = 0.75·(1 - x), within ±2: -2, -0.75, 2 and 0.
        run.Expect(Squares, [2, 1.25, -1, 1]);

        // The second particle got worse, and the third is the best: v = v/2 + (p - x) + 0.75·(-1 - x).
        run.Expect([4, 5, 0, 1], [0, 1.25 - 0.375 + 0.75 - 1.6875, 0, -0.5]);
    }

    [Fact]
    public void Ba_flies_or_steps_from_the_best_and_accepts_by_loudness()
    {
        var run = Start("ba", 9, new([0.25, 0.4, 0.25, 0.4, 0.25, 0.6], [2], [0.3, 0.7]));

        // f = 0.5, so v = (1 - x)/2.
        run.Expect(Squares, [2.5, 1.5, -1, 1]);

        // The first bat accepts. The second is the best but draws 0.7, so it stays at 2. The others got worse.
        run.Expect([6, 0, 20, 20], [2.5 - 1.5 - 0.5, 2 - 0.5 - 0.25, -3 + 2 + 2.25, 1.25]);
        run.Expect([20, 20, 20, 20], [1.502, 1.502, 1.502, 1.502]);
    }

    [Fact]
    public void Ba_grows_quieter_and_changes_its_pulse_rate_when_told_to()
    {
        var run = Start("ba", 9, new([0.25, 0.4], [2], [0.3]), ("alpha", 0.5), ("gamma", 0.9));
        run.Tell(Squares);

        // The first bat's pulse rate becomes 0.5·(1 - exp(-0.9)) = 0.297, below the draw of 0.4.
        Assert.Equal(1.002, run.Tell(6, 20, 20, 20)[0], 1e-12);

        // Its loudness is now 0.25, so it passes over a better trial. Accepting would raise its rate to 0.417.
        Assert.Equal(1.004, run.Tell(0, 20, 20, 20)[0], 1e-12);
    }

    [Fact]
    public void Fpa_takes_a_levy_flight_or_a_share_of_a_gap_and_keeps_the_better()
    {
        // The first flower flies, with σ = 0.6965745 and u/|v|^(2/3) = 2/4. The others add half of x[0] - x[2].
        var run = Start(
            "fpa",
            9,
            new(normals: [2, -8], uniforms: [0.1, 0.3, 0.5, 0, 0.4, 0.3, 0.5, 0, 0.4, 0.3, 0.5, 0, 0.4])
        );
        const double Step = 0.01 * 0.6965745025576967 / 2;
        run.Expect(Squares, [4 - (3 * Step), 5.5, 0.5, 4.5]);

        // Only the third accepts, and becomes the best.
        run.Expect([20, 20, 0, 20], [4 - (3.5 * Step), 3.75, 2.25, 2.75]);
    }

    [Fact]
    public void Ssa_leads_with_half_of_the_chain_and_the_rest_follow()
    {
        // c1 = 2·exp(-(4·2/8)²), and (ub - lb)·c2 + lb = 5.
        var run = Start("ssa", 8, new([0.75, 0.4, 0.75, 0.6]));
        var leader = 1 + (10 / Math.E);
        run.Expect(Squares, [leader, leader, (leader - 3) / 2, (leader - 1) / 4]);

        Assert.Equal(1 - (10 * Math.Exp(-2.25)), run.Tell(20, 20, 20, 20)[1], 1e-12);
    }

    [Fact]
    public void Woa_closes_in_on_the_best_or_another_whale_or_spirals()
    {
        // a = 2. A = 0.5 and C = 1.5 about the best; A = -1.5 and C = 0.5 about the third; l = -0.5 and l = 0.
        double[] draws = [0.625, 0.75, 0, 0.1, 0.125, 0.25, 0, 0.1, 0.5, 0, 0, 0.75, 0.9, 0, 0, 0.5, 0.9];
        var run = Start("woa", 4, new(uniforms: draws));

        run.Expect(Squares, [1 - (0.5 * 2.5), -3 + (1.5 * 3.5), 1 - (4 * Math.Exp(-0.5)), 1]);
    }

    [Fact]
    public void Mvo_keeps_the_best_and_sends_the_others_through_white_holes_and_wormholes()
    {
        // The rates are 4, 9 and 16 over 18.8. At t = 1 of 64 a wormhole has a chance of 0.2125, and a reach of 0.5.
        var run = Start("mvo", 64, new(uniforms: [0.3, 0.3, 0.3, 0.5, 0.3, 0.9, 0.2, 0.7, 0.8]));

        run.Expect(Squares, [1, 2, 1, 1 - (0.5 * 6)]);
    }

    [Fact]
    public void Gsa_pulls_by_mass_towards_the_heaviest()
    {
        // The masses are 0, 12, 7 and 15 over 34. At t = 1 of 2 only two pull, with G = 34 and rand = 0.1.
        var run = Start("gsa", 2, new([0.1]), ("g0", 34), ("alpha", 0));

        run.Expect(Squares, [4 - 2.7, 2 - 1.5, -3 + 2.7, 1 + 1.2]);
    }

    // The means of 30 runs with 30 agents and 500 iterations, as Mirjalili, Mirjalili and Lewis 2014 print them.
    [Theory, Slow]
    [InlineData("F1", 2.53e-16)]
    [InlineData("F3", 896.5347)]
    [InlineData("F4", 7.35487)]
    [InlineData("F8", -2821.07)]
    [InlineData("F9", 25.96841)]
    [InlineData("F11", 27.70154)]
    public void Gsa_gives_its_published_means(string function, double mean) =>
        Assert.InRange(
            new Case(function, $"{{ 'builtin': '{function}' }}", 0)
                .Run(30, 15_000, algorithm: "gsa")
                .Average(run => run.Best.Objective) / mean,
            0.7,
            1.3
        );

    // The best designs of Tables 10 to 13 of Li, Lin and Liu that these reach. Each is a best of 30 runs.
    [Theory]
    [InlineData("woa", "three-bar-truss", 263.8959474, 497)]
    [InlineData("mvo", "spring", 0.0128169, 21)]
    [InlineData("mvo", "welded-beam", 1.7250, 181)]
    public void Some_runs_are_within_a_per_cent_of_the_published_design(
        string name,
        string problem,
        double cost,
        int hits
    )
    {
        var design = new Case(problem, $"{{ 'builtin': '{problem}' }}", 0);

        new SuccessRate(hits, of: 600).Check(600, seed =>
        {
            var best = design.Run(1, 15_000, algorithm: name, seed: seed)[0].Best;
            Assert.InRange(best.Objective / cost, 0.99, double.MaxValue);
            return best.Objective / cost <= 1.01;
        });
    }

    private static HandRun Start(
        string name,
        int iterations,
        ScriptedRandom random,
        params (string Name, double Value)[] parameters
    ) =>
        new(
            new()
            {
                Name = name,
                Iterations = iterations,
                Parameters = parameters.ToDictionary(),
            },
            [4, 2, -3, 1],
            random
        );
}
