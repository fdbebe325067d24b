using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>Eight lanes in compiled code.</summary>
/// <param name="Load">Emits the load of one of its parts.</param>
/// <param name="Locals">The locals that it borrows, if any.</param>
internal sealed record VectorValue(Action<int> Load, LocalBuilder[]? Locals = null)
{
    /// <summary>The same value, for a use that does not use it up.</summary>
    public VectorValue Lent => new(Load);
}

/// <summary>
/// Emits arithmetic on eight lanes as one, two or four of the processor's own vectors. Left to split the lanes itself,
/// the runtime's compiler runs out of locals after some dozens of operations, and makes a call of every later one.
/// </summary>
internal sealed class VectorCode(ILGenerator il, Action<int> emitSlotAddress)
{
    private static readonly (Type Type, Type Functions, int Count, int InliningRoom) Parts =
        Avx512F.IsSupported ? (typeof(Vector512<double>), typeof(Vector512), 1, 48)
        : Vector256.IsHardwareAccelerated ? (typeof(Vector256<double>), typeof(Vector256), 2, 18)
        : (typeof(Vector128<double>), typeof(Vector128), 4, 0);

    // The kernels that are one instruction, by its name in the runtime's vector classes. A C# operator is one to the
    // runtime's compiler, while the function that does the same must be inlined first.
    private static readonly Dictionary<Operator, string> InstructionOf = new()
    {
        [Operators.Add] = "op_Addition",
        [Operators.Subtract] = "op_Subtraction",
        [Operators.Multiply] = "op_Multiply",
        [Operators.Divide] = "op_Division",
        [Operators.Negate] = "op_UnaryNegation",
        [Operators.Abs] = "Abs",
        [Operators.Sqrt] = "Sqrt",
        [Operators.Min] = "Min",
        [Operators.Max] = "Max",
    };

    private static readonly ConcurrentDictionary<string, MethodInfo> Instructions = new();
    private static readonly MethodInfo Create = Find("Create", [typeof(double)]);
    private readonly Stack<LocalBuilder[]> free = [];
    private readonly Inlining inlining = new(il, Parts.InliningRoom);

    /// <summary>One number in every lane. Its code is emitted at each use.</summary>
    public VectorValue Broadcast(Action emitNumber) =>
        new(_ =>
        {
            emitNumber();
            il.Emit(OpCodes.Call, Create);
        });

    /// <summary>Lanes in memory. They are read at each use.</summary>
    public VectorValue At(Action emitAddress) =>
        new(part =>
        {
            EmitAddress(emitAddress, part);
            il.Emit(OpCodes.Ldobj, Parts.Type);
        });

    /// <summary>Puts a value into locals, which stay taken until an operation uses it up.</summary>
    public VectorValue Hold(VectorValue value) => value.Locals is null ? Compute(value.Load) : value;

    public void Release(VectorValue value)
    {
        if (value.Locals is { } locals)
        {
            free.Push(locals);
        }
    }

    /// <summary>Overwrites a held value, and uses up the source.</summary>
    public void Assign(VectorValue held, VectorValue source)
    {
        Fill(held.Locals!, source.Load);
        Release(source);
    }

    /// <summary>Writes a value to memory, and uses it up.</summary>
    public void Store(Action emitAddress, VectorValue value)
    {
        for (var part = 0; part < Parts.Count; part++)
        {
            EmitAddress(emitAddress, part);
            value.Load(part);
            il.Emit(OpCodes.Stobj, Parts.Type);
        }

        Release(value);
    }

    public void EmitFirstLane(VectorValue value)
    {
        value.Load(0);
        il.Emit(OpCodes.Call, Find("ToScalar", 1));
    }

    /// <summary>The result takes the locals of the first operand, if that is held.</summary>
    public VectorValue Apply(Operator operation, params VectorValue[] operands) =>
        operands[0] switch
        {
            _ when InstructionOf.TryGetValue(operation, out var name) => Instruction(name, operands),
            var x when operation == Operators.Square => Apply(Operators.Multiply, x, x.Lent),
            var x when operation == Operators.Cube => Apply(Operators.Multiply, x, Apply(Operators.Square, x.Lent)),
            _ when inlining.TryTake(operation) => Call(operands, () => il.Emit(OpCodes.Call, operation.Kernel.Method)),
            _ => ThroughSlots(operands, () =>
            {
                OperandSlot(0)();
                inlining.CallInPlace(operation);
            }),
        };

    /// <summary>Applies the function of this name in the runtime's vector classes, part by part.</summary>
    public VectorValue Instruction(string name, params VectorValue[] operands) =>
        PartByPart(operands, () => il.Emit(OpCodes.Call, Find(name, operands.Length)));

    /// <summary>
    /// Puts the operands on the stack as whole <see cref="Lanes"/>, for a call that returns the same.
    /// </summary>
    public VectorValue Call(VectorValue[] operands, Action emitCall)
    {
        if (Parts.Count == 1)
        {
            return PartByPart(operands, emitCall);
        }

        return ThroughSlots(operands, () =>
        {
            OperandSlot(0)();
            for (var i = 0; i < operands.Length; i++)
            {
                OperandSlot(i)();
                il.Emit(OpCodes.Ldobj, typeof(Lanes));
            }

            emitCall();
            il.Emit(OpCodes.Stobj, typeof(Lanes));
        });
    }

    private static MethodInfo Find(string name, int operands) =>
        Instructions.GetOrAdd(
            name,
            static (name, parameters) =>
                name.StartsWith("op_", StringComparison.Ordinal)
                    ? Parts.Type.GetMethod(name, parameters)!
                    : Find(name, parameters),
            Enumerable.Repeat(Parts.Type, operands).ToArray()
        );

    private static MethodInfo Find(string name, Type[] parameters) =>
        Parts
            .Functions.GetMethods()
            .Where(method => method.Name == name)
            .Select(method => method.IsGenericMethodDefinition ? method.MakeGenericMethod(typeof(double)) : method)
            .First(method =>
                method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(parameters)
            );

    private VectorValue PartByPart(VectorValue[] operands, Action emitCall)
    {
        Array.ForEach([.. Enumerable.Reverse(operands)], Release);
        return Compute(part =>
        {
            Array.ForEach(operands, operand => operand.Load(part));
            emitCall();
        });
    }

    private Action OperandSlot(int index) => () => emitSlotAddress(Frame.FirstOperandSlot + index);

    // The work finds the operands in consecutive slots, and leaves its result in the first.
    private VectorValue ThroughSlots(VectorValue[] operands, Action emitWork)
    {
        for (var i = operands.Length - 1; i >= 0; i--)
        {
            Store(OperandSlot(i), operands[i]);
        }

        emitWork();
        return Hold(At(OperandSlot(0)));
    }

    private VectorValue Compute(Action<int> emitPart)
    {
        var locals = free.TryPop(out var used)
            ? used
            : [.. Enumerable.Range(0, Parts.Count).Select(_ => il.DeclareLocal(Parts.Type))];
        Fill(locals, emitPart);
        return new(part => il.Emit(OpCodes.Ldloc, locals[part]), locals);
    }

    private void Fill(LocalBuilder[] locals, Action<int> emitPart)
    {
        for (var part = 0; part < Parts.Count; part++)
        {
            emitPart(part);
            il.Emit(OpCodes.Stloc, locals[part]);
        }
    }

    private void EmitAddress(Action emitStart, int part)
    {
        emitStart();
        il.Emit(OpCodes.Ldc_I4, part * Unsafe.SizeOf<Lanes>() / Parts.Count);
        il.Emit(OpCodes.Add);
    }
}
