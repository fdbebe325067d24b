using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Problems.Definitions;

/// <summary>The tables of one problem, read.</summary>
internal sealed class ProblemTables
{
    private readonly Dictionary<string, ChoiceAxis> axes = [];

    public Dictionary<string, DataTable> Sound { get; init; } = [];

    /// <summary>Those whose faults have been reported. Using one is no further fault.</summary>
    public HashSet<string> Faulty { get; } = [];

    public List<Warning> Warnings { get; } = [];

    public static ProblemTables Read(
        IReadOnlyDictionary<string, TableDefinition>? definitions,
        SizeLimits limits,
        Faults at
    )
    {
        var tables = new ProblemTables();
        var reader = new TableReader(limits);
        foreach (var (name, definition) in definitions?.TakeWhile(_ => !at.IsFull) ?? [])
        {
            var isName = Lexer.IsName(name) && !Lexer.IsQualifier(name);
            if (!isName)
            {
                at[name]
                    .Add(
                        $"{Spelling.Quote(name)} cannot name a table: "
                            + "start with a letter, use letters, digits and _, and avoid np and math."
                    );
            }

            if (isName && reader.Read(name, definition, at[name]) is { } table)
            {
                tables.Sound[name] = table;
                tables.Warnings.AddRange(table.Warnings);
            }
            else
            {
                tables.Faulty.Add(name);
            }
        }

        return tables;
    }

    /// <summary>Variables that pick from one table share its axis.</summary>
    public ChoiceAxis AxisOver(DataTable table) =>
        axes.TryGetValue(table.Name, out var axis) ? axis : axes[table.Name] = ChoiceAxis.OfRows(table);
}
