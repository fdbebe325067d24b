using System.ComponentModel.DataAnnotations.Schema;

namespace Igwo.Persistence.Entities;

internal sealed class Job : Resource
{
    /// <summary>With several objectives a run's objective is its hypervolume, which is maximized.</summary>
    public bool Maximize { get; init; }

    /// <summary>The names, directions and references of several objectives, as JSON; null for one.</summary>
    public string? Objectives { get; init; }

    public int? FrontSize { get; init; }

    public int RunsTotal { get; init; }

    public int RunsDone { get; set; }

    /// <summary>Of the stored runs. Those under way are on their slices.</summary>
    public long Evaluations { get; set; }

    /// <summary>The mean time of a run: a guess until one is done.</summary>
    public double SecondsPerRun { get; set; }

    public bool CancelRequested { get; set; }

    public string? Best { get; set; }

    public int? BestRun { get; set; }

    public double? BestObjective { get; set; }

    public double? BestViolation { get; set; }

    public string? Statistics { get; set; }

    public string? Optimality { get; set; }

    public string? Sensitivity { get; set; }

    public string? Fit { get; set; }

    public string? Front { get; set; }

    public Guid? ComparisonId { get; init; }

    /// <summary>Its place among its comparison's cells, problem by problem.</summary>
    public int? Cell { get; init; }

    /// <summary>Adds finished runs to its progress, and keeps the best of their designs.</summary>
    public void Count(IEnumerable<StoredRun> runs)
    {
        foreach (var run in runs)
        {
            Evaluations += run.Evaluations;
            if (run.StopReason != StoredRun.Cancelled)
            {
                SecondsPerRun += (run.Seconds - SecondsPerRun) / ++RunsDone;
            }

            if (run.Best is not null)
            {
                Offer(new Candidate(run.Index, run.Objective!.Value, run.Violation!.Value, run.Best));
            }
        }
    }

    /// <summary>Keeps the better design. The earlier run wins a tie, so the order of arrival does not matter.</summary>
    public void Offer(Candidate candidate)
    {
        var sign = Maximize ? -1 : 1;
        var standing = (candidate.Violation, sign * candidate.Objective, candidate.Run);

        // A run's hypervolume may fall while its reference point moves.
        var isLater = Objectives is not null && candidate.Run == BestRun;
        if (
            Best is null
            || isLater
            || standing.CompareTo((BestViolation!.Value, sign * BestObjective!.Value, BestRun!.Value)) < 0
        )
        {
            BestRun = candidate.Run;
            BestObjective = candidate.Objective;
            BestViolation = candidate.Violation;
            Best = candidate.Json;
        }
    }
}

internal sealed class StoredJobRequest : StoredRequest;

/// <summary>A run's best design so far.</summary>
internal sealed record Candidate(int Run, double Objective, double Violation, string Json, StoredFront? Front = null);

internal sealed class StoredRun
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

    public string[] Warnings { get; init; } = [];

    /// <summary>What the search itself has shown: no objective, as it is minimized, is lower.</summary>
    public double? Bound { get; init; }

    public string? BoundMethod { get; init; }

    public required string Stages { get; init; }

    public string? BestStage { get; init; }

    public required long[] TraceEvaluations { get; init; }

    public required double[] TraceObjectives { get; set; }

    public required double[] TraceViolations { get; init; }

    /// <summary>What is to be stored with it, in a table of its own. It is not loaded.</summary>
    [NotMapped]
    public StoredFront? Front { get; init; }
}
