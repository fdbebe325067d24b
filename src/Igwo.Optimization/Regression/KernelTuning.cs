namespace Igwo.Optimization.Regression;

/// <summary>
/// Finds the most probable settings of a kernel, by the signs of the gradient (Rprop, Riedmiller 1993).
/// </summary>
internal static class KernelTuning
{
    /// <summary>As a share of the variance. Less would leave the matrix singular to rounding.</summary>
    public const double LeastNoise = 1e-11;

    private const double MostNoise = 1;

    // The prior of the lengths' logarithms: they stay near their own mean, and that more loosely near the usual length.
    private const double SpreadOfLengths = 0.8;
    private const double SpreadOfMean = 1.5;

    private const double UsualLengthOfOne = 0.4;

    private const double FirstStep = 0.3;
    private const double Growth = 1.25;
    private const double Shrinkage = 0.5;

    // The noise ranges over many more decades than a length.
    private const double NoiseStepFactor = 3;

    /// <summary>For features that span about 1. Distances grow with the root of their count.</summary>
    public static double UsualLength(int features) => UsualLengthOfOne * Math.Sqrt(features);

    /// <summary>The start must factor.</summary>
    public static Hyperparameters Improve(
        MarginalLikelihood likelihood,
        double[] values,
        Hyperparameters start,
        int iterations
    )
    {
        var best = start;
        var least = double.PositiveInfinity;
        var settings = start;
        var last = start.Logs.Length - 1;
        double[] steps = [.. start.Logs.Select((_, j) => j == last ? NoiseStepFactor * FirstStep : FirstStep)];
        var earlier = new double[steps.Length];
        for (var iteration = 0; iteration < iterations && likelihood.TryFactor(settings); iteration++)
        {
            var explanation = likelihood.Explain(values);
            var gradient = likelihood.Gradient(settings, explanation);
            if (explanation.Cost + AddPrior(settings.Logs, gradient) is var cost && cost < least)
            {
                best = settings;
                least = cost;
            }

            double[] logs = [.. settings.Logs];
            for (var j = 0; j <= last; j++)
            {
                var agreement = gradient[j] * earlier[j];
                steps[j] *=
                    agreement > 0 ? Growth
                    : agreement < 0 ? Shrinkage
                    : 1;
                logs[j] -= double.CopySign(steps[j], gradient[j]);
                earlier[j] = agreement < 0 ? 0 : gradient[j];
            }

            logs[last] = Math.Clamp(logs[last], ScalarMath.Log(LeastNoise), ScalarMath.Log(MostNoise));
            settings = new(logs);
        }

        return best;
    }

    // Returns its cost.
    private static double AddPrior(double[] logs, double[] gradient)
    {
        var features = logs.Length - 1;
        var mean = logs.Take(features).Average();
        var offset = (mean - ScalarMath.Log(UsualLength(features))) / SpreadOfMean;
        var cost = offset * offset / 2;
        for (var j = 0; j < features; j++)
        {
            var deviation = (logs[j] - mean) / SpreadOfLengths;
            cost += deviation * deviation / 2;
            gradient[j] += (deviation / SpreadOfLengths) + (offset / SpreadOfMean / features);
        }

        return cost;
    }
}
