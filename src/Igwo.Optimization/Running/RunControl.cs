using Igwo.Optimization.Analysis.Exact;

namespace Igwo.Optimization.Running;

/// <summary>What the caller of a run controls from outside it.</summary>
/// <param name="Progress">Called about twice a second with the evaluations so far and the best design.</param>
/// <param name="MaxSeconds">A limit besides the user's own.</param>
/// <param name="Cancellation">Ends the run, which keeps what it has found.</param>
internal sealed record RunControl(
    Action<long, Design?>? Progress = null,
    double MaxSeconds = double.PositiveInfinity,
    CancellationToken Cancellation = default
)
{
    /// <summary>Null in the library, which carries none.</summary>
    public IExactSolver? ExactSolver { get; init; }

    /// <summary>Called in place of the progress once a run with several objectives has a front.</summary>
    public Action<long, Front>? FrontProgress { get; init; }

    /// <summary>Called with the progress of a run with one objective.</summary>
    public Action<TracePoint[]>? TraceProgress { get; init; }

    /// <summary>That of the run which this one is a part of.</summary>
    public Deadline? Outer { get; init; }

    /// <summary>For a run that is to end with the time that is left.</summary>
    public static RunControl Until(Deadline deadline) =>
        new(null, deadline.Seconds - deadline.SecondsSoFar, deadline.Cancellation);

    /// <summary>Starts the clock for work that may take this long, if the caller allows as much.</summary>
    public Deadline Start(double? seconds) => new(Math.Min(MaxSeconds, seconds ?? MaxSeconds), Outer, Cancellation);
}
