using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Numerics;

/// <summary>
/// <see cref="LaneMath"/> for one number. Its last bit, unlike the C library's, is the same on every machine.
/// </summary>
internal static class ScalarMath
{
    /// <summary>The runtime's own fuses its multiplication only on some processors.</summary>
    public static double Lerp(double from, double to, double fraction) => (from * (1 - fraction)) + (to * fraction);

    /// <summary>A scale that is one of these changes no digit.</summary>
    public static double FloorToPowerOfTwo(double size) => Math.ScaleB(1, Math.ILogB(size));

    public static double Sin(double x) => LaneMath.Sin(Vector512.Create(x)).ToScalar();

    public static double Cos(double x) => LaneMath.Cos(Vector512.Create(x)).ToScalar();

    public static double Exp(double x) => LaneMath.Exp(Vector512.Create(x)).ToScalar();

    public static double Log(double x) => LaneMath.Log(Vector512.Create(x)).ToScalar();

    public static double Tanh(double x) => LaneMath.Tanh(Vector512.Create(x)).ToScalar();
}
