using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// Cuts a long formula, such as a sum of thousands of terms, into statements that are small enough to compile well.
/// They carry the result so far in a slot, and keep the order of operations.
/// </summary>
internal sealed class StatementSplitter(int mostNodes, Place place)
{
    private readonly List<Statement> pieces = [];

    public static List<Statement> Split(Statement statement, int mostNodes)
    {
        if (statement.Loops.Length > 0 || statement.Size <= mostNodes)
        {
            return [statement];
        }

        var splitter = new StatementSplitter(mostNodes, statement.Place);
        foreach (var (index, value) in statement.Values.Index())
        {
            var rest = splitter.Shrink(value, Frame.FirstCarrySlot);
            splitter.pieces.Add(statement with { Offset = statement.Offset + index, Values = [rest] });
        }

        return splitter.pieces;
    }

    // Returns what is left to do. That may read this slot and later ones.
    private Node Shrink(Node node, int slot) =>
        node switch
        {
            _ when node.Size <= mostNodes || slot == Frame.FirstFreeSlot => node,
            Unary unary => new Unary(unary.Operation, Shrink(node.Children[0], slot)),
            Fold fold => Shrink(fold, slot),
            _ => node,
        };

    private Fold Shrink(Fold fold, int slot)
    {
        List<Node> operands = [Shrink(fold.Children[0], slot)];
        var operations = new List<BinaryOperator>();
        var size = operands[0].Size;
        for (var i = 1; i < fold.Children.Length; i++)
        {
            if (size + fold.Children[i].Size > mostNodes)
            {
                pieces.Add(new Statement(Memory.Slots, slot, [], [new Fold([.. operands], [.. operations])], place));
                operands = [new Element(new Block("", Memory.Slots, slot, Rank: 0), place)];
                operations = [];
                size = 1;
            }

            operands.Add(Shrink(fold.Children[i], slot + 1));
            operations.Add(fold.Operations[i - 1]);
            size += operands[^1].Size;
        }

        return new Fold([.. operands], [.. operations]);
    }
}
