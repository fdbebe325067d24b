using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>One of a problem's several objectives.</summary>
public sealed record ObjectiveDefinition
{
    /// <summary>What it goes by in designs and reports.</summary>
    public string? Name { get; init; }

    /// <summary>The formula to make as small as possible. Give this or maximize.</summary>
    public string? Minimize { get; init; }

    /// <summary>The formula to make as large as possible. Give this or minimize.</summary>
    public string? Maximize { get; init; }

    /// <summary>
    /// The worst value of interest, from which the hypervolume is measured. By default it follows from the front.
    /// </summary>
    public double? Reference { get; init; }
}

/// <summary>Which way an objective is better.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Direction>))]
public enum Direction
{
    /// <summary>Lower is better.</summary>
    Minimize,

    /// <summary>Higher is better.</summary>
    Maximize,
}

/// <summary>One of several objectives that your own code evaluates.</summary>
public sealed record NamedObjective
{
    /// <summary>What it goes by in designs and reports.</summary>
    public string? Name { get; init; }

    /// <summary>minimize (the default) or maximize.</summary>
    public Direction? Direction { get; init; }

    /// <summary>
    /// The worst value of interest, from which the hypervolume is measured. By default it follows from the front.
    /// </summary>
    public double? Reference { get; init; }

    /// <summary>An objective to minimize.</summary>
    public static implicit operator NamedObjective(string name) => new() { Name = name };
}
