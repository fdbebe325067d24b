using Igwo.Api.Http;
using Igwo.Optimization.Answers;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Jobs;

/// <summary>Gives a job its statistics as it ends, and warnings where its runs disagree or are not alike.</summary>
internal sealed partial class JobStatistics(IgwoDb db, ILogger<JobStatistics> logger) : IJobEndListener
{
    /// <summary>Each job's runs that count, in their order.</summary>
    public static async Task<ILookup<Guid, RunOutcome>> ReadOutcomesAsync(IgwoDb db, List<Guid> jobs)
    {
        var runs = await db
            .Runs.Where(run => jobs.Contains(run.JobId) && run.StopReason != StoredRun.Cancelled)
            .OrderBy(run => run.Index)
            .Select(run => new
            {
                run.JobId,
                Outcome = new RunOutcome(run.Objective ?? double.NaN, run.Violation ?? double.NaN),
            })
            .ToListAsync();
        return runs.ToLookup(run => run.JobId, run => run.Outcome);
    }

    /// <summary>Returns the runs that count.</summary>
    public static async Task<ILookup<Guid, RunOutcome>> SummarizeAsync(IgwoDb db, List<Job> jobs)
    {
        var runs = await ReadOutcomesAsync(db, jobs.ConvertAll(job => job.Id));
        jobs.ForEach(job => job.Statistics = Json.Write(Summary.Of([.. runs[job.Id]], job.Maximize)));
        return runs;
    }

    public async Task OnEndedAsync(Job job)
    {
        List<RunOutcome> runs = [.. (await SummarizeAsync(db, [job]))[job.Id]];
        if (job.Status == Status.Succeeded && runs.Count > 1)
        {
            var firstObjective = await db
                .Runs.Where(run => run.JobId == job.Id && run.Index == job.BestRun)
                .Select(run => run.TraceObjectives[0])
                .SingleAsync();
            job.Warnings = [.. job.Warnings, .. SpreadWarnings.Of(runs, job.Maximize, firstObjective)];
        }

        if (runs.Count > 1)
        {
            job.Warnings =
            [
                .. job.Warnings,
                .. await MixedVersions.WarningsAsync(db.Runs.Where(run => run.JobId == job.Id)),
            ];
        }

        LogEnded(job.Id, job.Status, job.RunsDone);
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId} ended as {Status} after {Runs} runs")]
    private partial void LogEnded(Guid jobId, Status status, int runs);
}
