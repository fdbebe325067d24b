using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Resolves operators of one precedence. All but a matrix product work entry by entry.</summary>
internal sealed class ChainBinder(Binder binder, ChainExpression chain, Scope? scope)
{
    private readonly Place place = chain.Place;

    public Value Bind()
    {
        if (chain.IsComparison)
        {
            return Compare([.. chain.Operands.Select(operand => binder.Bind(operand, scope))]);
        }

        var operands = new Value[chain.Operands.Count];
        for (var i = 0; i < operands.Length; i++)
        {
            operands[i] = binder.Numbers(chain.Operands[i], scope);
        }

        if (chain.IsLogic)
        {
            return binder.Arrays.Map(place, operands, nodes =>
                nodes.Aggregate(chain.Operators[0] == "and" ? Nodes.And : Nodes.Or)
            );
        }

        if (
            !chain.Operators.Contains("@")
            && !(chain.Operators.Contains("*") && operands.Count(operand => operand.Rank > 0) > 1)
        )
        {
            return EntryByEntry(operands, chain.Operators);
        }

        binder.Budget.CheckDepth(chain.Operators.Count, place);

        // From the right, each table meets a list and is read along its rows.
        if (
            chain.Operators.TrueForAll("@".Equals)
            && operands[^1].Rank == 1
            && operands[1..^1].All(operand => operand.Rank == 2)
        )
        {
            return Enumerable.Reverse(operands).Aggregate((right, left) => Multiply(left, "@", right));
        }

        return chain
            .Operators.Zip(operands.Skip(1))
            .Aggregate(operands[0], (left, next) => Multiply(left, next.First, next.Second));
    }

    // Numbers alone are by far the most common, and are spared the closure.
    private Value EntryByEntry(Value[] operands, List<string> symbols)
    {
        var operations = new BinaryOperator[symbols.Count];
        for (var i = 0; i < operations.Length; i++)
        {
            operations[i] = BuiltinFunctions.Binary[symbols[i]];
        }

        return Array.TrueForAll(operands, operand => operand.Rank == 0)
            ? Value.Of(Nodes.Fold(Array.ConvertAll(operands, operand => operand.Node), operations))
            : FoldEntries(operands, operations);
    }

    private Value FoldEntries(Value[] operands, BinaryOperator[] operations) =>
        binder.Arrays.Map(place, operands, nodes => Nodes.Fold(nodes, operations));

    private Value Multiply(Value left, string symbol, Value right) =>
        symbol == "@" || (symbol == "*" && IsMatrixProduct(left, right))
            ? new Matrices(binder, place).Product(left, right)
            : EntryByEntry([left, right], [symbol]);

    // * goes entry by entry, as in NumPy and spreadsheets. But a ' shows MATLAB, whose * is the matrix product.
    private bool IsMatrixProduct(Value left, Value right) =>
        (left.Rank, right.Rank, place.Formula.HasPrime) switch
        {
            (0, _, _) or (_, 0, _) or (2, 2, false) => false,
            (1, 1, _) when right.IsPrimed && !left.IsPrimed => throw place.Fault(
                "a*b' is ambiguous, since a list is neither a row nor a column: "
                    + "write dot(a, b) for a number, or outer(a, b) for a table."
            ),
            (1, 1, _) => left.IsPrimed && !right.IsPrimed,
            (2, 2, true) when !chain.Operands.Exists(operand => operand is PrimeExpression) => throw place.Fault(
                "Beside a ', * between tables is ambiguous: "
                    + "write A @ B for the matrix product, or A .* B to multiply entry by entry."
            ),
            (_, _, true) => true,
            _ => throw place.Fault(
                "* between a table and a list is ambiguous: write A @ x for the matrix product, "
                    + "or A[i, j]*x[j] for i in 1:n for j in 1:m to multiply entry by entry."
            ),
        };

    private Value Compare(Value[] sides)
    {
        BinaryOperator[] operations = [.. chain.Operators.Select(symbol => BuiltinFunctions.Binary[symbol])];
        binder.Budget.CheckDepth(operations.Length, place);
        if (Array.Exists(sides, Texts.IsText))
        {
            var links = chain.Operators.Select(
                (symbol, i) =>
                {
                    var (left, right) = Texts.Comparable(binder, sides[i], symbol, sides[i + 1], place);
                    return EntryByEntry([left, right], [symbol]);
                }
            );
            return binder.Arrays.Map(place, [.. links], truths => truths.Aggregate(Nodes.And));
        }

        return binder.Arrays.Map(place, sides, nodes => Link(nodes, nodes[0], 0));

        // The middle of "a < b < c" is evaluated once, which matters to rand().
        Node Link(Node[] nodes, Node left, int link) =>
            link == operations.Length - 1
                ? Nodes.Apply(operations[link], left, nodes[^1])
                : binder.Share(nodes[link + 1], middle =>
                    Nodes.And(Nodes.Apply(operations[link], left, middle), Link(nodes, middle, link + 1))
                );
    }
}
