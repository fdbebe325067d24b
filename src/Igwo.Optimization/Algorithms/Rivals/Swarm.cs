using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

/// <summary>One run of a rival: its population, and the best point that the population has visited.</summary>
internal abstract class Swarm(Search search)
{
    private double bestFitness = double.NaN;

    public Batch Batch { get; } = search.NewBatch(search.Population);

    protected Search Search { get; } = search;

    protected double[] Fitness { get; } = PerPoint(search, 0);

    protected double[] Best { get; } = new double[search.Dimension];

    /// <summary>Learns the values of a generation, counted from 1, and makes the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int generation)
    {
        PaperPenalty.Apply(Search, Batch, Fitness);
        var best = -1;
        for (var point = 0; point < Batch.Count; point++)
        {
            if (!(Fitness[point] >= bestFitness))
            {
                best = point;
                bestFitness = Fitness[point];
            }
        }

        if (best >= 0)
        {
            Batch.Points.Read(best, Best);
        }

        Move(generation);
    }

    /// <summary>A mask of the block's lanes that are among the first points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Lanes AmongFirst(int count, int block) =>
        Vector512.LessThan(Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7), Vector512.Create(count - (8.0 * block)));

    /// <summary>A number for each point, in whole blocks.</summary>
    protected static double[] PerPoint(Search search, double value) =>
        Dense.Filled(8 * PointBlocks.BlocksFor(search.Population), value);

    protected abstract void Move(int generation);
}
