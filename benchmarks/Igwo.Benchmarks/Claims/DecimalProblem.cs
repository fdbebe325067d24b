namespace Igwo.Benchmarks.Claims;

/// <summary>A variable of a <see cref="DecimalProblem"/>. A step of 0 makes it continuous.</summary>
internal sealed record Unknown(decimal? Min, decimal? Max, decimal Step = 0);

/// <summary>A coefficient times a formula in x1, x2 and so on.</summary>
internal sealed record Term(decimal Coefficient, string Factor);

/// <summary>A sum of terms in a relation to 0.</summary>
internal sealed record Row(Term[] Terms, string Relation);

/// <summary>Measurements, and a model of them in t.</summary>
internal sealed record Curve(string Model, decimal[] Times, decimal[] Values);

/// <summary>
/// A problem in decimals, with what exact arithmetic says of it. It has an objective or a curve to fit.
/// </summary>
/// <param name="Kind">Its family.</param>
/// <param name="Unknowns">x1, x2 and so on.</param>
/// <param name="Objective">To minimize.</param>
/// <param name="Rows">The constraints.</param>
/// <param name="Least">The best objective. Null where no design is feasible.</param>
internal sealed record DecimalProblem(string Kind, Unknown[] Unknowns, Term[] Objective, Row[] Rows, decimal? Least)
{
    public Curve? Curve { get; init; }

    /// <summary>Whether the best objective is only that of a known design, which another may beat.</summary>
    public bool MayBeBeaten { get; init; }
}
