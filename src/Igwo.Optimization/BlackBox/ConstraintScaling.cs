using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Divides each constraint by its typical size, so that one in pascals does not drown one in metres. That size is the
/// median magnitude over the first batch that has a defined point, and never changes afterwards.
/// </summary>
internal sealed class ConstraintScaling(Search search)
{
    // Enough for a median that only has to give the order of magnitude.
    private const int MostSamples = 64;

    // A value beyond these says nothing of the unit, and its reciprocal could make a sum overflow.
    private const double SmallestSize = 1e-100;
    private const double LargestSize = 1e100;

    private readonly double[] weights = new double[search.ConstraintCount];
    private bool hasWeights;

    public double TypicalSize(int constraint) => 1 / weights[constraint];

    /// <summary>The share of <see cref="Fitness.ScaledViolation"/> that this value of a constraint makes.</summary>
    public double ScaledViolation(int constraint, double value) =>
        weights[constraint] * search.Violation(constraint, value);

    /// <summary>Writes the scaled violation of each point of an evaluated batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(Batch batch, double[] scaledViolations)
    {
        hasWeights = hasWeights || TryLearnWeights(batch);
        var results = MemoryMarshal.Cast<double, Lanes>(scaledViolations.AsSpan());
        var violations = MemoryMarshal.Cast<double, Lanes>(batch.Violations.AsSpan());
        var isEquality = search.IsEquality;
        var tolerances = search.Tolerances;
        for (var block = 0; block < batch.Blocks; block++)
        {
            var constraints = batch.Constraints.Block(block);
            var sum = Lanes.Zero;
            for (var i = 0; i < constraints.Length; i++)
            {
                var excess = isEquality[i]
                    ? Vector512.Abs(constraints[i]) - Vector512.Create(tolerances[i])
                    : constraints[i];
                sum += (excess & Vector512.GreaterThan(excess, Lanes.Zero)) * weights[i];
            }

            // Where the sum underflows or the point is undefined, the violation stands in.
            var usable =
                Vector512.GreaterThan(sum, Lanes.Zero)
                & Vector512.LessThan(violations[block] + sum, Vector512.Create(double.PositiveInfinity));
            results[block] = Vector512.ConditionalSelect(usable, sum, violations[block]);
        }
    }

    private bool TryLearnWeights(Batch batch)
    {
        if (!batch.Objectives.AsSpan(0, batch.Count).ContainsAnyExcept(double.PositiveInfinity))
        {
            return false;
        }

        Span<double> sizes = stackalloc double[MostSamples];
        for (var i = 0; i < weights.Length; i++)
        {
            var count = 0;
            for (var k = 0; k < Math.Min(batch.Count, MostSamples); k++)
            {
                if (Math.Abs(batch.Constraints[k, i]) is > SmallestSize and < LargestSize and var size)
                {
                    sizes[count++] = size;
                }
            }

            sizes[..count].Sort();
            weights[i] = count == 0 ? 1 : 1 / sizes[count / 2];
        }

        return true;
    }
}
