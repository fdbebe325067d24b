using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Binding;

namespace Igwo.Optimization.Formulas.Evaluation;

internal delegate void CompiledStatements(ref Frame frame);

/// <summary>
/// Turns statements into machine code. The code can only call <see cref="Operations"/> and use its frame.
/// It does not check indices: <see cref="RangeChecker"/> has.
/// </summary>
internal sealed class Emitter
{
    private const int MostLoadedVariables = 8;
    private static readonly BinaryOperation Add = Operations.Add;
    private readonly ILGenerator il;
    private readonly Dictionary<Memory, LocalBuilder> starts = [];
    private readonly Dictionary<Node, LocalBuilder> locals = [];
    private readonly Dictionary<int, LocalBuilder> variables = [];

    private Emitter(ILGenerator il)
    {
        this.il = il;
        foreach (var memory in Enum.GetValues<Memory>())
        {
            starts[memory] = il.DeclareLocal(typeof(double).MakeByRefType());
            il.Emit(OpCodes.Ldarg_1);
            Call(memory switch
            {
                Memory.Variables => nameof(FirstVariable),
                Memory.Slots => nameof(FirstSlot),
                Memory.Data => nameof(FirstDatum),
                _ => nameof(FirstConstraint),
            });
            il.Emit(OpCodes.Stloc, starts[memory]);
        }
    }

