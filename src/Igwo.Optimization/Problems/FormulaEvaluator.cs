using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Evaluation;

namespace Igwo.Optimization.Problems;

/// <summary>Runs a problem's program on one block after another.</summary>
internal sealed class FormulaEvaluator(FormulaProgram program, int dimension, int constraintCount, long seed)
    : Evaluator
{
    private readonly LaneBuffer memory = new(program.SlotCount);
    private readonly ulong noiseKey = NoiseKey(seed);

    public static ulong NoiseKey(long seed) => Seeds.Nth(seed, ulong.MaxValue);

    // rand() follows from the seed and the evaluation's number, so a noisy design can be described afterwards.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes NoiseState(ulong key, long evaluation) =>
        (
            (Vector512.Create((ulong)evaluation) + Vector512.Create(0UL, 1, 2, 3, 4, 5, 6, 7)) << 28
            ^ Vector512.Create(key)
        ).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(
        Span<Lanes> values,
        Span<Lanes> constraints,
        Span<Lanes> objectives,
        int points,
        long firstEvaluation
    )
    {
        var slots = memory.Vectors;
        var (firstObjective, objectiveCount) = program.ObjectiveSlots;
        var frame = new Frame([], slots, [], program.Data);
        for (var block = 0; block * 8 < points; block++)
        {
            if (program.UsesRand)
            {
                slots[Frame.NoiseSlot] = NoiseState(noiseKey, firstEvaluation + (block * 8));
            }

            frame.Variables = values.Slice(block * dimension, dimension);
            frame.Constraints = constraints.Slice(block * constraintCount, constraintCount);
            program.Run(ref frame);
            for (var k = 0; k < objectiveCount; k++)
            {
                objectives[(block * objectiveCount) + k] = slots[firstObjective + k];
            }
        }
    }
}
