using Igwo.Persistence.Entities;

namespace Igwo.Persistence.Stores;

/// <summary>The run whose design is a job's answer.</summary>
internal sealed record BestRun(
    int Index,
    double? Objective,
    double? Violation,
    string? Best,
    string? Error,
    string[] Warnings,
    double Seconds,
    long Evaluations
)
{
    /// <summary>Gives a job its design, its warnings, its error and the status that follows from them.</summary>
    public void GiveTo(Job job, bool isCancelled)
    {
        job.BestRun = Best is null ? null : Index;
        job.BestObjective = Objective;
        job.BestViolation = Violation;
        job.Best = Best;
        job.Warnings = [.. job.Warnings.Union(Warnings)];
        job.Error = Error;
        job.Status =
            isCancelled ? Status.Cancelled
            : Best is null || Error is not null ? Status.Failed
            : Violation == 0 ? Status.Succeeded
            : Status.Infeasible;
    }
}

/// <summary>What a job's runs have found: the best of them, and the strongest bound of any.</summary>
internal sealed record StoredFindings(BestRun Best, double? Bound, string? BoundMethod)
{
    /// <summary>Of runs in memory, in their order. The stores choose the same of stored ones.</summary>
    public static StoredFindings Of(IReadOnlyList<StoredRun> runs, bool maximize)
    {
        var sign = maximize ? -1 : 1;
        var run = runs.MinBy(run => (run.Violation is null, run.Violation, sign * run.Objective))!;
        var strongest = runs.MaxBy(run => run.Bound)!;
        return new(
            new(
                run.Index,
                run.Objective,
                run.Violation,
                run.Best,
                run.Error,
                run.Warnings,
                run.Seconds,
                run.Evaluations
            ),
            strongest.Bound,
            strongest.BoundMethod
        );
    }
}

/// <summary>What the proof adds to a job, as JSON.</summary>
/// <param name="Optimality">What is claimed.</param>
/// <param name="Sensitivity">What the limits cost.</param>
/// <param name="Fit">The statistics of a fit.</param>
/// <param name="Best">The best run, with any better design and the warnings that now hold.</param>
internal sealed record StoredEvidence(string Optimality, string? Sensitivity, string? Fit, BestRun Best)
{
    public void GiveTo(Job job, bool isCancelled)
    {
        job.Optimality = Optimality;
        job.Sensitivity = Sensitivity;
        job.Fit = Fit;
        Best.GiveTo(job, isCancelled);
    }
}
