using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Binding;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Problems.Definitions;

/// <summary>A definition that is shown with each design, by its names where it is a choice.</summary>
internal sealed record Output(Block Block, Labels? Labels)
{
    /// <summary>
    /// Those that are listed, and the numbers that depend on the design, in the order of their defining.
    /// </summary>
    public static Output[] Choose(ProblemDefinition formulas, Symbols symbols, Faults at)
    {
        string[] defined = [.. (formulas.Definitions?.Keys ?? []).Select(key => key.Trim())];
        var known = defined
            .Where(name => symbols.Blocks.GetValueOrDefault(name) is { Memory: not Memory.Variables })
            .ToHashSet();
        var listed = (formulas.Outputs ?? []).Select(name => name.Trim()).ToList();
        foreach (
            var (index, name) in listed
                .Index()
                .Where(output => !known.Contains(output.Item) && !symbols.Faulty.Contains(output.Item))
                .TakeWhile(_ => !at.IsFull)
        )
        {
            at[index]
                .Add(
                    $"{Spelling.Quote(name)} is no definition with a value. "
                        + $"An output is the name of one.{Spelling.Suggest(name, known)}"
                );
        }

        var wanted = listed.ToHashSet();
        return
        [
            .. defined
                .Where(known.Contains)
                .Select(name => symbols.Blocks[name])
                .Where(block => block is { Rank: 0, Memory: Memory.Slots } || wanted.Contains(block.Name))
                .Select(block => new Output(block, symbols.Meanings.GetValueOrDefault(block.Name)?.Labels)),
        ];
    }
}
