namespace Igwo.Optimization.Tests.Formulas;

/// <summary>Derivatives by central differences, to hold exact ones against.</summary>
internal static class Differences
{
    public static Func<double[], double> Of(Func<double[], double> function, int variable, double step = 1e-4)
    {
        return x => (function(Moved(x, step)) - function(Moved(x, -step))) / (2 * step);

        double[] Moved(double[] x, double by) => [.. x.Select((value, i) => i == variable ? value + by : value)];
    }

    public static void AssertNear(double expected, double actual, double share) =>
        Assert.Equal(expected, actual, share * Math.Max(1, Math.Abs(expected)));
}
