using Igwo.Api.Background;
using Igwo.Api.Configuration;
using Igwo.Api.Queue;
using Igwo.Optimization.Running;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

/// <summary>Seeks a job's optimality and sensitivity once its runs are stored, and ends the job.</summary>
internal sealed partial class ProofStep(
    BackgroundDatabase database,
    ExactSolverSource exact,
    Limits limits,
    ILogger<ProofStep> logger
)
{
    /// <summary>Fails where it was interrupted, other than by the user, and is to be made again.</summary>
    public bool TryConclude(Attempt attempt, JobPlan plan, CancellationToken stopping)
    {
        var claim = attempt.Claim;
        var maximize = plan.Run.Problem.Sign < 0;
        if (
            database.CallUntilAnswered((SliceStore slices) => slices.ReadFindingsAsync(claim, maximize), stopping)
            is not { } found
        )
        {
            return false;
        }

        var evidence = EvidenceFor(attempt, plan, found);
        if (attempt.Interruption.IsCancellationRequested && attempt.State != ClaimState.CancelRequested)
        {
            return false;
        }

        database.CallUntilAnswered((SliceStore slices) => slices.ConcludeAsync(claim, evidence), stopping);
        return true;
    }

    /// <summary>For a job of one run and no proof, whose shadow prices are not worth a step of their own.</summary>
    public StoredAnswer? TryConcludeAtOnce(Attempt attempt, JobPlan plan, List<StoredRun> runs)
    {
        if (plan is not { Runs: 1, Proof.MaxSeconds: 0, SeeksEvidence: true } || runs is not [var run])
        {
            return null;
        }

        var evidence = EvidenceFor(attempt, plan, new(run, run));
        return attempt.Interruption.IsCancellationRequested ? null : evidence;
    }

    private StoredAnswer EvidenceFor(Attempt attempt, JobPlan plan, StoredFindings found) =>
        JobEvidence.Of(
            plan,
            found,
            new RunControl(null, limits.RunSeconds, attempt.Interruption) { ExactSolver = exact.Solver },
            failure => LogFailure(failure, attempt.Claim.JobId)
        );

    [LoggerMessage(LogLevel.Error, "Job {JobId}: its proof failed")]
    private partial void LogFailure(Exception failure, Guid jobId);
}
