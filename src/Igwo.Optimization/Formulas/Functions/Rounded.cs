using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// A computed number, with a first-order bound on how far rounding has taken it from what decimal arithmetic would
/// give. It is a running error analysis, in which small whole numbers are exact.
/// </summary>
internal readonly record struct Rounded(double Value, double Error)
{
    /// <summary>The most that one rounding changes a double, relative to its size: 2^-53.</summary>
    public const double Unit = 1.0 / (1L << 53);

    // The functions are within two units in the last place.
    private const int FunctionRoundings = 4;

    // An operand's error is magnified by this to measure its effect, or the function's own rounding would hide that.
    private const double Magnification = 1e6;

    /// <summary>The same as 0, where nothing but rounding may have kept it from that.</summary>
    public Rounded WithoutNoise => Math.Abs(Value) <= Error ? new(0, Error + Math.Abs(Value)) : this;

    // Magnified, its error would reach to where a function is quite different.
    private bool IsCoarse => Magnification * Error > Math.Abs(Value);

    public static Rounded operator -(Rounded x) => new(-x.Value, x.Error);

    public static Rounded operator +(Rounded a, Rounded b) => Result(a.Value + b.Value, a.Error + b.Error);

    public static Rounded operator *(Rounded a, Rounded b) =>
        Result(a.Value * b.Value, (Math.Abs(a.Value) * b.Error) + ((Math.Abs(b.Value) + b.Error) * a.Error));

    /// <summary>A number as it was typed or chosen.</summary>
    public static Rounded Given(double value) => Result(value, inherited: 0);

    /// <summary>One that a few operations may have made.</summary>
    public static Rounded Computed(double value) => Result(value, inherited: 0, FunctionRoundings);

    public static Rounded Apply(UnaryOperator operation, Rounded x)
    {
        if (x.Error == 0 || operation.Has(Traits.StopsRounding))
        {
            return Computed(operation.Apply(Vector512.Create(x.Value)).ToScalar());
        }

        var result = By(Magnification);
        return x.IsCoarse ? Coarser(result, By(1)) : result;

        Rounded By(double magnification)
        {
            var values = operation.Apply(Disturbed(x, lane: 1, magnification));
            // The 1 that exp(1e-17) gives is whole, but not exact.
            var least = values[0] == 0 ? 0 : double.Epsilon;
            return Result(
                values[0],
                double.MaxNumber(Effect(values, lane: 1) / magnification, least),
                FunctionRoundings
            );
        }
    }

    public static Rounded Apply(BinaryOperator operation, Rounded a, Rounded b)
    {
        if (operation == Operators.Add || operation == Operators.Subtract)
        {
            return a + (operation == Operators.Add ? b : -b);
        }

        if (operation == Operators.Multiply)
        {
            return a * b;
        }

        var result = By(Magnification);
        return a.IsCoarse || b.IsCoarse ? Coarser(result, By(1)) : result;

        Rounded By(double magnification)
        {
            var values = operation.Apply(Disturbed(a, lane: 1, magnification), Disturbed(b, lane: 3, magnification));
            var effect = operation.Has(Traits.StopsRounding) ? 0 : Effect(values, lane: 1) + Effect(values, lane: 3);
            return Result(values[0], effect / magnification, FunctionRoundings);
        }
    }

    /// <summary>
    /// No bound, but an estimate: the other seven lanes take the operands a little higher or lower at random, and the
    /// largest effect counts. The routine's own rounding acts as such a change of its operands does.
    /// </summary>
    public static IEnumerable<Rounded> Apply(MatrixRoutine routine, Rounded[] operands)
    {
        // Small enough to leave a matrix symmetric.
        const double Magnified = 100;
        var area = new Lanes[operands.Length];
        foreach (var (i, (value, error)) in operands.Index())
        {
            var signs = Seeds.Mix(Vector512.Create(Seeds.Nth(0, (ulong)i)) + Vector512<ulong>.Indices).AsDouble();
            var change = Vector512.Create(Magnified * (error + (routine.Order * Unit * Math.Abs(value))));
            area[i] = (Vector512.Create(value) + Vector512.CopySign(change, signs)).WithElement(0, value);
        }

        routine.Run(area);
        return area.Skip(routine.ResultOffset)
            .Take(routine.ResultLength)
            .Select(values =>
                Result(
                    values[0],
                    Enumerable.Range(1, Lanes.Count - 1).Max(lane => Math.Abs(values[lane] - values[0])) / Magnified,
                    FunctionRoundings
                )
            );
    }

    private static Rounded Result(double value, double inherited, int roundings = 1)
    {
        var halfUlp = (Math.BitIncrement(Math.Abs(value)) - Math.Abs(value)) / 2;
        var isExact =
            !double.IsFinite(value) || (inherited == 0 && double.IsInteger(value) && Math.Abs(value) * Unit < 1);
        return new(value, isExact ? 0 : (double.IsFinite(inherited) ? inherited : 0) + (roundings * halfUlp));
    }

    // The value in every lane but two, which hold it a little higher and a little lower.
    private static Lanes Disturbed(Rounded x, int lane, double magnification) =>
        Vector512
            .Create(x.Value)
            .WithElement(lane, x.Value + (magnification * x.Error))
            .WithElement(lane + 1, x.Value - (magnification * x.Error));

    private static Rounded Coarser(Rounded a, Rounded b) => a.Error >= b.Error ? a : b;

    // The lesser side counts, since a jump or the end of the function's domain lies on one side only.
    private static double Effect(Lanes values, int lane) =>
        double.MinNumber(Math.Abs(values[lane] - values[0]), Math.Abs(values[lane + 1] - values[0]));
}
