namespace Igwo.Optimization.Running;

/// <summary>Counts what was undefined while a run had no design, to name the cause if it never gets one.</summary>
internal sealed class UndefinedTally(Problem problem)
{
    // For each constraint and then each objective, at how many points it was undefined.
    private readonly long[] undefined = new long[problem.ConstraintCount + problem.ObjectiveCount];

    // One of the points, to look for the cause at.
    private readonly double[] sample = new double[problem.Space.Dimension];

    public void Add(Batch batch, int count)
    {
        batch.Values.Read(0, sample);
        for (var point = 0; point < count; point++)
        {
            for (var k = 0; k < problem.ObjectiveCount; k++)
            {
                undefined[problem.ConstraintCount + k] += double.IsFinite(batch.Objective(point, k)) ? 0 : 1;
            }

            for (var i = 0; i < problem.ConstraintCount; i++)
            {
                undefined[i] += double.IsFinite(batch.Constraints[point, i]) ? 0 : 1;
            }
        }
    }

    public string Explain(long evaluations)
    {
        var most = Array.LastIndexOf(undefined, undefined.Max());
        var where =
            undefined[most] == evaluations
                ? $"at every point tried ({evaluations})"
                : $"at {undefined[most]} of the {evaluations} points tried, and another formula at the rest";
        var subject =
            most < problem.ConstraintCount
                ? problem.NameConstraint(most)
                : problem.NameObjective(most - problem.ConstraintCount);
        return $"{subject} is undefined or infinite {where}. "
            + (
                problem.FindUndefinedDefinition(sample) is { } name
                    ? $"At one of them, so is the definition {Input.Spelling.Quote(name)}. "
                    : ""
            )
            + "Look for a division by zero, a root or logarithm of a negative number, "
            + "or an overflow within the bounds."
            + (
                problem.Formulas is { Program.UsesMatrixRoutine: true }
                    ? " solve is undefined for a singular matrix, as of a truss that is not held. "
                        + "eigenvalues needs symmetric ones, the second positive definite."
                    : ""
            );
    }
}
