namespace Igwo.Optimization.Algorithms.Evolution;

/// <summary>
/// The default weights and learning rates of CMA-ES: table 1 of Hansen's tutorial (arXiv:1604.00772).
/// </summary>
internal sealed class StrategyConstants
{
    public StrategyConstants(int dimension, int offspring, bool diagonal)
    {
        double n = Math.Max(1, dimension);
        Weights = [.. Enumerable.Range(1, offspring).Select(rank => ScalarMath.Log((offspring + 1) / 2.0 / rank))];
        var good = Weights[..(offspring / 2)];
        var bad = Weights[(offspring / 2)..];
        var goodSum = good.Aggregate(0.0, (sum, w) => sum + w);
        var badSum = bad.Aggregate(0.0, (sum, w) => sum - w);
        var mu = EffectiveParents = goodSum * goodSum / Dense.Dot(good, good);
        var muBad = badSum * badSum / Dense.Dot(bad, bad);
        StepPathRate = (mu + 2) / (n + mu + 5);
        StepDamping = 1 + (2 * Math.Max(0, Math.Sqrt((mu - 1) / (n + 1)) - 1)) + StepPathRate;
        PathRate = (4 + (mu / n)) / (n + 4 + (2 * mu / n));

        // A diagonal has fewer entries to learn.
        var haste = diagonal ? (n + 2) / 3 : 1;
        RankOneRate = haste * 2 / (((n + 1.3) * (n + 1.3)) + mu);
        RankMuRate = Math.Min(1 - RankOneRate, haste * 2 * (0.25 + mu + (1 / mu) - 2) / (((n + 2) * (n + 2)) + mu));
        var badTotal = diagonal
            ? 0
            : Math.Min(
                Math.Min(1 + (RankOneRate / RankMuRate), 1 + (2 * muBad / (mu + 2))),
                (1 - RankOneRate - RankMuRate) / (n * RankMuRate)
            );
        for (var rank = 0; rank < offspring; rank++)
        {
            Weights[rank] *= rank < good.Length ? 1 / goodSum : badTotal / badSum;
        }

        WeightSum = 1 - badTotal;
        ExpectedLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));
    }

    /// <summary>By rank. The better half sum to 1; the rest are negative.</summary>
    public double[] Weights { get; }

    public double WeightSum { get; }

    /// <summary>μ_eff.</summary>
    public double EffectiveParents { get; }

    /// <summary>c_σ.</summary>
    public double StepPathRate { get; }

    /// <summary>d_σ.</summary>
    public double StepDamping { get; }

    /// <summary>c_c.</summary>
    public double PathRate { get; }

    /// <summary>c_1.</summary>
    public double RankOneRate { get; }

    /// <summary>c_μ.</summary>
    public double RankMuRate { get; }

    /// <summary>E‖N(0, I)‖.</summary>
    public double ExpectedLength { get; }
}
