using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>
/// Keeps one emitted method within what the runtime's compiler will inline. Past its limit on locals it stops in the
/// middle of a function such as the sine, and the rest of that runs ten times slower than a plain call would.
/// </summary>
internal sealed class Inlining(ILGenerator il, int room)
{
    private const int RoomForSlowFunction = 6;
    private const int RoomForPower = 12;
    private const int PaddingPerRoom = 50;
    private static readonly ConcurrentDictionary<MethodInfo, DynamicMethod> Methods = new();

    /// <summary>Returns whether there was room for the operation.</summary>
    public bool TryTake(Operator operation)
    {
        var needed =
            operation == Operators.Pow ? RoomForPower
            : operation.Cost > 0 ? RoomForSlowFunction
            : 1;
        if (needed > room || !operation.Kernel.Method.IsStatic)
        {
            return false;
        }

        room -= needed;
        Pad(il, needed);
        return true;
    }

    /// <summary>Emits a call that takes the address of the operands, and overwrites the first.</summary>
    public void CallInPlace(Operator operation)
    {
        if (operation.Kernel.Method is { IsStatic: true } kernel)
        {
            il.Emit(OpCodes.Call, Methods.GetOrAdd(kernel, InPlace));
            return;
        }

        il.Emit(OpCodes.Ldc_I4, operation.Id);
        il.Emit(OpCodes.Call, ((Delegate)ApplyEntry).Method);
    }

    private static void ApplyEntry(ref Lanes first, int id) =>
        first = Operators.All[id] is UnaryOperator unary
            ? unary.Apply(first)
            : ((BinaryOperator)Operators.All[id]).Apply(first, Unsafe.Add(ref first, 1));

    // A method of its own, which has room for any one kernel.
    private static DynamicMethod InPlace(MethodInfo kernel)
    {
        var method = new DynamicMethod(
            kernel.Name,
            null,
            [typeof(double).MakeByRefType()],
            typeof(Inlining),
            skipVisibility: true
        )
        {
            InitLocals = false,
        };
        var il = method.GetILGenerator();
        Pad(il, RoomForPower);
        il.Emit(OpCodes.Ldarg_0);
        for (var i = 0; i < kernel.GetParameters().Length; i++)
        {
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldc_I4, i * Unsafe.SizeOf<Lanes>());
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Ldobj, typeof(Lanes));
        }

        il.Emit(OpCodes.Call, kernel);
        il.Emit(OpCodes.Stobj, typeof(Lanes));
        il.Emit(OpCodes.Ret);
        return method;
    }

    // The time that the compiler allows itself for inlining is in proportion to the method's own length.
    private static void Pad(ILGenerator il, int room)
    {
        for (var i = 0; i < PaddingPerRoom * room; i++)
        {
            il.Emit(OpCodes.Nop);
        }
    }
}
