using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Persistence.Stores;

/// <summary>Has some worker look for a slice, at least once. It joins the caller's transaction.</summary>
internal interface IWorkerCall
{
    /// <summary>Hangfire's queue for this version's calls. No earlier version listens to it.</summary>
    string Queue { get; }

    void Enqueue();
}

/// <summary>
/// The order of open work: round robin over owners and their lines, so that no backlog holds up another.
/// </summary>
internal sealed class SliceQueue(IgwoDb db, IWorkerCall call)
{
    /// <summary>Adds all runs of new jobs that share a line. The caller saves, in a transaction.</summary>
    public async Task AddNewAsync(IReadOnlyList<Job> jobs)
    {
        var line = jobs[0].ComparisonId is null ? Line.First : Line.Cells;
        var turn = await NextTurnAsync(jobs[0].Owner, line);
        foreach (var job in jobs)
        {
            Add(
                new Slice
                {
                    JobId = job.Id,
                    Owner = job.Owner,
                    Line = line,
                    Turn = turn++,
                    FirstRun = 1,
                    LastRun = job.RunsTotal,
                }
            );
        }
    }

    public async Task AddRestAsync(Job job, int firstRun, int lastRun)
    {
        var line = job.ComparisonId is null ? Line.Rest : Line.Cells;
        Add(
            new Slice
            {
                JobId = job.Id,
                Owner = job.Owner,
                Line = line,
                Turn = await NextTurnAsync(job.Owner, line),
                FirstRun = firstRun,
                LastRun = lastRun,
            }
        );
    }

    /// <summary>Puts a dead worker's runs back where they stood, at the front.</summary>
    public void AddAgain(Slice lost) =>
        Add(
            new Slice
            {
                JobId = lost.JobId,
                Owner = lost.Owner,
                Line = lost.Line,
                Turn = lost.Turn,
                FirstRun = lost.FirstRun,
                LastRun = lost.LastRun,
                Crashes = lost.Crashes + 1,
            }
        );

    /// <summary>
    /// Locks the job of the slice whose turn it is. It waits for a lock only when there is no other work.
    /// </summary>
    public async Task<Job?> LockNextJobAsync()
    {
        const string Next =
            "SELECT jobs.* FROM slices JOIN jobs ON jobs.id = job_id WHERE NOT claimed AND engine_version <= {0} "
            + "ORDER BY turn, line LIMIT 1 FOR NO KEY UPDATE OF jobs";
        return await LockAsync(Next + " SKIP LOCKED") ?? await LockAsync(Next);

        async Task<Job?> LockAsync(string sql) =>
            (await db.Jobs.FromSqlRaw(sql, EngineVersion.Current).ToListAsync()).SingleOrDefault();
    }

    /// <summary>
    /// Makes up for calls that a worker took and, as it stopped or died, never answered. A call too many finds nothing
    /// to do.
    /// </summary>
    public async Task<int> CallAgainAsync()
    {
        const string Stranded = $$"""
            SELECT slices.* FROM slices JOIN jobs ON jobs.id = job_id
            WHERE NOT claimed AND engine_version <= {0} AND touched_at < now() - interval '1 second'
                AND NOT EXISTS (SELECT FROM {{IgwoDb.HangfireSchema}}.jobqueue WHERE fetchedat IS NULL AND queue = {1})
            LIMIT 100
            """;
        var stranded = await db.Slices.FromSqlRaw(Stranded, EngineVersion.Current, call.Queue).CountAsync();
        for (var i = 0; i < stranded; i++)
        {
            call.Enqueue();
        }

        return stranded;
    }

    private void Add(Slice slice)
    {
        call.Enqueue();
        db.Slices.Add(slice);
    }

    // A job's first slice may join the round under way. Later ones may not, or two long jobs could keep that round open
    // for ever.
    private Task<long> NextTurnAsync(string owner, Line line) =>
        db
            .Database.SqlQuery<long>(
                $"""
                SELECT coalesce(
                    (SELECT max(turn) + 1 FROM slices WHERE NOT claimed AND owner = {owner} AND line = {(int)line}),
                    (SELECT min(turn) + {(line == Line.First ? 0 : 1)} FROM slices WHERE NOT claimed), 0) AS "Value"
                """
            )
            .SingleAsync();
}
