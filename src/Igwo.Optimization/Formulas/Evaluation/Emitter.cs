using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Evaluation;

internal delegate void CompiledStatements(ref Frame frame);

/// <summary>
/// Turns statements into machine code. The code can only apply <see cref="Operators"/> and use its frame.
/// It does not check indices: RangeChecker has.
/// </summary>
internal sealed class Emitter
{
    private const int MostHeldVariables = 6;
    private static readonly MethodInfo Random = typeof(Operations).GetMethod(nameof(Operations.Random))!;
    private readonly ILGenerator il;
    private readonly VectorCode vectors;
    private readonly Dictionary<Memory, LocalBuilder> starts = [];
    private readonly Dictionary<Counter, LocalBuilder> counters = [];
    private readonly Dictionary<Argument, VectorValue> arguments = [];
    private readonly Dictionary<int, VectorValue> variables = [];

    private readonly List<RoutineCall> routines = [];

    private Emitter(ILGenerator il)
    {
        this.il = il;
        vectors = new VectorCode(il, slot => EmitAddress(Memory.Slots, slot));
        foreach (var memory in Enum.GetValues<Memory>())
        {
            starts[memory] = il.DeclareLocal(typeof(double).MakeByRefType());
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldc_I4, (int)memory);
            Call(nameof(First));
            il.Emit(OpCodes.Stloc, starts[memory]);
        }
    }

    public static CompiledStatements Compile(List<Statement> statements)
    {
        // A delegate that is closed over its first argument is called without a shuffling stub.
        var method = new DynamicMethod(
            "Formula",
            null,
            [typeof(List<RoutineCall>), typeof(Frame).MakeByRefType()],
            typeof(Emitter),
            skipVisibility: true
        )
        {
            InitLocals = false,
        };
        var emitter = new Emitter(method.GetILGenerator());
        emitter.HoldRepeatedVariables(statements.SelectMany(statement => statement.Values));
        foreach (var statement in statements)
        {
            var position = emitter.il.DeclareLocal(typeof(long));
            emitter.il.Emit(OpCodes.Ldc_I8, (long)statement.Offset);
            emitter.il.Emit(OpCodes.Stloc, position);
            emitter.EmitStatement(statement, 0, position);
        }

        emitter.il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledStatements>(emitter.routines);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double First(ref Frame frame, Memory memory) =>
        ref memory == Memory.Data
            ? ref MemoryMarshal.GetReference(frame.Data)
            : ref Unsafe.As<Lanes, double>(ref MemoryMarshal.GetReference(frame[memory]));

    private static Lanes Lookup(
        Lanes row,
        Lanes column,
        ref Frame frame,
        Memory memory,
        int offset,
        int rows,
        int columns
    ) => frame.Lookup(row, column, memory, offset, rows, columns);

    private static void RunRoutine(List<RoutineCall> routines, int index, ref Frame frame) =>
        routines[index].Routine.Run(frame.Slots[routines[index].Offset..]);

    // In the smallest loops counting costs as much as the term, so one pass does several.
    private static int Copies(Reduction reduction) =>
        reduction is { PassCost: <= 8, Body.HasLoop: false, Loop: { From: Constant first, To: Constant last } }
            ? Array.Find([5, 4, 3, 2, 1], copies => (last.Value - first.Value + 1) % copies == 0)
            : 1;

    private void Call(string helper) =>
        il.Emit(OpCodes.Call, typeof(Emitter).GetMethod(helper, BindingFlags.NonPublic | BindingFlags.Static)!);

    // After any store the runtime's compiler reads memory again, and so repeats the d^2 that two constraints share.
    private void HoldRepeatedVariables(IEnumerable<Node> values)
    {
        var uses = new List<Element>();
        var waiting = new Stack<Node>(values);
        while (waiting.TryPop(out var node))
        {
            Array.ForEach(node.Children, waiting.Push);
            if (node is Element { Block.Memory: Memory.Variables, Children: [] } variable)
            {
                uses.Add(variable);
            }
        }

        var repeated = uses.GroupBy(use => use.Block.Offset).Where(group => group.Count() > 1);
        foreach (var use in repeated.OrderByDescending(group => group.Count()).Take(MostHeldVariables))
        {
            variables[use.Key] = vectors.Hold(Emit(use.First())).Lent;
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
            vectors.Store(() => EmitAddress(statement.Target, 0, () => il.Emit(OpCodes.Ldloc, position)), Emit(value));
            Increment(position);
        }
    }

    private VectorValue Emit(Node node) =>
        node switch
        {
            Constant constant => vectors.Broadcast(() => il.Emit(OpCodes.Ldc_R8, constant.Value)),
            Counter => vectors.Broadcast(() =>
            {
                EmitWhole(node);
                il.Emit(OpCodes.Conv_R8);
            }),
            Argument argument => arguments[argument],
            Let let => EmitLet(let),
            Store store => EmitStore(store),
            RoutineCall call => EmitRoutine(call),
            Noise => vectors.Call([], () =>
            {
                EmitAddress(Memory.Slots, Frame.NoiseSlot);
                il.Emit(OpCodes.Call, Random);
            }),
            Unary unary => vectors.Apply(unary.Operation, Emit(node.Children[0])),
            Fold fold => fold
                .Operations.Index()
                .Aggregate(Emit(node.Children[0]), (result, next) =>
                    vectors.Apply(next.Item, result, Emit(node.Children[next.Index + 1]))
                ),
            Choice when node.Children[0].Varies => new ChoiceEmitter(vectors, Emit).Emit(node),
            Choice => EmitBranch(node.Children[0], node.Children[1], node.Children[2]),
            Reduction reduction => EmitReduction(reduction),
            Element { Block: { Memory: Memory.Variables, Offset: var offset }, Children: [] }
                when variables.TryGetValue(offset, out var variable) => variable,
            Element { IsLookup: true } element => EmitLookup(element),
            Element element => EmitElement(element),
            _ => throw new UnreachableException(),
        };

    private VectorValue EmitLet(Let let)
    {
        var held = vectors.Hold(Emit(let.Children[0]));
        arguments[let.Argument] = held.Lent;
        var result = vectors.Hold(Emit(let.Children[1]));
        vectors.Release(held);
        return result;
    }

    private VectorValue EmitStore(Store store)
    {
        var position = PrepareWhole(store.Children[0]);
        vectors.Store(() => EmitAddress(Memory.Slots, store.Offset, position), Emit(store.Children[1]));
        return Emit(new Constant(0));
    }

    private VectorValue EmitRoutine(RoutineCall call)
    {
        il.Emit(OpCodes.Ldarg_0);
        il.Emit(OpCodes.Ldc_I4, routines.Count);
        il.Emit(OpCodes.Ldarg_1);
        Call(nameof(RunRoutine));
        routines.Add(call);
        return Emit(new Constant(0));
    }

    private VectorValue EmitLookup(Element element)
    {
        var block = element.Block;
        var indices = element.Children;
        return vectors.Call([Emit(indices[0]), Emit(indices.Length > 1 ? indices[1] : new Constant(1))], () =>
        {
            il.Emit(OpCodes.Ldarg_1);
            Array.ForEach([(int)block.Memory, block.Offset, block.Rows, block.Columns], value =>
                il.Emit(OpCodes.Ldc_I4, value)
            );
            Call(nameof(Lookup));
        });
    }

    private VectorValue EmitElement(Element element)
    {
        var block = element.Block;
        var indices = Array.ConvertAll(element.Children, PrepareWhole);
        return block.Memory != Memory.Data
            ? vectors.At(EmitPlace)
            : vectors.Broadcast(() =>
            {
                EmitPlace();
                il.Emit(OpCodes.Ldind_R8);
            });

        // The indices count from 1, which the offset makes up for.
        void EmitPlace() =>
            EmitAddress(
                block.Memory,
                (long)block.Offset - (indices.Length > 0 ? block.Columns : 0) - (indices.Length > 1 ? 1 : 0),
                indices.Length == 0
                    ? null
                    : () =>
                    {
                        indices[0]();
                        il.Emit(OpCodes.Ldc_I8, (long)block.Columns);
                        il.Emit(OpCodes.Mul);
                        if (indices.Length > 1)
                        {
                            indices[1]();
                            il.Emit(OpCodes.Add);
                        }
                    }
            );
    }

    // Returns what emits the load of an index, or of a range's end, as an integer.
    private Action PrepareWhole(Node node)
    {
        if (node.IsWhole)
        {
            return () => EmitWhole(node);
        }

        var value = Emit(node);
        var whole = il.DeclareLocal(typeof(long));
        vectors.EmitFirstLane(value);
        vectors.Release(value);
        il.Emit(OpCodes.Conv_I8);
        il.Emit(OpCodes.Stloc, whole);
        return () => il.Emit(OpCodes.Ldloc, whole);
    }

    private void EmitWhole(Node node)
    {
        if (node is Fold fold)
        {
            EmitWhole(node.Children[0]);
            for (var i = 1; i < node.Children.Length; i++)
            {
                EmitWhole(node.Children[i]);
                il.Emit(
                    !fold.IsSum ? OpCodes.Mul
                    : fold.Operations[i - 1] == Operators.Add ? OpCodes.Add
                    : OpCodes.Sub
                );
            }
        }
        else if (node is Constant constant)
        {
            il.Emit(OpCodes.Ldc_I8, (long)constant.Value);
        }
        else
        {
            il.Emit(OpCodes.Ldloc, counters[(Counter)node]);
        }
    }

    // Kept apart, the fixed offset becomes part of the load instruction.
    private void EmitAddress(Memory memory, long offset, Action? emitPosition = null)
    {
        var size = memory == Memory.Data ? sizeof(double) : (long)Unsafe.SizeOf<Lanes>();
        il.Emit(OpCodes.Ldloc, starts[memory]);
        il.Emit(OpCodes.Ldc_I8, offset * size);
        if (emitPosition is not null)
        {
            emitPosition();
            il.Emit(OpCodes.Ldc_I8, size);
            il.Emit(OpCodes.Mul);
            il.Emit(OpCodes.Add);
        }

        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }

    private VectorValue EmitBranch(Node condition, Node whenTrue, Node whenFalse)
    {
        var result = vectors.Hold(Emit(condition));
        var otherwise = il.DefineLabel();
        var end = il.DefineLabel();

        // An undefined condition is its own result.
        vectors.EmitFirstLane(result);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Bne_Un, end);
        vectors.EmitFirstLane(result);
        il.Emit(OpCodes.Ldc_R8, 0.0);
        il.Emit(OpCodes.Beq, otherwise);
        vectors.Assign(result, Emit(whenTrue));
        il.Emit(OpCodes.Br, end);
        il.MarkLabel(otherwise);
        vectors.Assign(result, Emit(whenFalse));
        il.MarkLabel(end);
        return result;
    }

    private VectorValue EmitReduction(Reduction reduction)
    {
        var result = vectors.Hold(Emit(new Constant(reduction.Start)));
        EmitLoop(reduction.Loop, Copies(reduction), () =>
            result = vectors.Apply(reduction.Operation, result, Emit(reduction.Body))
        );
        return result;
    }

    private void EmitLoop(Loop loop, int copies, Action emitBody)
    {
        var counter = il.DeclareLocal(typeof(long));
        var last = il.DeclareLocal(typeof(long));
        var top = il.DefineLabel();
        var end = il.DefineLabel();
        PrepareWhole(loop.To)();
        il.Emit(OpCodes.Stloc, last);
        PrepareWhole(loop.From)();
        il.Emit(OpCodes.Stloc, counters[loop.Counter] = counter);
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
