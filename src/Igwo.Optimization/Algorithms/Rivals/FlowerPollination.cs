using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;
using MathNet.Numerics;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class FlowerPollination(Search search) : Swarm(search)
{
    private readonly KeptPoints flowers = new(search.Dimension, search.Population);
    private readonly LaneBuffer normals = new(2 * PointBlocks.BlocksFor(search.Dimension));
    private readonly double p = search.Parameter("p");
    private readonly double lambda = search.Parameter("lambda");
    private readonly double scale = search.Parameter("scale") * MantegnaDeviation(search.Parameter("lambda"));

    public static Algorithm Algorithm { get; } =
        new Rival(
            "fpa",
            "Flower pollination: each flower tries a Lévy flight scaled by its distance from the best, "
                + "or a share of the gap between two others.",
            "Yang 2012, Unconventional Computation and Natural Computation, LNCS 7445, 240-249",
            [
                new("p", 0.2, 0, 1, "The chance of a Lévy flight (global pollination)."),
                new("lambda", 1.5, 0.3, 1.99, "The exponent of the Lévy distribution."),
                new("scale", 0.01, 0, 100, "What a Lévy step is multiplied by."),
            ],
            search => new FlowerPollination(search)
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Move(int generation)
    {
        flowers.Accept(Batch, Fitness);
        var x = flowers.Points;
        var trials = Batch.Points;
        var random = Search.Random;
        for (var flower = 0; flower < Batch.Count; flower++)
        {
            if (random.Uniform() < p)
            {
                var steps = LevySteps();
                for (var i = 0; i < Best.Length; i++)
                {
                    trials[flower, i] = x[flower, i] + (steps[i] * (Best[i] - x[flower, i]));
                }

                continue;
            }

            var epsilon = random.Uniform();
            var j = random.Below(Batch.Count);
            var k = random.Other(j, Batch.Count);
            for (var i = 0; i < Best.Length; i++)
            {
                trials[flower, i] = x[flower, i] + (epsilon * (x[j, i] - x[k, i]));
            }
        }
    }

    // What Mantegna's method gives its numerator.
    private static double MantegnaDeviation(double lambda)
    {
        var power =
            SpecialFunctions.Gamma(1 + lambda)
            * Math.Sin(Math.PI * lambda / 2)
            / (SpecialFunctions.Gamma((1 + lambda) / 2) * lambda * Math.Pow(2, (lambda - 1) / 2));
        return Math.Pow(power, 1 / lambda);
    }

    // u/|v|^(1/λ). Few flowers fly, so here the lanes hold the variables of one flower.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> LevySteps()
    {
        var draws = normals.Vectors;
        Search.Random.FillNormal(draws);
        for (int i = 0, half = draws.Length / 2; i < half; i++)
        {
            draws[i] *= scale * LaneMath.Exp(LaneMath.Log(Vector512.Abs(draws[half + i])) * (-1 / lambda));
        }

        return normals.Numbers;
    }
}
