using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class MothFlame(Search search) : Swarm(search)
{
    private const int QuickCount = 1 << 16;
    private readonly LaneBuffer draws = new(search.Dimension);
    private readonly double b = search.Parameter("b");
    private readonly bool ownFlameDistance = search.IsOn("ownFlameDistance");
    private readonly double[] row = new double[search.Dimension];

    // The flames in order, then room for the moths. A source below the population is a flame's rank, any other a
    // moth's.
    private readonly (double Fitness, int Source)[] ranking = new (double, int)[2 * search.Population];
    private PointBlocks flames = new(search.Dimension, search.Population);
    private PointBlocks spare = new(search.Dimension, search.Population);

    public static Algorithm Algorithm { get; } =
        new Rival(
            "mfo",
            "Moth-flame optimization: each moth spirals about one of the best points so far, "
                + "and these flames dwindle to one.",
            "Mirjalili 2015, Knowledge-Based Systems 89, 228-249",
            [
                new("b", 1, 0, 10, "The shape of the logarithmic spiral."),
                Parameter.Switch(
                    "ownFlameDistance",
                    true,
                    "A moth whose flame is out still measures its distance to that flame, "
                        + "as in the author's program. Off, it measures to the flame it circles."
                ),
            ],
            search => new MothFlame(search)
        );

    // Equations 3.12 to 3.14: M ← D·exp(b·t)·cos(2πt) + F, with t uniform from a to 1, where a falls from −1 to −2.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        UpdateFlames(generation == 1 ? 0 : Batch.Count);
        var progress = (double)generation / Search.Iterations;
        var burning = (int)Math.Round(Batch.Count - (progress * (Batch.Count - 1)), MidpointRounding.AwayFromZero);
        flames.Read(burning - 1, row);
        var r = draws.Vectors;
        for (var block = 0; block < Batch.Blocks; block++)
        {
            var moths = Batch.Points.Block(block);
            var own = flames.Block(block);
            var burns = AmongFirst(burning, block);
            Search.Random.FillCoefficients(r);
            for (var i = 0; i < moths.Length; i++)
            {
                var t = (r[i] * (-2 - progress)) + Lanes.One;
                var flame = Vector512.ConditionalSelect(burns, own[i], Vector512.Create(row[i]));
                var distance = Vector512.Abs((ownFlameDistance ? own[i] : flame) - moths[i]);
                moths[i] = (distance * LaneMath.Exp(t * b) * LaneMath.Cos(t * Math.Tau)) + flame;
            }
        }
    }

    private void UpdateFlames(int lit)
    {
        var count = Batch.Count;
        var candidates = lit;
        for (var moth = 0; moth < count; moth++)
        {
            if (lit == 0 || Fitness[moth] < ranking[lit - 1].Fitness)
            {
                ranking[candidates++] = (Fitness[moth], count + moth);
            }
        }

        Sort(ranking.AsSpan(0, candidates));
        for (var rank = 0; rank < count; rank++)
        {
            if (rank % QuickCount == QuickCount - 1 && Search.IsInterrupted)
            {
                return;
            }

            var source = ranking[rank].Source;
            (source < count ? flames : Batch.Points).Read(source % count, row);
            spare.Write(rank, row);
            ranking[rank].Source = rank;
        }

        (flames, spare) = (spare, flames);
    }

    // Sorting millions takes seconds, so a long list is first split about a pivot, with a look at the clock each time.
    private void Sort(Span<(double Fitness, int Source)> items)
    {
        if (items.Length <= QuickCount)
        {
            items.Sort();
        }
        else if (!Search.IsInterrupted)
        {
            // No two are equal, so the middle of three leaves some on each side.
            Span<(double, int)> samples =
            [
                items[items.Length / 4],
                items[items.Length / 2],
                items[^(items.Length / 4)],
            ];
            samples.Sort();
            var below = 0;
            foreach (ref var item in items)
            {
                if (item.CompareTo(samples[1]) < 0)
                {
                    (item, items[below]) = (items[below], item);
                    below++;
                }
            }

            Sort(items[..below]);
            Sort(items[below..]);
        }
    }
}
