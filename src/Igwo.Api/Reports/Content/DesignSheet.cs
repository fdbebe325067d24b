using Igwo.Api.Reports.Formatting;
using Igwo.Api.Reports.Plots;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Api.Reports.Content;

/// <summary>A label that draws the eye. The tone is its class in the style sheet.</summary>
internal sealed record Mark(string Text, string Tone);

/// <summary>One component of a design. A choice is shown by its name.</summary>
internal sealed record VariableRow(string Name, double Value, Axis Axis, string? Choice = null)
{
    private const double Near = 1e-6;

    /// <summary>The vector or table that it is a component of; null for a single number.</summary>
    public string? Vector { get; init; }

    /// <summary>Rounded for the eye.</summary>
    public string Text => Choice is null ? Display.Number(Value) : Display.Clip(Choice);

    /// <summary>Every digit, where the text has fewer.</summary>
    public string? Digits => Choice is null && Display.Exact(Value) is var exact && exact != Text ? exact : null;

    public string? Range =>
        (Lower, Upper) switch
        {
            (null, null) => null,
            (_, null) => $"from {Display.Number(Lower)}",
            (null, _) => $"up to {Display.Number(Upper)}",
            _ => $"{Display.Number(Lower)} to {Display.Number(Upper)}",
        };

    /// <summary>The first and the last of some choices are no bounds.</summary>
    public bool HasOrder => Axis is not (ChoiceAxis or KeyAxis);

    public double? Lower => HasOrder && Axis.HasMin ? Axis.Min : null;

    public double? Upper => HasOrder && Axis.HasMax ? Axis.Max : null;

    /// <summary>From 0 at the lower bound to 1 at the upper, by decades on a log scale. Null without both.</summary>
    public double? Place =>
        Axis.IsOpen() || !HasOrder ? null
        : Lower == Upper ? 0.5
        : Axis is LogAxis ? Fraction(Axis.CoordinateOf(Value), Axis.Lower, Axis.Upper)
        : Fraction(Value, Axis.Min, Axis.Max);

    public bool IsAtBound => Mark?.Tone == "notice";

    public Mark? Mark =>
        Axis.Min == Axis.Max ? new("fixed", "plain")
        : Value == Lower ? new("at lower bound", "notice")
        : Value == Upper ? new("at upper bound", "notice")
        : Axis.IsDiscrete ? null
        : IsNear(Lower, Place) ? new("near lower bound", "notice")
        : IsNear(Upper, 1 - Place) ? new("near upper bound", "notice")
        : null;

    private static double Fraction(double value, double lower, double upper) =>
        ((value / 2) - (lower / 2)) / ((upper / 2) - (lower / 2));

    // In a very wide range nearly every value is within a millionth of the way from a bound.
    private bool IsNear(double? bound, double? share) =>
        Axis.IsWideOrOpen()
            ? bound is { } given && Math.Abs(Value - given) <= Near * Math.Max(1, Math.Abs(given))
            : share <= Near;
}

/// <summary>One comparison of a design.</summary>
/// <param name="Value">The comparison at the design.</param>
/// <param name="RulesOutAValue">Whether it keeps a discrete variable from its next better value.</param>
internal sealed record ConstraintRow(ConstraintValue Value, bool RulesOutAValue)
{
    /// <summary>Whether it decides the design, with or without a margin.</summary>
    public bool IsBinding => Value.Active || RulesOutAValue;

    public bool IsViolated => Value.Violation != 0;

    /// <summary>The room that is left, negative where violated. An equality that is met has none to speak of.</summary>
    public double? Margin =>
        IsViolated ? -Value.Violation
        : Value.Relation == "==" ? null
        : Math.Abs(Value.Left - Value.Right);

    /// <summary>The margin as a share of the right side, in words, where that says something.</summary>
    public string? Share =>
        100 * Math.Abs((Margin / Value.Right) ?? 0) is >= 0.01 and < 1e6 and var percent
            ? $"{Display.Number(percent, 3)}% {(IsViolated ? "beyond the limit" : "to spare")}"
            : null;

