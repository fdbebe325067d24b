namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>The run that found a design, which sets the effort and the scale of the checks on it.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Evaluations">Those that it used.</param>
/// <param name="Seconds">The time that it took.</param>
/// <param name="FirstObjective">It shows the problem's unit.</param>
internal sealed record Origin(long Seed, long Evaluations, double Seconds, double FirstObjective)
{
    /// <summary>Of each objective over the run's front; null with one objective.</summary>
    public double[]? Ranges { get; init; }

    public static Origin Of(RunResult run) => new(run.Seed, run.Evaluations, run.Seconds, run.Trace[0].Objective);

    /// <summary>The largest difference from this value of an objective that does not count.</summary>
    public double Margin(int objective, double value) =>
        Ranges?[objective] is { } range
            ? Materiality.Margin(Math.Max(Math.Abs(value), range), range)
            : Materiality.Margin(value, FirstObjective);
}
