using System.Diagnostics;

namespace Igwo.Optimization.Numerics;

/// <summary>
/// The engine's one clock. It starts as it is made, and has passed after its seconds, on a cancel, or with the deadline
/// of the work that this is a part of. Any thread may ask.
/// </summary>
internal sealed class Deadline(double seconds, Deadline? outer = null, CancellationToken cancellation = default)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public static Deadline Never { get; } = new(double.PositiveInfinity);

    public double Seconds => seconds;

    public double SecondsSoFar => (Stopwatch.GetTimestamp() - started) / (double)Stopwatch.Frequency;

    public CancellationToken Cancellation => cancellation;

    public bool HasPassed =>
        cancellation.IsCancellationRequested
        || (double.IsFinite(seconds) && SecondsSoFar >= seconds)
        || outer is { HasPassed: true };
}
