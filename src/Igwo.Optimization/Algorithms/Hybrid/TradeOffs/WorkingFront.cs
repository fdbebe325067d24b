using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>The designs that the stages build on: the run's front as it was last chosen, with its scale.</summary>
internal sealed class WorkingFront
{
    // In ranges. Gains count from farther out than a listed front's do, which rewards widening it.
    private const double Reference = 1.3;

    // In ranges. A solve leaves a crowd of designs that differ in their last digits, and one of each cell will do.
    private const double Cell = 2e-3;

    // Enough to surround a design, on a front of one dimension less than the objectives.
    private const int NeighboursPerDimension = 3;

    private readonly UndominatedRegion region;
    private readonly int[][] neighbours;

    public WorkingFront(FrontRecord record, Region box)
    {
        var chosen = record.Choose(FrontChoice.DefaultSize);
        Scale = ObjectiveScale.WithoutOutliers(chosen);
        Designs = [.. Scale.Ends(chosen).Concat(chosen).DistinctBy(CellOf)];
        Designs.Sort(FrontPoint.InOrder);
        Scaled = [.. Designs.Select(design => Scale.Apply(design.Objectives))];
        Coordinates = [.. Designs.Select(design => box.CoordinatesOf(design.Point.Values))];
        Ends = [.. Scale.Ends(Designs).Select(end => Designs.IndexOf(end))];
        neighbours = [.. Enumerable.Range(0, Count).Select(FindNeighbours)];
        region = new(ReferenceOn(Scale, record.Reference));
        Array.ForEach(Scaled, region.Add);
    }

    public List<UnbeatenDesign> Designs { get; }

    public int Count => Designs.Count;

    public ObjectiveScale Scale { get; }

    /// <summary>Each design's objectives on that scale.</summary>
    public double[][] Scaled { get; }

    public double[][] Coordinates { get; }

    /// <summary>For each objective, the place of the design that is best in it.</summary>
    public int[] Ends { get; }

    /// <summary>The point that gains count from, on a scale: the user's, where that is given.</summary>
    public static double[] ReferenceOn(ObjectiveScale scale, double[] given) =>
        [.. scale.Apply(given).Select(value => double.IsNaN(value) ? Reference : value)];

    /// <summary>The hypervolume that a feasible design would add, on that scale.</summary>
    public double Gain(double[] objectives) => GainOfScaled(Scale.Apply(objectives));

    public double GainOfScaled(double[] scaled) => region.Gain(scaled);

    public double Gain(Batch batch, int point) => batch.Violations[point] == 0 ? Gain(batch.ObjectivesOf(point)) : 0;

    /// <summary>The same for designs with about the same objectives.</summary>
    public ulong CellOf(UnbeatenDesign design) =>
        StableHash.Of(Scale.Apply(design.Objectives).Select(value => Math.Round(value / Cell)));

    /// <summary>The place of a design: an end with this chance, and else more likely one beside a gap.</summary>
    public int Pick(RandomSource random, double chanceOfEnd)
    {
        if (random.Uniform() < chanceOfEnd)
        {
            return random.Among(Ends);
        }

        int[] rivals = [random.Below(Count), random.Below(Count)];
        return rivals.MaxBy(place => SquaredDistance(place, neighbours[place][^1]));
    }

    /// <summary>One of the designs nearest in the objectives; itself if there is no other.</summary>
    public int NeighbourOf(int place, RandomSource random) => random.Among(neighbours[place]);

    // The nearest, and last those next to it in the first objective, which reach across any gap.
    private int[] FindNeighbours(int place) =>
        [
            .. Enumerable
                .Range(0, Count)
                .OrderBy(other => SquaredDistance(place, other))
                .Take(1 + (NeighboursPerDimension * (Ends.Length - 1)))
                .Union([Math.Max(0, place - 1), Math.Min(Count - 1, place + 1)])
                .Where(other => other != place)
                .DefaultIfEmpty(place),
        ];

    private double SquaredDistance(int first, int second)
    {
        var sum = 0.0;
        for (var k = 0; k < Ends.Length; k++)
        {
            var difference = Scaled[first][k] - Scaled[second][k];
            sum += difference * difference;
        }

        return sum;
    }
}
