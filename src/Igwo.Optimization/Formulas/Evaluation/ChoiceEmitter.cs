using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// Emits if(condition, a, b) where the condition varies. It gives the bits of <see cref="Operations.Choose"/>, but
/// keeps conditions as the processor's masks, where the interpreter turns each into 1 or 0 and back.
/// </summary>
internal sealed class ChoiceEmitter(VectorCode vectors, Func<Node, VectorValue> emit)
{
    private static readonly Dictionary<Operator, string> Comparisons = new()
    {
        [Operators.Less] = "LessThan",
        [Operators.LessOrEqual] = "LessThanOrEqual",
        [Operators.Greater] = "GreaterThan",
        [Operators.GreaterOrEqual] = "GreaterThanOrEqual",
        [Operators.Equal] = "Equals",
    };

    public VectorValue Emit(Node choice)
    {
        var (holds, undefined) = Condition(choice.Children[0]);
        return Or(Select(holds, emit(choice.Children[1]), emit(choice.Children[2])), undefined)!;
    }

    // Masks of the lanes in which it holds, and of those in which it is undefined. Null stands for no lane.
    private (VectorValue Holds, VectorValue? Undefined) Condition(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Constant { Value: 0 or 1 } constant:
                return (Mask(constant.Value == 1), null);
            case Fold { Operations: [var operation], Children: [_, Constant { Value: 0 }] }
                when operation == Operators.NotEqual:
                return Condition(children[0]);
            case Fold { Operations: [var operation] } when Comparisons.TryGetValue(operation, out var comparison):
                return Compare(comparison, children[0], children[1]);
            case Choice when children[0].Varies:
                var first = Condition(children[0]);
                var whenTrue = Condition(children[1]);
                var whenFalse = Condition(children[2]);
                var undefined = Or(
                    Select(first.Holds.Lent, whenTrue.Undefined ?? Mask(false), whenFalse.Undefined ?? Mask(false)),
                    first.Undefined
                );
                return (Select(first.Holds, whenTrue.Holds, whenFalse.Holds), undefined);
            default:
                var isZero = Compare("Equals", node, new Constant(0));
                return (vectors.Instruction("op_OnesComplement", isZero.Holds), isZero.Undefined);
        }
    }

    private (VectorValue Holds, VectorValue? Undefined) Compare(string comparison, Node left, Node right)
    {
        var a = emit(left);
        var b = emit(right);
        var undefined = Or(WhereUndefined(left, a), WhereUndefined(right, b));
        return (vectors.Instruction(comparison, a, b), undefined);
    }

    private VectorValue? WhereUndefined(Node node, VectorValue value) =>
        node is Constant constant && !double.IsNaN(constant.Value) ? null : vectors.Instruction("IsNaN", value.Lent);

    private VectorValue Mask(bool everyLane) => emit(new Constant(BitConverter.Int64BitsToDouble(everyLane ? -1 : 0)));

    private VectorValue Select(VectorValue mask, VectorValue a, VectorValue b) =>
        vectors.Instruction("ConditionalSelect", mask, a, b);

    private VectorValue? Or(VectorValue? a, VectorValue? b) =>
        a is null || b is null ? a ?? b : vectors.Instruction("op_BitwiseOr", a, b);
}
