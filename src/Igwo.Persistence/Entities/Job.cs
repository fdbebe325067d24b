using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json;

namespace Igwo.Persistence.Entities;

internal sealed class Job : SolvedResource
{
    /// <summary>The names, directions and references of several objectives, as JSON; null for one.</summary>
    public string? Objectives { get; init; }

    public int? FrontSize { get; init; }

    public int RunsTotal { get; init; }

    public int RunsDone { get; set; }

    /// <summary>Of the stored runs. Those under way are on their slices.</summary>
    public long Evaluations { get; set; }

    /// <summary>The mean time of a run: a guess until one is done.</summary>
    public double SecondsPerRun { get; set; }

    public bool CancelRequested { get; set; }

    public string? Statistics { get; set; }

    // These parts of the evidence have columns of their own, which engine 2 reads.
    public string? Optimality { get; private set; }

    public string? Sensitivity { get; private set; }

    public string? Fit { get; private set; }

    public string? FurtherEvidence { get; private set; }

    /// <summary>The JSON of each part that the postsolve adds, by its name. A new part needs no migration.</summary>
    [NotMapped]
    public Dictionary<string, string?> Evidence
    {
        get =>
            new(JsonSerializer.Deserialize<Dictionary<string, string?>>(FurtherEvidence ?? "{}")!)
            {
                [nameof(Optimality)] = Optimality,
                [nameof(Sensitivity)] = Sensitivity,
                [nameof(Fit)] = Fit,
            };
        set
        {
            var further = new Dictionary<string, string?>(value);
            Optimality = Take(nameof(Optimality));
            Sensitivity = Take(nameof(Sensitivity));
            Fit = Take(nameof(Fit));
            FurtherEvidence = further.Count == 0 ? null : JsonSerializer.Serialize(further);

            string? Take(string name) => further.Remove(name, out var part) ? part : null;
        }
    }

    public Guid? ComparisonId { get; init; }

    /// <summary>Its place among its comparison's cells, problem by problem.</summary>
    public int? Cell { get; init; }

    /// <summary>Adds finished runs to its progress, and keeps the best of their designs.</summary>
    public void Count(IEnumerable<StoredRun> runs)
    {
        foreach (var run in runs)
        {
            Evaluations += run.Evaluations;
            if (run.StopReason != StoredRun.Cancelled)
            {
                SecondsPerRun += (run.Seconds - SecondsPerRun) / ++RunsDone;
            }

            if (run.ToCandidate() is { } best)
            {
                Offer(best);
            }
        }
    }

    public void Offer(Candidate candidate)
    {
        // A run's hypervolume may fall while its reference point moves.
        if (Objectives is not null && candidate.Number == BestNumber)
        {
            SetBest(null);
        }

        Offer(candidate.Number, candidate.Objective, candidate.Violation, () => candidate.Json);
    }
}

internal sealed class StoredJobRequest : StoredRequest;
