using System.Text.Json;
using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>What kind of numbers a variable takes.</summary>
public enum VariableType
{
    /// <summary>Any number between the bounds.</summary>
    Continuous,

    /// <summary>Whole numbers between the bounds.</summary>
#pragma warning disable CA1720 // The contract's own word.
    Integer,
#pragma warning restore CA1720

    /// <summary>0 or 1.</summary>
    Binary,

    /// <summary>The numbers from 1 to the size, each once.</summary>
    Permutation,
}

/// <summary>How a variable's range is searched.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<VariableScale>))]
public enum VariableScale
{
    /// <summary>Evenly.</summary>
    Linear,

    /// <summary>By decades: 1 to 10 gets as much of the search as 100 to 1,000.</summary>
    Log,
}

/// <summary>A number or a choice that the optimizer makes, or a vector or a table of those.</summary>
public sealed record VariableDefinition
{
    /// <summary>Its name in formulas: case-sensitive, in any script.</summary>
    public string? Name { get; init; }

    /// <summary>The lowest value, if there is one; for a vector, one for all components or a list.</summary>
    public Numbers? Min { get; init; }

    /// <summary>The highest value, if there is one; for a vector, one for all components or a list.</summary>
    public Numbers? Max { get; init; }

    /// <summary>Continuous (the default), integer, binary or permutation.</summary>
    public VariableType? Type { get; init; }

    /// <summary>Allows only min, min + step, min + 2·step and so on; without a min, multiples of the step.</summary>
    public double? Step { get; init; }

    /// <summary>The allowed values, such as stock sizes, in place of min and max.</summary>
    [JsonIgnore]
    public IReadOnlyList<double>? Values { get; init; }

    /// <summary>Named choices with no order, in place of min and max. In JSON they are the values.</summary>
    [JsonIgnore]
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>The name of a table, of which the variable picks one row.</summary>
    public string? RowOf { get; init; }

    /// <summary>Makes the variable a vector of this many components, x[1] to x[size].</summary>
    [JsonIgnore]
    public int? Size { get; init; }

    /// <summary>Makes it a table of Size rows by this many columns. In JSON the size is then both numbers.</summary>
    [JsonIgnore]
    public int? Columns { get; init; }

    /// <summary>A first guess, and a hint of the variable's size; for a vector, one number or a list.</summary>
    public Numbers? Start { get; init; }

    /// <summary>Linear (the default), or log for a positive variable that is best searched by decades.</summary>
    public VariableScale? Scale { get; init; }

    internal Shape Shape =>
        Columns is { } columns ? Shape.Table(Size ?? 1, columns)
        : Size is { } size ? Shape.List(size)
        : Shape.Single;

    // The released properties keep their types, so each JSON field that has gained a form stands for two of them.
    [JsonInclude, JsonPropertyName("values")]
    internal Numbers? ValuesInJson
    {
        get =>
            Choices is not null ? (Numbers)Choices.ToArray()
            : Values is not null ? new Numbers(Values)
            : null;
        init
        {
            Choices = value is { Shape.Rank: not 1 }
                ? throw new JsonException("Expected a list in [ ] of numbers, or of names.")
                : value?.Names;
            Values = Choices is null ? value?.Values : null;
        }
    }

    [JsonInclude, JsonPropertyName("size")]
    internal Numbers? SizeInJson
    {
        get =>
            Columns is { } columns ? new Numbers([Size ?? 1, columns])
            : Size is { } size ? new Numbers(size)
            : null;
        init
        {
            var lengths = value switch
            {
                null => [],
                { Names: not null } => throw new JsonException(
                    "Expected a whole number, not text: write it without quotes."
                ),
                { Shape.Rank: < 2, Values: { Count: 1 or 2 } values } when values.All(double.IsInteger) => values,
                _ => throw new JsonException("Expected a whole number, or two as [rows, columns]."),
            };
            Size = lengths is [var rows, ..] ? double.ConvertToInteger<int>(rows) : null;
            Columns = lengths is [_, var columns] ? double.ConvertToInteger<int>(columns) : null;
        }
    }
}
