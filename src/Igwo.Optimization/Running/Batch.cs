using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Igwo.Optimization.Running;

/// <summary>
/// Points in blocks of eight. Within a block one vector holds one variable of all eight, so a move or a
/// formula works on whole vectors at any dimension.
/// </summary>
internal sealed class PointBlocks(int width, int capacity)
{
    private readonly LaneBuffer buffer = new(checked(BlocksFor(capacity) * width));

    public Span<Lanes> Vectors => buffer.Vectors;

    public ref double this[int point, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref buffer[((((point >> 3) * width) + column) << 3) + (point & 7)];
    }

    public static int BlocksFor(int points) => (points + 7) >> 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> Block(int block) => buffer.Vectors.Slice(block * width, width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Lanes> From(int block) => buffer.Vectors[(block * width)..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int point, Span<double> target)
    {
        var numbers = buffer.Numbers[(((point >> 3) * width << 3) + (width > 0 ? point & 7 : 0))..];
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = numbers[i << 3];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int point, ReadOnlySpan<double> source)
    {
        var numbers = buffer.Numbers[(((point >> 3) * width << 3) + (width > 0 ? point & 7 : 0))..];
        for (var i = 0; i < source.Length; i++)
        {
            numbers[i << 3] = source[i];
        }
    }
}

/// <summary>Points that an algorithm proposes, and what they evaluated to.</summary>
internal sealed class Batch(int dimension, int constraintCount, int capacity, int objectiveCount = 1)
{
    public int Capacity { get; } = capacity;

    /// <summary>How many of the points are to be evaluated.</summary>
    public int Count { get; set; } = capacity;

    public int Blocks => PointBlocks.BlocksFor(Count);

    /// <summary>Coordinates. The runner clamps them to the box, but rounds only a copy.</summary>
    public PointBlocks Points { get; } = new(dimension, capacity);

    /// <summary>An inequality is met when at most 0, an equality when within the tolerance of 0.</summary>
    public PointBlocks Constraints { get; } = new(constraintCount, capacity);

    /// <summary>Lower is better. Infinite where any formula is undefined. Of several it is the lowest.</summary>
    public double[] Objectives { get; } = new double[PointBlocks.BlocksFor(capacity) * 8];

    /// <summary>Every objective, as it is minimized; null where there is only one.</summary>
    public PointBlocks? ObjectiveBlocks { get; } = objectiveCount > 1 ? new(objectiveCount, capacity) : null;

    /// <summary>0 where feasible. Infinite where any formula is undefined.</summary>
    public double[] Violations { get; } = new double[PointBlocks.BlocksFor(capacity) * 8];

    /// <summary>The values that the coordinates stand for, where they differ. It belongs to the runner.</summary>
    public PointBlocks? Mapped { get; set; }

    public PointBlocks Values => Mapped ?? Points;

    /// <summary>Where an evaluator writes the objectives, from a block on.</summary>
    public Span<Lanes> ObjectivesFrom(int block) =>
        ObjectiveBlocks is null
            ? MemoryMarshal.Cast<double, Lanes>(Objectives.AsSpan())[block..]
            : ObjectiveBlocks.From(block);

    /// <summary>One of a point's objectives, however many there are.</summary>
    public ref double Objective(int point, int index) =>
        ref ObjectiveBlocks is null ? ref Objectives[point] : ref ObjectiveBlocks[point, index];

    public double[] ObjectivesOf(int point)
    {
        var values = new double[objectiveCount];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = Objective(point, k);
        }

        return values;
    }

    /// <summary>One defined point's violation, by these tolerances.</summary>
    public double SumViolations(int point, bool[] isEquality, double[] tolerances)
    {
        var sum = 0.0;
        for (var row = 0; row < isEquality.Length; row++)
        {
            sum += Problem.Violation(Constraints[point, row], isEquality[row], tolerances[row]);
        }

        return sum;
    }
}
