using Igwo.Api.Reports.Plots;
using Igwo.Persistence;
using Igwo.Persistence.Jobs;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Reports;

/// <summary>The traces of a job's first runs, and words that say which they are.</summary>
internal sealed record JobCurves(IReadOnlyList<History> Runs, string Coverage)
{
    /// <summary>Runs are independent, so the first are a fair sample.</summary>
    public const int MostRuns = 500;

    public static IQueryable<StoredRun> Finished(IgwoDb db, Guid jobId) => db.Runs.Where(run => run.JobId == jobId && run.StopReason != StoredRun.Cancelled);

    public static Task<List<History>> ReadAsync(IQueryable<StoredRun> runs, int most) =>
        runs.OrderBy(run => run.Index).Take(most).Select(run => new History(run.TraceEvaluations, run.TraceObjectives, run.TraceViolations)).ToListAsync();

    /// <summary>For a job that the caller owns. Runs that were cut short are drawn only where there are no others.</summary>
    public static async Task<JobCurves> LoadAsync(IgwoDb db, Guid jobId, int runsTotal)
    {
        var runs = await ReadAsync(Finished(db, jobId), MostRuns);
        if (runs.Count == 0 && await ReadAsync(db.Runs.Where(run => run.JobId == jobId && run.StopReason == StoredRun.Cancelled), MostRuns) is [_, ..] cut)
        {
            return new(cut, $"{Words.Count(cut.Count, "run")}, cut short");
        }

        return new(runs, runs.Count == runsTotal ? Words.Count(runs.Count, "run") : $"{Words.Count(runs.Count)} of {Words.Count(runsTotal, "run")}");
    }

    public Plot Draw(Measure measure, ScaleKind scale = ScaleKind.Auto) => ConvergencePlot.OfRuns(Runs, measure, Coverage, scale);
}
