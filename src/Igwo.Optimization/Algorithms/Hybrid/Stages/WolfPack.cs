using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// The wolves of Li, Lin and Liu 2021, with tent-map start, Gaussian C and cosine control. Ours counts positions from
/// the leaders' centre in place of zero, so that neither the origin nor a unit matters, keeps the true best three as
/// leaders, and ranks by feasibility in place of a penalty. The pack lives in the oracle's batch.
/// </summary>
internal sealed class WolfPack(SearchContext context)
{
    private const int LeaderCount = 3;

    private readonly Point[] leaders = context.Points.New(LeaderCount);

    // An r and a C for each leader.
    private readonly LaneBuffer draws = new(2 * LeaderCount);

    public Point Alpha => leaders[0];

    public async ValueTask Scatter(int wolves)
    {
        context.Oracle.Batch.Count = wolves;
        Starts.Tent(context.Oracle.Batch, context.Box.Lower, context.Box.Upper, context.Random);
        await context.Oracle.EvaluateBatch(wolves);
        foreach (var leader in leaders)
        {
            context.Oracle.Batch.Points.Read(0, leader.X);
            leader.Fitness = Fitness.Undefined;
        }

        ChooseLeaders();
    }

    /// <summary>
    /// Moves the pack that was just scattered, with steps that shrink to nothing over these iterations.
    /// </summary>
    public async ValueTask Hunt(int iterations)
    {
        for (var t = 1; t <= iterations && Alpha.Fitness.IsDefined; t++)
        {
            var b = ScalarMath.Cos(Math.PI * t / (2.0 * (iterations + 1)));
            Move(2 * b * b);
            await context.Oracle.EvaluateBatch(context.Oracle.Batch.Count);
            ChooseLeaders();
        }
    }

    private void ChooseLeaders()
    {
        for (var wolf = 0; wolf < context.Oracle.Batch.Count; wolf++)
        {
            if (context.Ranking.IsBetter(context.Oracle.FitnessAt(wolf), leaders[^1].Fitness))
            {
                context.Oracle.Batch.Points.Read(wolf, leaders[^1].X);
                leaders[^1].Fitness = context.Oracle.FitnessAt(wolf);
                context.Ranking.Sort(leaders);
            }
        }
    }

    // Equations 14 to 16 about the centre m: X ← m − ⅓·Σ B·A·|C·(L − m) − (X − m)|.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double reach)
    {
        var r = draws.Vectors[..LeaderCount];
        var c = draws.Vectors[LeaderCount..];
        for (var block = 0; block < context.Oracle.Batch.Blocks; block++)
        {
            var wolves = context.Oracle.Batch.Points.Block(block);
            for (var i = 0; i < wolves.Length; i++)
            {
                context.Random.FillCoefficients(r);
                context.Random.FillNormal(c);
                var centre = (leaders[0].X[i] / 3) + (leaders[1].X[i] / 3) + (leaders[2].X[i] / 3);
                var offset = wolves[i] - Vector512.Create(centre);
                var step = Lanes.Zero;
                for (var k = 0; k < LeaderCount; k++)
                {
                    step +=
                        (r[k] - Vector512.Create(0.5)) * Vector512.Abs((c[k] * (leaders[k].X[i] - centre)) - offset);
                }

                wolves[i] = Vector512.Create(centre) - (step * (2 * reach / 3));
            }
        }
    }
}
