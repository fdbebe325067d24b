using System.Diagnostics;
using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>
/// Runs a program once on symbols in place of numbers, which writes its ranges out into a graph. The interpreter works
/// out what does not depend on the design.
/// </summary>
internal sealed class GraphTracer
{
    // Operations of one evaluation. More would take several seconds to trace, and seldom fit in a graph.
    private const double LargestCost = 3e7;

    private readonly FormulaProgram program;
    private readonly GraphBuilder graph = new();
    private readonly Affine[] variables;
    private readonly Affine[] slots;
    private readonly Affine[] rows;
    private readonly long[] counters;

    // The operands of all calls under way, the innermost last.
    private readonly List<Affine> stack = [];

    private string? obstacleToProof;

    private GraphTracer(FormulaProgram program, int variableCount, int rowCount)
    {
        this.program = program;
        variables = [.. Enumerable.Range(0, variableCount).Select(_ => graph.NewVariable())];
        slots = new Affine[program.SlotCount];
        rows = new Affine[rowCount];
        counters = new long[program.CounterCount];
    }

    /// <summary>The graph's objective is the program's times the sign.</summary>
    /// <exception cref="NoGraphException">The formulas have no such form.</exception>
    public static ExpressionGraph Trace(FormulaProgram program, int variableCount, int rowCount, double sign)
    {
        if (program.UsesRand)
        {
            throw new NoGraphException("A formula uses rand(), so no two evaluations agree.");
        }

        if (program.Cost > LargestCost)
        {
            throw NodeTable.TooLarge();
        }

        var tracer = new GraphTracer(program, variableCount, rowCount);
        foreach (var statement in program.Statements)
        {
            var position = statement.Offset;
            tracer.Run(statement, 0, ref position);
        }

        return tracer.graph.Build(tracer.slots[Frame.ObjectiveSlot].Times(sign), tracer.rows) with
        {
            ObstacleToProof = tracer.obstacleToProof,
        };
    }

    private double Number(Node node) => new Interpreter(new Frame([], [], [], program.Data), counters).Scalar(node);

    private void Run(Statement statement, int level, ref int position)
    {
        if (level == statement.Loops.Length)
        {
            foreach (var value in statement.Values)
            {
                (statement.Target == Memory.Slots ? slots : rows)[position++] = Trace(value);
            }

            return;
        }

        var loop = statement.Loops[level];
        for (long i = (long)Number(loop.From), last = (long)Number(loop.To); i <= last; i++)
        {
            counters[loop.Counter.Id] = i;
            Run(statement, level + 1, ref position);
        }
    }

    private Affine Trace(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Constant constant:
                return Affine.Number(constant.Number);
            case { Varies: false }:
                return Affine.Number(Rounded.Computed(Number(node)));
            case Element element:
                return Read(element);
            case Fold fold:
                return Trace(fold);
            case Unary unary:
                return unary.Operation.Write(graph, Trace(children[0]));
            case Reduction reduction:
                return Trace(reduction);
            case Argument argument:
                return slots[argument.Slot];
            case Let let:
                slots[let.Argument.Slot] = Trace(children[0]);
                return Trace(children[1]);
            case Store store:
                slots[store.Offset + (int)Number(children[0])] = Trace(children[1]);
                return Affine.Number(0);
            case RoutineCall { Routine: LinearSolve solve } call:
                var system = new TracedSystem(graph, solve, slots.AsMemory(call.Offset, solve.AreaLength));
                obstacleToProof = system.Solve() ?? obstacleToProof;
                return Affine.Number(0);
            case RoutineCall:
                throw new NoGraphException("A formula uses eigenvalues, which have no closed form to read.");
            case Choice when children[0].Varies:
                var side = graph.Apply(Operators.IsZero, Trace(children[0])) + 1;
                return graph.Apply(Operation.Select, side, Trace(children[1]), Trace(children[2]));
            case Choice:
                var condition = Number(children[0]);
                return double.IsNaN(condition) ? Affine.Number(condition) : Trace(children[condition != 0 ? 1 : 2]);
            default:
                throw new UnreachableException();
        }
    }

    private Affine Trace(Fold fold)
    {
        var result = Trace(fold.Children[0]);
        var functions = fold.Operations;
        if (fold.IsSum || (functions[0].Has(Traits.Gathers) && functions.All(functions[0].Equals)))
        {
            var first = stack.Count;
            stack.Add(result);
            for (var i = 0; i < functions.Length; i++)
            {
                var operand = Trace(fold.Children[i + 1]);
                stack.Add(functions[i] == Operators.Subtract ? -operand : operand);
            }

            return Combine(fold.IsSum ? Operators.Add : functions[0], first);
        }

        for (var i = 0; i < functions.Length; i++)
        {
            result = functions[i].Write(graph, result, Trace(fold.Children[i + 1]));
        }

        return result;
    }

    private Affine Trace(Reduction reduction)
    {
        var first = stack.Count;
        stack.Add(Affine.Number(reduction.Start));
        for (long i = (long)Number(reduction.Loop.From), last = (long)Number(reduction.Loop.To); i <= last; i++)
        {
            counters[reduction.Loop.Counter.Id] = i;
            var operand = Trace(reduction.Body);
            stack.Add(operand);
        }

        return Combine(reduction.Operation, first);
    }

    private Affine Combine(BinaryOperator function, int first)
    {
        var result = function.Write(graph, CollectionsMarshal.AsSpan(stack)[first..]);
        CollectionsMarshal.SetCount(stack, first);
        return result;
    }

    private Affine Read(Element element)
    {
        var block = element.Block;
        var row = element.Children.Length > 0 ? Trace(element.Children[0]) : Affine.Number(1);
        var column = element.Children.Length > 1 ? Trace(element.Children[1]) : Affine.Number(1);
        return row.IsNumber && column.IsNumber
            ? Arithmetic.IsIndex(row.Constant, block.Rows) && Arithmetic.IsIndex(column.Constant, block.Columns)
                ? Cell(block, (int)row.Constant, (int)column.Constant)
                : Affine.Number(double.NaN)
            : Lookup(block, row, column);
    }

    private Affine Lookup(Block block, Affine row, Affine column) =>
        Select(row, block.Rows, i => Select(column, block.Columns, j => Cell(block, i, j)));

    private Affine Select(Affine index, int count, Func<int, Affine> entry) =>
        index.IsNumber && Arithmetic.IsIndex(index.Constant, count)
            ? entry((int)index.Constant)
            : graph.Apply(Operation.Select, [index, .. Enumerable.Range(1, count).Select(entry)]);

    private Affine Cell(Block block, int row, int column)
    {
        var position = block.Offset + ((row - 1) * block.Columns) + column - 1;
        return block.Memory switch
        {
            Memory.Data => Affine.Number(Rounded.Computed(program.Data[position])),
            Memory.Variables => variables[position],
            _ => slots[position],
        };
    }
}
