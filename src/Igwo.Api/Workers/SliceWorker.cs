using Igwo.Api.Background;
using Igwo.Api.Configuration;
using Igwo.Api.Queue;
using Igwo.Api.Telemetry;
using Igwo.Optimization;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Running;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;
using Microsoft.EntityFrameworkCore;
using Serilog.Context;

namespace Igwo.Api.Workers;

/// <summary>Makes the runs of one slice, and after a job's last its proof, on a Hangfire worker's own thread.</summary>
internal sealed partial class SliceWorker(
    BackgroundDatabase database,
    Attempts attempts,
    Plans plans,
    ProofStep proofStep,
    ExactSolverSource exact,
    Limits limits,
    Metrics metrics,
    IHostApplicationLifetime lifetime,
    ILogger<SliceWorker> logger
)
{
    /// <summary>Hangfire stores this method's name and its class's, so neither may change.</summary>
    public void RunNextSlice() => Work(jobId: null);

    /// <summary>Takes a slice of the given job, or else the one whose turn it is.</summary>
    public void Work(Guid? jobId)
    {
        var stopping = lifetime.ApplicationStopping;
        stopping.ThrowIfCancellationRequested();
        if (database.CallUntilAnswered((SliceStore slices) => slices.ClaimAsync(jobId), stopping) is not { } claim)
        {
            return;
        }

        using var jobInLogs = LogContext.PushProperty("JobId", claim.JobId);
        JobPlan? plan = null;
        for (var next = claim; next is not null; )
        {
            next = Serve(next, ref plan, stopping);
        }
    }

    // Returns the claim on the job's proof, if that is now due.
    private Claim? Serve(Claim claim, ref JobPlan? plan, CancellationToken stopping)
    {
        using var attempt = new Attempt(claim, stopping);
        attempts.Add(attempt);
        try
        {
            plan ??= ReadRequest(claim, stopping) is { } request ? plans.Read(request) : null;
            if (plan is not null && claim.IsProof && proofStep.TryConclude(attempt, plan, stopping))
            {
                return null;
            }

            return HandIn(attempt, plan, plan is null ? [] : MakeRuns(attempt, plan), stopping);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // Runs are deterministic, so another attempt would fail the same way.
            LogFailure(failure, claim.JobId);
            Fail(claim, $"The worker failed on this job with {failure.GetType().Name}: {failure.Message}", stopping);
            return null;
        }
        finally
        {
            attempts.Remove(attempt);
        }
    }

    // Null where the job has been deleted.
    private string? ReadRequest(Claim claim, CancellationToken stopping) =>
        database.CallUntilAnswered(
            (IgwoDb db) =>
                db.JobRequests.Where(row => row.Id == claim.JobId).Select(row => row.Json).SingleOrDefaultAsync(),
            stopping
        );

    private List<StoredRun> MakeRuns(Attempt attempt, JobPlan plan)
    {
        var claim = attempt.Claim;
        var runs = new List<StoredRun>();
        var evaluations = 0L;
        var characters = 0L;
        var interruption = attempt.Interruption;
        for (var index = claim.FirstRun; index <= claim.LastRun && !interruption.IsCancellationRequested; index++)
        {
            var control = new RunControl(
                (done, best) =>
                    attempt.Report(
                        evaluations + done,
                        best is null ? null : RunRows.CandidateOf(claim.JobId, index, best)
                    ),
                limits.RunSeconds,
                interruption
            )
            {
                ExactSolver = exact.Solver,
                TraceProgress = index == 1 ? trace => attempt.ReportTrace(RunRows.TraceOf(trace)) : null,
                FrontProgress = (done, front) =>
                    attempt.Report(
                        evaluations + done,
                        RunRows.CandidateOf(claim.JobId, index, front.Designs[front.Compromise], front)
                    ),
            };
            var run = plan.Run.Execute(Seeds.OfRun(plan.Seed, index), control);

            // Unless the user cancelled it, an interrupted run is made again elsewhere, whole.
            if (run.StopReason == StopReason.Cancelled && attempt.State != ClaimState.CancelRequested)
            {
                break;
            }

            runs.Add(RunRows.Of(claim.JobId, index, run));
            evaluations += run.Evaluations;
            characters += runs[^1].Front?.Designs.Sum(design => design.Length) ?? runs[^1].Best?.Length ?? 0;
            if (SliceSize.IsFull(attempt.Age, characters))
            {
                break;
            }
        }

        return runs;
    }

    private Claim? HandIn(Attempt attempt, JobPlan? plan, List<StoredRun> runs, CancellationToken stopping)
    {
        var claim = attempt.Claim;
        var evidence = plan is null ? null : proofStep.TryConcludeAtOnce(attempt, plan, runs);
        var receipt = database.CallUntilAnswered(
            (SliceStore slices) =>
                slices.FinishAsync(claim, runs, attempt.Age, plan is { SeeksEvidence: true }, evidence),
            stopping
        );
        if (receipt.WasHeld)
        {
            metrics.CountRuns(runs);
            LogStored(claim.JobId, runs.Count, claim.FirstRun);
        }
        else
        {
            LogLost(claim.JobId, claim.FirstRun);
        }

        return receipt.Proof;
    }

    private void Fail(Claim claim, string reason, CancellationToken stopping) =>
        database.CallUntilAnswered(
            async (SliceStore slices) =>
            {
                await slices.FailAsync(claim, reason);
                return true;
            },
            stopping
        );

    [LoggerMessage(LogLevel.Debug, "Job {JobId}: stored {Count} runs from run {First}")]
    private partial void LogStored(Guid jobId, int count, int first);

    [LoggerMessage(
        LogLevel.Information,
        "Job {JobId}: dropped the work on run {First}, since the job ended or another worker took over"
    )]
    private partial void LogLost(Guid jobId, int first);

    [LoggerMessage(LogLevel.Error, "Job {JobId} failed in its worker")]
    private partial void LogFailure(Exception failure, Guid jobId);
}
