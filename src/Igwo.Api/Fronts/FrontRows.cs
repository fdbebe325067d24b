using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Fronts;

/// <summary>A design of a stored front, and where it stands there.</summary>
internal sealed class PlacedPoint(double[] objectives, int run, int place) : FrontPoint(objectives)
{
    public int Run => run;

    public int Place => place;
}

/// <summary>Writes fronts into rows, and reads and merges those.</summary>
internal static class FrontRows
{
    public static ObjectiveSet ObjectivesOf(Job job) => new(Json.Read<NamedObjective[]>(job.Objectives!));

    public static StoredFront Of(Guid jobId, int run, Front front) =>
        new()
        {
            JobId = jobId,
            Run = run,
            Designs = [.. front.Designs.Select(Json.Write)],
            Objectives = [.. front.Points.SelectMany(point => point.Objectives)],
            AreGiven = [.. front.Points.Select(point => point.IsGiven)],
            FirstObjectives = front.Snapshots is [var first, ..] ? first.Points[0] : front.Points[0].Objectives,
            Snapshots = [.. front.Snapshots.SelectMany(snapshot => snapshot.Points).SelectMany(point => point)],
            SnapshotSizes = [.. front.Snapshots.Select(snapshot => snapshot.Points.Length)],
        };

    public static PlacedPoint[] PointsOf(int run, double[] objectives, bool[] areGiven) =>
        [
            .. objectives
                .Chunk(objectives.Length / areGiven.Length)
                .Select((values, place) => new PlacedPoint(values, run, place) { IsGiven = areGiven[place] }),
        ];

    /// <summary>The front of a run, or of the job: as it was stored at its end, or else as its runs stand.</summary>
    public static async Task<ListedFront> LoadAsync(IgwoDb db, Job job, int run = StoredFront.WholeJob)
    {
        var several = ObjectivesOf(job);
        var summary = Stored.As<FrontSummary>(job.Front)?.Read();
        var row = await db
            .Fronts.AsNoTracking()
            .SingleOrDefaultAsync(front => front.JobId == job.Id && front.Run == run);
        var (points, designs) =
            row is not null ? (PointsOf(run, row.Objectives, row.AreGiven), row.Designs)
            : run == StoredFront.WholeJob ? await MergeAsync(db, job)
            : ([], []);
        return new(
            several,
            points,
            [.. designs.Select(design => new Stored<Design>(design))],
            points is [] ? null : FrontSummary.Of(several, points, summary?.Reference(several))
        );
    }

    /// <summary>Chooses from the designs of all runs that none of them beats. The earlier run wins a tie.</summary>
    public static async Task<(PlacedPoint[] Points, string[] Designs)> MergeAsync(IgwoDb db, Job job)
    {
        // A run under way replaces its row, so its designs must come with their objectives.
        var isRunning = job.FinishedAt is null;
        var ofRuns = db.Fronts.Where(front => front.JobId == job.Id && front.Run != StoredFront.WholeJob);
        var rows = await ofRuns
            .OrderBy(front => front.Run)
            .Select(front => new
            {
                front.Run,
                front.Objectives,
                front.AreGiven,
                front.FirstObjectives,
                Designs = isRunning && !db.Runs.Any(run => run.JobId == job.Id && run.Index == front.Run)
                    ? front.Designs
                    : null,
            })
            .ToListAsync();
        if (rows is [])
        {
            return ([], []);
        }

        var chosen = Choose(
            job,
            rows.SelectMany(row => PointsOf(row.Run, row.Objectives, row.AreGiven)),
            rows[0].FirstObjectives
        );
        var designs = new string[chosen.Length];
        foreach (var ofRun in chosen.Index().GroupBy(entry => entry.Item.Run))
        {
            var all = rows.Find(row => row.Run == ofRun.Key)!.Designs
                ?? await ofRuns
                    .Where(front => front.Run == ofRun.Key)
                    .Select(front => front.Designs)
                    .SingleOrDefaultAsync()
                ?? throw Caller.Missing<Job>(job.Id);
            foreach (var (index, point) in ofRun)
            {
                designs[index] = all[point.Place];
            }
        }

        return (chosen, designs);
    }

    /// <summary>The job's front among its runs' points. The first run's first objectives give the scale.</summary>
    public static PlacedPoint[] Choose(Job job, IEnumerable<PlacedPoint> points, double[] firstObjectives)
    {
        var several = ObjectivesOf(job);
        var unbeaten = ParetoArchive<PlacedPoint>.Of(several.Count, points);
        return [.. new FrontChoice(job.FrontSize!.Value, several.Reference).From(unbeaten.Members, firstObjectives)];
    }

    /// <summary>A run's trace, with its hypervolumes measured from this reference point.</summary>
    public static double[] Remeasure(double[] trace, StoredFront front, double[] reference)
    {
        var points = new Queue<double[]>(front.Snapshots.Chunk(reference.Length));
        double[][][] moments =
        [
            .. front.SnapshotSizes.Select(size => Enumerable.Range(0, size).Select(_ => points.Dequeue()).ToArray()),
            [.. front.Objectives.Chunk(reference.Length)],
        ];
        var volumes = Snapshot.Hypervolumes(moments, reference);
        return [.. trace.SkipLast(volumes.Length), .. volumes];
    }

    /// <summary>Measures the runs and traces of a job that has ended from a reference point.</summary>
    /// <param name="db">In the transaction that ends the job, or the last of its rivals.</param>
    /// <param name="job">It gets the front's summary.</param>
    /// <param name="summary">Of its own front, with that reference point.</param>
    /// <param name="isFinal">Whether no other reference point will follow, so that the snapshots can go.</param>
    public static async Task MeasureAsync(IgwoDb db, Job job, FrontSummary summary, bool isFinal)
    {
        var several = ObjectivesOf(job);
        job.Front = Json.Write(summary);
        job.BestObjective = summary.Hypervolume;
        var runs = db.Runs.Where(run => run.JobId == job.Id);
        var fronts = db.Fronts.Where(front => front.JobId == job.Id);
        foreach (
            var run in await runs.Where(run => run.Violation == 0)
                .Select(run => new { run.Index, run.TraceObjectives })
                .ToListAsync()
        )
        {
            var row = await fronts
                .Where(front => front.Run == run.Index)
                .Select(front => new StoredFront
                {
                    Designs = Array.Empty<string>(),
                    AreGiven = front.AreGiven,
                    Objectives = front.Objectives,
                    Snapshots = front.Snapshots,
                    SnapshotSizes = front.SnapshotSizes,
                })
                .SingleAsync();
            var trace = Remeasure(run.TraceObjectives, row, summary.Reference(several));
            double? last = trace[^1];
            await runs.Where(stored => stored.Index == run.Index)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(stored => stored.Objective, last)
                        .SetProperty(stored => stored.TraceObjectives, trace)
                );
        }

        if (isFinal)
        {
            await fronts.ExecuteUpdateAsync(set =>
                set.SetProperty(front => front.Snapshots, Array.Empty<double>())
                    .SetProperty(front => front.SnapshotSizes, Array.Empty<int>())
            );
        }
    }
}
