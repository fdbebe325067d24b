using System.Diagnostics;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// Walks a formula's tree. It serves until compiling pays, for formulas too long to compile and, under a budget, for
/// constants while a problem is read.
/// </summary>
internal readonly ref struct Interpreter(Frame frame, Span<long> counters, FormulaBudget? budget = null)
{
    private readonly Frame frame = frame;

    public Span<long> Counters { get; } = counters;

    public void Run(Statement statement)
    {
        var position = statement.Offset;
        Run(statement, 0, ref position);
    }

    public Lanes Evaluate(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Fold fold:
                var result = Evaluate(children[0]);
                for (var i = 1; i < children.Length; i++)
                {
                    result = fold.Operations[i - 1].Apply(result, Evaluate(children[i]));
                }

                return result;
            case Element element:
                return Read(element);
            case Constant constant:
                return Vector512.Create(constant.Value);
            case Unary unary:
                return unary.Operation.Apply(Evaluate(children[0]));
            default:
                return EvaluateRarer(node);
        }
    }

    /// <summary>The value of a node that does not vary.</summary>
    public double Scalar(Node node) =>
        node switch
        {
            Counter counter => Counters[counter.Id],
            Constant constant => constant.Value,
            Fold { Operations: [var operation] } when operation == Operators.Add => Scalar(node.Children[0])
                + Scalar(node.Children[1]),
            Fold { Operations: [var operation] } when operation == Operators.Subtract => Scalar(node.Children[0])
                - Scalar(node.Children[1]),
            _ => Evaluate(node).ToScalar(),
        };

    private Lanes EvaluateRarer(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Counter counter:
                return Vector512.Create((double)Counters[counter.Id]);
            case Argument argument:
                return frame.Slots[argument.Slot];
            case Let let:
                frame.Slots[let.Argument.Slot] = Evaluate(children[0]);
                return Evaluate(children[1]);
            case Reduction reduction:
                var result = Vector512.Create(reduction.Start);
                var (first, last) = ((long)Scalar(reduction.Loop.From), (long)Scalar(reduction.Loop.To));
                budget?.CountPreparation(
                    Math.Max(0, last - first + 1) * (double)reduction.PassCost,
                    reduction.Loop.Place
                );
                for (var i = first; i <= last; i++)
                {
                    Counters[reduction.Loop.Counter.Id] = i;
                    result = reduction.Operation.Apply(result, Evaluate(reduction.Body));
                }

                return result;
            case Choice when children[0].Varies:
                return Operations.Choose(Evaluate(children[0]), Evaluate(children[1]), Evaluate(children[2]));
            case Choice:
                var condition = Scalar(children[0]);
                return double.IsNaN(condition)
                    ? Vector512.Create(condition)
                    : Evaluate(children[condition != 0 ? 1 : 2]);
            case Store store:
                frame.Slots[store.Offset + (int)Scalar(children[0])] = Evaluate(children[1]);
                return Lanes.Zero;
            case RoutineCall call:
                call.Routine.Run(frame.Slots[call.Offset..]);
                return Lanes.Zero;
            case Noise:
                return Operations.Random(ref frame.Slots[Frame.NoiseSlot]);
            default:
                throw new UnreachableException();
        }
    }

    private Lanes Read(Element element)
    {
        var block = element.Block;
        var indices = element.Children;
        if (element.IsLookup)
        {
            return frame.Lookup(
                Evaluate(indices[0]),
                indices.Length > 1 ? Evaluate(indices[1]) : Lanes.One,
                block.Memory,
                block.Offset,
                block.Rows,
                block.Columns
            );
        }

        var position = block.Offset;
        if (indices.Length > 0)
        {
            position +=
                (((int)Scalar(indices[0]) - 1) * block.Columns)
                + (indices.Length > 1 ? (int)Scalar(indices[1]) - 1 : 0);
        }

        return block.Memory == Memory.Data ? Vector512.Create(frame.Data[position]) : frame[block.Memory][position];
    }

    private void Run(Statement statement, int level, ref int position)
    {
        if (level == statement.Loops.Length)
        {
            foreach (var value in statement.Values)
            {
                if (statement.Target == Memory.Data)
                {
                    frame.Data[position++] = Scalar(value);
                }
                else
                {
                    frame[statement.Target][position++] = Evaluate(value);
                }
            }

            return;
        }

        var loop = statement.Loops[level];
        for (long i = (long)Scalar(loop.From), last = (long)Scalar(loop.To); i <= last; i++)
        {
            Counters[loop.Counter.Id] = i;
            Run(statement, level + 1, ref position);
        }
    }
}
