using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Running;

/// <summary>
/// Turns a batch's raw values into what the algorithm sees: objectives to minimize, and violations by the tolerances
/// that it aims for. It also says how a point stands by the user's own tolerances.
/// </summary>
internal sealed class Grader(Problem problem, double[] tolerances, GainCheck? gains)
{
    private readonly RoundingReview? review = problem.Formulas is { } formulas
        ? RoundingReview.For(formulas, tolerances)
        : null;

    // By how much a violation can be smaller by the user's tolerances.
    private readonly double leeway = problem.Tolerances.Zip(tolerances, (allowed, aimed) => allowed - aimed).Sum();

    public void Grade(Batch batch, int count, in DesignFitness best)
    {
        if (problem.ObjectiveSet is { } objectiveSet)
        {
            TurnToMinimized(batch, count, objectiveSet.Signs);
        }

        SumViolations(batch, count);

        // On a front any point may be a gain, whatever the lowest objective so far.
        review?.Review(batch, count, problem.ObjectiveSet is null ? best : best with { Objective = double.MaxValue });
        if (gains is not null)
        {
            RejectUnsound(gains, batch, count, best.IsTight ? best.Objective : double.PositiveInfinity);
        }
    }

    /// <summary>A quick test that spares most points <see cref="FitnessOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayBeat(Batch batch, int point, in DesignFitness best) =>
        best.IsTight
            ? batch.Violations[point] == 0 && batch.Objectives[point] < best.Objective
            : batch.Violations[point] - (2 * leeway) <= best.Violation;

    public DesignFitness FitnessOf(Batch batch, int point)
    {
        var aimed = batch.Violations[point];
        var isSame = leeway == 0 || aimed is 0 or double.PositiveInfinity;
        var violation = isSame ? aimed : batch.SumViolations(point, problem.IsEquality, problem.Tolerances);
        return new DesignFitness(violation, IsLoose: aimed > 0, batch.Objectives[point]);
    }

    private void RejectUnsound(GainCheck check, Batch batch, int count, double toBeat)
    {
        for (var point = 0; point < count; point++)
        {
            if (batch.Violations[point] > 0 || batch.Objectives[point] >= toBeat)
            {
                continue;
            }

            var values = new double[problem.Space.Dimension];
            batch.Values.Read(point, values);
            if (check.Rejects(values, batch.Objectives[point], toBeat))
            {
                batch.Objectives[point] = double.PositiveInfinity;
                batch.Violations[point] = double.PositiveInfinity;
            }

            toBeat = Math.Min(toBeat, batch.Objectives[point]);
        }
    }

    private static void TurnToMinimized(Batch batch, int count, double[] signs)
    {
        for (var point = 0; point < count; point++)
        {
            var lowest = double.PositiveInfinity;
            for (var k = 0; k < signs.Length; k++)
            {
                var value = batch.Objective(point, k) *= signs[k];
                lowest = double.IsFinite(value) ? Math.Min(lowest, value) : double.NaN;
            }

            batch.Objectives[point] = lowest;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumViolations(Batch batch, int count)
    {
        var objectives = MemoryMarshal.Cast<double, Lanes>(batch.Objectives.AsSpan());
        var violations = MemoryMarshal.Cast<double, Lanes>(batch.Violations.AsSpan());
        var isEquality = problem.IsEquality;
        var infinity = Vector512.Create(double.PositiveInfinity);
        for (var block = 0; block * 8 < count; block++)
        {
            var constraints = batch.Constraints.Block(block);
            var violation = Lanes.Zero;
            var defined = Vector512.LessThan(Vector512.Abs(objectives[block]), infinity);
            for (var i = 0; i < constraints.Length; i++)
            {
                var size = Vector512.Abs(constraints[i]);
                var excess = isEquality[i] ? size - Vector512.Create(tolerances[i]) : constraints[i];
                violation += excess & Vector512.GreaterThan(excess, Lanes.Zero);
                defined &= Vector512.LessThan(size, infinity);
            }

            defined &= Vector512.LessThan(violation, infinity);
            objectives[block] = Vector512.ConditionalSelect(defined, objectives[block] * problem.Sign, infinity);
            violations[block] = Vector512.ConditionalSelect(defined, violation, infinity);
        }
    }
}
