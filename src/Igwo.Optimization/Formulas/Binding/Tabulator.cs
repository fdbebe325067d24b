using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// Works out beforehand what depends on one counter alone, such as the 10^(i/n) in sum(10^(i/n)*x[i] for i in 1:n),
/// as a programmer would. The bits stay the same. It only enters what every evaluation reaches, whose indices are
/// checked.
/// </summary>
internal sealed class Tabulator(Symbols symbols, FormulaBudget budget)
{
    // These hold however high the limits are set: a table is only a short cut.
    private const int MostValues = 2_000_000;
    private const double MostOperations = 2e7;
    private readonly Dictionary<Counter, (long First, long Count)> ranges = [];
    private long values;
    private double operations;

    public Statement Apply(Statement statement) =>
        Array.TrueForAll(statement.Loops, TryEnter)
            ? statement with
            {
                Values = Array.ConvertAll(statement.Values, value =>
                    Rewrite(value, statement.Loops.Length > 0, statement.Place)
                ),
            }
            : statement;

    private bool TryEnter(Loop loop)
    {
        if (loop is not { From: Constant { Value: var first }, To: Constant { Value: var last } } || last < first)
        {
            return false;
        }

        ranges[loop.Counter] = ((long)first, (long)(last - first) + 1);
        return true;
    }

    private Node Rewrite(Node node, bool inRange, Place place)
    {
        if (node.IsWhole || !(inRange || node.HasLoop))
        {
            return node;
        }

        if (
            node is { Varies: false, HasLoop: false, SoleCounter: { } counter } and not Element
            && Tabulate(node, counter, place) is { } table
        )
        {
            return table;
        }

        return node switch
        {
            Reduction reduction when TryEnter(reduction.Loop) => new Reduction(
                reduction.Operation,
                reduction.Start,
                reduction.Loop,
                Rewrite(reduction.Body, true, place)
            ),
            Unary unary => new Unary(unary.Operation, Child(0)),
            Fold fold => new Fold(Children(), fold.Operations),
            Let let => new Let(let.Argument, Child(0), Child(1)),
            Element element => new Element(element.Block, element.Place, Children()),
            Choice when node.Children[0].Varies => new Choice(Child(0), Child(1), Child(2)),
            _ => node,
        };

        Node Child(int index) => Rewrite(node.Children[index], inRange, place);

        Node[] Children() => Array.ConvertAll(node.Children, child => Rewrite(child, inRange, place));
    }

    private Element? Tabulate(Node node, Counter counter, Place place)
    {
        var (first, count) = ranges[counter];
        var cost = (double)count * node.Cost;
        if (values + count > MostValues || operations + cost > MostOperations || !budget.CanPrepare(cost))
        {
            return null;
        }

        values += count;
        operations += cost;
        var table = new Block(counter.Name, Memory.Data, symbols.Data.Count, Rank: 1, (int)count);
        var loop = new Loop(counter, new Constant(first), new Constant(first + count - 1), place);
        symbols.Data.AddRange(new double[count]);
        symbols.WorkOut(new Statement(Memory.Data, table.Offset, [loop], [node], place), count);
        return new Element(table, place, Nodes.Apply(Operators.Subtract, counter, new Constant(first - 1)));
    }
}
