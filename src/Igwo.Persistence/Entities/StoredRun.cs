using System.ComponentModel.DataAnnotations.Schema;

namespace Igwo.Persistence.Entities;

internal sealed class StoredRun : RowWithWarnings
{
    /// <summary>The stop reason of a run that was cut short. It is kept, but is no part of the statistics.</summary>
    public const string Cancelled = "cancelled";

    public Guid JobId { get; init; }

    public int Index { get; init; }

    public long Seed { get; init; }

    /// <summary>The version that made it, which may be later than its job's.</summary>
    public int EngineVersion { get; init; } = Entities.EngineVersion.Current;

    public long Evaluations { get; init; }

    public double Seconds { get; init; }

    public required string StopReason { get; init; }

    public double? Objective { get; set; }

    public double? Violation { get; init; }

    public string? Best { get; init; }

    public string? Error { get; init; }

    /// <summary>What the search itself has shown: no objective, as it is minimized, is lower.</summary>
    public double? Bound { get; init; }

    public string? BoundBasis { get; init; }

    public string? BoundMethod { get; init; }

    public required string Stages { get; init; }

    public string? BestStage { get; init; }

    public required long[] TraceEvaluations { get; init; }

    public required double[] TraceObjectives { get; set; }

    public required double[] TraceViolations { get; init; }

    /// <summary>What is to be stored with it, in a table of its own. It is not loaded.</summary>
    [NotMapped]
    public StoredFront? Front { get; init; }

    /// <summary>Null if every point was undefined.</summary>
    public Candidate? ToCandidate() => Best is null ? null : new(Index, Objective!.Value, Violation!.Value, Best);
}
