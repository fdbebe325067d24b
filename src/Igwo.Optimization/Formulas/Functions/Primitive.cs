namespace Igwo.Optimization.Formulas.Functions;

internal enum Smoothness
{
    Smooth,

    /// <summary>Linear pieces that meet.</summary>
    Kinks,

    /// <summary>Curved pieces, with jumps between them.</summary>
    CurvedPieces,

    /// <summary>Linear pieces, with jumps between them.</summary>
    LinearPieces,

    /// <summary>Whole numbers, constant between jumps.</summary>
    Steps,
}

/// <summary>What a function is on all of its domain.</summary>
internal enum Convexity
{
    Neither,
    RisingConvex,
    RisingConcave,

    /// <summary>Convex, falling until 0 and then rising.</summary>
    Valley,
}

/// <summary>
/// A function y of one operand x that is a node of its own in a graph. Its value must be within four units in the last
/// place, since intervals and the bounds on rounding count on that.
/// </summary>
internal sealed class UnaryPrimitive(
    Naming naming,
    Func<double, double> value,
    UnaryKernel kernel,
    long cost,
    Traits traits
) : UnaryOperator(naming, kernel, cost, traits, form: null)
{
    /// <summary>One that has no vector form, and is worked out lane by lane.</summary>
    public UnaryPrimitive(Naming naming, Func<double, double> value, Traits traits)
        : this(naming, value, Operations.EachLane(value), Operators.LaneByLane, traits) { }

    /// <summary>The kernel's bits, for one number.</summary>
    public Func<double, double> Value { get; } = value;

    public required Smoothness Smoothness { get; init; }

    public required Convexity Convexity { get; init; }

    /// <summary>Where it is defined, or infinite.</summary>
    public required Interval Domain { get; init; }

    /// <summary>From x and y. Beside a jump or a kink they are those of the piece that x is on.</summary>
    public required Func<double, double, Partials> Derivatives { get; init; }

    /// <summary>Encloses y, from the function itself and an x within its domain.</summary>
    public required Func<UnaryPrimitive, Interval, Interval> Enclosure { get; init; }

    /// <summary>Encloses its slopes, from an x within its domain and a bounded y.</summary>
    public required Func<Interval, Interval, Interval> Slopes { get; init; }

    /// <summary>
    /// The same for its second derivative. It lets a convex or a concave function bound variables that have no bounds.
    /// </summary>
    public Func<Interval, Interval, Interval>? Bends { get; init; }

    /// <summary>From x and y, encloses the part of x that gives a value in y. All of x will always do.</summary>
    public required Func<Interval, Interval, Interval> Preimage { get; init; }

    /// <summary>
    /// Writes it with what the exact solver knows, from x and its range. Either null says that there is no such form.
    /// </summary>
    public required Func<IGraphWriter, Affine, Interval, Affine?>? Exact { get; init; }

    /// <summary>Whether an infinite operand can give a finite value.</summary>
    public bool HidesInfinity { get; } =
        double.IsFinite(value(double.NegativeInfinity)) || double.IsFinite(value(double.PositiveInfinity));

    /// <summary>The ends of its domain at which it is infinite.</summary>
    public double[] Poles =>
        field ??= Array.FindAll([Domain.Lower, Domain.Upper], end =>
            double.IsFinite(end) && double.IsInfinity(Value(end))
        );

    /// <summary>The enclosure of a function that only rises or only falls.</summary>
    public static Interval Monotone(UnaryPrimitive function, Interval x) =>
        Interval.Between(function.Value(x.Lower), function.Value(x.Upper));

    /// <summary>The part of x at which it is undefined is left out.</summary>
    public Interval Over(Interval x) =>
        (x & Domain) is { IsEmpty: false } defined ? Enclosure(this, defined) : Interval.Empty;
}

/// <summary>The same of two operands, a and b. It counts as neither convex nor concave, and narrows neither.</summary>
internal sealed class BinaryPrimitive(Naming naming, BinaryKernel kernel, long cost, Traits traits)
    : BinaryOperator(naming, kernel, cost, traits, form: null)
{
    public required Func<double, double, double> Value { get; init; }

    public required Smoothness Smoothness { get; init; }

    public required bool MayBeUndefined { get; init; }

    /// <summary>From a, b and y.</summary>
    public required Func<double, double, double, Partials> Derivatives { get; init; }

    /// <summary>From an a and a b that are not empty.</summary>
    public required Func<Interval, Interval, Interval> Enclosure { get; init; }

    /// <summary>From a, b and a bounded y. They must be unbounded where it may jump or be undefined.</summary>
    public required Func<Interval, Interval, Interval, (Interval ByA, Interval ByB)> Slopes { get; init; }

    public required GraphForm? Exact { get; init; }
}
