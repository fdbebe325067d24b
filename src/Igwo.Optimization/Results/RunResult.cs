using Igwo.Optimization.Results;

namespace Igwo.Optimization;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>The budget is spent.</summary>
    MaxEvaluations,

    /// <summary>The time is up.</summary>
    MaxSeconds,

    /// <summary>A feasible design reached the target.</summary>
    Target,

    /// <summary>No better design turned up for too long.</summary>
    StallEvaluations,

    /// <summary>The algorithm ended by itself: its iterations are done, or nothing is left to try.</summary>
    Completed,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,
}

/// <summary>The best design so far, at one moment of a run.</summary>
/// <param name="Evaluations">The evaluations used until then.</param>
/// <param name="Objective">Its objective, in the user's own sign. With several, the hypervolume of the front.</param>
/// <param name="Violation">Its violation; 0 when feasible.</param>
public readonly record struct TracePoint(long Evaluations, double Objective, double Violation);

/// <summary>What one stage of an algorithm cost.</summary>
/// <param name="Name">The stage.</param>
/// <param name="Evaluations">The evaluations it used.</param>
public sealed record StageUse(string Name, long Evaluations);

/// <summary>What one run found.</summary>
public sealed record RunResult
{
    internal RunResult() { }

    /// <summary>The run's own seed.</summary>
    public long Seed { get; internal init; }

    /// <summary>The evaluations it used.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The time it took.</summary>
    public double Seconds { get; internal init; }

    /// <summary>Why it ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>
    /// The best feasible design, or else the closest; null if no point had a finite value. Of a front, its compromise.
    /// </summary>
    public Design? Best { get; internal init; }

    /// <summary>The trade-offs between several objectives; null with one, or where no design is feasible.</summary>
    public Front? Front { get; internal init; }

    /// <summary>
    /// Why the run has no answer: the formula that was undefined at every point, or the variables that run away in an
    /// unbounded problem. In that case <see cref="Best"/> is only where the search gave up.
    /// </summary>
    public string? Error { get; internal init; }

    /// <summary>
    /// What is likely to mislead in the problem, the settings or this answer. Usually there is nothing.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. TypedWarnings.Select(warning => warning.Text)];

    /// <summary>A stable code for each warning, in the same order. Later versions add codes.</summary>
    public IReadOnlyList<string> WarningCodes => [.. TypedWarnings.Select(warning => warning.CodeName)];

    /// <summary>
    /// The best so far over the run, of bounded length. Its last point is the best design at the run's end.
    /// </summary>
    public IReadOnlyList<TracePoint> Trace { get; internal init; } = [];

    /// <summary>The evaluations of each stage of the algorithm.</summary>
    public IReadOnlyList<StageUse> Stages { get; internal init; } = [];

    /// <summary>The stage that found the best design.</summary>
    public string? BestStage { get; internal init; }

    /// <summary>How sure it is that no design is better. Null unless the options ask for a proof.</summary>
    public Optimality? Optimality => Evidence.Optimality;

    /// <summary>What the limits cost. Null unless the options ask for a proof, and the design is feasible.</summary>
    public Sensitivity? Sensitivity => Evidence.Sensitivity;

    /// <summary>The statistics of a fit with a feasible design; else null.</summary>
    public FitStatistics? Fit => Evidence.Fit;

    internal IReadOnlyList<Warning> TypedWarnings { get; init; } = [];

    internal AnswerEvidence Evidence { get; init; } = new();

    /// <summary>What the search itself has shown of all designs.</summary>
    internal Certificate? Certificate { get; init; }
}
