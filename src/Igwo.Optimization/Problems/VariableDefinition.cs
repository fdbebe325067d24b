namespace Igwo.Optimization;

/// <summary>Whether a variable takes any number or whole numbers only.</summary>
public enum VariableType
{
    /// <summary>Any number between the bounds.</summary>
    Continuous,

    /// <summary>Whole numbers between the bounds.</summary>
#pragma warning disable CA1720 // The contract's own word.
    Integer,
#pragma warning restore CA1720
}

/// <summary>A number, or a vector of numbers, that the optimizer chooses.</summary>
public sealed record VariableDefinition
{
    /// <summary>Its name in formulas: case-sensitive, in any script.</summary>
    public string? Name { get; init; }

    /// <summary>The lowest value; for a vector, one for all components or a list.</summary>
    public Numbers? Min { get; init; }

    /// <summary>The highest value, which may equal min; for a vector, one for all components or a list.</summary>
    public Numbers? Max { get; init; }

    /// <summary>Continuous (the default) or integer.</summary>
    public VariableType? Type { get; init; }

    /// <summary>Allows only min, min + step, min + 2·step and so on.</summary>
    public double? Step { get; init; }

    /// <summary>The allowed values, such as stock sizes, in place of min and max.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    /// <summary>Makes the variable a vector of this many components, x[1] to x[size].</summary>
    public int? Size { get; init; }
}
