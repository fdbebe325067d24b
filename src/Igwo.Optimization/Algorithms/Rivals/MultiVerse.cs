using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class MultiVerse(Search search) : Swarm(search)
{
    private readonly PointBlocks before = new(search.Dimension, search.Population);
    private readonly RankedFitness ranking = new(search.Population);

    public static Algorithm Algorithm { get; } =
        new Rival(
            "mvo",
            "The multi-verse optimizer: poor points take values from good ones, "
                + "and ever more values jump to an ever smaller distance from the best.",
            "Mirjalili, Mirjalili and Hatamlou 2016, Neural Computing and Applications 27(2), 495-513",
            [
                new("minWormhole", 0.2, 0, 1, "The chance of a jump to the best point at the start."),
                new("maxWormhole", 1, 0, 1, "The same at the end."),
                new("p", 6, 0.01, 1000, "The larger, the sooner the jumps grow short."),
            ],
            search => new MultiVerse(search)
        );

    // Equations 3.1 to 3.4, as the authors' program reads them. The first universe becomes the generation's best.
    protected override void Move(int generation)
    {
        var progress = (double)generation / Search.Iterations;
        var wormholeChance = ScalarMath.Lerp(
            Search.Parameter("minWormhole"),
            Search.Parameter("maxWormhole"),
            progress
        );
        var distanceRate = 1 - ScalarMath.Exp(ScalarMath.Log(progress) / Search.Parameter("p"));
        ranking.Update(Fitness);
        var rates = ranking.Scaled;
        var norm = Dense.Norm(rates);
        var total = rates.Sum();
        var random = Search.Random;
        Batch.Points.Vectors.CopyTo(before.Vectors);
        for (var i = 0; i < Best.Length; i++)
        {
            Batch.Points[0, i] = before[ranking.MemberAt(0), i];
            for (var universe = 1; universe < Batch.Count; universe++)
            {
                if (random.Uniform() * norm < rates[universe])
                {
                    Batch.Points[universe, i] = before[ranking.MemberAt(WhiteHole(rates, random.Uniform() * total)), i];
                }

                if (random.Uniform() < wormholeChance)
                {
                    var sign = random.Uniform() < 0.5 ? 1 : -1;
                    var distance = ScalarMath.Lerp(Search.Lower[i], Search.Upper[i], random.Uniform());
                    Batch.Points[universe, i] = Best[i] + (sign * distanceRate * distance);
                }
            }
        }
    }

    // The program's roulette wheel on the negated rates. Where they are all positive it always gives the best.
    private static int WhiteHole(double[] rates, double draw)
    {
        var sum = 0.0;
        for (var rank = 0; rank < rates.Length && rates[0] < 0; rank++)
        {
            if ((sum += rates[rank]) < draw)
            {
                return rank;
            }
        }

        return 0;
    }
}
