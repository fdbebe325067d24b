using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>Runs a program on values that are no plain numbers, and keeps its memory. It serves one thread.</summary>
internal abstract class ProgramWalker<T>(int slotCount, long[] counters, int constraintCount)
{
    public T[] Constraints { get; } = new T[constraintCount];

    protected T[] Slots { get; } = new T[slotCount];

    protected long[] Counters { get; } = counters;

    public void Run(Statement statement) => Run(statement, statement.Loops, statement.Offset);

    protected abstract T Evaluate(Node node);

    /// <summary>The value of an index or of a range's end, which does not vary.</summary>
    protected abstract long Whole(Node node);

    protected virtual void Write(Memory target, int position, T value) =>
        (target == Memory.Slots ? Slots : Constraints)[position] = value;

    protected T Evaluate(Let let)
    {
        Slots[let.Argument.Slot] = Evaluate(let.Children[0]);
        return Evaluate(let.Children[1]);
    }

    protected T Evaluate(Store store, T zero)
    {
        Slots[store.Offset + Whole(store.Children[0])] = Evaluate(store.Children[1]);
        return zero;
    }

    // Returns the position after the last that it has written.
    private int Run(Statement statement, ReadOnlySpan<Loop> loops, int position)
    {
        if (loops is not [var loop, .. var inner])
        {
            foreach (var value in statement.Values)
            {
                Write(statement.Target, position++, Evaluate(value));
            }

            return position;
        }

        for (long i = Whole(loop.From), last = Whole(loop.To); i <= last; i++)
        {
            Counters[loop.Counter.Id] = i;
            position = Run(statement, inner, position);
        }

        return position;
    }
}
