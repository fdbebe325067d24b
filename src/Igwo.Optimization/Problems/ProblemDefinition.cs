namespace Igwo.Optimization;

/// <summary>A design problem: variables and formulas, or the name of a built-in.</summary>
public sealed record ProblemDefinition
{
    /// <summary>What the problem goes by in comparisons and reports.</summary>
    public string? Label { get; init; }

    /// <summary>A built-in problem, such as F9 or spring, in place of variables and formulas.</summary>
    public string? Builtin { get; init; }

    /// <summary>The number of variables of a built-in from F1 to F13; 30 by default.</summary>
    public int? Dimension { get; init; }

    /// <summary>A seed that moves a built-in's optimum within the middle half of its box.</summary>
    public long? Shift { get; init; }

    /// <summary>A seed that turns a built-in about its optimum.</summary>
    public long? Rotate { get; init; }

    /// <summary>What the optimizer may change.</summary>
    public IReadOnlyList<VariableDefinition>? Variables { get; init; }

    /// <summary>Named numbers, lists, tables, formulas and functions such as "gap(i, j)", in any order.</summary>
    public IReadOnlyDictionary<string, Definition>? Definitions { get; init; }

    /// <summary>The formula to make as small as possible. Give this or maximize.</summary>
    public string? Minimize { get; init; }

    /// <summary>The formula to make as large as possible. Give this or minimize.</summary>
    public string? Maximize { get; init; }

    /// <summary>Comparisons that a design must meet, each a formula or a name with a formula.</summary>
    public IReadOnlyList<ConstraintDefinition>? Constraints { get; init; }

    /// <summary>How far apart the sides of an equality may be; 1e-6 by default. Inequalities hold exactly.</summary>
    public double? EqualityTolerance { get; init; }

    /// <summary>A built-in with its default settings.</summary>
    public static implicit operator ProblemDefinition(string builtin) => new() { Builtin = builtin };
}
