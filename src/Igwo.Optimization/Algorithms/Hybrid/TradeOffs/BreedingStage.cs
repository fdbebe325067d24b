using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>Fills and widens the front with variations of its designs. The moves that pay are made most.</summary>
internal sealed class BreedingStage : IFrontStage
{
    private const string Name = "breeding";
    private const double LeastShare = 0.3;
    private const double ChanceOfEnd = 0.1;

    // Of the children, shared evenly among the moves whatever they have gained.
    private const double EvenShare = 0.3;

    // Tries for a child that is new, and how many designs are remembered for that.
    private const int MostTries = 20;
    private const int MostRemembered = 200_000;

    private readonly Search search;
    private readonly GainRate rate;
    private readonly Variation variation;
    private readonly List<GainRate> ratesOfMoves = [];
    private readonly Batch batch;
    private readonly HashSet<ulong> seen = [];

    public BreedingStage(Search whole, GainRate rate)
    {
        this.rate = rate;
        search = whole.Within(whole.Region, []);
        search.Stage = Name;
        variation = new Variation(search);
        Array.ForEach(variation.Moves, move => _ = new GainRate(ratesOfMoves));
        batch = search.NewBatch(search.Population);
    }

    public double Share => LeastShare + rate.Share;

    public async ValueTask TakeTurn(WorkingFront front, long evaluations)
    {
        if (seen.Count > MostRemembered)
        {
            seen.Clear();
        }

        seen.UnionWith(front.Designs.Select(design => StableHash.Of(design.Point.Values)));
        var chances = ratesOfMoves.ConvertAll(move =>
            (EvenShare / ratesOfMoves.Count) + ((1 - EvenShare) * move.Share)
        );
        var gains = new double[chances.Count];
        var counts = new long[chances.Count];
        while (counts.Sum() < evaluations)
        {
            int[] moves = [.. Enumerable.Range(0, batch.Count).Select(child => Breed(child, front, chances))];
            await search.Evaluate(batch);
            foreach (var (child, move) in moves.Index())
            {
                gains[move] += front.Gain(batch, child);
                counts[move]++;
            }
        }

        for (var move = 0; move < chances.Count; move++)
        {
            ratesOfMoves[move].Add(gains[move], counts[move]);
        }

        rate.Add(gains.Sum(), counts.Sum());
    }

    // Writes a child into the batch, and returns the move that made it.
    private int Breed(int child, WorkingFront front, List<double> chances)
    {
        for (var tries = 1; ; tries++)
        {
            var move = search.Random.Spin(chances);
            var place = front.Pick(search.Random, ChanceOfEnd);
            double[] x = [.. front.Coordinates[place]];
            variation.Moves[move](x, front, place);
            if (seen.Add(StableHash.Of(search.Region.ValuesAt(x))) || tries == MostTries)
            {
                batch.Points.Write(child, x);
                return move;
            }
        }
    }
}
