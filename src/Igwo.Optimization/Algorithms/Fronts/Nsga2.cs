using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Fronts;

/// <summary>
/// NSGA-II with real variables and the settings of its paper. The crossover and the mutation are the bounded forms of
/// Deb's own program.
/// </summary>
internal sealed class Nsga2 : Algorithm
{
    private const int PaperPopulation = 100;

    // A crossover mixes each variable with this chance, and gives either child either value.
    private const double Even = 0.5;

    public override string Name => "nsga2";

    public override string Description =>
        "NSGA-II, the genetic algorithm for several objectives: it keeps the least beaten and crowded designs.";

    public override string Source =>
        "Deb, Pratap, Agarwal and Meyarivan 2002, IEEE Transactions on Evolutionary Computation 6(2), 182-197";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("crossover", 0.9, 0, 1, "The chance that two parents are crossed."),
        new("crossoverIndex", 20, 0, 1000, "The larger, the nearer children stay to their parents."),
        new("mutations", 1, 0, 100_000, "How many variables of a child mutate, on average."),
        new("mutationIndex", 20, 0, 1000, "The larger, the smaller a mutation."),
    ];

    public override bool FindsFronts => true;

    public override int DefaultPopulation(int dimension) => PaperPopulation;

    public override async ValueTask SearchAsync(Search search)
    {
        var batch = search.NewBatch(search.Population);
        Starts.Uniform(search, batch);
        Ranked[] parents = [];
        for (var generation = 0; generation < search.Iterations; generation++)
        {
            await search.Evaluate(batch);
            parents = CrowdedRanking.Survivors(
                parents.Select(parent => parent.Individual).Concat(Individual.ReadAll(search, batch)),
                search.Population
            );
            Breed(search, parents, batch);
        }
    }

    private static void Breed(Search search, Ranked[] parents, Batch children)
    {
        var winners = Tournaments(parents, search.Random);
        for (var child = 0; child < children.Count; child += 2)
        {
            double[][] pair =
            [
                [.. winners[child].X],
                [.. winners[(child + 1) % winners.Length].X],
            ];
            if (search.Random.Uniform() < search.Parameter("crossover"))
            {
                Cross(search, pair[0], pair[1]);
            }

            for (var i = 0; i < 2 && child + i < children.Count; i++)
            {
                Mutate(search, pair[i]);
                children.Points.Write(child + i, pair[i]);
            }
        }
    }

    // Each parent meets two others.
    private static Individual[] Tournaments(Ranked[] parents, RandomSource random)
    {
        Ranked[] players = [.. parents, .. parents];
        random.Shuffle(players.AsSpan(..parents.Length));
        random.Shuffle(players.AsSpan(parents.Length..));
        return [.. players.Chunk(2).Select(match => (match[1].Precedes(match[0]) ? match[1] : match[0]).Individual)];
    }

    // Simulated binary crossover (Deb and Agrawal 1995), with its spread cut off at the bounds.
    private static void Cross(Search search, double[] first, double[] second)
    {
        var exponent = search.Parameter("crossoverIndex") + 1;
        for (var i = 0; i < first.Length; i++)
        {
            var low = Math.Min(first[i], second[i]);
            var high = Math.Max(first[i], second[i]);
            if (search.Random.Uniform() >= Even || low == high)
            {
                continue;
            }

            var draw = search.Random.Uniform();
            var half = (high - low) / 2;
            var below = low + half - (half * Spread(draw, (low - search.Lower[i]) / half, exponent));
            var above = low + half + (half * Spread(draw, (search.Upper[i] - high) / half, exponent));
            var isSwapped = search.Random.Uniform() < Even;
            first[i] = Math.Clamp(isSwapped ? above : below, search.Lower[i], search.Upper[i]);
            second[i] = Math.Clamp(isSwapped ? below : above, search.Lower[i], search.Upper[i]);
        }
    }

    private static double Spread(double draw, double room, double exponent)
    {
        var share = draw * (2 - Power(1 + room, -exponent));
        return Power(share <= 1 ? share : 1 / (2 - share), 1 / exponent);
    }

    // Polynomial mutation, likewise cut off.
    private static void Mutate(Search search, double[] x)
    {
        var chance = search.Parameter("mutations") / x.Length;
        var exponent = search.Parameter("mutationIndex") + 1;
        for (var i = 0; i < x.Length; i++)
        {
            var width = search.Upper[i] - search.Lower[i];
            if (search.Random.Uniform() >= chance || width == 0)
            {
                continue;
            }

            var draw = search.Random.Uniform();
            var isDown = draw <= Even;
            var room = (isDown ? x[i] - search.Lower[i] : search.Upper[i] - x[i]) / width;
            var share = 2 * Math.Min(draw, 1 - draw);
            var step = 1 - Power(share + ((1 - share) * Power(1 - room, exponent)), 1 / exponent);
            x[i] += (isDown ? -step : step) * width;
        }
    }

    private static double Power(double x, double exponent) => ScalarMath.Exp(exponent * ScalarMath.Log(x));
}
