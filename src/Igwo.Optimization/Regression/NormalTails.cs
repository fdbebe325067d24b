using MathNet.Numerics;

namespace Igwo.Optimization.Regression;

/// <summary>
/// Logarithms of a normal distribution's tails, which keep their slope where the tails themselves underflow.
/// </summary>
internal static class NormalTails
{
    // Below this the leading terms of the asymptotic series agree with the direct forms to 1e-5.
    private const double FarOut = -20;

    private static readonly double LogOfRootTau = ScalarMath.Log(Math.Tau) / 2;

    /// <summary>Of the chance that a standard normal number is below z.</summary>
    public static double LogChance(double z) =>
        z > FarOut ? ScalarMath.Log(Chance(z)) : LogDensity(z) - ScalarMath.Log(-z - (1 / z));

    /// <summary>Of how far it is expected to be below z, counting 0 where it is not (Ament and others 2023).</summary>
    public static double LogImprovement(double z) =>
        z > FarOut
            ? ScalarMath.Log(ScalarMath.Exp(LogDensity(z)) + (z * Chance(z)))
            : LogDensity(z) - ScalarMath.Log((z * z) + 3);

    private static double Chance(double z) => SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2;

    private static double LogDensity(double z) => (-z * z / 2) - LogOfRootTau;
}
