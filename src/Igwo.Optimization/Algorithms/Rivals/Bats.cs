using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class Bats(Search search) : Swarm(search)
{
    private readonly LaneBuffer draws = new(search.Dimension);
    private readonly PointBlocks velocities = new(search.Dimension, search.Population);
    private readonly KeptPoints positions = new(search.Dimension, search.Population);
    private readonly double[] loudness = PerPoint(search, search.Parameter("loudness"));
    private readonly double[] pulseRates = PerPoint(search, search.Parameter("pulseRate"));
    private readonly double pulseRate = search.Parameter("pulseRate");
    private readonly double minFrequency = search.Parameter("minFrequency");
    private readonly double maxFrequency = search.Parameter("maxFrequency");
    private readonly double walk = search.Parameter("walk");
    private readonly double alpha = search.Parameter("alpha");
    private readonly double gamma = search.Parameter("gamma");

    public static Algorithm Algorithm { get; } =
        new Rival(
            "ba",
            "The bat algorithm: each bat flies towards the best point at a random frequency, "
                + "or tries a small step from it.",
            "Yang 2010, A new metaheuristic bat-inspired algorithm",
            [
                new("loudness", 0.5, 0, 1, "A: the chance that a bat accepts a trial that is no worse."),
                new("pulseRate", 0.5, 0, 1, "r: the chance that a bat flies, and does not step from the best."),
                new(
                    "minFrequency",
                    0,
                    -100,
                    100,
                    "One end of the range of frequencies. "
                        + "A positive one pulls towards the best, as in the author's program."
                ),
                new("maxFrequency", 2, -100, 100, "The other end."),
                new("walk", 0.001, 0, 1e6, "The deviation of a step from the best, in the variables' own units."),
                new(
                    "alpha",
                    1,
                    0,
                    1,
                    "What a bat's loudness is multiplied by when it accepts a trial. 1 keeps it constant."
                ),
                new(
                    "gamma",
                    0,
                    0,
                    100,
                    "When a bat accepts a trial in generation t, "
                        + "its pulse rate becomes r·(1 − exp(−gamma·t)). 0 keeps it constant."
                ),
            ],
            search => new Bats(search)
        );

    // v += f·(best − x), and the trial is x + v, or best + walk·N(0, 1).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        if (generation > 1)
        {
            Listen(generation - 1);
        }

        positions.Accept(Batch, Fitness);
        var normals = draws.Vectors;
        Span<Lanes> r = stackalloc Lanes[2];
        for (var block = 0; block < Batch.Blocks; block++)
        {
            var trials = Batch.Points.Block(block);
            var x = positions.Points.Block(block);
            var v = velocities.Block(block);
            Search.Random.FillCoefficients(r);
            Search.Random.FillNormal(normals);
            var frequency = Vector512.Create(minFrequency) + (r[0] * (maxFrequency - minFrequency));
            var flies = Vector512.LessThan(r[1], Vector512.Create(pulseRates, 8 * block));
            for (var i = 0; i < trials.Length; i++)
            {
                var best = Vector512.Create(Best[i]);
                v[i] += frequency * (best - x[i]);
                trials[i] = Vector512.ConditionalSelect(flies, x[i] + v[i], best + (walk * normals[i]));
            }
        }
    }

    // Marks the trials that their bats pass over, and quietens the bats that accept theirs.
    private void Listen(int moves)
    {
        var laterRate = gamma == 0 ? pulseRate : pulseRate * (1 - ScalarMath.Exp(-gamma * moves));
        for (var bat = 0; bat < Batch.Count; bat++)
        {
            if (Fitness[bat] <= positions.Fitness[bat] && Search.Random.Uniform() < loudness[bat])
            {
                loudness[bat] = alpha * loudness[bat];
                pulseRates[bat] = laterRate;
            }
            else
            {
                Fitness[bat] = double.NaN;
            }
        }
    }
}
