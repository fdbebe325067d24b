namespace Igwo.Persistence.Entities;

/// <summary>Each owner has one line of slices of each kind, and workers serve all lines in turn.</summary>
internal enum Line
{
    /// <summary>The first slices of jobs.</summary>
    First = 0,

    /// <summary>Their later slices.</summary>
    Rest = 1,

    /// <summary>The cells of comparisons.</summary>
    Cells = 2,
}

/// <summary>
/// Runs of a job that are still to do. These rows are the record of open work; Hangfire only calls a worker for each. A
/// slice of no runs stands for the proof that follows the last one.
/// </summary>
internal sealed class Slice
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public Guid JobId { get; init; }

    public required string Owner { get; init; }

    public Line Line { get; init; }

    /// <summary>The round in which it is served. A line has one slice in each round.</summary>
    public long Turn { get; init; }

    public int FirstRun { get; set; }

    public int LastRun { get; set; }

    /// <summary>
    /// Set once and never cleared: runs that go back to the queue get a new row. So the id alone fences a worker's
    /// writes.
    /// </summary>
    public bool Claimed { get; set; }

    /// <summary>When it was queued or, once claimed, last heard of, by the database's clock.</summary>
    public DateTime TouchedAt { get; set; }

    /// <summary>How often a worker fell silent on it.</summary>
    public int Crashes { get; set; }

    /// <summary>Done by its worker and not yet stored.</summary>
    public long Evaluations { get; set; }

    /// <summary>The trace of a job's first run while that is under way, as JSON.</summary>
    public string? Trace { get; set; }

    public bool IsProof => FirstRun > LastRun;
}
