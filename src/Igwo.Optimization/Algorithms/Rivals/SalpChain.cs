using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class SalpChain(Search search) : Swarm(search)
{
    private readonly LaneBuffer draws = new(2 * search.Dimension);
    private readonly int leaders = Math.Max(1, (int)(search.Parameter("leaders") * search.Population));

    public static Algorithm Algorithm { get; } =
        new Rival(
            "ssa",
            "The salp swarm algorithm: leaders jump about the best point ever less widely, "
                + "and each follower moves halfway to the salp ahead.",
            "Mirjalili, Gandomi, Mirjalili, Saremi, Faris and Mirjalili 2017, "
                + "Advances in Engineering Software 114, 163-191",
            [
                new(
                    "leaders",
                    0.5,
                    0,
                    1,
                    "The share of the chain that leads: half in the authors' program. 0 leaves one leader."
                ),
            ],
            search => new SalpChain(search)
        );

    // Equations 3.1, 3.2 and 3.4: a leader goes to F ± c1·((ub − lb)·c2 + lb).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        var progress = 4 * (generation + 1.0) / Search.Iterations;
        var c1 = 2 * LaneMath.Exp(Vector512.Create(-progress * progress));
        var r = draws.Vectors;
        var salps = Batch.Points;
        var lower = Search.Lower;
        var upper = Search.Upper;
        for (var block = 0; block * 8 < leaders; block++)
        {
            var x = salps.Block(block);
            var leads = AmongFirst(leaders, block);
            Search.Random.FillCoefficients(r);
            for (var i = 0; i < x.Length; i++)
            {
                var jump = c1 * ((r[2 * i] * (upper[i] - lower[i])) + Vector512.Create(lower[i]));
                var signed = Vector512.ConditionalSelect(
                    Vector512.LessThan(r[(2 * i) + 1], Vector512.Create(0.5)),
                    jump,
                    -jump
                );
                x[i] = Vector512.ConditionalSelect(leads, Vector512.Create(Best[i]) + signed, x[i]);
            }
        }

        for (var salp = leaders; salp < Batch.Count; salp++)
        {
            for (var i = 0; i < lower.Length; i++)
            {
                salps[salp, i] = (salps[salp, i] + salps[salp - 1, i]) / 2;
            }
        }
    }
}
