using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>A formula's value at one design, with what limits its precision there.</summary>
/// <param name="Number">The value and the bound on its rounding.</param>
/// <param name="IsContinuous">Whether a continuous variable goes into it.</param>
/// <param name="FinestConstant">
/// The least constant other than 0 that is added into it, which large terms can swallow.
/// </param>
/// <param name="BesideQuotient">
/// Null unless it holds a quotient that has lost its digits. Then it is the size of the terms to hold that against, and
/// 0 where there are none yet, as in the harmless (x - 1)/x at 1.
/// </param>
internal readonly record struct Precision(
    Rounded Number,
    bool IsContinuous = false,
    double FinestConstant = double.PositiveInfinity,
    double? BesideQuotient = null
)
{
    // With more of it rounding, a value has too few digits left to rank designs by.
    private const double LostShare = 1e-4;

    /// <summary>Whether any variable goes into it.</summary>
    public bool Varies { get; init; }

    /// <summary>Whether a quotient near 0/0 has made it arbitrary, as in (a - b)/ln(a/b) where a is nearly b.</summary>
    public bool IsUnsound => BesideQuotient > 0 && Number.Error > LostShare * BesideQuotient;

    private bool HasLostDigits => Number.Error > LostShare * Math.Abs(Number.Value);

    // The rounding of an ordinary value tells the size of the terms that have cancelled in it.
    private double TermSize => BesideQuotient ?? Math.Max(Math.Abs(Number.Value), Number.Error / Tolerance.SumRounding);

    public Precision Apply(UnaryOperator operation)
    {
        if (operation == Operators.Strict)
        {
            return this;
        }

        var number = Rounded.Apply(operation, Number);
        return operation == Operators.Negate || operation == Operators.Abs
            ? this with
            {
                Number = number,
            }
            : new(number, IsContinuous, BesideQuotient: IsUnsound ? Math.Abs(number.Value) : null) { Varies = Varies };
    }

    public Precision Combine(BinaryOperator operation, Precision other)
    {
        var number = Rounded.Apply(operation, Number, other.Number);
        var isOrdinary = BesideQuotient is null && other.BesideQuotient is null;
        var result = new Precision(number, IsContinuous || other.IsContinuous) { Varies = Varies || other.Varies };
        if (operation == Operators.Add || operation == Operators.Subtract)
        {
            return result with
            {
                FinestConstant = Math.Min(FinestBeside(other), other.FinestBeside(this)),
                BesideQuotient = isOrdinary ? null : Math.Max(TermSize, other.TermSize),
            };
        }

        if (operation == Operators.Multiply)
        {
            return result with
            {
                FinestConstant = Math.Min(FinestTimes(other.Number.Value), other.FinestTimes(Number.Value)),
                BesideQuotient = isOrdinary ? null : TermSize * other.TermSize,
            };
        }

        return operation == Operators.Divide
            ? result with
            {
                FinestConstant = FinestTimes(1 / other.Number.Value),
                BesideQuotient =
                    other.HasLostDigits ? Math.Abs(number.Value)
                    : other.IsContinuous && HasLostDigits && !IsUnsound ? 0
                    : BesideQuotient / Math.Abs(other.Number.Value),
            }
            : result with
            {
                BesideQuotient = IsUnsound || other.IsUnsound ? Math.Abs(number.Value) : null,
            };
    }

    private double FinestBeside(Precision other) =>
        !Varies && other.Varies && Number.Value != 0 ? Math.Abs(Number.Value) : FinestConstant;

    private double FinestTimes(double factor) =>
        FinestConstant * Math.Abs(factor) is > 0 and var scaled ? scaled : double.PositiveInfinity;
}
