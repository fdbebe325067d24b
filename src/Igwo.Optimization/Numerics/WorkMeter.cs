namespace Igwo.Optimization.Numerics;

/// <summary>
/// A budget of work, and a deadline besides. Work is counted and never read off a clock, so that a limit on it repeats.
/// For the methods that read formulas a unit is about a nanosecond, and for a finish it is an evaluation.
/// </summary>
internal class WorkMeter(long mostWork = long.MaxValue, Deadline? deadline = null)
{
    public const long Millisecond = 1_000_000;
    public const long Second = 1000 * Millisecond;

    public long Work { get; private set; }

    public Deadline Deadline { get; } = deadline ?? Deadline.Never;

    /// <summary>Whether all work is to end as soon as it can.</summary>
    public virtual bool IsOver => Work >= mostWork || Deadline.HasPassed;

    public void Spend(long work) => Work += work;

    /// <summary>
    /// Counts one pass for values or derivatives, which is an evaluation. Fails where the budget has none to spare.
    /// </summary>
    public virtual bool TryPass(long work)
    {
        Spend(work);
        return !IsOver;
    }
}
