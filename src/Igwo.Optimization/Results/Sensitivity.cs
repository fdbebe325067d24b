namespace Igwo.Optimization;

/// <summary>What the limits cost at the best design.</summary>
/// <param name="Constraints">Every comparison, in the order of the design's own list.</param>
/// <param name="Bounds">The bounds on which continuous variables rest.</param>
/// <param name="Discrete">The discrete variables whose next better value is ruled out.</param>
public sealed record Sensitivity(
    IReadOnlyList<ConstraintPrice> Constraints,
    IReadOnlyList<BoundPrice> Bounds,
    IReadOnlyList<BlockedValue> Discrete
);

/// <summary>What a constraint's limit is worth.</summary>
/// <param name="Name">The constraint.</param>
/// <param name="ShadowPrice">
/// The change in the objective for each unit that the right side rises, with discrete variables held. Null where that
/// is not defined.
/// </param>
public sealed record ConstraintPrice(string Name, double? ShadowPrice);

/// <summary>What a bound is worth.</summary>
/// <param name="Variable">The variable, as formulas write it.</param>
/// <param name="Side">min or max.</param>
/// <param name="ShadowPrice">The change in the objective for each unit that the bound rises, or null.</param>
public sealed record BoundPrice(string Variable, string Side, double? ShadowPrice);

/// <summary>A value that would give a better objective, with all other variables held, and what rules it out.</summary>
/// <param name="Variable">The discrete variable, as formulas write it.</param>
/// <param name="Value">Its value, or choice, with the next better objective.</param>
/// <param name="Objective">That objective.</param>
/// <param name="RuledOutBy">The constraints that it would miss.</param>
public sealed record BlockedValue(string Variable, Numbers Value, double Objective, IReadOnlyList<string> RuledOutBy);
