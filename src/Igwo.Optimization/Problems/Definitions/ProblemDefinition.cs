using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>How much of its tolerance an equality may use.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<EqualityMode>))]
public enum EqualityMode
{
    /// <summary>The answer is brought as near to its equalities as arithmetic allows.</summary>
    Exact,

    /// <summary>The answer may use all of the tolerance, where that gives a better objective.</summary>
    Band,
}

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

    /// <summary>Tables of data by name. A column is used as in data.t.</summary>
    public IReadOnlyDictionary<string, TableDefinition>? Tables { get; init; }

    /// <summary>What the optimizer may change.</summary>
    public IReadOnlyList<VariableDefinition>? Variables { get; init; }

    /// <summary>Named numbers, lists, tables, formulas and functions such as "gap(i, j)", in any order.</summary>
    public IReadOnlyDictionary<string, Definition>? Definitions { get; init; }

    /// <summary>The formula to make as small as possible. Give this, maximize, fit or objectives.</summary>
    public string? Minimize { get; init; }

    /// <summary>The formula to make as large as possible. Give this, minimize, fit or objectives.</summary>
    public string? Maximize { get; init; }

    /// <summary>A model to fit to data. The objective is then the sum of its squared residuals.</summary>
    public FitDefinition? Fit { get; init; }

    /// <summary>From 2 to 6 objectives, in place of minimize. The answer is then their trade-off front.</summary>
    public IReadOnlyList<ObjectiveDefinition>? Objectives { get; init; }

    /// <summary>Definitions to show with each design, besides those that are one number and depend on it.</summary>
    public IReadOnlyList<string>? Outputs { get; init; }

    /// <summary>Comparisons that a design must meet, each a formula or a name with a formula.</summary>
    public IReadOnlyList<ConstraintDefinition>? Constraints { get; init; }

    /// <summary>How far apart the sides of an equality may be; 1e-6 by default.</summary>
    public double? EqualityTolerance { get; init; }

    /// <summary>Whether the answer may spend that tolerance: band where one is given, else exact.</summary>
    public EqualityMode? Equalities { get; init; }

    /// <summary>By how much an inequality may be missed, beyond the rounding of its terms; 0 by default.</summary>
    public double? InequalityTolerance { get; init; }

    /// <summary>A built-in with its default settings.</summary>
    public static implicit operator ProblemDefinition(string builtin) => new() { Builtin = builtin };
}
