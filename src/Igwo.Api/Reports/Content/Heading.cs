using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Reports.Formatting;
using Igwo.Optimization;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Reports.Content;

/// <summary>What every page says of its job, comparison or study.</summary>
internal sealed record Heading(
    string Kind,
    Guid Id,
    string? Name,
    Status Status,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    IReadOnlyList<string> Warnings
)
{
    public string Title => string.IsNullOrWhiteSpace(Name) ? $"Unnamed {Kind.ToLowerInvariant()}" : Display.Clip(Name);

    public Mark Mark =>
        new(
            Json.Name(Status),
            Status switch
            {
                Status.Succeeded => "good",
                Status.Infeasible or Status.Failed => "bad",
                Status.Cancelled => "notice",
                _ => "plain",
            }
        );
}

/// <summary>A progress bar. report.js works out the same from each event.</summary>
internal sealed record Gauge(double Share, string Text, double? Budget)
{
    /// <summary>A bar this short looks empty, and its budget may only stand for "until it is done".</summary>
    public bool IsUnclear => Share < 0.02;

    /// <summary>A job of one run with a time limit is at least as far as its time.</summary>
    public static Gauge OfJob(Progress progress, StopRules? stop, DateTime? startedAt)
    {
        var gauge = Of(progress, (double)progress.RunsTotal * stop?.MaxEvaluations);
        var time = progress.RunsTotal == 1 ? (DateTime.UtcNow - startedAt)?.TotalSeconds / stop?.MaxSeconds : null;
        return gauge with { Share = Math.Max(gauge.Share, Math.Min(1, time ?? 0)) };
    }

    public static Gauge Of(Progress progress, double? budget) =>
        new(
            Math.Max((double)progress.RunsDone / progress.RunsTotal, progress.Evaluations / budget ?? 0),
            $"{Display.Count(progress.RunsDone)} of {Display.Count(progress.RunsTotal, "run")}, "
                + Display.Count(progress.Evaluations, "evaluation"),
            budget
        );
}
