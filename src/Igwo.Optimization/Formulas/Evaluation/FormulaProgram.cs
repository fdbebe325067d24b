using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>All formulas of a problem, ready to evaluate on any number of threads.</summary>
internal sealed class FormulaProgram(
    Statement[] statements,
    double[] data,
    int slotCount,
    int counterCount,
    double cost
)
{
    // Compiling takes about as long as interpreting this many operations, and this many more for each node.
    private const double OperationsBeforeCompiling = 300_000;
    private const double OperationsPerCompiledNode = 1000;

    // The runtime's compiler gives up on optimizing a long method. All of them together take it up to a second.
    private const int MostNodesPerMethod = 400;
    private const int MostNodesInOneStatement = 3000;
    private const int MostNodesCompiled = 100_000;

    private readonly Lock compiling = new();
    private readonly double costOfCompiling =
        OperationsBeforeCompiling
        + (OperationsPerCompiledNode * Math.Min(MostNodesCompiled, statements.Sum(statement => statement.Size)));
    private volatile CompiledStatements? compiled;
    private double interpreted;

    public IReadOnlyList<Statement> Statements => statements;

    public double[] Data => data;

    /// <summary>As in <see cref="RoundedData"/>.</summary>
    public List<double> DataErrors { get; init; } = [];

    public RoundedData RoundedData => new(data, DataErrors);

    public int SlotCount => slotCount;

    public int CounterCount => counterCount;

    public (int First, int Count) ObjectiveSlots { get; init; } = (Frame.ObjectiveSlot, 1);

    public bool UsesRand { get; init; }

    /// <summary>Whether solve or eigenvalues is applied to something that depends on the design.</summary>
    public bool UsesMatrixRoutine { get; init; }

    /// <summary>Where the values of the definitions by formula stand, each after those it uses.</summary>
    public required IReadOnlyList<Block> Definitions { get; init; }

    /// <summary>Operations in one evaluation.</summary>
    public double Cost => cost;

    /// <summary>Those of them that stand in the objectives themselves.</summary>
    public double CostOfObjectives { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ref Frame frame)
    {
        if (compiled is { } code)
        {
            code(ref frame);
        }
        else
        {
            RunCold(ref frame);
        }
    }

    /// <summary>Interprets the definitions alone, and returns what evaluates anything else at those designs.</summary>
    public Interpreter RunDefinitions(Frame frame)
    {
        var interpreter = new Interpreter(frame, new long[counterCount]);
        foreach (
            var definition in statements.TakeWhile(statement =>
                statement is { Target: Memory.Slots, Offset: >= Frame.FirstFreeSlot }
            )
        )
        {
            interpreter.Run(definition);
        }

        return interpreter;
    }

    public void Compile()
    {
        lock (compiling)
        {
            compiled ??= (CompiledStatements)
                Delegate.Combine([
                    .. Groups()
                        .Select(group =>
                            group.Compile ? Emitter.Compile(group.Statements) : Interpreted(group.Statements)
                        ),
                ])!;
        }
    }

    private void RunCold(ref Frame frame)
    {
        // Threads may lose each other's counts, which only delays compiling.
        interpreted += cost;
        if (interpreted > costOfCompiling && RuntimeFeature.IsDynamicCodeCompiled)
        {
            Compile();
            compiled!(ref frame);
        }
        else
        {
            Interpret(statements, frame);
        }
    }

    private CompiledStatements Interpreted(List<Statement> group)
    {
        var some = group.ToArray();
        return (ref frame) => Interpret(some, frame);
    }

    private void Interpret(Statement[] some, Frame frame)
    {
        var counters = System.Buffers.ArrayPool<long>.Shared.Rent(counterCount);
        var interpreter = new Interpreter(frame, counters);
        foreach (var statement in some)
        {
            interpreter.Run(statement);
        }

        System.Buffers.ArrayPool<long>.Shared.Return(counters);
    }

    private List<(List<Statement> Statements, bool Compile)> Groups()
    {
        var groups = new List<(List<Statement> Statements, bool Compile)>();
        long inGroup = 0,
            inAll = 0;
        foreach (var statement in statements.SelectMany(whole => StatementSplitter.Split(whole, MostNodesPerMethod)))
        {
            var size = statement.Size;
            var compile = size <= MostNodesInOneStatement && (inAll += size) <= MostNodesCompiled;
            inGroup += size;
            if (groups.Count == 0 || groups[^1].Compile != compile || (compile && inGroup > MostNodesPerMethod))
            {
                groups.Add(([], compile));
                inGroup = size;
            }

            groups[^1].Statements.Add(statement);
        }

        return groups;
    }
}