    public Mark Mark =>
        IsViolated ? new("violated", "bad")
        : Value.Active ? new("binding", "notice")
        : RulesOutAValue ? new("deciding", "notice")
        : new("met", "good");
}

/// <summary>A design against its bounds and constraints. Of a large one, the rows that matter most.</summary>
internal sealed class DesignSheet
{
    public const int MostRows = 100;

    /// <summary>A longer table is folded after these, so its rows go by what matters.</summary>
    public const int OpenRows = 12;

    private const int MostPlots = 4;

    // Components. Fewer stand whole in the page's opening line.
    private const int ShortestPlotted = 7;

    private readonly List<VariableRow> all;

    public DesignSheet(
        Design design,
        IReadOnlyList<VariableDefinition> definitions,
        IReadOnlyDictionary<string, TableDefinition>? tables,
        Sensitivity? sensitivity = null
    )
    {
        var picked = tables?.Where(table => definitions.Any(variable => variable.RowOf == table.Key)).ToDictionary();
        var space = VariableReader.Read(
            definitions,
            ProblemTables.Read(picked, SizeLimits.Unlimited, new Faults()),
            SizeLimits.Unlimited,
            new Faults(),
            new HashSet<string>()
        );
        var values = space.ValuesOf(design.Variables);
        var variables = space
            .Variables.SelectMany(variable =>
                Enumerable
                    .Range(0, variable.Count)
                    .Select(i => new VariableRow(
                        Display.Clip(variable.Name) + variable.Shape.IndexOf(i),
                        values[variable.Offset + i],
                        space.Axes[variable.Offset + i],
                        design.Variables[variable.Name].Names?[i]
                    )
                    {
                        Vector = variable.Count > 1 ? variable.Name : null,
                    })
            )
            .ToList();
        var deciding = (sensitivity?.Discrete ?? []).SelectMany(value => value.RuledOutBy).ToHashSet();
        var constraints = design
            .Constraints.Select(constraint => new ConstraintRow(constraint, deciding.Contains(constraint.Name)))
            .ToList();
        Sensitivity = sensitivity;
        Design = design;

        Violated = constraints.Count(row => row.IsViolated);
        Binding = constraints.Count(row => row.IsBinding);
        all = variables;
        Variables =
            variables.Count <= OpenRows
                ? variables
                :
                [
                    .. variables
                        .OrderBy(row => row.Vector is not null)
                        .ThenBy(row => variables.Count > MostRows && !row.IsAtBound)
                        .Take(MostRows),
                ];
        Constraints =
            constraints.Count <= OpenRows
                ? constraints
                :
                [
                    .. constraints
                        .OrderByDescending(row => row.Value.Violation)
                        .ThenBy(row => !row.IsBinding)
                        .Take(MostRows),
                ];
    }

    /// <summary>Every component that is at or near a bound.</summary>
    public IEnumerable<VariableRow> AtBound => all.Where(row => row.IsAtBound);

    /// <summary>Of the vectors of numbers that are too long to take in from the table.</summary>
    public IEnumerable<Figure> Figures =>
        all.Where(row => row is { Vector: not null, Choice: null })
            .GroupBy(row => row.Vector!)
            .Where(rows => rows.Count() >= ShortestPlotted)
            .Take(MostPlots)
            .Select(rows => new Figure(
                VectorPlot.Of(
                    rows.Key,
                    Display.Count(rows.Count(), "component")
                        + (Design.Variables[rows.Key].Shape.Rank > 1 ? ", row by row" : ""),
                    [.. rows.Select(row => row.Value)],
                    [.. rows.Select(row => row.Lower ?? double.NaN)],
                    [.. rows.Select(row => row.Upper ?? double.NaN)]
                ),
                Address: null
            ));

    public Design Design { get; }

    public Sensitivity? Sensitivity { get; }

    public IReadOnlyList<VariableRow> Variables { get; }

    public IReadOnlyList<ConstraintRow> Constraints { get; }

    public int VariableCount => all.Count;

    public int AtBounds => AtBound.Count();

    public int Violated { get; }

    public int Binding { get; }
}
