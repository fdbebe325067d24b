using Igwo.Optimization.Formulas.Evaluation;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>A formula with its names resolved and its functions written out. Ranges stay loops.</summary>
internal abstract class Node
{
    protected Node(bool varies, params Node[] children)
    {
        Children = children;
        Varies = varies;
        foreach (var child in children)
        {
            Varies |= child.Varies;
            HasLoop |= child.HasLoop;
            NeedsCheck |= child.NeedsCheck;
            Size += child.Size;
            Depth = Math.Max(Depth, child.Depth + 1);
        }
    }

    public Node[] Children { get; }

    /// <summary>Whether it depends on the design or on chance. If not, it is the same in every lane.</summary>
    public bool Varies { get; }

    public bool HasLoop { get; protected init; }

    /// <summary>Whether it holds an index that must be checked before it runs.</summary>
    public bool NeedsCheck { get; protected init; }

    public long Size { get; } = 1;

    public int Depth { get; } = 1;
}

internal sealed class Constant(double value) : Node(false)
{
    public double Value { get; } = value;
}

internal sealed class Noise() : Node(true);

/// <summary>The counter of a range. Id is its place among the problem's counters.</summary>
internal sealed class Counter(string name, int id) : Node(false)
{
    public string Name { get; } = name;

    public int Id { get; } = id;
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

internal sealed class Unary(UnaryOperation operation, Node operand) : Node(false, operand)
{
    public UnaryOperation Operation { get; } = operation;
}

/// <summary>The first operand, combined with each later one in turn.</summary>
internal sealed class Fold(Node[] operands, BinaryOperation[] operations) : Node(false, operands)
{
    public BinaryOperation[] Operations { get; } = operations;
}

/// <summary>if(condition, a, b). Where the condition does not vary, only one side is evaluated.</summary>
internal sealed class Choice(Node condition, Node whenTrue, Node whenFalse) : Node(false, condition, whenTrue, whenFalse);

internal sealed record Loop(Counter Counter, Node From, Node To, Place Place);

internal sealed class Reduction : Node
{
    public Reduction(BinaryOperation operation, double start, Loop loop, Node body) : base(false, loop.From, loop.To, body) =>
        (Operation, Start, Loop, HasLoop) = (operation, start, loop, true);

    public BinaryOperation Operation { get; }

    public double Start { get; }

    public Loop Loop { get; }

    public Node Body => Children[2];
}

internal enum Memory { Variables, Slots, Data, Constraints }

/// <summary>Named values in memory: one, a list of Rows, or a table of Rows by Columns.</summary>
internal sealed record Block(string Name, Memory Memory, int Offset, int Rank, int Rows = 1, int Columns = 1)
{
    /// <summary>The rank of a function's parameter while the function is checked without a call.</summary>
    public const int AnyRank = int.MaxValue;
}

/// <summary>One value of a block. Its children are the indices, counted from 1.</summary>
internal sealed class Element : Node
{
    public Element(Block block, Place place, params Node[] indices) : base(block.Memory != Memory.Data, indices)
    {
        (Block, Place) = (block, place);
        IsLookup = Array.Exists(indices, index => index.Varies);
        NeedsCheck = indices.Length > 0;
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
