using Igwo.Optimization.Pareto;

namespace Igwo.Optimization;

/// <summary>The feasible designs that no other beats in every objective.</summary>
public sealed record Front
{
    internal Front() { }

    /// <summary>From the best in the first objective to the worst.</summary>
    public IReadOnlyList<Design> Designs { get; internal init; } = [];

    /// <summary>The place of the compromise among the designs, from 0.</summary>
    public int Compromise { get; internal init; }

    /// <summary>
    /// By objective: its reference where that was given, else a tenth of its range beyond its worst on the front.
    /// </summary>
    public IReadOnlyDictionary<string, double> ReferencePoint { get; internal init; } = null!;

    /// <summary>The volume between the designs and the reference point, in the objectives' own units.</summary>
    public double Hypervolume { get; internal init; }

    /// <summary>The designs as they are minimized.</summary>
    internal IReadOnlyList<FrontPoint> Points { get; init; } = [];

    /// <summary>The front at each feasible point of the trace but the last.</summary>
    internal IReadOnlyList<Snapshot> Snapshots { get; init; } = [];
}
