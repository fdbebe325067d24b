using Igwo.Optimization.Data;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>Checks the variables that are no quantities: named choices, rows of a table, and permutations.</summary>
internal static class ChoiceReader
{
    public static bool Suits(VariableDefinition definition) =>
        definition.Choices is not null || definition.RowOf is not null || definition.Type == VariableType.Permutation;

    /// <summary>Gives the variable its names, and returns its axes; null after adding faults.</summary>
    public static Axis[]? Read(VariableDefinition definition, ref Variable variable, ProblemTables tables, Faults at)
    {
        var kind =
            definition.Type == VariableType.Permutation ? "type"
            : definition.RowOf is not null ? "rowOf"
            : "values";
        (string Field, object? Value)[] fields =
        [
            ("type", definition.Type),
            ("rowOf", definition.RowOf),
            ("values", definition.ValuesInJson),
            ("min", definition.Min),
            ("max", definition.Max),
            ("step", definition.Step),
            ("scale", definition.Scale),
        ];
        if (Array.Find(fields, each => each.Field != kind && each.Value is not null).Field is { } spare)
        {
            var what = kind switch
            {
                "type" => "A permutation takes the numbers from 1 to its size",
                "rowOf" => "A variable with rowOf takes the rows of its table",
                _ => "Named values have no order and no range",
            };
            at[spare].Add($"{what}: remove {spare}.");
            return null;
        }

        Axis? axis = kind switch
        {
            "type" => Permutation(ref variable, at["size"]),
            "rowOf" => Row(definition.RowOf!, ref variable, tables, at[kind]),
            _ => Named(definition.Choices!, ref variable, at[kind]),
        };
        return axis is null ? null : [.. Enumerable.Repeat(axis, variable.Count)];
    }

    private static KeyAxis? Permutation(ref Variable variable, Faults at)
    {
        if (variable.Shape.Rank != 1)
        {
            at.Add("A permutation needs one size: how many things it puts in order.");
            return null;
        }

        variable = variable with { IsPermutation = true };
        return new KeyAxis(variable.Count);
    }

    private static ChoiceAxis? Row(string name, ref Variable variable, ProblemTables tables, Faults at)
    {
        if (!tables.Sound.TryGetValue(name, out var table))
        {
            if (!tables.Faulty.Contains(name))
            {
                at.Add(
                    $"There is no table {Spelling.Quote(name)}: "
                        + $"give it under tables.{Spelling.Suggest(name, tables.Sound.Keys)}"
                );
            }

            return null;
        }

        tables.Warnings.AddRange(table.NameColumn is { } names ? table.DoubtsAbout(names) : []);
        variable = variable with { RowOf = table, Labels = table.RowNames };
        return tables.AxisOver(table);
    }

    private static ChoiceAxis? Named(IReadOnlyList<string> names, ref Variable variable, Faults at)
    {
        var labels = new Labels(names);
        var fault =
            names.Count == 0 ? "The list is empty: give at least one value."
            : names.Any(string.IsNullOrWhiteSpace) ? "Each choice needs a name."
            : labels.Names.Count < names.Count
                ? $"{Spelling.Quote(names.Where((name, i) => labels.PlaceOf(name) != i + 1).First())} is listed twice: "
                    + "keep only one."
            : null;
        if (fault is not null)
        {
            at.Add(fault);
            return null;
        }

        variable = variable with { Labels = labels };
        return ChoiceAxis.OfNames(names.Count);
    }
}
