using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>
/// Builds a graph in a normal form: numbers are worked out, linear terms gathered, and equal factors made a power. The
/// result equals the formula in real arithmetic, and is defined wherever that is.
/// </summary>
internal sealed class GraphBuilder : IGraphWriter
{
    // A longer sum stays one operand of the sums that use it, or each of them would hold a copy.
    private const int LongestCopiedSum = 32;

    private readonly NodeTable nodes = new();
    private readonly List<int> summands = [];
    private readonly List<double> coefficients = [];
    private double[] weights = [];

    public Affine NewVariable() => Affine.Of(nodes.AddVariable());

    public ExpressionGraph Build(Affine objective, IEnumerable<Affine> rows) =>
        nodes.ToGraph(NodeOf(objective), [.. rows.Select(NodeOf)]);

    public Affine Sum(params ReadOnlySpan<Affine> terms)
    {
        var constant = Gather(terms);
        return summands.Count switch
        {
            0 => Affine.Number(constant),
            1 => new(coefficients[0], summands[0], constant.Value, constant.Error),
            _ => new(1, AddGatheredSum(default), constant.Value, constant.Error),
        };
    }

    /// <summary>The least and the largest magnitude among a value's coefficients; both 1 for a number.</summary>
    public (double Least, double Largest) CoefficientsOf(Affine value)
    {
        Gather([value]);
        var nested = summands
            .Zip(coefficients)
            .SelectMany(term =>
                nodes.OperationOf(term.First) == Operation.Sum
                    ? nodes.CoefficientsOf(term.First).ToArray().Select(inner => inner * term.Second)
                    : [term.Second]
            );
        double[] sizes = [.. nested.Select(Math.Abs).DefaultIfEmpty(1)];
        return (sizes.Min(), sizes.Max());
    }

    public bool MayBeUndefined(Affine value) =>
        double.IsNaN(value.Constant) || (!value.IsNumber && nodes.MayBeUndefined(value.Node));

    public Exception Refusal(string reason) => new NoGraphException(reason);

