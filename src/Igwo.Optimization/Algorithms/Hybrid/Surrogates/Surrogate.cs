using System.Runtime.Intrinsics;
using Igwo.Optimization.Regression;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>
/// A model of one objective or constraint. The data choose whether it goes by ratios of the variables, and how its
/// values are warped.
/// </summary>
internal sealed class Surrogate
{
    // The kernel is tuned on an even sample of this many points at most, since that takes their cube in time.
    private const int MostTunedOn = 80;
    private const int Iterations = 16;

    // Where the tuning may start: in usual lengths, and as a share of the variance.
    private static readonly double[] FirstLengths = [0.7, 3];
    private static readonly double[] FirstNoises = [1e-8, 3e-3];

    private readonly TrialBox box;
    private readonly double scale;
    private readonly bool byRatios;
    private readonly GaussianProcess process;
    private readonly Lanes[] features;

    /// <summary>Fits values at designs, which span about this share of the box.</summary>
    public Surrogate(
        TrialBox box,
        double span,
        IReadOnlyList<double[]> designs,
        double[] values,
        IEnumerable<double> poles
    )
    {
        this.box = box;
        scale = 1 / span;
        features = new Lanes[box.Free.Length];
        var tunedOn = Math.Min(designs.Count, MostTunedOn);
        int[] sample = [.. Enumerable.Range(0, tunedOn).Select(i => i * designs.Count / tunedOn)];
        double?[] possible = [null, .. poles.Where(pole => pole < values.Min() || pole > values.Max()).Cast<double?>()];
        var warps = Array.ConvertAll(possible, pole => new Warp([.. sample.Select(i => values[i])], pole));
        bool[] measures = box.HasRatios ? [false, true] : [false];
        var starts =
            from ratios in measures
            let likelihood = new MarginalLikelihood([.. sample.Select(i => FeaturesOf(designs[i], ratios))], box.IsName)
            from settings in FirstSettings()
            select (
                Ratios: ratios,
                Likelihood: likelihood,
                Settings: settings,
                Best: BestWarp(likelihood, settings, warps)
            );
        var first = starts.MinBy(start => start.Best.Cost);
        var tuned = KernelTuning.Improve(first.Likelihood, first.Best.Warp.Values, first.Settings, Iterations);
        Warp = BestWarp(first.Likelihood, tuned, warps).Warp;
        if (Warp != first.Best.Warp)
        {
            tuned = KernelTuning.Improve(first.Likelihood, Warp.Values, tuned, Iterations / 2);
        }

        byRatios = first.Ratios;
        process = new(
            [.. designs.Select(design => FeaturesOf(design, byRatios))],
            box.IsName,
            Array.ConvertAll(values, Warp.Apply),
            tuned
        );
    }

    /// <summary>Its predictions are of the warped values.</summary>
    public Warp Warp { get; }

    /// <summary>The deviation of the noise, in warped values.</summary>
    public double Noise => process.Noise;

    public Prediction Predict(ReadOnlySpan<Lanes> values)
    {
        box.Measure(values, byRatios, features);
        foreach (ref var feature in features.AsSpan())
        {
            feature *= scale;
        }

        return process.Predict(features);
    }

    public double MeanAt(double[] design) => Predict(Array.ConvertAll(design, Vector512.Create)).Mean[0];

    public void Believe(double[] design) => process.Believe(FeaturesOf(design, byRatios));

    private static (Warp Warp, double Cost) BestWarp(
        MarginalLikelihood likelihood,
        Hyperparameters settings,
        Warp[] warps
    ) =>
        likelihood.TryFactor(settings)
            ? warps
                .Select(warp => (Warp: warp, Cost: likelihood.Explain(warp.Values).Cost + warp.Cost))
                .MinBy(choice => double.MinNumber(choice.Cost, double.MaxValue))
            : (warps[0], double.PositiveInfinity);

    private IEnumerable<Hyperparameters> FirstSettings() =>
        from length in FirstLengths
        from noise in FirstNoises
        select Hyperparameters.Even(features.Length, length * KernelTuning.UsualLength(features.Length), noise);

    private double[] FeaturesOf(double[] design, bool ratios) =>
        Array.ConvertAll(box.FeaturesOf(design, ratios), feature => feature * scale);
}
