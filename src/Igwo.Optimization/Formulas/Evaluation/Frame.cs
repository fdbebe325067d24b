using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>The memory that formulas read and write while they evaluate eight points.</summary>
internal ref struct Frame(Span<Lanes> variables, Span<Lanes> slots, Span<Lanes> constraints, Span<double> data)
{
    public const int ObjectiveSlot = 0;
    public const int NoiseSlot = 1;

    // Compiled code passes up to three operands through these, and carries the results of split formulas in the next.
    public const int FirstOperandSlot = 2;
    public const int FirstCarrySlot = 5;
    public const int FirstFreeSlot = 12;

    public Span<Lanes> Variables { get; set; } = variables;

    public Span<Lanes> Slots { get; } = slots;

    public Span<Lanes> Constraints { get; set; } = constraints;

    public Span<double> Data { get; } = data;

    public readonly Span<Lanes> this[Memory memory]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            memory == Memory.Variables ? Variables
            : memory == Memory.Slots ? Slots
            : Constraints;
    }

    /// <summary>Reads another element in each lane.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public readonly Lanes Lookup(Lanes row, Lanes column, Memory memory, int offset, int rows, int columns)
    {
        var result = Vector512.Create(double.NaN);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var i = row[lane];
            var j = column[lane];
            if (double.IsInteger(i) && double.IsInteger(j) && i >= 1 && i <= rows && j >= 1 && j <= columns)
            {
                var position = offset + (((int)i - 1) * columns) + (int)j - 1;
                result = result.WithElement(
                    lane,
                    memory == Memory.Data ? Data[position] : this[memory][position][lane]
                );
            }
        }

        return result;
    }
}
