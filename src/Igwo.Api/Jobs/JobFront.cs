using System.ComponentModel;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Postsolve.Finishing;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Jobs;

/// <summary>Gives a job with several objectives its front as it ends, and its runs one reference point.</summary>
internal sealed class JobFront(IgwoDb db) : IJobEndListener
{
    public static async Task<IResult> ListAsync(
        Guid id,
        [Description("The front of this run alone, in place of the job's.")] int? run,
        [Description(CsvDownload.FormatHelp)] string? format,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db
    )
    {
        var job = await caller.FindAsync(db.Jobs, id);
        return job.Objectives is null ? throw ListedFront.HasOneObjective("job")
            : run < 1 || run > job.RunsTotal
                ? throw Refusal.InvalidParameter(
                    nameof(run),
                    $"There is no run {run}: they count from 1 to {job.RunsTotal}."
                )
            : (await FrontRows.LoadAsync(db, job, run ?? StoredFront.WholeJob)).As(format, paging, $"{id}-front.csv");
    }

    public async Task OnEndedAsync(Job job)
    {
        if (job.Objectives is null || await FrontRows.MergeAsync(db, job) is not ([_, ..] points, var designs))
        {
            return;
        }

        db.Fronts.Add(
            new StoredFront
            {
                JobId = job.Id,
                Run = StoredFront.WholeJob,
                Designs = designs,
                Objectives = [.. points.SelectMany(point => point.Objectives)],
                AreGiven = [.. points.Select(point => point.IsGiven)],
            }
        );
        await FrontRows.MeasureAsync(db, job, Adopt(job, points, designs), isFinal: job.ComparisonId is null);
    }

    /// <summary>Gives an ended job the compromise and the warnings of its whole front.</summary>
    public static FrontSummary Adopt(Job job, PlacedPoint[] points, string[] designs)
    {
        var compromise = FrontChoice.Compromise(points);
        job.Best = designs[compromise];
        job.BestNumber = points[compromise].Run;
        job.BestViolation = 0;
        var several = FrontRows.ObjectivesOf(job);
        var summary = FrontSummary.Of(several, points);

        // What holds for one run's front need not hold for the job's.
        var kept = job.ReadWarnings().Where(warning => !warning.IsAboutWholeFront);
        var added =
            job.Status == Status.Succeeded
                ? FrontWarnings.Of(several, points.Length, job.FrontSize!.Value, summary.Hypervolume)
                : [];
        job.SetWarnings(kept.Concat(added).Select(StoredWarnings.ToStored));
        return summary;
    }
}
