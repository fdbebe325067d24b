using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Tree;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>Makes a problem's variables and tables known to its formulas.</summary>
internal static class Declarations
{
    public static void Declare(this Symbols symbols, VariableSpace space)
    {
        symbols.Declared.UnionWith(symbols.Faulty);
        foreach (var variable in space.Variables)
        {
            var name = variable.Name;
            var isWhole = Enumerable
                .Range(variable.Offset, variable.Count)
                .Select(i => space.Axes[i].Unscaled)
                .Distinct()
                .All(axis => axis is KeyAxis || (axis.IsDiscrete && axis.IsWhole()));
            symbols.Declared.Add(name);
            symbols.Blocks[name] = new Block(name, Memory.Variables, variable.Offset, variable.Shape)
            {
                IsWhole = isWhole,
            };
            if (variable.Labels is not null || variable.RowOf is not null)
            {
                var whyNoNumber = variable.RowOf is { } table
                    ? $"'{name}' is a row of {Spelling.Quote(table.Name)}, not a number: "
                        + $"use one of its columns, as in {name}.{table.Columns[^1].Name}."
                    : $"'{name}' is a named choice, with no order and no size: write {name} == "
                        + $"\"{variable.Labels!.Names[0]}\", or use it as an index, as in cost[{name}].";
                symbols.Meanings[name] = new Meaning(
                    MeaningKind.Variable,
                    variable.Labels,
                    whyNoNumber,
                    variable.RowOf
                );
            }
        }
    }

    public static void Declare(this Symbols symbols, ProblemTables tables, Faults at)
    {
        symbols.Faulty.UnionWith(tables.Faulty);
        symbols.Declared.UnionWith(tables.Faulty);
        foreach (var (name, table) in tables.Sound)
        {
            symbols.Tables[name] = table;
            if (!symbols.Declared.Add(name))
            {
                at[name].Add($"'{name}' is already a variable: rename one of them.");
                symbols.Faulty.Add(name);
            }
        }
    }
}
