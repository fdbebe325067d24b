namespace Igwo.Optimization.Problems.Definitions;

/// <summary>A problem's several objectives, checked.</summary>
internal sealed class ObjectiveSet(IReadOnlyList<NamedObjective> objectives)
{
    // Beyond this nearly every design is unbeaten, and the hypervolume takes too long.
    public const int Most = 6;

    // Each design repeats the names.
    private const int LongestName = 200;

    public IReadOnlyList<NamedObjective> All => objectives;

    public int Count => objectives.Count;

    public string[] Names { get; } = [.. objectives.Select(objective => objective.Name?.Trim() ?? "")];

    /// <summary>What each is multiplied by, so that it is minimized.</summary>
    public double[] Signs { get; } =
    [.. objectives.Select(objective => objective.Direction == Direction.Maximize ? -1.0 : 1.0)];

    /// <summary>The user's reference point, as it is minimized; NaN where none was given.</summary>
    public double[] Reference => Signed([.. objectives.Select(objective => objective.Reference ?? double.NaN)]);

    /// <summary>Null for a problem with one objective.</summary>
    public static ObjectiveSet? Of(ProblemDefinition problem) =>
        problem.Objectives is { } several ? new([.. several.Select(WithoutFormula)]) : null;

    /// <summary>Adds the faults of their count, names and references.</summary>
    /// <param name="at">Their list.</param>
    /// <param name="forOne">What to do for a single objective.</param>
    public void Check(Faults at, string forOne)
    {
        if (Count is < 2 or > Most)
        {
            at.Add(
                $"There must be 2 to {Most} objectives, not {Count}. "
                    + (Count > Most ? "Make constraints of some, or add them up." : $"For one, {forOne}.")
            );
        }

        foreach (var (k, name) in Names.Take(Most).Index())
        {
            at[k]
                ["name"]
                .AddIf(
                    name.Length is 0 or > LongestName || Array.IndexOf(Names, name) < k,
                    $"Each objective needs a name of its own, of up to {LongestName} characters."
                );

            if (objectives[k].Reference is { } reference && !double.IsFinite(reference))
            {
                at[k]["reference"].Add("The reference must be finite.");
            }
        }
    }

    /// <summary>From the user's signs to those that are minimized, or back.</summary>
    public double[] Signed(double[] values) => [.. values.Zip(Signs, (value, sign) => sign * value)];

    public IReadOnlyDictionary<string, double> Name(double[] values) =>
        new OrderedDictionary<string, double>(Names.Zip(values, KeyValuePair.Create));

    private static NamedObjective WithoutFormula(ObjectiveDefinition objective) =>
        new()
        {
            Name = objective.Name,
            Direction = objective.Maximize is null ? Direction.Minimize : Direction.Maximize,
            Reference = objective.Reference,
        };
}
