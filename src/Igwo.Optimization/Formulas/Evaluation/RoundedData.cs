using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// A program's data with their rounding. A margin that was worked out as 57.05 - 57 holds a thousand times as much as a
/// typed 0.05.
/// </summary>
/// <param name="Values">By place.</param>
/// <param name="Errors">The same, as far as the last value that was worked out.</param>
internal readonly record struct RoundedData(IReadOnlyList<double> Values, List<double> Errors)
{
    /// <summary>With at least the rounding of a few operations, which may have made it before it was sent.</summary>
    public Rounded this[int place] => AtLeast(Rounded.Computed(Values[place]), place);

    public Rounded AsGiven(int place) => AtLeast(Rounded.Given(Values[place]), place);

    public void Note(int place, double error)
    {
        Errors.AddRange(Enumerable.Repeat(0.0, Math.Max(0, place + 1 - Errors.Count)));
        Errors[place] = error;
    }

    private Rounded AtLeast(Rounded number, int place) =>
        place < Errors.Count && Errors[place] > number.Error ? number with { Error = Errors[place] } : number;
}
