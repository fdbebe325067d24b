using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>One evaluated design, in the user's own sign and units.</summary>
/// <param name="Feasible">Whether every formula is defined there and every constraint is met.</param>
/// <param name="Objective">The objective's value; null in JSON where it is not finite, or there are several.</param>
/// <param name="Violation">The sum of the constraints' violations; 0 when feasible.</param>
/// <param name="Variables">Each variable's value, by name.</param>
/// <param name="Constraints">Each comparison, with chains and families spelled out.</param>
public sealed record Design(
    bool Feasible,
    double Objective,
    double Violation,
    IReadOnlyDictionary<string, Numbers> Variables,
    IReadOnlyList<ConstraintValue> Constraints
)
{
    /// <summary>
    /// By name, each definition that is one number and depends on the design, and those that the problem's outputs
    /// list. In JSON a value that is undefined is null, and a design that was stored without outputs lacks the field.
    /// </summary>
    public IReadOnlyDictionary<string, Numbers> Outputs
    {
        get;
        init =>
            field = value.Values.Contains(null)
                ? new OrderedDictionary<string, Numbers>(
                    value.Select(output => KeyValuePair.Create(output.Key, output.Value ?? double.NaN))
                )
                : value;
    } = ReadOnlyDictionary<string, Numbers>.Empty;

    /// <summary>
    /// Each objective's value by name, where the problem has several. Otherwise JSON lacks the field.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Objectives { get; init; }
}

/// <summary>One comparison at one design.</summary>
/// <param name="Name">The constraint's name, or else its formula.</param>
/// <param name="Left">The value of the left side. For logic, how far it is missed, against 0.</param>
/// <param name="Relation">One of &lt;=, &gt;=, ==, !=, &lt; and &gt;.</param>
/// <param name="Right">The value of the right side.</param>
/// <param name="Violation">By how much it is missed; 0 when met. An equality's tolerance is not counted.</param>
/// <param name="Active">Whether it binds: it is met, with no margin to speak of.</param>
public sealed record ConstraintValue(
    string Name,
    double Left,
    string Relation,
    double Right,
    double Violation,
    bool Active
);
