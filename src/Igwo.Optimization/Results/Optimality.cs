namespace Igwo.Optimization;

/// <summary>What is known of the designs that were not tried.</summary>
public enum OptimalityStatus
{
    /// <summary>Nothing is claimed.</summary>
    Unknown,

    /// <summary>No design is better than the bound.</summary>
    Bounded,

    /// <summary>No design is better than the best by more than the gap that was asked for.</summary>
    Proved,

    /// <summary>No design meets the constraints.</summary>
    ProvedInfeasible,
}

/// <summary>How sure it is that the best design is the best.</summary>
public sealed record Optimality
{
    /// <summary>What is claimed.</summary>
    public OptimalityStatus Status { get; init; }

    /// <summary>No design's objective is better than this, in the user's own sign.</summary>
    public double? Bound { get; init; }

    /// <summary>How far the best design is from the bound: relative to its objective, and absolute near 0.</summary>
    public double? Gap { get; init; }

    /// <summary>What the claim rests on, or why there is none.</summary>
    public string Method { get; init; } = "";

    /// <summary>In an infeasible problem, constraints that cannot hold together within the bounds.</summary>
    public IReadOnlyList<string>? Conflict { get; init; }

    /// <summary>Whether the best design turned up in the proof, and is better than any run's.</summary>
    public bool FoundBest { get; init; }

    /// <summary>A code for what the claim rests on, such as convexity or intervals; null without a claim.</summary>
    public string? Basis { get; init; }

    /// <summary>Whether more search could not change the answer.</summary>
    internal bool IsSettled => Status is OptimalityStatus.Proved or OptimalityStatus.ProvedInfeasible;

    internal static Optimality Unknown(string reason) => new() { Method = reason };
}
