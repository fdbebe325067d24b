using Igwo.Optimization.Data;

namespace Igwo.Optimization.Problems.Axes;

/// <summary>
/// One of several things that have no order, known by its place from 1. An algorithm that moves along a line needs
/// some order, and that of the user's list would be a false one. So rows follow their numbers, and names are shuffled
/// for each run.
/// </summary>
internal sealed class ChoiceAxis : Axis
{
    private readonly int[] placeAt;
    private readonly int[] coordinateOf;

    /// <summary>Along the axis the choices stand in this order.</summary>
    public ChoiceAxis(int[] places)
        : base(1, places.Length)
    {
        placeAt = places;
        coordinateOf = [.. Enumerable.Range(1, places.Length).OrderBy(coordinate => places[coordinate - 1])];
        Unscaled = new IntegerAxis(1, places.Length);
    }

    /// <summary>Whether neighbours on the axis are alike.</summary>
    public bool FollowsData { get; private init; }

    public override double Min => Lower;

    public override double Max => Upper;

    public override Axis Unscaled { get; }

    public override bool IsDiscrete => true;

    public override bool IsLinear => false;

    public override string Allowed => Unscaled.Allowed;

    public static ChoiceAxis OfNames(int count) => new([.. Enumerable.Range(1, count)]);

    /// <summary>
    /// Rows along the first principal component of their columns' ranks, which for stock sizes runs from small to
    /// large. Ranks have no units, and the order of the rows in the file does not enter.
    /// </summary>
    public static ChoiceAxis OfRows(DataTable table)
    {
        // Of the power method. The order only has to be rough.
        const int Iterations = 20;
        double[][] ranks =
        [
            .. table
                .Columns.Where(column => column.Fault is null && column.Numbers.Distinct().Skip(1).Any())
                .Select(column => CentredRanks(column.Numbers)),
        ];
        if (ranks is not [var scores, ..])
        {
            return OfNames(table.RowCount);
        }

        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var next = new double[scores.Length];
            Array.ForEach(ranks, column =>
                Dense.AddScaled(next, Dense.Dot(column, scores) / Dense.Dot(scores, scores), column)
            );
            Dense.Scale(next, 1 / Dense.Norm(next));
            scores = next;
        }

        return new([.. Enumerable.Range(1, table.RowCount).OrderBy(place => scores[place - 1])]) { FollowsData = true };
    }

    public ChoiceAxis Shuffled(RandomSource random)
    {
        int[] places = [.. placeAt];
        random.Shuffle<int>(places);
        return new(places);
    }

    public override double ValueAt(double coordinate) => placeAt[(int)Math.Round(coordinate) - 1];

    public override double CoordinateOf(double value) => coordinateOf[(int)base.CoordinateOf(Math.Round(value)) - 1];

    // Equal numbers share their mean rank.
    private static double[] CentredRanks(double[] numbers)
    {
        var rankOf = numbers
            .Order()
            .Index()
            .GroupBy(entry => entry.Item)
            .ToDictionary(ties => ties.Key, ties => ties.Average(entry => entry.Index));
        return Array.ConvertAll(numbers, number => rankOf[number] - ((numbers.Length - 1) / 2.0));
    }
}
