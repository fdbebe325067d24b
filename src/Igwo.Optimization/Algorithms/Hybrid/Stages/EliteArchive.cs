using System.Runtime.InteropServices;
using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>The best local optima so far, best first, no two alike.</summary>
internal sealed class EliteArchive(SearchContext context)
{
    // Two optima are one if no variable differs by this share of its range, or their values agree.
    private const double SameBasin = 0.01;

    // With many variables a run makes few solves, and each point takes much memory.
    private const int Capacity = 12;
    private const int CapacityWithManyVariables = 3;
    private const int ManyVariables = 200;

    private readonly int capacity = context.Search.Dimension > ManyVariables ? CapacityWithManyVariables : Capacity;
    private readonly List<Point> points = [];

    public int Count => points.Count;

    public Point this[int rank] => points[rank];

    public void Offer(Point point)
    {
        if (
            !point.Fitness.IsDefined
            || (Count == capacity && !context.Ranking.IsBetter(point.Fitness, points[^1].Fitness))
        )
        {
            return;
        }

        var slot = points.FindIndex(other => IsAlike(point, other));
        if (slot < 0 && Count < capacity)
        {
            points.Add(context.Points.New());
        }

        var replaced = points[slot < 0 ? Count - 1 : slot];
        if (context.Ranking.IsBetter(point.Fitness, replaced.Fitness))
        {
            replaced.CopyFrom(point);
            context.Ranking.Sort(CollectionsMarshal.AsSpan(points));
        }
    }

    // Equal values far apart are mirror images of one design.
    private bool IsAlike(Point a, Point b) =>
        a.Fitness.Agrees(b.Fitness, Tolerance.SameWhenFinished) || context.Box.Distance(a.X, b.X) < SameBasin;
}
