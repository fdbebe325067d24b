namespace Igwo.Persistence.Entities;

/// <summary>
/// Where a webhook's delivery stands. It is waiting until its job or comparison ends, and then pending until it is
/// delivered or given up.
/// </summary>
internal enum DeliveryStatus
{
    Waiting,
    Pending,
    Delivered,
    Failed,
}

/// <summary>
/// The outbox. A row is stored with its job or comparison, whose id it shares, and falls due in the transaction that
/// ends it.
/// </summary>
internal sealed class Webhook
{
    public Guid Id { get; init; }

    public required string Owner { get; init; }

    public Guid? JobId { get; init; }

    public Guid? ComparisonId { get; init; }

    public required string Url { get; init; }

    /// <summary>Erased when there is nothing more to sign.</summary>
    public string? Secret { get; set; }

    public DeliveryStatus Status { get; set; }

    /// <summary>When to send it next. While one process is sending it, when another may.</summary>
    public DateTime? DueAt { get; set; }

    /// <summary>Rises each time that a process takes it. An outcome counts only for the latest.</summary>
    public int TimesTaken { get; set; }

    /// <summary>A JSON list.</summary>
    public string Attempts { get; set; } = "[]";
}
