namespace Igwo.Optimization.Algorithms.Evolution;

/// <summary>L-SHADE's memory of the step factors F and crossover rates CR that made better points.</summary>
internal sealed class SuccessHistory
{
    // The paper's H, the value that each slot starts with, and the scale of the draws about it.
    private const int Slots = 6;
    private const double FirstMean = 0.5;
    private const double Spread = 0.1;

    // Keeps the weighted sums finite.
    private const double LargestGain = 1e300;

    // The paper's ⊥: once a slot's successes all had a rate of 0, it stays at 0.
    private const double Terminal = -1;
    private readonly double[] factors = new double[Slots];
    private readonly double[] rates = new double[Slots];
    private (double Factor, double FactorSquared, double Rate, double RateSquared) sums;
    private int next;

    public SuccessHistory() => Reset();

    public void Reset()
    {
        Array.Fill(factors, FirstMean);
        Array.Fill(rates, FirstMean);
        sums = default;
        next = 0;
    }

    public (double Factor, double Rate) Draw(RandomSource random)
    {
        var slot = random.Below(Slots);
        var factor = 0.0;
        while (!(factor > 0))
        {
            // The ratio of two normal numbers has Cauchy's distribution.
            factor = factors[slot] + (Spread * random.Normal() / random.Normal());
        }

        return (
            Math.Min(factor, 1),
            rates[slot] == Terminal ? 0 : Math.Clamp(rates[slot] + (Spread * random.Normal()), 0, 1)
        );
    }

    public void AddSuccess(double factor, double rate, double gain)
    {
        gain = Math.Min(gain, LargestGain);
        sums = (
            sums.Factor + (gain * factor),
            sums.FactorSquared + (gain * factor * factor),
            sums.Rate + (gain * rate),
            sums.RateSquared + (gain * rate * rate)
        );
    }

    /// <summary>Stores the generation's successes as Lehmer means, weighted by their gains.</summary>
    public void EndGeneration()
    {
        if (sums.FactorSquared > 0)
        {
            factors[next] = sums.FactorSquared / sums.Factor;
            rates[next] = rates[next] == Terminal || sums.Rate == 0 ? Terminal : sums.RateSquared / sums.Rate;
            next = (next + 1) % Slots;
        }

        sums = default;
    }
}
