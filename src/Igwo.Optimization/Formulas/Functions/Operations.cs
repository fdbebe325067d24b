using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>The kernels that compiled code inlines, for the <see cref="Operators"/> and for if and rand.</summary>
internal static class Operations
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes Hypot(Lanes a, Lanes b) => LaneMath.Hypot(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Pow(Lanes a, Lanes b) => LanePowers.Pow(a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Sign(Lanes x) => Greater(x, Lanes.Zero) - Less(x, Lanes.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Round(Lanes x) =>
        Vector512.CopySign(Vector512.Floor(Vector512.Abs(x) + Vector512.Create(Math.BitDecrement(0.5))), x);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Less(Lanes a, Lanes b) => Truth(Vector512.LessThan(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes LessOrEqual(Lanes a, Lanes b) => Truth(Vector512.LessThanOrEqual(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Greater(Lanes a, Lanes b) => Less(b, a);

    [MethodImpl(AggressiveInlining)]
    public static Lanes GreaterOrEqual(Lanes a, Lanes b) => LessOrEqual(b, a);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Equal(Lanes a, Lanes b) => Truth(Vector512.Equals(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes NotEqual(Lanes a, Lanes b) => Truth(~Vector512.Equals(a, b), a, b);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Not(Lanes x) => Equal(x, Lanes.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Lanes Choose(Lanes condition, Lanes a, Lanes b) =>
        Vector512.ConditionalSelect(Vector512.Equals(condition, Lanes.Zero), b, a) | Vector512.IsNaN(condition);

    /// <summary>
    /// A constraint's value is met when at most 0, so a strict one turns an exact 0 into the least miss.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Lanes Strict(Lanes excess) =>
        Vector512.ConditionalSelect(
            Vector512.Equals(excess, Lanes.Zero),
            Vector512.Create(2.2250738585072014e-308),
            excess
        );

    [MethodImpl(AggressiveInlining)]
    public static Lanes Random(ref Lanes state)
    {
        state = (state.AsUInt64() + Vector512.Create(Seeds.Increment)).AsDouble();
        return Xoshiro.ToUnit(Seeds.Mix(state.AsUInt64()));
    }

    public static UnaryKernel EachLane(Func<double, double> function) =>
        x => LaneMath.Mend(x, default, isRight: Lanes.Zero, function);

    public static Lanes Atan2(Lanes y, Lanes x) => LaneMath.Mend(y, x, default, isRight: Lanes.Zero, Math.Atan2);

    // The result has the divisor's sign, as in Python, MATLAB and spreadsheets.
    [MethodImpl(AggressiveInlining)]
    public static Lanes Mod(Lanes a, Lanes b)
    {
        // Each step is exact, and takes 52 bits off the quotient. The C library takes one bit at a time.
        var rest = a;
        do
        {
            rest = Vector512.FusedMultiplyAdd(-Vector512.Truncate(rest / b), b, rest);
        } while (Vector512.GreaterThanOrEqualAny(Vector512.Abs(rest), Vector512.Abs(b)));
        return rest + (b & Vector512.IsNegative(rest ^ b) & ~Vector512.IsZero(rest));
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes Truth(Lanes mask, Lanes a, Lanes b) =>
        (mask & Lanes.One) | Vector512.IsNaN(a) | Vector512.IsNaN(b);
}
