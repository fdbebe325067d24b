namespace Igwo.Persistence.Entities;

/// <summary>Where a job, a comparison or a study stands.</summary>
internal enum Status
{
    Queued,
    Running,
    Succeeded,
    Infeasible,
    Failed,
    Cancelled,
}

/// <summary>
/// What an owner creates. Fields in JSON are text, since jsonb would drop the sign of zero and reorder keys.
/// </summary>
internal abstract class Resource : RowWithWarnings
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public string Owner { get; set; } = "";

    public string? Name { get; init; }

    public Status Status { get; set; }

    /// <summary>The <see cref="EngineVersion"/> that accepted it, or that last moved a study on.</summary>
    public int EngineVersion { get; set; } = Entities.EngineVersion.Current;

    public DateTime CreatedAt { get; init; } = Now();

    public DateTime? StartedAt { get; set; }

    public DateTime? FinishedAt { get; set; }

    public string? Error { get; set; }

    public string? IdempotencyKey { get; set; }

    /// <summary>Of the request as it was sent, to tell a repeat from another use of the same key.</summary>
    public byte[]? RequestSha256 { get; set; }

    /// <summary>PostgreSQL keeps microseconds, and a time must read back as it was first shown.</summary>
    public static DateTime Now() => new(DateTime.UtcNow.Ticks / 10 * 10, DateTimeKind.Utc);
}

/// <summary>
/// A resource's request with its defaults filled in. It may be large, so it is kept off the row that changes.
/// </summary>
internal abstract class StoredRequest
{
    public Guid Id { get; init; }

    public required string Json { get; init; }
}
