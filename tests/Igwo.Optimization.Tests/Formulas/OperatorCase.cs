using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Tests.Formulas;

/// <summary>An entry of the table of operators, applied to the variables a and b. One of one operand ignores b.</summary>
internal sealed class OperatorCase(string name)
{
    public static readonly Node A = new Element(new Block("a", Memory.Variables, Offset: 0, Rank: 0), default);
    public static readonly Node B = new Element(new Block("b", Memory.Variables, Offset: 1, Rank: 0), default);

    /// <summary>Where functions have their kinks, jumps, poles and ends, and some ordinary numbers.</summary>
    public static readonly double[] Landmarks = [-3, -2, -1.5, -1, -0.5, -0.3, 0, 0.3, 0.5, 1, 1.5, 2, 2.7, 3];

    public Operator Entry { get; } = (Operator)typeof(Operators).GetField(name).GetValue(null);

    public Node Node => Of(A, B);

    public ExpressionGraph Graph => GraphOf(Node);

    /// <summary>The names of the entries of some kind.</summary>
    public static TheoryData<string> Names(Func<OperatorCase, bool> isOfTheKind) =>
        [
            .. typeof(Operators)
                .GetFields()
                .Where(entry => entry.GetValue(null) is Operator && isOfTheKind(new OperatorCase(entry.Name)))
                .Select(entry => entry.Name),
        ];

    public static IEnumerable<(double A, double B)> Pairs(double[] values) =>
        values.SelectMany(_ => values, (a, b) => (a, b));

    /// <summary>Its objective is the first value, and each further one is a constraint.</summary>
    public static FormulaProgram ProgramOf(params Node[] values) =>
        new(
            [
                new Statement(Memory.Slots, Frame.ObjectiveSlot, [], values[..1], default),
                new Statement(Memory.Constraints, 0, [], values[1..], default),
            ],
            data: [],
            Frame.FirstFreeSlot,
            counterCount: 0,
            cost: 0
        )
        {
            Definitions = [],
        };

    public static ExpressionGraph GraphOf(Node node) =>
        GraphTracer.Trace(ProgramOf(node), variableCount: 2, rowCount: 0, sign: 1);

    public Node Of(Node a, Node b) =>
        Entry is UnaryOperator unary ? Nodes.Apply(unary, a) : Nodes.Apply((BinaryOperator)Entry, a, b);

    /// <summary>By its kernel.</summary>
    public double At(double a, double b) =>
        Entry is UnaryOperator unary
            ? unary.Apply(Vector512.Create(a))[0]
            : ((BinaryOperator)Entry).Apply(Vector512.Create(a), Vector512.Create(b))[0];

    public bool HasGraph() => Record.Exception(() => Graph) is not NoGraphException;
}
