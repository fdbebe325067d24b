using Igwo.Api.Http;
using Igwo.Api.Reports.Formatting;
using Igwo.Api.Reports.Plots;
using Igwo.Optimization;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Reports.Content;

/// <summary>A plot in a page, with any address that serves it alone.</summary>
internal sealed record Figure(Plot Plot, string? Address);

/// <summary>The traces of a study or of a job's first runs, and words that say which they are.</summary>
internal sealed record Histories(IReadOnlyList<History> Runs, string Coverage)
{
    /// <summary>Runs are independent, so the first are a fair sample.</summary>
    public const int MostRuns = 500;

    /// <summary>Then the best design is not where the traces end, and a distance from it says nothing.</summary>
    public bool IsNoisy { get; init; }

    public static IQueryable<StoredRun> FinishedRuns(IgwoDb db, Guid jobId) =>
        db.Runs.Where(run => run.JobId == jobId && run.StopReason != StoredRun.Cancelled);

    public static Task<List<History>> ReadAsync(IQueryable<StoredRun> runs, int most) =>
        runs.OrderBy(run => run.Index)
            .Take(most)
            .Select(run => new History(run.TraceEvaluations, run.TraceObjectives, run.TraceViolations))
            .ToListAsync();

    /// <summary>
    /// For a job that the caller owns. Runs that were cut short, or one under way, are drawn only where there are no
    /// others.
    /// </summary>
    public static async Task<Histories> OfJobAsync(IgwoDb db, Guid jobId, int runsTotal)
    {
        if (await ReadAsync(FinishedRuns(db, jobId), MostRuns) is [_, ..] runs)
        {
            return OfFinished(runs, runsTotal);
        }

        if (
            await ReadAsync(db.Runs.Where(run => run.JobId == jobId && run.StopReason == StoredRun.Cancelled), MostRuns)
            is [_, ..] cut
        )
        {
            return OfCutShort(cut);
        }

        var underWay = await db
            .Slices.Where(slice => slice.JobId == jobId && slice.Trace != null)
            .Select(slice => slice.Trace)
            .FirstOrDefaultAsync();
        return underWay is null
            ? OfFinished([], runsTotal)
            : new([History.Of(Json.Read<TracePoint[]>(underWay))], "The first run, under way");
    }

    public static Histories OfFinished(List<History> runs, int runsTotal) =>
        new(
            runs,
            runs.Count == runsTotal
                ? Display.Count(runs.Count, "run")
                : $"{Display.Count(runs.Count)} of {Display.Count(runsTotal, "run")}"
        );

    public static Histories OfCutShort(List<History> runs) =>
        new(runs, $"{Display.Count(runs.Count, "run")}, cut short");

    public Plot Draw(Measure measure, ScaleKind scale = ScaleKind.Auto) =>
        ConvergencePlot.OfRuns(Runs, measure, Coverage, scale);

    /// <summary>The plots that have something to show.</summary>
    public IEnumerable<Figure> Figures(Design? best, bool maximize)
    {
        var violations = Runs.Where(run => run.Violations.Length > 0).Select(run => run.Violations[^1]).ToList();
        if (best is { Feasible: true, Objectives: not null } && violations.Contains(0))
        {
            yield return new(Draw(Measure.Hypervolume), "convergence.svg");
        }
        else if (best is { Feasible: true } && violations.Contains(0))
        {
            yield return new(Draw(Measure.Objective(maximize)), "convergence.svg");
            if (!IsNoisy && HasLateProgress(best.Objective))
            {
                yield return new(Draw(Measure.DistanceFrom(best.Objective)), "distance.svg");
            }
        }

        if (violations.Exists(violation => violation > 0))
        {
            yield return new(Draw(Measure.Violation), "violation.svg");
        }
    }

    // Whether some run has steps that are too small for the objective's own plot, and yet more than rounding.
    private bool HasLateProgress(double best)
    {
        const double Unseen = 0.01;
        var distance = Measure.DistanceFrom(best);
        var distances = Runs.SelectMany(run => run.Objectives.Zip(run.Violations, distance.Of))
            .Where(value => value > 0)
            .ToList();
        var largest = distances.DefaultIfEmpty().Max();
        return distances.Exists(value => value < Unseen * largest);
    }
}
