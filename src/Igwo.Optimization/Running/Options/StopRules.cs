namespace Igwo.Optimization;

/// <summary>When each run ends. The first rule that is met ends it.</summary>
public sealed record StopRules
{
    /// <summary>The budget of one run, never exceeded.</summary>
    public long? MaxEvaluations { get; init; }

    /// <summary>The time of one run. A run that this ends does not repeat exactly.</summary>
    public double? MaxSeconds { get; init; }

    /// <summary>Ends the run at a feasible design whose objective is at least this good.</summary>
    public double? Target { get; init; }

    /// <summary>Ends the run after this many evaluations without a better design.</summary>
    public long? StallEvaluations { get; init; }

    /// <summary>
    /// Lets the default algorithm end a run on formulas once its design is proved, or more work is plainly in vain. It
    /// is on where no other rule is given.
    /// </summary>
    public bool? WhenDone { get; init; }
}
