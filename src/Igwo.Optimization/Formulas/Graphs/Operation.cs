using System.Diagnostics;
using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>What a node of an <see cref="ExpressionGraph"/> does.</summary>
internal enum Operation : byte
{
    Variable,

    /// <summary>The node's constant, and each operand times its coefficient. Without operands it is a number.</summary>
    Sum,

    /// <summary>Of two operands.</summary>
    Product,

    /// <summary>One operand to the power of the node's constant. Roots and reciprocals are such powers.</summary>
    Power,

    /// <summary>The first operand to the power of the second.</summary>
    VariablePower,

    /// <summary>Of any number of operands. A minimum is minus the maximum of their negatives.</summary>
    Max,

    /// <summary>The operand that the first one numbers, from 1. The others may be undefined.</summary>
    Select,

    /// <summary>This plus its id stands for a primitive of <see cref="Operators"/>.</summary>
    FirstPrimitive,
}

/// <summary>What is known of an operation: here for the graph's own algebra, and otherwise in its entry.</summary>
internal static class OperationFacts
{
    public static Operation AsOperation(this Operator primitive) =>
        checked(Operation.FirstPrimitive + (byte)primitive.Id);

    public static Operator? Primitive(this Operation operation) =>
        operation < Operation.FirstPrimitive ? null : Operators.All[operation - Operation.FirstPrimitive];

    public static Smoothness Pieces(this Operation operation) =>
        operation switch
        {
            <= Operation.VariablePower => Smoothness.Smooth,
            Operation.Max => Smoothness.Kinks,
            Operation.Select => Smoothness.LinearPieces,
            _ when operation.Primitive() is UnaryPrimitive function => function.Smoothness,
            _ when operation.Primitive() is BinaryPrimitive function => function.Smoothness,
            _ => throw new UnreachableException(),
        };

    public static bool CanJump(this Operation operation) =>
        operation.Pieces() is not (Smoothness.Smooth or Smoothness.Kinks);

    public static bool HasKink(this Operation operation) => operation.Pieces() == Smoothness.Kinks;

    /// <summary>Where a function of one operand is defined, or infinite.</summary>
    public static Interval Domain(this Operation operation, double exponent) =>
        operation.Primitive() is UnaryPrimitive function ? function.Domain
        : operation == Operation.Power && !double.IsInteger(exponent) ? Interval.NonNegative
        : Interval.Entire;

    /// <summary>Of a power or a primitive. The second number is an exponent, or a second operand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ValueAt(this Operation operation, double x, double second) =>
        operation.Primitive() switch
        {
            UnaryPrimitive function => function.Value(x),
            BinaryPrimitive function => function.Value(x, second),
            _ when operation is Operation.Power or Operation.VariablePower => Arithmetic.Power(x, second),
            _ => throw new UnreachableException(),
        };
}
