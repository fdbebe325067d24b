using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Results;
using Igwo.Optimization.Running;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

/// <summary>Hands what a job's runs have found to the postsolve, and writes what comes of it for the store.</summary>
internal static class JobEvidence
{
    /// <summary>Where the proof fails, the runs' answer stands without it.</summary>
    public static StoredAnswer Of(JobPlan plan, StoredFindings found, RunControl control, Action<Exception> onFailure)
    {
        var answer = StoredAnswer.Of(found.Best);
        if (answer is not { Best: { } best, Error: null })
        {
            return WithoutProof("The search has no answer to prove.");
        }

        try
        {
            var (evidence, better, warnings) = Postsolver.Conclude(plan.Run, Read(plan, found), plan.Proof, control);
            return new(
                better is null ? best : new(best.Number, better.Objective, better.Violation, Json.Write(better)),
                Error: null,
                warnings.Select(StoredWarnings.ToStored),
                Json.WriteParts(evidence)
            );
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            onFailure(failure);
            return WithoutProof($"The proof failed with {failure.GetType().Name}.");
        }

        StoredAnswer WithoutProof(string reason) =>
            answer with
            {
                Evidence = Json.WriteParts(new AnswerEvidence(Optimality.Unknown(reason))),
            };
    }

    private static Findings Read(JobPlan plan, StoredFindings found)
    {
        var (best, strongest) = found;
        return new(
            plan.Run.Problem.Space.ValuesOf(Json.Read<Design>(best.Best!).Variables),
            Enum.TryParse<ProofBasis>(strongest.BoundBasis, ignoreCase: true, out var basis)
                ? new Certificate(strongest.Bound!.Value, basis) { Method = strongest.BoundMethod! }
                : null,
            best.ReadWarnings(),
            new(best.Seed, best.Evaluations, best.Seconds, best.TraceObjectives[0])
        );
    }
}
