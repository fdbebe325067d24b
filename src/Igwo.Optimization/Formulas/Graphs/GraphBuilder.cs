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
    private readonly List<Rounded> coefficients = [];
    private LikeTerms[] weights = [];

    public Affine NewVariable() => Affine.Of(nodes.AddVariable());

    public ExpressionGraph Build(Affine objective, IEnumerable<Affine> rows) =>
        nodes.ToGraph(NodeOf(objective), [.. rows.Select(NodeOf)]);

    public Affine Sum(params ReadOnlySpan<Affine> terms)
    {
        var constant = Gather(terms);
        return summands.Count switch
        {
            0 => Affine.Number(constant),
            1 => new(coefficients[0], summands[0], constant),
            _ => Affine.Of(AddGatheredSum(default)) with { Offset = constant },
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
                    ? nodes.CoefficientsOf(term.First).ToArray().Select(inner => inner * term.Second.Value)
                    : [term.Second.Value]
            );
        double[] sizes = [.. nested.Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        return (sizes.Min(), sizes.Max());
    }

    /// <summary>Whether it is a number, or all its coefficients have cancelled down to their rounding.</summary>
    public bool IsFlat(Affine value) =>
        value.Slope.Value == 0
        || (nodes.OperationOf(value.Node) == Operation.Sum && !nodes.CoefficientsOf(value.Node).ContainsAnyExcept(0));

    public bool MayBeUndefined(Affine value) =>
        double.IsNaN(value.Constant) || (!value.IsNumber && nodes.MayBeUndefined(value.Node));

    public Exception Refusal(string reason) => new NoGraphException(reason);

    public Affine Product(Affine a, Affine b)
    {
        if (a.IsNumber || b.IsNumber)
        {
            return a.IsNumber ? b.Times(a.Offset) : a.Times(b.Offset);
        }

        a = WithoutConstant(a);
        b = WithoutConstant(b);
        var (firstBase, firstExponent) = AsWholePower(a.Node);
        var (secondBase, secondExponent) = AsWholePower(b.Node);
        var node =
            firstBase == secondBase
                ? nodes.Add(Operation.Power, [firstBase], constant: new(firstExponent + secondExponent, 0))
                : nodes.Add(Operation.Product, [Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node)]);
        return new(a.Slope * b.Slope, node);
    }

    public Affine Power(Affine basis, double exponent)
    {
        if (basis.IsNumber || exponent is 0 or 1)
        {
            return exponent == 1 ? basis : Computed(Operation.Power, basis, exponent);
        }

        var node = NodeOf(basis);
        var (innerBase, innerExponent) = double.IsInteger(exponent) ? AsWholePower(node) : (node, 1);
        return Affine.Of(nodes.Add(Operation.Power, [innerBase], constant: new(innerExponent * exponent, 0)));
    }

    public Affine Power(Affine basis, Affine exponent) =>
        exponent.IsNumber ? Power(basis, exponent.Constant)
        : basis is { IsNumber: true, Constant: > 0 }
            ? Apply(Operators.Exp, Product(exponent, Apply(Operators.Log, basis)))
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
        var effect = operation.CanJump() ? 0 : Math.Max(Effect(x.Offset.Error), Effect(-x.Offset.Error));
        return Affine.Number(new Rounded(value, Rounded.Computed(value).Error + effect));

        double Effect(double change) =>
            Math.Abs(operation.ValueAt(x.Constant + change, second) - value) is < double.PositiveInfinity and var size
                ? size
                : 0;
    }

    private int[] NodesOf(ReadOnlySpan<Affine> operands) => Array.ConvertAll([.. operands], NodeOf);

    private int NodeOf(Affine value) =>
        value is { Slope: { Value: 1, Error: 0 }, Offset: { Value: 0, Error: 0 } }
            ? value.Node
            : AddGatheredSum(Gather([value]));

    private Affine WithoutConstant(Affine value) =>
        value.Offset is { Value: 0, Error: 0 } ? value : Affine.Of(NodeOf(value));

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
            constant
        );

    // Leaves each node once in the summands, in order and with its coefficient, and returns the constant.
    private Rounded Gather(ReadOnlySpan<Affine> terms)
    {
        if (weights.Length < nodes.Count)
        {
            weights = new LikeTerms[2 * nodes.Count];
        }

        summands.Clear();
        var constant = default(LikeTerms);
        foreach (var term in terms)
        {
            constant.Add(term.IsNumber ? term.Offset : Weigh(term));
        }

        var additions = summands.Count;
        summands.Sort();
        coefficients.Clear();
        for (var k = 0; k < summands.Count; k++)
        {
            var node = summands[k];
            if (!weights[node].IsEmpty)
            {
                summands[coefficients.Count] = node;
                coefficients.Add(weights[node].Total(additions));
            }

            weights[node] = default;
        }

        CollectionsMarshal.SetCount(summands, coefficients.Count);
        return constant.Total(additions);
    }

    // Returns the term's constant, with that of a sum that it has copied.
    private Rounded Weigh(Affine term)
    {
        var operands = nodes.OperandsOf(term.Node);
        if (nodes.OperationOf(term.Node) != Operation.Sum || operands.Length > LongestCopiedSum)
        {
            summands.Add(term.Node);
            weights[term.Node].Add(term.Slope);
            return term.Offset;
        }

        summands.AddRange(operands);
        for (var edge = 0; edge < operands.Length; edge++)
        {
            weights[operands[edge]].Add(term.Slope * nodes.CoefficientOf(term.Node, edge));
        }

        var inner = new Rounded(nodes.ConstantOf(term.Node), nodes.RoundingOf(term.Node));
        return inner == default ? term.Offset : term.Offset + (term.Slope * inner);
    }
}