    public static CompiledStatements Compile(List<Statement> statements)
    {
        // A delegate closed over an unused first argument is called without a shuffling stub.
        var method = new DynamicMethod("Formula", null, [typeof(object), typeof(Frame).MakeByRefType()], typeof(Emitter), skipVisibility: true) { InitLocals = false };
        var emitter = new Emitter(method.GetILGenerator());
        emitter.LoadRepeatedVariables(statements.SelectMany(statement => statement.Values));
        foreach (var statement in statements)
        {
            var position = emitter.il.DeclareLocal(typeof(long));
            emitter.il.Emit(OpCodes.Ldc_I8, (long)statement.Offset);
            emitter.il.Emit(OpCodes.Stloc, position);
            emitter.EmitStatement(statement, 0, position);
        }

        emitter.il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledStatements>(null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(Span<Lanes> span) => ref Unsafe.As<Lanes, double>(ref MemoryMarshal.GetReference(span));

    private static ref double FirstVariable(ref Frame frame) => ref First(frame.Variables);

    private static ref double FirstSlot(ref Frame frame) => ref First(frame.Slots);

    private static ref double FirstConstraint(ref Frame frame) => ref First(frame.Constraints);

    private static ref double FirstDatum(ref Frame frame) => ref MemoryMarshal.GetReference(frame.Data);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Broadcast(double value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FirstLane(Lanes value) => value.ToScalar();

    // In the smallest loops counting costs as much as the term, so one pass does several.
    private static int Copies(Reduction reduction) =>
        reduction is { PassCost: <= 8, Body.HasLoop: false, Loop: { From: Constant first, To: Constant last } }
            ? Array.Find([5, 4, 3, 2, 1], copies => (last.Value - first.Value + 1) % copies == 0)
            : 1;

    private void Call(string helper) => il.Emit(OpCodes.Call, typeof(Emitter).GetMethod(helper, BindingFlags.NonPublic | BindingFlags.Static)!);

    private LocalBuilder Local(Node node, Type type) => locals.TryGetValue(node, out var local) ? local : locals[node] = il.DeclareLocal(type);

    // After any store the runtime's compiler reads memory again, and so repeats the d^2 that two constraints share.
    private void LoadRepeatedVariables(IEnumerable<Node> values)
    {
        var (uses, waiting) = (new List<Element>(), new Stack<Node>(values));
        while (waiting.TryPop(out var node))
        {
            Array.ForEach(node.Children, waiting.Push);
            if (node is Element { Block.Memory: Memory.Variables, Children: [] } variable)
            {
                uses.Add(variable);
            }
        }

        foreach (var use in uses.GroupBy(use => use.Block.Offset).Where(group => group.Count() > 1).OrderByDescending(group => group.Count()).Take(MostLoadedVariables))
        {
            variables[use.Key] = EmitIntoLocal(use.First());
        }
    }

    private void EmitStatement(Statement statement, int level, LocalBuilder position)
    {
        if (level < statement.Loops.Length)
        {
            EmitLoop(statement.Loops[level], 1, () => EmitStatement(statement, level + 1, position));
            return;
        }

        foreach (var value in statement.Values)
        {
            var result = EmitIntoLocal(value);
            EmitAddress(statement.Target, 0, () => il.Emit(OpCodes.Ldloc, position));
            il.Emit(OpCodes.Ldloc, result);
            il.Emit(OpCodes.Stobj, typeof(Lanes));
            Increment(position);
        }
    }

    private void Emit(Node node)
    {
        var children = node.Children;
        switch (node)
        {
            case Constant constant:
                EmitConstant(constant.Value);
                break;
            case Counter:
                EmitWhole(node);
                il.Emit(OpCodes.Conv_R8);
                Call(nameof(Broadcast));
                break;
            case Argument:
                il.Emit(OpCodes.Ldloc, locals[node]);
                break;
            case Let let:
                locals[let.Argument] = EmitIntoLocal(children[0]);
                Emit(children[1]);
                break;
            case Noise:
                EmitAddress(Memory.Slots, 0, () => il.Emit(OpCodes.Ldc_I8, (long)Frame.NoiseSlot));
                il.Emit(OpCodes.Call, typeof(Operations).GetMethod(nameof(Operations.Random))!);
                break;
            case Unary unary:
                Emit(children[0]);
                il.Emit(OpCodes.Call, unary.Operation.Method);
                break;
            case Fold fold:
                Emit(children[0]);
                for (var i = 1; i < children.Length; i++)
                {
                    Emit(children[i]);
                    il.Emit(OpCodes.Call, fold.Operations[i - 1].Method);
                }

                break;
            case Choice when children[0].Varies:
                Array.ForEach(children, Emit);
                il.Emit(OpCodes.Call, typeof(Operations).GetMethod(nameof(Operations.Choose))!);
                break;
            case Choice:
                EmitBranch(children[0], children[1], children[2]);
                break;
            case Reduction reduction:
                EmitReduction(reduction);
                break;
            case Element { Block: { Memory: Memory.Variables, Offset: var offset }, Children: [] } when variables.TryGetValue(offset, out var variable):
                il.Emit(OpCodes.Ldloc, variable);
                break;
            case Element element:
                EmitElement(element);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void EmitConstant(double value)
    {
        il.Emit(OpCodes.Ldc_R8, value);
        Call(nameof(Broadcast));
    }

    private LocalBuilder EmitIntoLocal(Node node)
    {
        var local = il.DeclareLocal(typeof(Lanes));
        Emit(node);
        il.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void EmitWhole(Node node)
    {
        if (!node.IsWhole)
        {
            Emit(node);
            Call(nameof(FirstLane));
            il.Emit(OpCodes.Conv_I8);
        }
        else if (node is Fold fold)
        {
            EmitWhole(node.Children[0]);
            for (var i = 1; i < node.Children.Length; i++)
            {
                EmitWhole(node.Children[i]);
                il.Emit(!fold.IsSum ? OpCodes.Mul : fold.Operations[i - 1] == Add ? OpCodes.Add : OpCodes.Sub);
            }
        }
        else if (node is Constant constant)
        {
            il.Emit(OpCodes.Ldc_I8, (long)constant.Value);
        }
        else
        {
            il.Emit(OpCodes.Ldloc, Local(node, typeof(long)));
        }
    }

    private void EmitAddress(Memory memory, long offset, Action emitPosition)
    {
        // Kept apart, the fixed part of the position becomes part of the load instruction.
        var size = memory == Memory.Data ? sizeof(double) : (long)Unsafe.SizeOf<Lanes>();
        il.Emit(OpCodes.Ldloc, starts[memory]);
        emitPosition();
        il.Emit(OpCodes.Ldc_I8, size);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Ldc_I8, offset * size);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }

    private void EmitElement(Element element)
    {
        var (block, indices) = (element.Block, element.Children);
        if (element.IsLookup)
        {
            il.Emit(OpCodes.Ldarg_1);
            Emit(indices[0]);
            Emit(indices.Length > 1 ? indices[1] : new Constant(1));
            Array.ForEach([(int)block.Memory, block.Offset, block.Rows, block.Columns], value => il.Emit(OpCodes.Ldc_I4, value));
            il.Emit(OpCodes.Call, typeof(Frame).GetMethod(nameof(Frame.Lookup))!);
            return;
        }

        // The indices count from 1, which the offset makes up for.
        EmitAddress(block.Memory, (long)block.Offset - (indices.Length > 0 ? block.Columns : 0) - (indices.Length > 1 ? 1 : 0), () =>
        {
            il.Emit(OpCodes.Ldc_I8, 0L);
            for (var i = 0; i < indices.Length; i++)
            {
                EmitWhole(indices[i]);
                il.Emit(OpCodes.Ldc_I8, i == 0 ? block.Columns : 1L);
                il.Emit(OpCodes.Mul);
                il.Emit(OpCodes.Add);
            }
        });
        if (block.Memory == Memory.Data)
        {
            il.Emit(OpCodes.Ldind_R8);
            Call(nameof(Broadcast));
        }
        else
        {
            il.Emit(OpCodes.Ldobj, typeof(Lanes));
        }
    }

    private void EmitBranch(Node condition, Node whenTrue, Node whenFalse)
    {
        var (result, truth) = (EmitIntoLocal(condition), il.DeclareLocal(typeof(double)));
        var (otherwise, end) = (il.DefineLabel(), il.DefineLabel());
        il.Emit(OpCodes.Ldloc, result);
        Call(nameof(FirstLane));
        il.Emit(OpCodes.Stloc, truth);

        // An undefined condition is its own result.
        il.Emit(OpCodes.Ldloc, truth);
        il.Emit(OpCodes.Ldloc, truth);
        il.Emit(OpCodes.Bne_Un, end);
        il.Emit(OpCodes.Ldloc, truth);
        il.Emit(OpCodes.Ldc_R8, 0.0);
        il.Emit(OpCodes.Beq, otherwise);
        Emit(whenTrue);
        il.Emit(OpCodes.Stloc, result);
        il.Emit(OpCodes.Br, end);
        il.MarkLabel(otherwise);
        Emit(whenFalse);
        il.Emit(OpCodes.Stloc, result);
        il.MarkLabel(end);
        il.Emit(OpCodes.Ldloc, result);
    }

    private void EmitReduction(Reduction reduction)
    {
        var result = EmitIntoLocal(new Constant(reduction.Start));
        EmitLoop(reduction.Loop, Copies(reduction), () =>
        {
            il.Emit(OpCodes.Ldloc, result);
            Emit(reduction.Body);
            il.Emit(OpCodes.Call, reduction.Operation.Method);
            il.Emit(OpCodes.Stloc, result);
        });
        il.Emit(OpCodes.Ldloc, result);
    }

    private void EmitLoop(Loop loop, int copies, Action emitBody)
    {
        var (counter, last) = (Local(loop.Counter, typeof(long)), il.DeclareLocal(typeof(long)));
        var (top, end) = (il.DefineLabel(), il.DefineLabel());
        EmitWhole(loop.To);
        il.Emit(OpCodes.Stloc, last);
        EmitWhole(loop.From);
        il.Emit(OpCodes.Stloc, counter);
        il.Emit(OpCodes.Ldloc, counter);
        il.Emit(OpCodes.Ldloc, last);
        il.Emit(OpCodes.Bgt, end);
        il.MarkLabel(top);
        for (var copy = 0; copy < copies; copy++)
        {
            emitBody();
            Increment(counter);
        }

        il.Emit(OpCodes.Ldloc, counter);
        il.Emit(OpCodes.Ldloc, last);
        il.Emit(OpCodes.Ble, top);
        il.MarkLabel(end);
    }

    private void Increment(LocalBuilder local)
    {
        il.Emit(OpCodes.Ldloc, local);
        il.Emit(OpCodes.Ldc_I8, 1L);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, local);
    }
}
