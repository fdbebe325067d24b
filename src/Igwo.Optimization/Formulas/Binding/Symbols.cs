using System.Runtime.InteropServices;
using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

internal sealed record UserFunction(string[] Parameters, Expression Body);

/// <summary>What a problem's names mean, and the memory that they take.</summary>
internal sealed class Symbols(FormulaBudget budget)
{
    // Following the rounding is some ten times as slow as working a value out. This much takes about 0.2 s.
    private const double MostFollowedOperations = 2e6;

    private readonly List<double> dataErrors = [];
    private long[] counters = new long[16];
    private double followedOperations;

    public Dictionary<string, Block> Blocks { get; } = [];

    public Dictionary<string, UserFunction> Functions { get; } = [];

    public Dictionary<string, DataTable> Tables { get; } = [];

    /// <summary>For the blocks that hold choices, rows or texts.</summary>
    public Dictionary<string, Meaning> Meanings { get; } = [];

    /// <summary>The user's variables, tables, definitions and functions, whether or not they are sound.</summary>
    public HashSet<string> Declared { get; } = [];

    /// <summary>Names whose own declarations have faults. Using one is no further fault.</summary>
    public HashSet<string> Faulty { get; } = [];

    /// <summary>The names of the user's functions, whether or not they are sound.</summary>
    public HashSet<string> DeclaredFunctions { get; } = [];

    /// <summary>Where the values of the definitions by formula stand, each after those it uses.</summary>
    public List<Block> Formulas { get; } = [];

    public List<double> Data { get; } = [];

    public RoundedData RoundedData => new(Data, dataErrors);

    public int SlotCount { get; private set; } = Frame.FirstFreeSlot;

    public bool UsesRand { get; set; }

    public bool UsesMatrixRoutine { get; set; }

    public int CounterCount { get; private set; }

    /// <summary>Evaluates what does not vary.</summary>
    public Interpreter Constants => new(new Frame([], [], [], CollectionsMarshal.AsSpan(Data)), counters, budget);

    /// <summary>Checks a statement's ranges and indices, and returns how many values it writes.</summary>
    public long Check(Statement statement) =>
        new RangeChecker(Constants, budget).Check(statement) * statement.Values.Length;

    /// <summary>
    /// Checks a statement that does not vary, and works its values out into their places in the data.
    /// </summary>
    public void WorkOut(Statement statement)
    {
        var operations = budget.Operations;
        var passes = Check(statement) / statement.Values.Length;
        var checkedCost = budget.Operations - operations;
        budget.ResetOperations(operations);
        WorkOut(statement, passes, checkedCost);
    }

    /// <summary>The same for one that has been checked, and whose inner ranges cost that much.</summary>
    public void WorkOut(Statement statement, long passes, double checkedCost = 0)
    {
        var cost = (double)passes * statement.Values.Sum(value => value.Cost);
        budget.CountPreparation(cost, statement.Place);
        Constants.Run(statement with { Target = Memory.Data });
        cost = Math.Max(cost, checkedCost);
        if (followedOperations + cost <= MostFollowedOperations)
        {
            followedOperations += cost;
            new RoundingInterpreter(RoundedData, counters).Run(statement with { Target = Memory.Data });
        }
    }

    /// <summary>The node as a constant, if it has one value throughout; otherwise the node itself.</summary>
    public Node Settle(Node node, Place place)
    {
        if (node is Constant || !node.IsFixed())
        {
            return node;
        }

        Data.Add(0);
        WorkOut(new Statement(Memory.Data, Data.Count - 1, [], [node], place));
        var constant = new Constant(RoundedData[Data.Count - 1]);
        RoundedData.Note(Data.Count - 1, 0);
        Data.RemoveAt(Data.Count - 1);
        return constant;
    }

    /// <summary>An index out of range stays in the tree: it is a fault only if its branch is ever taken.</summary>
    public Node Read(Block block, Place place, params Node[] indices)
    {
        if (block.FirstUnfilled is not null)
        {
            return Array.Exists(indices, index => index.Varies)
                ? throw place.Fault(
                    $"Within its own recurrence, an index of '{block.Name}' must not depend on a variable."
                )
                : new Element(block, place, indices);
        }

        if (block.PlaceAt(Index(0), Index(1)) is not { } position)
        {
            return new Element(block, place, indices);
        }

        return block.Memory == Memory.Data
            ? new Constant(RoundedData.AsGiven(position))
            : new Element(
                block.Rank == 0 ? block : block with { Offset = position, Rank = 0, Rows = 1, Columns = 1 },
                place
            );

        double Index(int dimension) =>
            dimension < indices.Length ? (indices[dimension] as Constant)?.Value ?? double.NaN : 1;
    }

    /// <summary>Room for values that are yet to be worked out, in the slots or in the data.</summary>
    public Block NewBlock(string name, Memory memory, Shape shape, Place place)
    {
        budget.CountValues(shape.Count, place);
        return memory == Memory.Slots
            ? new Block(name, memory, TakeSlots((int)shape.Count), shape)
            : AddData(name, shape, new double[shape.Count]) with
            {
                IsWhole = false,
            };
    }

    public int TakeSlots(int count) => (SlotCount += count) - count;

    public Counter NewCounter(string name)
    {
        if (CounterCount == counters.Length)
        {
            Array.Resize(ref counters, 2 * CounterCount);
        }

        return new Counter(name, CounterCount++);
    }

    public Block AddData(string name, Shape shape, double[] values)
    {
        Data.AddRange(values);
        return new Block(name, Memory.Data, Data.Count - values.Length, shape)
        {
            IsWhole = Array.TrueForAll(values, double.IsInteger),
        };
    }

    public Block AddData(string name, Shape shape, Rounded[] numbers)
    {
        foreach (var (i, number) in numbers.Index())
        {
            RoundedData.Note(Data.Count + i, number.Error);
        }

        return AddData(name, shape, Array.ConvertAll(numbers, number => number.Value));
    }
}

/// <summary>
/// The counters and arguments in reach, innermost first. Only the "end" of an index is not the user's.
/// </summary>
internal sealed record Scope(string Name, Value Value, Scope? Outer, bool IsUsers = true)
{
    public Scope? Find(string name)
    {
        var scope = this;
        while (scope is not null && scope.Name != name)
        {
            scope = scope.Outer;
        }

        return scope;
    }
}
