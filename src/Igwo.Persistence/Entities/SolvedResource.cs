namespace Igwo.Persistence.Entities;

/// <summary>A job or a study: the search of one problem, with the best design so far.</summary>
internal abstract class SolvedResource : Resource
{
    /// <summary>With several objectives a job's objective is its hypervolume, which is maximized.</summary>
    public bool Maximize { get; init; }

    public string? Best { get; set; }

    /// <summary>The run or the trial that found the best design.</summary>
    public int? BestNumber { get; set; }

    public double? BestObjective { get; set; }

    public double? BestViolation { get; set; }

    public string? Front { get; set; }

    /// <summary>
    /// Keeps the better design, and returns whether the new one is so. The lower number wins a tie, so the order of
    /// arrival does not matter.
    /// </summary>
    public bool Offer(int number, double objective, double violation, Func<string> writeDesign)
    {
        var sign = Maximize ? -1 : 1;
        var order = BestViolation is { } least
            ? (violation, sign * objective).CompareTo((least, sign * (BestObjective ?? 0)))
            : -1;
        if (order < 0 || (order == 0 && number < BestNumber))
        {
            SetBest(new(number, objective, violation, writeDesign()));
        }

        return order < 0;
    }

    public void SetBest(Candidate? best)
    {
        Best = best?.Json;
        BestNumber = best?.Number;
        BestObjective = best?.Objective;
        BestViolation = best?.Violation;
    }

    /// <summary>Gives it the status that follows from its best design and its error.</summary>
    public void Settle(string? error, bool isCancelled)
    {
        Error = error;
        Status =
            isCancelled ? Status.Cancelled
            : Best is null || error is not null ? Status.Failed
            : BestViolation == 0 ? Status.Succeeded
            : Status.Infeasible;
    }
}

/// <summary>The best design of a run so far, or a trial's.</summary>
internal sealed record Candidate(
    int Number,
    double Objective,
    double Violation,
    string Json,
    StoredFront? Front = null
);
