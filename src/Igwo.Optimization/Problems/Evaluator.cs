namespace Igwo.Optimization.Problems;

/// <summary>
/// One point with what it evaluated to, the objective in the user's sign. Seed and Evaluation fix its rand().
/// </summary>
internal sealed record EvaluatedPoint(
    double[] Values,
    double Objective,
    double[] Constraints,
    long Seed,
    long Evaluation
)
{
    /// <summary>Where there are several. The objective is then their sum as they are minimized.</summary>
    public double[]? Objectives { get; init; }

    public double[] AllObjectives => Objectives ?? [Objective];
}

/// <summary>What a design shows besides its variables and its objective.</summary>
internal sealed record Details(ConstraintValue[] Constraints, IReadOnlyDictionary<string, Numbers>? Outputs = null);

/// <summary>Evaluates a problem for one run, on one thread.</summary>
internal abstract class Evaluator
{
    /// <summary>
    /// Writes the objectives and constraints of the first <paramref name="points"/> points. The spans hold one block of
    /// eight after another, and a block has a vector for each objective.
    /// </summary>
    public abstract void Evaluate(
        Span<Lanes> values,
        Span<Lanes> constraints,
        Span<Lanes> objectives,
        int points,
        long firstEvaluation
    );
}
