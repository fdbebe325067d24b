using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>
/// Checks the user's variables. A faulty one that has a name keeps its place, so that formulas are still checked.
/// </summary>
internal static class VariableReader
{
    public static VariableSpace Read(
        IReadOnlyList<VariableDefinition>? definitions,
        ProblemTables tables,
        SizeLimits limits,
        Faults at,
        ISet<string> faulty
    )
    {
        at.AddIf(
            definitions is not { Count: > 0 },
            "Give at least one variable, such as { \"name\": \"x\", \"min\": 0, \"max\": 1 }."
        );

        var variables = new List<Variable>();
        var axes = new List<Axis>();
        var starts = new List<double>();
        var names = new HashSet<string>();
        foreach (var (index, definition) in (definitions ?? []).Index().TakeWhile(_ => !at.IsFull))
        {
            var name = definition.Name?.Trim() ?? "";
            var shape = definition.Shape;
            var here = at[index];
            if (!Lexer.IsName(name))
            {
                here["name"]
                    .Add(
                        name.Length == 0
                            ? "The variable needs a name."
                            : $"{Spelling.Quote(name)} is no name: "
                                + "start with a letter, use letters, digits and _, "
                                + "and avoid for, in, and, or and not."
                    );
            }
            else if (!names.Add(name))
            {
                here["name"].Add($"Another variable is named '{name}' too: rename one of them.");
                continue;
            }

            var isEmpty = Math.Min(shape.Rows, shape.Columns) < 1;
            if (isEmpty || shape.Count > limits.Variables - axes.Count)
            {
                here["size"]
                    .Add(
                        isEmpty
                            ? "The size must be at least 1."
                            : $"There are more variables than {SizeLimits.Name(limits.Variables)}."
                    );
                faulty.Add(name);
                continue;
            }

            var variable = new Variable(name, axes.Count, shape);
            var own = ChoiceReader.Suits(definition)
                ? ChoiceReader.Read(definition, ref variable, tables, here)
                : AxisReader.Read(definition, variable.Count, here);
            if (own is null && ChoiceReader.Suits(definition))
            {
                faulty.Add(name);
            }

            variables.Add(variable);
            axes.AddRange(own ?? Enumerable.Repeat(new Axis(0, 0), variable.Count));
            starts.AddRange(ReadStarts(definition, variable, own, here["start"]));
        }

        return new VariableSpace([.. variables], [.. axes], [.. starts]);
    }

    // NaN where there is none.
    private static double[] ReadStarts(VariableDefinition definition, Variable variable, Axis[]? axes, Faults at)
    {
        var starts = new double[variable.Count];
        Array.Fill(starts, double.NaN);
        if (axes is null || definition.Start is not { } given || !AxisReader.Fits(given, definition, "starts", at))
        {
            return starts;
        }

        var before = at.Count;
        for (var i = 0; i < starts.Length && !at.IsFull; i++)
        {
            starts[i] = variable.Read(given, i, axes[i], at, "The start ");
        }

        if (at.Count == before)
        {
            variable.CheckPermutation(starts, at);
        }

        return starts;
    }
}
