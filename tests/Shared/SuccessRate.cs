using System.Globalization;
using MathNet.Numerics.Distributions;

namespace Igwo.Tests;

/// <summary>
/// How often a method that draws random numbers was seen to succeed. A test holds a few seeds against that by Fisher's
/// exact test, which also allows for the measurement's own error. To measure a rate, run its test with MEASURE_SEEDS
/// set to a count: it then tries that many other seeds, and fails with the figure.
/// </summary>
internal sealed class SuccessRate(int hits, int of)
{
    /// <summary>The chance at most that a check fails although the method is as good as it was.</summary>
    public const double FalseAlarm = 1e-4;

    // Beyond those of any check, so that the two samples are independent.
    private const int FirstMeasuredSeed = 10_001;

    /// <summary>The fewest successes among that many seeds that chance can explain.</summary>
    public int Needed(int seeds) =>
        Enumerable
            .Range(0, seeds + 1)
            .First(found => Hypergeometric.CDF(of + seeds, hits + found, seeds, found) > FalseAlarm);

    public void Check(int seeds, Func<int, bool> succeeds) =>
        CheckAsync(seeds, seed => Task.FromResult(succeeds(seed))).GetAwaiter().GetResult();

    /// <summary>Tries the seeds from 1 on, and stops once enough have succeeded.</summary>
    public async Task CheckAsync(int seeds, Func<int, Task<bool>> succeeds)
    {
        if (Environment.GetEnvironmentVariable("MEASURE_SEEDS") is { } text)
        {
            var count = int.Parse(text, CultureInfo.InvariantCulture);
            Assert.Fail($"Measured: {await CountAsync(FirstMeasuredSeed, count, enough: count)} of {count}.");
        }

        var needed = Needed(seeds);
        Assert.True(needed > 0, $"With only {seeds} seeds, a method that never succeeds would pass.");
        var found = await CountAsync(1, seeds, enough: needed);
        Assert.True(found == needed, $"Only {found} of {seeds} seeds succeeded, where {hits} of {of} were measured.");

        async Task<int> CountAsync(int first, int count, int enough)
        {
            var successes = 0;
            for (var seed = first; seed < first + count && successes < enough; seed++)
            {
                // What holds for every seed is asserted within, and the output then shows which seed broke it.
                TestContext.Current.TestOutputHelper?.WriteLine($"Seed {seed}");
                successes += await succeeds(seed) ? 1 : 0;
            }

            return successes;
        }
    }
}
