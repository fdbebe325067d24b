using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.GreyWolves;

/// <summary>The grey wolf optimizer, with any of the paper's three changes to it.</summary>
internal sealed class GreyWolf(
    string name,
    string description,
    bool tent = false,
    bool gaussian = false,
    bool cosine = false
) : Algorithm
{
    public const string Paper = "Li, Lin and Liu 2021, Sustainability 13(6), 3208, doi:10.3390/su13063208";

    // Random numbers are drawn for this many vectors at a time, so that they stay in the first-level cache.
    private const int Stretch = 32;

    public static IReadOnlyList<Algorithm> Variants { get; } =
    [
        new GreyWolf(
            "igwo",
            "The paper's improved grey wolf optimizer: tent-map start, Gaussian C and cosine control. "
                + "It is drawn to the origin.",
            tent: true,
            gaussian: true,
            cosine: true
        ),
        new GreyWolf("gwo", "The original grey wolf optimizer. It is drawn to the origin."),
        new GreyWolf("gwo1", "gwo with the tent-map start alone.", tent: true),
        new GreyWolf("gwo2", "gwo with the Gaussian C alone.", gaussian: true),
        new GreyWolf("gwo3", "gwo with the cosine control alone.", cosine: true),
    ];

    public override string Name => name;

    public override string Description => description;

    public override string Source =>
        tent || gaussian || cosine
            ? Paper
            : "Mirjalili, Mirjalili and Lewis 2014, Advances in Engineering Software 69, 46-61";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        Parameter.Switch(
            "keepBestThree",
            false,
            "Demote a beaten leader, so that the leaders are the true best three. The paper's figures need it off."
        ),
    ];

    public override async ValueTask SearchAsync(Search search)
    {
        var pack = search.NewBatch(search.Population);
        var fitness = new double[pack.Objectives.Length];
        var leaders = new Leaders(search.Dimension, search.IsOn("keepBestThree"));
        var draws = new LaneBuffer(6 * Stretch);
        if (tent)
        {
            Starts.Tent(pack, search.Lower, search.Upper, search.Random);
        }
        else
        {
            Starts.Uniform(search, pack);
        }

        for (var t = 0; t < search.Iterations; t++)
        {
            await search.Evaluate(pack);
            PaperPenalty.Apply(search, pack, fitness);
            leaders.Update(pack, fitness);

            // Equations 12 and 13, or the original's linear fall.
            var b = cosine ? ScalarMath.Cos(Math.PI * t / (2.0 * search.Iterations)) : 1;
            var a = cosine ? 2 * b : 2 - (2.0 * t / search.Iterations);
            Move(pack, leaders, a * b, search.Random, draws.Vectors);
        }
    }

    // Equations 14 to 16: X ← ⅓·Σ (L − B·A·|C·L − X|), where B·A = a·B·(2r − 1).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Batch pack, Leaders leaders, double reach, RandomSource random, Span<Lanes> draws)
    {
        var scaleOfC = gaussian ? 1.0 : 2.0;
        var half = Vector512.Create(0.5);
        var third = Vector512.Create(1.0 / 3);
        var stride = Vector512.Create(-2 * reach);
        var alpha = leaders[0];
        var beta = leaders[1];
        var delta = leaders[2];

        // The blocks are taken as one row, so that few variables do not mean many small draws.
        var wolves = pack.Points.Vectors[..(pack.Blocks * alpha.Length)];
        for (int start = 0, variable = 0; start < wolves.Length; start += Stretch)
        {
            var x = wolves.Slice(start, Math.Min(Stretch, wolves.Length - start));
            var r = draws[..(3 * x.Length)];
            var c = draws.Slice(3 * Stretch, 3 * x.Length);
            random.FillCoefficients(r);
            if (gaussian)
            {
                random.FillNormal(c);
            }
            else
            {
                random.FillCoefficients(c);
            }

            for (int i = 0, k = 0; i < x.Length; i++, k += 3)
            {
                var away = -x[i];
                var step = (r[k] - half) * Distance(c[k], scaleOfC * alpha[variable], away);
                step = Vector512.FusedMultiplyAdd(
                    r[k + 1] - half,
                    Distance(c[k + 1], scaleOfC * beta[variable], away),
                    step
                );
                step = Vector512.FusedMultiplyAdd(
                    r[k + 2] - half,
                    Distance(c[k + 2], scaleOfC * delta[variable], away),
                    step
                );
                x[i] =
                    Vector512.FusedMultiplyAdd(
                        step,
                        stride,
                        Vector512.Create(alpha[variable] + beta[variable] + delta[variable])
                    ) * third;
                variable = variable + 1 < alpha.Length ? variable + 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Distance(Lanes c, double leader, Lanes minusX) =>
        Vector512.Abs(Vector512.FusedMultiplyAdd(c, Vector512.Create(leader), minusX));
}
