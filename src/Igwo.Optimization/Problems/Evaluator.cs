namespace Igwo.Optimization.Problems;

/// <summary>One point with what it evaluated to, the objective in the user's sign. Seed and Evaluation fix its rand().</summary>
internal sealed record EvaluatedPoint(double[] Values, double Objective, double[] Constraints, long Seed, long Evaluation);

/// <summary>Evaluates a problem for one run, on one thread.</summary>
internal abstract class Evaluator
{
    /// <summary>Returns the objective of the first <paramref name="points"/> lanes, and writes their constraints.</summary>
    public abstract Lanes Evaluate(Span<Lanes> values, Span<Lanes> constraints, int points, long firstEvaluation);
}
