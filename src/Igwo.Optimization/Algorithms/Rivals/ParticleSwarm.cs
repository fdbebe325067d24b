using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class ParticleSwarm(Search search) : Swarm(search)
{
    private readonly LaneBuffer draws = new(2 * search.Dimension);
    private readonly PointBlocks velocities = new(search.Dimension, search.Population);
    private readonly KeptPoints personalBests = new(search.Dimension, search.Population);
    private readonly double w = search.Parameter("w");
    private readonly double c1 = search.Parameter("c1");
    private readonly double c2 = search.Parameter("c2");
    private readonly double maxVelocity = search.Parameter("maxVelocity");

    public static Algorithm Algorithm { get; } =
        new Rival(
            "pso",
            "Particle swarm optimization: each particle is pulled to its own best point and to the swarm's.",
            "Kennedy and Eberhart 1995, IEEE International Conference on Neural Networks, with an inertia weight",
            [
                new("w", 0.7294, 0, 2, "The inertia: how much of its velocity a particle keeps."),
                new("c1", 2, 0, 10, "The pull to the particle's own best."),
                new("c2", 2, 0, 10, "The pull to the swarm's best."),
                new("maxVelocity", 0.1, 0, 1, "The longest step, as a share of each variable's range."),
            ],
            search => new ParticleSwarm(search)
        );

    // v ← w·v + c1·r1·(p − x) + c2·r2·(g − x), then x += v.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        personalBests.Accept(Batch, Fitness);
        var r = draws.Vectors;
        var (lower, upper) = (Search.Lower, Search.Upper);
        for (var block = 0; block < Batch.Blocks; block++)
        {
            var x = Batch.Points.Block(block);
            var v = velocities.Block(block);
            var p = personalBests.Points.Block(block);
            Search.Random.FillCoefficients(r);
            for (var i = 0; i < x.Length; i++)
            {
                var longest = Vector512.Create(maxVelocity * (upper[i] - lower[i]));
                v[i] = LaneMath.Clamp(
                    (w * v[i])
                        + (c1 * r[2 * i] * (p[i] - x[i]))
                        + (c2 * r[(2 * i) + 1] * (Vector512.Create(Best[i]) - x[i])),
                    -longest,
                    longest
                );
                x[i] += v[i];
            }
        }
    }
}
