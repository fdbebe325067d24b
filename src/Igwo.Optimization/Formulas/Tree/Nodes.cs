using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Tree;

/// <summary>Builds nodes, working out at once what is constant.</summary>
internal static class Nodes
{
    public static Node Apply(UnaryOperator operation, Node operand) =>
        operand is Constant constant
            ? new Constant(Rounded.Apply(operation, constant.Number))
            : new Unary(operation, operand);

    public static Node Apply(BinaryOperator operation, params Node[] operands) =>
        Fold(operands, [.. Enumerable.Repeat(operation, operands.Length - 1)]);

    public static Node Plus(this Node a, Node b) => b is Constant { Value: 0 } ? a : Apply(Operators.Add, a, b);

    public static Node Plus(this Node a, double b) => a.Plus(new Constant(b));

    public static Node Minus(this Node a, Node b) => Apply(Operators.Subtract, a, b);

    public static Node Times(this Node a, Node b) => b is Constant { Value: 1 } ? a : Apply(Operators.Multiply, a, b);

    public static Node Times(this Node a, double b) => a.Times(new Constant(b));

    public static Node Over(this Node a, Node b) => Apply(Operators.Divide, a, b);

    /// <summary>Combines a body over nested loops, the outermost first.</summary>
    public static Node Reduce(BinaryOperator operation, double start, IEnumerable<Loop> loops, Node body) =>
        loops.Reverse().Aggregate(body, (inner, loop) => new Reduction(operation, start, loop, inner));

    /// <summary>One step that takes these in turn.</summary>
    public static Node Sequence(params Node[] steps) => Apply(Operators.Add, steps);

    /// <summary>One step that takes this in every pass of the loops.</summary>
    public static Node Repeat(IEnumerable<Loop> loops, Node step) => Reduce(Operators.Add, 0, loops, step);

    // Only leading constants are combined: any other order would round differently from what the user wrote.
    public static Node Fold(Node[] operands, BinaryOperator[] operations)
    {
        var first = operands[0];
        var used = 0;
        while (used < operations.Length && first is Constant left && operands[used + 1] is Constant right)
        {
            first = new Constant(Rounded.Apply(operations[used++], left.Number, right.Number));
        }

        return used == operations.Length ? first
            : used == 0 ? new Fold(operands, operations)
            : new Fold([first, .. operands.AsSpan(used + 1)], operations[used..]);
    }

    public static Node Choose(Node condition, Node whenTrue, Node whenFalse) =>
        condition is Constant { Value: var value }
            ? double.IsNaN(value)
                ? condition
                : value != 0
                    ? whenTrue
                    : whenFalse
            : new Choice(condition, whenTrue, whenFalse);

    // As choices, 'and' and 'or' let their left side guard their right, as in "i > 1 and x[i-1] > 0".
    public static Node And(Node left, Node right) => Choose(left, Truth(right), new Constant(0));

    public static Node Or(Node left, Node right) => Choose(left, new Constant(1), Truth(right));

    public static Node Truth(Node value) => Apply(Operators.NotEqual, value, new Constant(0));

    /// <summary>A power. <paramref name="share"/> evaluates a node once for a body that uses it more often.</summary>
    public static Node Power(Node basis, Node exponent, Func<Node, Func<Node, Node>, Node> share)
    {
        if (basis is Constant { Value: Math.E })
        {
            return Apply(Operators.Exp, exponent);
        }

        // A constant basis is multiplied out too, so that x^3 <= 0.6^3 holds at x = 0.6.
        if (exponent is not Constant { Value: var power })
        {
            return Apply(Operators.Pow, basis, exponent);
        }

        if (power == 0.5)
        {
            return Apply(Operators.Sqrt, basis);
        }

        if (!double.IsInteger(power) || power == 0 || Math.Abs(power) > Arithmetic.LargestMultipliedPower)
        {
            return Apply(Operators.Pow, basis, exponent);
        }

        var product = Multiplied(basis, (int)Math.Abs(power), share);
        return power > 0 ? product : Apply(Operators.Divide, new Constant(1), product);
    }

    private static Node Multiplied(Node basis, int power, Func<Node, Func<Node, Node>, Node> share) =>
        power switch
        {
            1 => basis,
            _ when power % 2 == 0 => Apply(Operators.Square, Multiplied(basis, power / 2, share)),
            _ when power % 3 == 0 => Apply(Operators.Cube, Multiplied(basis, power / 3, share)),
            _ => share(basis, once => Apply(Operators.Multiply, Multiplied(once, power - 1, share), once)),
        };
}
