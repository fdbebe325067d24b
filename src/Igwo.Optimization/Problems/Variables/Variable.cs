using Igwo.Optimization.Data;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>A named variable and where its components stand among all.</summary>
internal sealed record Variable(string Name, int Offset, Shape Shape)
{
    /// <summary>The names of its choices or rows, if they have any. Its values are then places among these.</summary>
    public Labels? Labels { get; init; }

    public DataTable? RowOf { get; init; }

    public bool IsPermutation { get; init; }

    public int Count => (int)Shape.Count;

    public Range Components => Offset..(Offset + Count);

    public Numbers Show(Shape shape, double[] values) => new(shape, values, Labels?.NamesAt(values));

    /// <summary>The value of one entry that the user gave. It adds a fault unless that is allowed.</summary>
    public double Read(Numbers given, int position, Axis axis, Faults at, string what = "")
    {
        var index = given.IsList ? position : 0;
        at = given.Shape.Rank switch
        {
            0 => at,
            1 => at[position],
            _ => at[position / Shape.Columns][position % Shape.Columns],
        };
        var value = given.Values[index];
        var fault = (Labels, given.Names?[index]) switch
        {
            ({ } labels, { } name) => labels.PlaceOf(name) is null ? labels.Lack(name) : null,
            ({ } labels, null) => $"'{Name}' is given by name: one of {Spelling.Some(labels.Names)}.",
            (null, not null) => $"Expected a number, {ScalarReader.NotText}",
            _ => axis.Allows(value)
                ? null
                : FormattableString.Invariant($"{what}{value} is not allowed: '{Name}' takes {axis.Allowed}."),
        };
        if (fault is not null)
        {
            at.Add(fault);
            return axis.Min;
        }

        return Labels?.PlaceOf(given.Names![index]) ?? axis.Nearest(value);
    }

    public void CheckPermutation(ReadOnlySpan<double> values, Faults at)
    {
        at.AddIf(
            IsPermutation && !KeyAxis.IsPermutation(values),
            $"'{Name}' is a permutation: it takes each of the numbers from 1 to {Count} once."
        );
    }
}
