using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Workers;

/// <summary>Turns what a run has found into what is stored of it.</summary>
internal static class RunRows
{
    // Enough for a plot. Every heartbeat writes them.
    private const int PointsWhileRunning = 100;

    // What a run is ranked by. Until its job ends, a hypervolume is measured from the run's own reference point.
    private static double ObjectiveOf(Design best, Front? front) =>
        best.Objectives is null ? best.Objective : front?.Hypervolume ?? 0;

    // Written out only if a heartbeat comes for it.
    public static Func<Candidate> CandidateOf(Guid jobId, int run, Design best, Front? front = null) =>
        () =>
            new(
                run,
                ObjectiveOf(best, front),
                best.Violation,
                Json.Write(best),
                front is null ? null : FrontRows.Of(jobId, run, front)
            );

    public static StoredRun Of(Guid jobId, int index, RunResult run) =>
        new StoredRun
        {
            JobId = jobId,
            Index = index,
            Seed = run.Seed,
            Evaluations = run.Evaluations,
            Seconds = run.Seconds,
            StopReason = Json.Name(run.StopReason),
            Objective = run.Best is null ? null : ObjectiveOf(run.Best, run.Front),
            Front = run.Front is null ? null : FrontRows.Of(jobId, index, run.Front),
            Violation = run.Best?.Violation,
            Best = run.Best is null ? null : Json.Write(run.Best),
            Error = run.Error,
            Bound = run.Certificate?.Bound,
            BoundBasis = run.Certificate?.BasisName,
            BoundMethod = run.Certificate?.Method,
            Stages = Json.Write(run.Stages),
            BestStage = run.BestStage,
            TraceEvaluations = [.. run.Trace.Select(point => point.Evaluations)],
            TraceObjectives = [.. run.Trace.Select(point => point.Objective)],
            TraceViolations = [.. run.Trace.Select(point => point.Violation)],
        }.Warn(run.TypedWarnings);

    /// <summary>Thinned, and as JSON.</summary>
    public static string TraceOf(TracePoint[] trace)
    {
        var stride = 1 + (trace.Length / PointsWhileRunning);
        return Json.Write(trace.Where((_, i) => i % stride == 0 || i == trace.Length - 1));
    }
}