    public Affine Product(Affine a, Affine b)
    {
        if (a.IsNumber || b.IsNumber)
        {
            var (number, other) = a.IsNumber ? (a, b) : (b, a);
            var scaled = other.Times(number.Constant);
            return scaled with { Rounding = scaled.Rounding + (number.Rounding * Math.Abs(other.Constant)) };
        }

        a = WithoutConstant(a);
        b = WithoutConstant(b);
        var (firstBase, firstExponent) = AsWholePower(a.Node);
        var (secondBase, secondExponent) = AsWholePower(b.Node);
        var node =
            firstBase == secondBase
                ? nodes.Add(Operation.Power, [firstBase], constant: firstExponent + secondExponent)
                : nodes.Add(Operation.Product, [Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node)]);
        return new(a.Coefficient * b.Coefficient, node);
    }

    public Affine Power(Affine basis, double exponent)
    {
        if (basis.IsNumber || exponent is 0 or 1)
        {
            return exponent == 1 ? basis : Computed(Operation.Power, basis, exponent);
        }

        var node = NodeOf(basis);
        var (innerBase, innerExponent) = double.IsInteger(exponent) ? AsWholePower(node) : (node, 1);
        return Affine.Of(nodes.Add(Operation.Power, [innerBase], constant: innerExponent * exponent));
    }

    public Affine Power(Affine basis, Affine exponent) =>
        exponent.IsNumber ? Power(basis, exponent.Constant)
        : basis is { IsNumber: true, Constant: > 0 }
            ? Apply(Operators.Exp, exponent.Times(ScalarMath.Log(basis.Constant)))
        : Affine.Of(nodes.Add(Operation.VariablePower, NodesOf([basis, exponent])));

    public Affine Apply(Operator primitive, params ReadOnlySpan<Affine> operands) =>
        Apply(primitive.AsOperation(), operands);

    /// <summary>Any operation that has no number of its own: all but a variable, a sum and a fixed power.</summary>
    public Affine Apply(Operation operation, params ReadOnlySpan<Affine> operands) =>
        (operation, operands[0]) switch
        {
            (Operation.Product, _) => Product(operands[0], operands[1]),
            (Operation.VariablePower, _) => Power(operands[0], operands[1]),
            (Operation.Max, _) => Max(operands),
            (Operation.Select, { IsNumber: true, Constant: var index }) => Arithmetic.IsIndex(
                index,
                operands.Length - 1
            )
                ? operands[(int)index]
                : Affine.Number(double.NaN),
            (_, { IsNumber: true }) when operands[^1].IsNumber => Computed(
                operation,
                operands[0],
                operands[^1].Constant
            ),
            _ => Affine.Of(nodes.Add(operation, NodesOf(operands))),
        };

    public Affine Max(ReadOnlySpan<Affine> operands)
    {
        var varying = new List<Affine>();
        var largest = Affine.Number(double.NegativeInfinity);
        foreach (var operand in operands)
        {
            if (!operand.IsNumber)
            {
                varying.Add(operand);
            }
            else if (operand.Constant > largest.Constant || double.IsNaN(operand.Constant))
            {
                largest = operand;
            }
        }

        if (!double.IsNegativeInfinity(largest.Constant) || varying.Count == 0)
        {
            varying.Add(largest);
        }

        return varying is [var only] ? only : Affine.Of(nodes.Add(Operation.Max, NodesOf([.. varying])));
    }

    // The operand's rounding comes through as the change that it makes, unless that is a jump.
    private static Affine Computed(Operation operation, Affine x, double second)
    {
        var value = operation.ValueAt(x.Constant, second);
        var effect = operation.CanJump() ? 0 : operation.ValueAt(x.Constant + x.Rounding, second) - value;
        return Affine.Number(
            new Rounded(value, Rounded.Computed(value).Error + (double.IsFinite(effect) ? Math.Abs(effect) : 0))
        );
    }

    private int[] NodesOf(ReadOnlySpan<Affine> operands) => Array.ConvertAll([.. operands], NodeOf);

    private int NodeOf(Affine value) =>
        value is { Coefficient: 1, Constant: 0, Rounding: 0 } ? value.Node : AddGatheredSum(Gather([value]));

    private Affine WithoutConstant(Affine value) =>
        value is { Constant: 0, Rounding: 0 } ? value : Affine.Of(NodeOf(value));

    private (int Base, double Exponent) AsWholePower(int node) =>
        nodes.OperationOf(node) == Operation.Power
        && nodes.ConstantOf(node) is > 0 and var exponent
        && double.IsInteger(exponent)
            ? (nodes.OperandsOf(node)[0], exponent)
            : (node, 1);

    private int AddGatheredSum(Rounded constant) =>
        nodes.Add(
            Operation.Sum,
            CollectionsMarshal.AsSpan(summands),
            CollectionsMarshal.AsSpan(coefficients),
            constant.Value,
            constant.Error
        );

    // Leaves each node once in the summands, in order and with its coefficient, and returns the constant.
    private Rounded Gather(ReadOnlySpan<Affine> terms)
    {
        if (weights.Length < nodes.Count)
        {
            weights = new double[2 * nodes.Count];
        }

        summands.Clear();
        var constant = default(Rounded);
        foreach (var term in terms)
        {
            var whole = Sum(term, term.IsNumber ? default : Weigh(term));
            var total = constant.Value + whole.Value;
            constant = new(total, constant.Error + whole.Error + (whole.Value == 0 ? 0 : Rounded.Given(total).Error));
        }

        summands.Sort();
        coefficients.Clear();
        for (var k = 0; k < summands.Count; k++)
        {
            var node = summands[k];
            if (weights[node] != 0)
            {
                summands[coefficients.Count] = node;
                coefficients.Add(weights[node]);
                weights[node] = 0;
            }
        }

        CollectionsMarshal.SetCount(summands, coefficients.Count);
        return constant;

        static Rounded Sum(Affine a, Affine b) => new(a.Constant + b.Constant, a.Rounding + b.Rounding);
    }

    // Returns the constant of a sum that it has copied.
    private Affine Weigh(Affine term)
    {
        var operands = nodes.OperandsOf(term.Node);
        if (nodes.OperationOf(term.Node) != Operation.Sum || operands.Length > LongestCopiedSum)
        {
            summands.Add(term.Node);
            weights[term.Node] += term.Coefficient;
            return default;
        }

        summands.AddRange(operands);
        for (var edge = 0; edge < operands.Length; edge++)
        {
            weights[operands[edge]] += term.Coefficient * nodes.CoefficientsOf(term.Node)[edge];
        }

        var constant = new Rounded(nodes.ConstantOf(term.Node), nodes.RoundingOf(term.Node));
        return Affine.Number(constant).Times(term.Coefficient);
    }
}
