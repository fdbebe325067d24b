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
internal sealed class GraphTracer : ProgramWalker<Affine>
{
    // Operations of one evaluation. More would take several seconds to trace, and seldom fit in a graph.
    private const double LargestCost = 3e7;

    private readonly GraphBuilder graph = new();
    private readonly FormulaProgram program;
    private readonly RoundingInterpreter constants;
    private readonly Affine[] variables;

    // The operands of all calls under way, the innermost last.
    private readonly List<Affine> stack = [];

    private string? obstacleToProof;

    private GraphTracer(FormulaProgram program, int variableCount, int rowCount)
        : base(program.SlotCount, new long[program.CounterCount], rowCount)
    {
        this.program = program;
        constants = new RoundingInterpreter(program.RoundedData, Counters);
        variables = [.. Enumerable.Range(0, variableCount).Select(_ => graph.NewVariable())];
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
            tracer.Run(statement);
        }

        return tracer.graph.Build(tracer.Slots[Frame.ObjectiveSlot].Times(sign), tracer.Constraints) with
        {
            ObstacleToProof = tracer.obstacleToProof,
        };
    }

    protected override long Whole(Node node) => (long)Number(node);

    protected override Affine Evaluate(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Constant constant:
                return Affine.Number(constant.Number.WithoutNoise);
            case { IsWhole: true }:
                return Affine.Number(Number(node));
            case Element element:
                return Read(element);
            case { Varies: false }:
                return Affine.Number(constants.Measure(node).WithoutNoise);
            case Fold fold:
                return Evaluate(fold);
            case Unary unary:
                return unary.Operation.Write(graph, Evaluate(children[0]));
            case Reduction reduction:
                return Evaluate(reduction);
            case Argument argument:
                return Slots[argument.Slot];
            case Let let:
                return Evaluate(let);
            case Store store:
                return Evaluate(store, zero: Affine.Number(0));
            case RoutineCall { Routine: LinearSolve solve } call:
                var system = new TracedSystem(graph, solve, Slots.AsMemory(call.Offset, solve.AreaLength));
                obstacleToProof = system.Solve() ?? obstacleToProof;
                return Affine.Number(0);
            case RoutineCall:
                throw new NoGraphException("A formula uses eigenvalues, which have no closed form to read.");
            case Choice when children[0].Varies:
                var side = graph.Apply(Operators.IsZero, Evaluate(children[0])) + 1;
                return graph.Apply(Operation.Select, side, Evaluate(children[1]), Evaluate(children[2]));
            case Choice:
                var condition = Number(children[0]);
                return double.IsNaN(condition) ? Affine.Number(condition) : Evaluate(children[condition != 0 ? 1 : 2]);
            default:
                throw new UnreachableException();
        }
    }

    private double Number(Node node) => new Interpreter(new Frame([], [], [], program.Data), Counters).Scalar(node);

    private Affine Evaluate(Fold fold)
    {
        var result = Evaluate(fold.Children[0]);
        var functions = fold.Operations;
        if (fold.IsSum || (functions[0].Has(Traits.Gathers) && functions.All(functions[0].Equals)))
        {
            var first = stack.Count;
            stack.Add(result);
            for (var i = 0; i < functions.Length; i++)
            {
                var operand = Evaluate(fold.Children[i + 1]);
                stack.Add(functions[i] == Operators.Subtract ? -operand : operand);
            }

            return Combine(fold.IsSum ? Operators.Add : functions[0], first);
        }

        for (var i = 0; i < functions.Length; i++)
        {
            result = functions[i].Write(graph, result, Evaluate(fold.Children[i + 1]));
        }

        return result;
    }

    private Affine Evaluate(Reduction reduction)
    {
        var first = stack.Count;
        stack.Add(Affine.Number(reduction.Start));
        for (long i = Whole(reduction.Loop.From), last = Whole(reduction.Loop.To); i <= last; i++)
        {
            Counters[reduction.Loop.Counter.Id] = i;
            var operand = Evaluate(reduction.Body);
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
        var row = element.Children.Length > 0 ? Evaluate(element.Children[0]) : Affine.Number(1);
        var column = element.Children.Length > 1 ? Evaluate(element.Children[1]) : Affine.Number(1);
        return row.IsNumber && column.IsNumber
            ? Cell(block, row.Constant, column.Constant)
            : Lookup(block, row, column);
    }

    private Affine Lookup(Block block, Affine row, Affine column) =>
        Select(row, block.Rows, i => Select(column, block.Columns, j => Cell(block, i, j)));

    private Affine Select(Affine index, int count, Func<int, Affine> entry) =>
        index.IsNumber && Arithmetic.IsIndex(index.Constant, count)
            ? entry((int)index.Constant)
            : graph.Apply(Operation.Select, [index, .. Enumerable.Range(1, count).Select(entry)]);

    private Affine Cell(Block block, double row, double column) =>
        block.PlaceAt(row, column) is not { } place ? Affine.Number(double.NaN)
        : block.Memory == Memory.Data ? Affine.Number(program.RoundedData[place].WithoutNoise)
        : (block.Memory == Memory.Slots ? Slots : variables)[place];
}
