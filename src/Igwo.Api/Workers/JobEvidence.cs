using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Optimization.Evidence;
using Igwo.Optimization.Running;
using Igwo.Persistence.Stores;

namespace Igwo.Api.Workers;

/// <summary>Seeks the optimality, the sensitivity and a fit's statistics for what a job's runs have found.</summary>
internal static class JobEvidence
{
    /// <summary>Where the proof fails, the runs' answer stands without it.</summary>
    public static StoredEvidence Of(JobPlan plan, StoredFindings found, RunControl control, Action<Exception> onFailure)
    {
        Conclusion conclusion;
        try
        {
            conclusion = Conclude(plan, found, control);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            onFailure(failure);
            conclusion = Conclusion.Unknown($"The proof failed with {failure.GetType().Name}.", found.Best.Warnings);
        }

        var best = found.Best with { Warnings = [.. conclusion.Warnings] };
        return new StoredEvidence(
            Json.Write(conclusion.Optimality),
            conclusion.Sensitivity is null ? null : Json.Write(conclusion.Sensitivity),
            conclusion.Fit is null ? null : Json.Write(conclusion.Fit),
            conclusion.Better is { } better
                ? best with
                {
                    Objective = better.Objective,
                    Violation = better.Violation,
                    Best = Json.Write(better),
                }
                : best
        );
    }

    private static Conclusion Conclude(JobPlan plan, StoredFindings found, RunControl control)
    {
        var best = found.Best;
        if (best.Best is null || best.Error is not null)
        {
            return Conclusion.Unknown("The search has no answer to prove.", best.Warnings);
        }

        var findings = new Findings(
            plan.Run.Problem.Space.ValuesOf(Json.Read<Design>(best.Best).Variables),
            found.Bound is { } bound ? new Certificate(bound, found.BoundMethod!) : null,
            best.Warnings,
            best.Seconds,
            best.Evaluations
        );
        return Conclusion.Of(plan.Run, findings, plan.Proof, control);
    }
}
