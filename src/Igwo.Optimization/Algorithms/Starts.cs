using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms;

/// <summary>Where searches begin: a first population that is spread over the box, or designs that are known.</summary>
internal static class Starts
{
    /// <summary>Of the user's points, the best get a solve. More could take all of a small budget.</summary>
    public const int MostSolved = 3;

    // Equation 9's slopes, as printed.
    private const double TentPeak = 0.7;
    private const double TentFall = 0.3;

    // From this close to 0, 1 or the fixed point, the sequence would take many steps to get away.
    private const double Sticky = 1e-9;

    /// <summary>A copy of the run's best design; none while nothing is defined.</summary>
    public static double[][] AtBest(Search search) =>
        search.BestOfRun is { Fitness.IsDefined: true } best ? [best.Values.ToArray()] : [];

    public static void Uniform(Search search, Batch batch)
    {
        for (var block = 0; block < batch.Blocks; block++)
        {
            var points = batch.Points.Block(block);
            search.Random.FillUniform(points);
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = (points[i] * (search.Upper[i] - search.Lower[i])) + Vector512.Create(search.Lower[i]);
            }
        }
    }

    /// <summary>
    /// The sequence runs from wolf to wolf. Run from variable to variable it would tie each coordinate to the one
    /// before, so that no wolf starts in most of the box.
    /// </summary>
    public static void Tent(Batch batch, double[] lower, double[] upper, RandomSource random)
    {
        var y = random.Uniform();
        for (var i = 0; i < lower.Length; i++)
        {
            for (var point = 0; point < batch.Count; point++)
            {
                y = NextTent(y, random);
                batch.Points[point, i] = lower[i] + (y * (upper[i] - lower[i]));
            }
        }
    }

    /// <summary>Equation 9. Near 0, 1 or the fixed point the sequence would stick, so there it starts afresh.</summary>
    public static double NextTent(double y, RandomSource random)
    {
        var next = y < TentPeak ? y / TentPeak : (1 - y) / TentFall;
        while (next < Sticky || next > 1 - Sticky || Math.Abs(next - y) < Sticky)
        {
            next = random.Uniform();
        }

        return next;
    }
}
