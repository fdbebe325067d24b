namespace Igwo.Persistence.Entities;

/// <summary>
/// No algorithm's state is stored. It is deterministic, so its seed and the trials give it back.
/// Every change to a study or its trials is made under the lock of this row.
/// </summary>
internal sealed class Study : SolvedResource
{
    /// <summary>With the earlier results, as are the counts below.</summary>
    public long Budget { get; init; }

    /// <summary>The results that came with its request. They are its first trials.</summary>
    public int Earlier { get; init; }

    /// <summary>The trials proposed so far. They are numbered from 1.</summary>
    public int Trials { get; set; }

    public int Told { get; set; }

    public int Failed { get; set; }

    /// <summary>All trials before this one are told.</summary>
    public int BatchStart { get; set; } = 1;

    /// <summary>How often the algorithm was started afresh, since it no longer proposed the stored trials.</summary>
    public int Restarts { get; set; }

    /// <summary>The first trial that the latest start proposed.</summary>
    public int FirstOfStart { get; set; } = 1;

    /// <summary>The told trials that the latest start took as its initial points.</summary>
    public int[] StartedFrom { get; set; } = [];

    public string? StopReason { get; set; }

    /// <summary>How many trials had been told when the best last improved.</summary>
    public int LastImprovement { get; set; }

    /// <summary>With several objectives, the feasible trials that no other beats.</summary>
    public int[] Unbeaten { get; set; } = [];

    /// <summary>Those of them that the front lists, in its order.</summary>
    public int[] Listed { get; set; } = [];

    /// <summary>Whether two trials of one design have shown the objective to be noisy.</summary>
    public bool IsNoisy { get; set; }

    /// <summary>The result that then stands in place of the luckiest trial, as JSON.</summary>
    public string? Belief { get; set; }
}

internal sealed class StoredStudyRequest : StoredRequest;

internal sealed class Trial
{
    public Guid StudyId { get; init; }

    public int Number { get; init; }

    /// <summary>The variables in the order of their definitions, a vector's components in a row.</summary>
    public required double[] Values { get; init; }

    /// <summary>Null until it is first handed out.</summary>
    public DateTime? LeaseEndsAt { get; set; }

    public DateTime? ToldAt { get; set; }

    /// <summary>Its place in the order of telling, from 1.</summary>
    public int? ToldAs { get; set; }

    /// <summary>As told, in the user's sign. NaN where the caller gave none.</summary>
    public double? Objective { get; set; }

    /// <summary>The same where there are several. The objective is then null.</summary>
    public double[]? Objectives { get; set; }

    /// <summary>Of a told trial, however many there are.</summary>
    public double[] AllObjectives => Objectives ?? [Objective!.Value];

    public double[]? Constraints { get; set; }

    /// <summary>As told, as JSON.</summary>
    public string? Outputs { get; set; }

    public string? Reason { get; set; }

    /// <summary>Null unless it was told and did not fail.</summary>
    public double? Violation { get; set; }

    /// <summary>Whether it was the best, or unbeaten, when it was told.</summary>
    public bool Improved { get; set; }
}
