using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class SineCosine(Search search) : Swarm(search)
{
    private readonly LaneBuffer draws = new(3 * search.Dimension);
    private readonly double a = search.Parameter("a");

    public static Algorithm Algorithm { get; } =
        new Rival(
            "sca",
            "The sine cosine algorithm: each point swings about by its distance from the best. "
                + "It is drawn to the origin.",
            "Mirjalili 2016, Knowledge-Based Systems 96, 120-133",
            [new("a", 2, 0, 100, "The size of the swing at the start. It falls linearly to 0.")],
            search => new SineCosine(search)
        );

    // Equations 3.3 and 3.4: X += r1·sin(r2)·|r3·P − X|, with the cosine where r4 ≥ 0.5.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        var r1 = a - (a * (generation + 1.0) / Search.Iterations);
        var r = draws.Vectors;
        for (var block = 0; block < Batch.Blocks; block++)
        {
            var x = Batch.Points.Block(block);
            Search.Random.FillCoefficients(r);
            for (int i = 0, k = 0; i < x.Length; i++, k += 3)
            {
                var toCosine =
                    Vector512.GreaterThanOrEqual(r[k + 2], Vector512.Create(0.5)) & Vector512.Create(Math.PI / 2);
                x[i] +=
                    r1 * LaneMath.Sin((r[k] * Math.Tau) + toCosine) * Vector512.Abs((r[k + 1] * (2 * Best[i])) - x[i]);
            }
        }
    }
}
