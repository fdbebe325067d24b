using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;

namespace Igwo.Optimization.Formulas.Tree;

/// <summary>A formula with its names resolved and its functions written out. Ranges stay loops.</summary>
internal abstract class Node
{
    private readonly bool hasSeveralCounters;

    protected Node(bool varies, params Node[] children)
    {
        Children = children;
        Varies = varies;
        foreach (var child in children)
        {
            Varies |= child.Varies;
            HasLoop |= child.HasLoop;
            IsRandom |= child.IsRandom;
            NeedsCheck |= child.NeedsCheck;
            HasIrregularIndex |= child.HasIrregularIndex;
            hasSeveralCounters |=
                child.hasSeveralCounters
                || (AnyCounter is not null && child.AnyCounter is not null && AnyCounter != child.AnyCounter);
            AnyCounter ??= child.AnyCounter;
            Size += child.Size;
            Cost += child.Cost;
            Depth = Math.Max(Depth, child.Depth + 1);
        }
    }

    public Node[] Children { get; }

    /// <summary>Whether it depends on the design or on chance. If not, it is the same in every lane.</summary>
    public bool Varies { get; }

    public bool HasLoop { get; protected init; }

    public bool IsRandom { get; protected init; }

    /// <summary>Whether it holds an index that must be checked before it runs.</summary>
    public bool NeedsCheck { get; protected init; }

    /// <summary>
    /// Whether one of its indices could be in range at both ends of a range, yet out of it in between.
    /// </summary>
    public bool HasIrregularIndex { get; protected init; }

    /// <summary>
    /// Whether it is a sum of whole multiples of counters, small enough to be exact both in integers and in doubles.
    /// </summary>
    public bool IsWhole => LargestWhole < 1L << 53;

    /// <summary>A bound on the size of such a sum; infinite for any other node.</summary>
    public double LargestWhole { get; protected init; } = double.PositiveInfinity;

    public long Size { get; } = 1;

    /// <summary>Its size, with slow functions counted by their time. Each range counts one pass.</summary>
    public long Cost { get; protected init; } = 1;

    public int Depth { get; } = 1;

    /// <summary>The counter that it holds, if it holds exactly one.</summary>
    public Counter? SoleCounter => hasSeveralCounters ? null : AnyCounter;

    protected Counter? AnyCounter { get; init; }
}

internal sealed class Constant : Node
{
    public Constant(double value)
        : this(Rounded.Given(value)) { }

    public Constant(Rounded number)
        : base(false)
    {
        var value = number.Value;
        Number = number;
        LargestWhole = double.IsInteger(value) ? Math.Max(1, Math.Abs(value)) : double.PositiveInfinity;
    }

    public double Value => Number.Value;

    /// <summary>The value, with the rounding of the constants that it was worked out from.</summary>
    public Rounded Number { get; }
}

internal sealed class Noise : Node
{
    public Noise()
        : base(true) => IsRandom = true;
}

/// <summary>The counter of a range. Id is its place among the problem's counters.</summary>
internal sealed class Counter : Node
{
    public Counter(string name, int id)
        : base(false)
    {
        Name = name;
        Id = id;
        LargestWhole = int.MaxValue;
        AnyCounter = this;
    }

    public string Name { get; }

    public int Id { get; }
}

/// <summary>An argument of a user's function, evaluated once into a slot.</summary>
internal sealed class Argument(int slot) : Node(true)
{
    public int Slot { get; } = slot;
}

internal sealed class Let(Argument argument, Node value, Node body) : Node(true, value, body)
{
    public Argument Argument { get; } = argument;
}

/// <summary>
/// A step: it writes a value into the slot at Offset plus a position, for later use. Its own value is 0.
/// </summary>
internal sealed class Store(int offset, Node position, Node value) : Node(true, position, value)
{
    public int Offset { get; } = offset;
}

/// <summary>A step: it runs a routine on the slots from Offset on.</summary>
internal sealed class RoutineCall : Node
{
    public RoutineCall(MatrixRoutine routine, int offset)
        : base(true)
    {
        Routine = routine;
        Offset = offset;
        Cost = routine.Cost;
    }

    public MatrixRoutine Routine { get; }

    public int Offset { get; }
}

internal sealed class Unary : Node
{
    public Unary(UnaryOperator operation, Node operand)
        : base(false, operand)
    {
        Operation = operation;
        Cost += operation.Cost;
    }

    public UnaryOperator Operation { get; }
}

/// <summary>The first operand, combined with each later one in turn.</summary>
internal sealed class Fold : Node
{
    public Fold(Node[] operands, BinaryOperator[] operations)
        : base(false, operands)
    {
        Operations = operations;
        Cost += operations.Sum(operation => operation.Cost);
        IsSum = Array.TrueForAll(operations, operation =>
            operation == Operators.Add || operation == Operators.Subtract
        );
        if (IsSum)
        {
            LargestWhole = operands.Sum(operand => operand.LargestWhole);
        }
        else if (
            !Varies
            && Array.TrueForAll(operations, operation => operation == Operators.Multiply)
            && operands.Count(operand => operand is not Constant) == 1
        )
        {
            LargestWhole = operands.Aggregate(1.0, (product, operand) => product * operand.LargestWhole);
        }
    }

    public BinaryOperator[] Operations { get; }

    /// <summary>Whether it only adds and subtracts.</summary>
    public bool IsSum { get; }
}

/// <summary>if(condition, a, b). Where the condition does not vary, only one side is evaluated.</summary>
internal sealed class Choice(Node condition, Node whenTrue, Node whenFalse)
    : Node(false, condition, whenTrue, whenFalse);

internal sealed record Loop(Counter Counter, Node From, Node To, Place Place);

internal sealed class Reduction : Node
{
    public Reduction(BinaryOperator operation, double start, Loop loop, Node body)
        : base(false, loop.From, loop.To, body)
    {
        Operation = operation;
        Start = start;
        Loop = loop;
        HasLoop = true;
        PassCost = body.Cost + operation.Cost;
    }

    public BinaryOperator Operation { get; }

    public double Start { get; }

    public Loop Loop { get; }

    public Node Body => Children[2];

    public long PassCost { get; }
}

/// <summary>One value of a block. Its children are the indices, counted from 1.</summary>
internal sealed class Element : Node
{
    public Element(Block block, Place place, params Node[] indices)
        : base(block.Memory != Memory.Data, indices)
    {
        Block = block;
        Place = place;
        IsLookup = Array.Exists(indices, index => index.Varies);
        NeedsCheck = indices.Length > 0;
        HasIrregularIndex |= Array.Exists(indices, index => !index.Varies && !index.IsWhole);
        Cost += IsLookup ? Operators.LaneByLane : 0;
    }

    public Block Block { get; }

    public Place Place { get; }

    /// <summary>Whether an index depends on the design, so that one out of range makes the point undefined.</summary>
    public bool IsLookup { get; }
}

/// <summary>Evaluates Values, for each pass of Loops, into consecutive places from Offset on.</summary>
internal sealed record Statement(Memory Target, int Offset, Loop[] Loops, Node[] Values, Place Place)
{
    public long Size => Values.Sum(value => value.Size) + Loops.Sum(loop => loop.From.Size + loop.To.Size);
}
