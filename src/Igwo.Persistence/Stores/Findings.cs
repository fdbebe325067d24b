using Igwo.Persistence.Entities;

namespace Igwo.Persistence.Stores;

/// <summary>What a job's runs have found. Their order is the same in the database and in memory.</summary>
/// <param name="Best">The run with the best design.</param>
/// <param name="Strongest">The run with the strongest bound.</param>
internal sealed record StoredFindings(StoredRun Best, StoredRun Strongest)
{
    public static IQueryable<StoredRun> BestFirst(IQueryable<StoredRun> runs, bool maximize)
    {
        var sign = maximize ? -1.0 : 1.0;
        return runs.OrderBy(run => run.Violation == null)
            .ThenBy(run => run.Violation)
            .ThenBy(run => sign * run.Objective)
            .ThenBy(run => run.Index);
    }

    public static IQueryable<StoredRun> StrongestFirst(IQueryable<StoredRun> runs) =>
        runs.OrderBy(run => run.Bound == null).ThenByDescending(run => run.Bound).ThenBy(run => run.Index);
}

/// <summary>A job's answer: that of its best run, with what the postsolve has changed and added.</summary>
internal sealed record StoredAnswer(
    Candidate? Best,
    string? Error,
    IEnumerable<StoredWarning> Warnings,
    Dictionary<string, string?> Evidence
)
{
    public static StoredAnswer Of(StoredRun run) => new(run.ToCandidate(), run.Error, run.ListWarnings(), []);

    public void GiveTo(Job job, bool isCancelled)
    {
        job.SetBest(Best);
        job.SetWarnings(job.ListWarnings().Concat(Warnings));
        job.Evidence = Evidence;
        job.Settle(Error, isCancelled);
    }
}
