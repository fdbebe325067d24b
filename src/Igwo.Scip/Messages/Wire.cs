using System.Runtime.InteropServices;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Scip.Messages;

/// <summary>What the service asks of the solver's process.</summary>
internal enum Order : byte
{
    Begin,
    Resume,
    End,
}

/// <summary>
/// The messages between the service and the solver's process. Both are one build on one machine, so arrays go as they
/// lie in memory.
/// </summary>
internal static class Wire
{
    // Begins each report, so that stray output of native code is not taken for one.
    private const long Mark = 0x5043_5349_4F57_4749;

    public static void WriteModel(this BinaryWriter writer, ExactModel model)
    {
        var graph = model.Graph;
        writer.WriteArray(model.Box);
        writer.WriteArray(graph.Operations);
        writer.WriteArray(graph.Constants);
        writer.WriteArray(graph.FirstEdges);
        writer.WriteArray(graph.Operands);
        writer.WriteArray(graph.Coefficients);
        writer.Write(graph.Objective);
        writer.WriteArray(graph.Rows);
        writer.WriteArray(model.AreIntegers);
        writer.WriteArray(model.Limits);
    }

    public static ExactModel ReadModel(this BinaryReader reader)
    {
        var box = reader.ReadArray<Interval>();
        var graph = new ExpressionGraph
        {
            VariableCount = box.Length,
            Operations = reader.ReadArray<Operation>(),
            Constants = reader.ReadArray<double>(),
            Roundings = [],
            FirstEdges = reader.ReadArray<int>(),
            Operands = reader.ReadArray<int>(),
            Coefficients = reader.ReadArray<double>(),
            CoefficientRoundings = [],
            Objective = reader.ReadInt32(),
            Rows = reader.ReadArray<int>(),
        };
        return new ExactModel(graph, box, reader.ReadArray<bool>(), reader.ReadArray<Interval>());
    }

    public static void WriteReport(this BinaryWriter writer, ExactReport report)
    {
        writer.Write(Mark);
        writer.Write((byte)report.Event);
        writer.Write(report.Bound);
        writer.Write(report.Work);
        writer.Write(report.HasRefused);
        writer.WriteArray(report.Values);
        writer.Flush();
    }

    public static ExactReport ReadReport(this BinaryReader reader) =>
        reader.ReadInt64() == Mark
            ? new ExactReport(
                (ExactEvent)reader.ReadByte(),
                reader.ReadDouble(),
                reader.ReadInt64(),
                reader.ReadBoolean(),
                reader.ReadArray<double>()
            )
            : throw new IOException("The solver's process wrote something that is no report.");

    public static void WriteArray<T>(this BinaryWriter writer, T[] items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var items = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
