using System.Runtime.Intrinsics;
using Igwo.Optimization.Numerics;

namespace Igwo.Optimization.Algorithms.Ranking;

/// <summary>Functions whose last bit, unlike the C library's, is the same on every machine.</summary>
internal static class Portable
{
    public static double Exp(double x) => LaneMath.Exp(Vector512.Create(x)).ToScalar();

    public static double Log(double x) => LaneMath.Log(Vector512.Create(x)).ToScalar();
}
