using System.Collections.Concurrent;
using System.Diagnostics;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Scip.Messages;

namespace Igwo.Scip.Solving;

/// <summary>
/// Takes the service's orders. A thread of its own reads them, so that the process ends as soon as the service does,
/// whatever native code is doing.
/// </summary>
internal sealed class OrderDesk(Stream input, Stream output) : IDisposable
{
    private readonly BinaryWriter writer = new(new BufferedStream(output));
    private readonly BlockingCollection<Message> messages = [];

    public void Serve()
    {
        new Thread(Read) { IsBackground = true }.Start();
        while (true)
        {
            var first = messages.Take();
            using var solve = new ScipSolve(first.Model!, Exchange);
            solve.Run(first.Solution!);
        }
    }

    public void Dispose()
    {
        writer.Dispose();
        messages.Dispose();
    }

    private double[]? Exchange(ExactReport report)
    {
        writer.WriteReport(report);
        return messages.Take().Solution;
    }

    private void Read()
    {
        using var reader = new BinaryReader(new BufferedStream(input));
        try
        {
            while (true)
            {
                messages.Add(
                    (Order)reader.ReadByte() switch
                    {
                        Order.Begin => new Message(reader.ReadModel(), reader.ReadArray<double>()),
                        Order.Resume => new Message(null, reader.ReadArray<double>()),
                        _ => new Message(null, null),
                    }
                );
            }
        }
        catch (IOException)
        {
            Process.GetCurrentProcess().Kill();
        }
    }

    // The order to end has no solution.
    private sealed record Message(ExactModel? Model, double[]? Solution);
}
