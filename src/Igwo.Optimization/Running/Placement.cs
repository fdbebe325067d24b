using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Running;

/// <summary>Turns the coordinates that an algorithm proposes into allowed designs.</summary>
internal static class Placement
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Prepare(Search search, Batch batch, int count)
    {
        var region = search.Region;
        var given = search.Evaluations == 0 ? Math.Min(count, search.InitialPointCount) : 0;
        for (var point = 0; point < given; point++)
        {
            batch.Points.Write(point, region.CoordinatesOf(search.InitialPoints[point]));
        }

        Clamp(batch, count, region.Lower, region.Upper);
        if (region.Mapped.Length == 0)
        {
            return;
        }

        Map(batch, count, region);
        RankKeys(batch.Values, count, region);

        // The way to a coordinate and back may lose a last digit.
        for (var point = 0; point < given; point++)
        {
            batch.Values.Write(point, search.InitialPoints[point]);
        }
    }

    private static void RankKeys(PointBlocks values, int count, Region region)
    {
        if (region.Permutations is [])
        {
            return;
        }

        var design = new double[region.Dimension];
        for (var point = 0; point < count; point++)
        {
            values.Read(point, design);
            foreach (var keys in region.Permutations)
            {
                KeyAxis.Rank(design.AsSpan(keys));
            }

            values.Write(point, design);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Clamp(Batch batch, int count, double[] lower, double[] upper)
    {
        for (var block = 0; block * 8 < count; block++)
        {
            var points = batch.Points.Block(block);
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = LaneMath.Clamp(points[i], Vector512.Create(lower[i]), Vector512.Create(upper[i]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Map(Batch batch, int count, Region region)
    {
        var values = batch.Mapped ??= new PointBlocks(region.Dimension, batch.Capacity);
        for (var block = 0; block * 8 < count; block++)
        {
            batch.Points.Block(block).CopyTo(values.Block(block));
        }

        foreach (var i in region.Mapped)
        {
            var axis = region.Axes[i];
            for (var point = 0; point < count; point++)
            {
                values[point, i] = axis.ValueAt(batch.Points[point, i]);
            }
        }
    }
}
