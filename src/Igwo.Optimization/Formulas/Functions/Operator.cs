namespace Igwo.Optimization.Formulas.Functions;

internal delegate Lanes UnaryKernel(Lanes x);

internal delegate Lanes BinaryKernel(Lanes a, Lanes b);

/// <summary>Writes an operator with others. One that combines the terms of a range gets them all at once.</summary>
internal delegate Affine GraphForm(IGraphWriter graph, ReadOnlySpan<Affine> x);

/// <summary>What formulas call an operator, its own name first, and whether a user's number hides that.</summary>
internal sealed record Naming(string[] Spellings, bool CanBeHidden);

/// <summary>What else is known of an operator. Each allows a short cut, so to leave one out is safe.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Its values are whole numbers.</summary>
    Whole = 1,

    /// <summary>They are where its operands are.</summary>
    KeepsWhole = 2,

    /// <summary>Both that and extremes at the ends of its operands' ranges, so an index's bounds follow.</summary>
    BoundsIndices = 4,

    /// <summary>It can jump on both sides of a point, which is no rounding. So it passes none on.</summary>
    StopsRounding = 8,

    /// <summary>A graph takes a chain of it as one call.</summary>
    Gathers = 16,
}

/// <summary>
/// An entry of <see cref="Operators"/>. Its kernel works it out on eight lanes, for the interpreter and for compiled
/// code alike, so that both give the same bits. An undefined operand gives an undefined result.
/// </summary>
internal abstract class Operator(Naming naming, Delegate kernel, long cost, Traits traits, GraphForm? form)
{
    public Naming Naming => naming;

    /// <summary>Compiled code inlines a static method, and calls anything else.</summary>
    public Delegate Kernel => kernel;

    /// <summary>Roughly how many additions it takes beyond one, so that a limit on operations is one on time.</summary>
    public long Cost => cost;

    /// <summary>Its place in the table.</summary>
    public int Id { get; set; }

    public bool Has(Traits trait) => traits.HasFlag(trait);

    /// <summary>By its form, or else as a node of its own.</summary>
    public Affine Write(IGraphWriter graph, params ReadOnlySpan<Affine> x) =>
        form is null ? graph.Apply(this, x) : form(graph, x);
}

internal abstract class UnaryOperator(Naming naming, UnaryKernel kernel, long cost, Traits traits, GraphForm? form)
    : Operator(naming, kernel, cost, traits, form)
{
    public UnaryKernel Apply { get; } = kernel;
}

internal abstract class BinaryOperator(Naming naming, BinaryKernel kernel, long cost, Traits traits, GraphForm? form)
    : Operator(naming, kernel, cost, traits, form)
{
    public BinaryKernel Apply { get; } = kernel;
}

/// <summary>An operator that a graph writes with others, from which its derivatives and bounds follow.</summary>
internal sealed class UnaryComposite(Naming naming, UnaryKernel kernel, long cost, Traits traits, GraphForm form)
    : UnaryOperator(naming, kernel, cost, traits, form);

/// <summary>The same of two operands.</summary>
internal sealed class BinaryComposite(Naming naming, BinaryKernel kernel, long cost, Traits traits, GraphForm form)
    : BinaryOperator(naming, kernel, cost, traits, form);
