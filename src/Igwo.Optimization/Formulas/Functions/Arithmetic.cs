using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>Functions of single numbers.</summary>
internal static class Arithmetic
{
    /// <summary>A whole power up to this is quicker multiplied out.</summary>
    public const int LargestMultipliedPower = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Power(double x, double exponent)
    {
        if (exponent == 0.5)
        {
            return Math.Sqrt(x);
        }

        if (!(Math.Abs(exponent) <= LargestMultipliedPower && double.IsInteger(exponent)))
        {
            return Operations.Pow(Vector512.Create(x), Vector512.Create(exponent)).ToScalar();
        }

        var product = 1.0;
        for (var rest = (int)Math.Abs(exponent); rest > 0; rest >>= 1)
        {
            product *= rest % 2 == 1 ? x : 1;
            x *= x;
        }

        return exponent < 0 ? 1 / product : product;
    }

    public static bool IsIndex(double value, int count) => value >= 1 && value <= count && double.IsInteger(value);

    /// <summary>
    /// From 0.5 on the library's has a factor exp(-x²), in which the rounding of x² costs up to 500 units in the last
    /// place. This takes that rounding back.
    /// </summary>
    public static double Erfc(double x) =>
        SpecialFunctions.Erfc(x) is var y && x >= 0.5 && y > 0 ? y - (y * Math.FusedMultiplyAdd(x, x, -x * x)) : y;

    /// <summary>The library's series misses the factorials in their last digits, and the poles altogether.</summary>
    public static double Gamma(double x)
    {
        const int LastFiniteFactorial = 170;
        return !double.IsInteger(x) ? SpecialFunctions.Gamma(x)
            : x < 1 ? double.NaN
            : SpecialFunctions.Factorial((int)Math.Min(x - 1, LastFiniteFactorial + 1));
    }
}
