using System.Text.Json.Serialization;

namespace Igwo.Optimization;

/// <summary>A number or a formula, a list of those, or a list of rows of those.</summary>
[JsonConverter(typeof(DefinitionConverter))]
public sealed class Definition
{
    internal Definition(Shape shape, double[] values, string?[]? formulas = null)
    {
        Shape = shape;
        Values = values;
        Formulas = formulas;
    }

    internal Shape Shape { get; }

    /// <summary>The entries, row by row. Where one is a formula its value means nothing.</summary>
    internal double[] Values { get; }

    /// <summary>For each entry its formula, or null for a number. Null where all are numbers.</summary>
    internal string?[]? Formulas { get; }

    /// <summary>What is wrong with rows that a program has given, if anything.</summary>
    internal string? Fault { get; private init; }

    /// <summary>A constant.</summary>
    public static implicit operator Definition(double number) => new(Shape.Single, [number]);

    /// <summary>A list, read as a[i].</summary>
    public static implicit operator Definition(double[] list) => new(Shape.List(list.Length), list);

    /// <summary>A list of rows, read as a[i, j].</summary>
    public static implicit operator Definition(double[][] table) =>
        new(ShapeOf(table), [.. table.SelectMany(row => row)]) { Fault = FindUnevenRow(table) };

    /// <summary>A formula, or the body of a function.</summary>
    public static implicit operator Definition(string formula) => new(Shape.Single, [0], [formula]);

    /// <summary>A list of formulas.</summary>
    public static implicit operator Definition(string[] formulas) =>
        new(Shape.List(formulas.Length), new double[formulas.Length], formulas);

    /// <summary>A list of rows of formulas.</summary>
    public static implicit operator Definition(string[][] table) =>
        new(ShapeOf(table), new double[table.Sum(row => row.Length)], [.. table.SelectMany(row => row)])
        {
            Fault = FindUnevenRow(table),
        };

    private static Shape ShapeOf<T>(T[][] rows) => Shape.Table(rows.Length, rows.FirstOrDefault()?.Length ?? 0);

    private static string? FindUnevenRow<T>(T[][] rows) =>
        Array.FindIndex(rows, row => row.Length != rows[0].Length) is >= 0 and var index
            ? Entries.UnevenRow(index, rows[index].Length, rows[0].Length)
            : null;
}
