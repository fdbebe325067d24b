using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

/// <summary>The position that each member of a population last accepted, with its fitness.</summary>
internal sealed class KeptPoints(int dimension, int count)
{
    public PointBlocks Points { get; } = new(dimension, count);

    public double[] Fitness { get; } = Dense.Filled(8 * PointBlocks.BlocksFor(count), double.PositiveInfinity);

    /// <summary>Each member accepts its trial if that is no worse. NaN is never accepted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept(Batch trials, double[] fitness)
    {
        for (var block = 0; block < trials.Blocks; block++)
        {
            var offered = Vector512.Create(fitness, 8 * block);
            var held = Vector512.Create(Fitness, 8 * block);
            var accepted = Vector512.LessThanOrEqual(offered, held);
            Vector512.ConditionalSelect(accepted, offered, held).CopyTo(Fitness, 8 * block);
            var kept = Points.Block(block);
            var tried = trials.Points.Block(block);
            for (var i = 0; i < kept.Length; i++)
            {
                kept[i] = Vector512.ConditionalSelect(accepted, tried[i], kept[i]);
            }
        }
    }
}
