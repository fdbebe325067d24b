namespace Igwo.Optimization.Algorithms;

internal static class Knob
{
    private static readonly Dictionary<string, double> All = (Environment.GetEnvironmentVariable("K") ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(p => p.Split('=')).ToDictionary(p => p[0], p => double.Parse(p[1], System.Globalization.CultureInfo.InvariantCulture));

    public static double V(string name, double value) => All.GetValueOrDefault(name, value);
}
