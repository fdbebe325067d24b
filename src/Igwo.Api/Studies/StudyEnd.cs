using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Postsolve;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Studies;

/// <summary>When a study ends, and as what.</summary>
internal static class StudyEnd
{
    /// <summary>After a tell. A late one may still change how an ended study stands.</summary>
    public static void Check(Study study, CheckedStudy definition)
    {
        var stop = definition.Plan.Stop;
        var sign = definition.Problem.Sign;
        StopReason? reason =
            study.StopReason is { } earlier ? Json.FromName<StopReason>(earlier)
            : study.BestViolation == 0 && sign * study.BestObjective <= sign * stop.Target ? StopReason.Target
            : study.Told >= study.Budget ? StopReason.MaxEvaluations
            : study.Told - study.LastImprovement >= stop.StallEvaluations ? StopReason.StallEvaluations
            : null;
        if (reason is not null)
        {
            End(study, reason.Value, definition);
        }
    }

    public static void End(Study study, StopReason reason, CheckedStudy definition)
    {
        var (error, warnings) = study.Best is null
            ? ($"All {study.Told} trials failed or had a value that is not finite.", [])
            : Postsolver.ReviewTold(
                definition.Plan,
                Json.Read<Design>(study.Best),
                study.Listed.Length,
                study.BestObjective!.Value
            );
        var isCancelled = reason == StopReason.Cancelled;
        study.Settle(isCancelled ? null : error, isCancelled);
        study.SetWarnings(definition.Problem.Warnings.Concat(warnings).Select(StoredWarnings.ToStored));
        study.StopReason = Json.Name(reason);
        study.FinishedAt ??= Resource.Now();
    }
}
