using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>Adds up the coefficients that one node has in a sum, or the sum's constants.</summary>
internal struct LikeTerms
{
    private Rounded total;
    private double magnitude;

    public readonly bool IsEmpty => total is { Value: 0, Error: 0 };

    public void Add(Rounded term)
    {
        total =
            IsEmpty ? term
            : term is { Value: 0, Error: 0 } ? total
            : total + term;
        magnitude += Math.Abs(term.Value);
    }

    /// <summary>
    /// The evaluator does not gather like terms, so what cancels here is rounded there at each of the sum's additions.
    /// What is left of 0.3 - 0.1 - 0.2 becomes 0, or a solver would take it for a coefficient.
    /// </summary>
    public readonly Rounded Total(int additions)
    {
        var hasCancelled = Math.Abs(total.Value) <= Tolerance.ShortRounding * magnitude;
        var (value, error) = hasCancelled ? total.WithoutNoise : total;
        return IsEmpty ? default : new(value, error + (additions * Rounded.Unit * (magnitude - Math.Abs(value))));
    }
}
