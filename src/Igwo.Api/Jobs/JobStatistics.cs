using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Postsolve;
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

    /// <summary>The statistics alone.</summary>
    public static async Task SummarizeAsync(IgwoDb db, List<Job> jobs)
    {
        var runs = await ReadOutcomesAsync(db, jobs.ConvertAll(job => job.Id));
        jobs.ForEach(job => job.Statistics = Json.Write(Summary.Of([.. runs[job.Id]], job.Maximize)));
    }

    /// <summary>Gives an ended job the statistics of its runs that count, and what their spread warns of.</summary>
    public static void Summarize(Job job, List<RunOutcome> runs, double firstObjective)
    {
        job.Statistics = Json.Write(Summary.Of(runs, job.Maximize));
        if (job.Status == Status.Succeeded && runs.Count > 1)
        {
            var optimality = Stored.As<Optimality>(job.Optimality)?.Read();
            job.Warn(Postsolver.WarnOfRuns(runs, job.Maximize, firstObjective, optimality));
        }
    }

    public async Task OnEndedAsync(Job job)
    {
        List<RunOutcome> runs = [.. (await ReadOutcomesAsync(db, [job.Id]))[job.Id]];
        var best = db.RunsOf(job.Id).Where(run => run.Index == job.BestNumber);
        Summarize(
            job,
            runs,
            runs.Count > 1 ? await best.Select(run => run.TraceObjectives[0]).SingleOrDefaultAsync() : 0
        );
        job.Warn(runs.Count > 1 ? await MixedVersions.WarningsAsync(db.RunsOf(job.Id)) : []);
        LogEnded(job.Id, job.Status, job.RunsDone);
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId} ended as {Status} after {Runs} runs")]
    private partial void LogEnded(Guid jobId, Status status, int runs);
}
