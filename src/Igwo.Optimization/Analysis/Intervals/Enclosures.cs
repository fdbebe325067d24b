using System.Diagnostics;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Intervals;

/// <summary>
/// What a product, a power or a primitive can be while its operands stay in intervals, what its slopes can be, and
/// where it takes given values. The part of an operand at which it is undefined is left out.
/// </summary>
internal static class Enclosures
{
    private static (Interval, Interval) Unbounded => (Interval.Entire, Interval.Entire);

    /// <summary>The second interval is a second operand, or a fixed power's exponent.</summary>
    public static Interval Range(Operation operation, Interval x, Interval second)
    {
        x &= operation.Domain(second.Lower);
        return operation switch
        {
            Operation.VariablePower => VariablePower(x, second),
            _ when x.IsEmpty || second.IsEmpty => Interval.Empty,
            Operation.Product => x * second,
            Operation.Power => x.Power(second.Lower),
            _ when operation.Primitive() is UnaryPrimitive function => function.Enclosure(function, x),
            _ when operation.Primitive() is BinaryPrimitive function => function.Enclosure(x, second),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>
    /// Its slopes by each operand, given its range. They are unbounded unless it is defined and continuous throughout.
    /// </summary>
    public static (Interval First, Interval Second) Slopes(
        Operation operation,
        Interval x,
        Interval second,
        Interval range
    ) =>
        operation switch
        {
            _ when !range.IsBounded || !operation.Domain(second.Lower).Contains(x) => Unbounded,
            Operation.Product => (second, x),
            Operation.Power => (second * (second.Lower == 2 ? x : x.Power(second.Lower - 1)), 0),
            Operation.VariablePower when x.Lower > 0 => (
                second * range * x.Reciprocal(),
                range * Operators.Log.Over(x)
            ),
            Operation.VariablePower => Unbounded,
            _ when operation.Primitive() is UnaryPrimitive function => (function.Slopes(x, range), 0),
            _ when operation.Primitive() is BinaryPrimitive function => function.Slopes(x, second, range),
            _ => throw new UnreachableException(),
        };

    /// <summary>The part of its only operand at which a fixed power or a primitive can be in a range.</summary>
    public static Interval Preimage(Operation operation, Interval range, Interval x, double exponent)
    {
        x &= operation.Domain(exponent);
        return x
            & (
                operation.Primitive() is UnaryPrimitive function
                    ? function.Preimage(x, range)
                    : Roots(range.Loosened(), x, exponent)
            );
    }

    /// <summary>The same for one factor of a product.</summary>
    public static Interval Factor(Interval range, Interval x, Interval other)
    {
        if (range.Contains(0) && other.Contains(0))
        {
            return x;
        }

        range = range.Loosened();
        return Part(other & Interval.NonNegative) | Part(other & Interval.AtMost(0));

        Interval Part(Interval oneSign) =>
            oneSign.IsEmpty || oneSign.Magnitude == 0 ? Interval.Empty : x & (range * oneSign.Reciprocal());
    }

    private static Interval Roots(Interval range, Interval x, double exponent)
    {
        var positive = Root(range & Interval.NonNegative);
        return double.IsOddInteger(exponent)
            ? (x & positive) | (x & -Root(-range & Interval.NonNegative))
            : x.WithMagnitude(positive);

        Interval Root(Interval power) => power.IsEmpty ? power : power.Power(1 / exponent).Loosened();
    }

    // With a negative base only whole exponents are defined. x^0 and 1^x are 1 even where x is undefined.
    private static Interval VariablePower(Interval x, Interval exponent) =>
        x.IsEmpty || exponent.IsEmpty ? 1
        : x.Lower < 0 ? Interval.Entire
        : Operators.Exp.Over(exponent * Operators.Log.Over(x));
}
