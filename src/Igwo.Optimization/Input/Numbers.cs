using System.Globalization;
using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>One number, a list for a vector, or a list of rows for a table. Named choices stand by name.</summary>
[JsonConverter(typeof(NumbersConverter))]
public sealed class Numbers
{
    /// <summary>One number.</summary>
    public Numbers(double value)
        : this(Shape.Single, [value]) { }

    /// <summary>A list of numbers.</summary>
    public Numbers(IEnumerable<double> values)
    {
        Values = [.. values];
        Shape = Shape.List(Values.Count);
    }

    internal Numbers(Shape shape, double[] values, string[]? names = null)
    {
        Shape = shape;
        Values = values;
        Names = names;
    }

    /// <summary>
    /// The numbers, those of a table row by row. In a result, a named choice has its place in its list, from 1.
    /// </summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The names, where these are named choices or rows; else null.</summary>
    public IReadOnlyList<string>? Names { get; }

    /// <summary>Whether this is a list or a table, even of one number.</summary>
    public bool IsList => Shape.Rank > 0;

    /// <summary>The length of each row, where this is a table; else null.</summary>
    public int? Columns => Shape.Rank == 2 ? Shape.Columns : null;

    /// <summary>The one number.</summary>
    /// <exception cref="InvalidOperationException">This is a list.</exception>
    public double Value => IsList ? throw new InvalidOperationException("This is a list: read Values.") : Values[0];

    /// <summary>The one name.</summary>
    /// <exception cref="InvalidOperationException">This is a list, or a number.</exception>
    public string Name =>
        !IsList && Names is [var name] ? name : throw new InvalidOperationException("This is not one name.");

    internal Shape Shape { get; }

    /// <summary>Each entry as the user sees it: its name, or else its number.</summary>
    internal IEnumerable<object> Entries => Names ?? Values.Cast<object>();

    /// <summary>One number.</summary>
    public static implicit operator Numbers(double value) => new(value);

    /// <summary>A list of numbers.</summary>
    public static implicit operator Numbers(double[] values) => new(values);

    /// <summary>A list of rows.</summary>
    /// <exception cref="ArgumentException">The rows differ in length.</exception>
    public static implicit operator Numbers(double[][] rows) =>
        Array.TrueForAll(rows, row => row.Length == rows[0].Length)
            ? new(Shape.Table(rows.Length, rows.FirstOrDefault()?.Length ?? 0), [.. rows.SelectMany(row => row)])
            : throw new ArgumentException("The rows must all have the same length.", nameof(rows));

    /// <summary>One name.</summary>
    public static implicit operator Numbers(string name) => OfNames(Shape.Single, [name]);

    /// <summary>A list of names.</summary>
    public static implicit operator Numbers(string[] names) => OfNames(Shape.List(names.Length), [.. names]);

    /// <summary>Names whose places are not known yet.</summary>
    internal static Numbers OfNames(Shape shape, string[] names) =>
        new(shape, Array.ConvertAll(names, _ => double.NaN), names);

    /// <summary>A vector's component takes its own entry of a list, or else the one number.</summary>
    internal double ForComponent(int component) => Values[IsList ? component : 0];

    /// <inheritdoc />
    public override string ToString()
    {
        var texts = Entries.Select(entry => Convert.ToString(entry, CultureInfo.InvariantCulture)!);
        return Shape.Rank switch
        {
            0 => texts.Single(),
            1 => Listed(texts),
            _ => Listed(texts.Chunk(Math.Max(1, Shape.Columns)).Select(Listed)),
        };

        static string Listed(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
    }
}
