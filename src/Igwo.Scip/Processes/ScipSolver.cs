using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Scip.Messages;
using Igwo.Scip.Native;

namespace Igwo.Scip.Processes;

/// <summary>
/// SCIP in processes of its own, so that a crash, a hang or runaway memory in native code costs one solve and no more.
/// A few stay warm between solves.
/// </summary>
internal sealed class ScipSolver(SolverLimits limits, Func<ProcessStartInfo>? command = null)
    : IExactSolver,
        IDisposable
{
    // To start one takes a tenth of a second, and an idle one holds some 50 MB. One that has grown is not kept.
    private const int MostIdleMegabytes = 200;
    private static readonly int MostIdle = Math.Min(Environment.ProcessorCount, 8);

    private readonly Stack<SolverProcess> idle = [];
    private bool isDisposed;

    /// <summary>Whether the build has SCIP for this platform.</summary>
    public static bool IsAvailable => NativeFiles.Library is not null;

    public string Name => "SCIP";

    /// <summary>How the solver's process is started: by the host of the runtime that runs this one.</summary>
    public static ProcessStartInfo Command()
    {
        var root = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        var host = Path.Combine(root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");
        var start = new ProcessStartInfo(host, [Path.Combine(AppContext.BaseDirectory, "Igwo.Scip.dll")]);

        // A process that is killed would leave its diagnostic socket behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    public IExactSession Begin(ExactModel model, Func<bool> isInterrupted) => new Session(this, model, isInterrupted);

    public void Dispose()
    {
        lock (idle)
        {
            isDisposed = true;
            while (idle.TryPop(out var process))
            {
                process.Dispose();
            }
        }
    }

    private SolverProcess Take()
    {
        lock (idle)
        {
            while (idle.TryPop(out var process))
            {
                if (process.IsAlive)
                {
                    return process;
                }

                process.Dispose();
            }
        }

        try
        {
            return new SolverProcess((command ?? Command)(), limits);
        }
        catch (Win32Exception cause)
        {
            throw new ExactSolverException("The exact solver's process could not be started.", cause);
        }
    }

    private void GiveBack(SolverProcess process)
    {
        var isFit = process.IsAlive && process.TryEndSolve() && process.Megabytes <= MostIdleMegabytes;
        lock (idle)
        {
            if (isFit && !isDisposed && idle.Count < MostIdle)
            {
                idle.Push(process);
                return;
            }
        }

        process.Dispose();
    }

    private sealed class Session(ScipSolver owner, ExactModel model, Func<bool> isInterrupted) : IExactSession
    {
        private SolverProcess? process;

        public ExactReport Resume(double[] solution)
        {
            var isFirst = process is null;
            process ??= owner.Take();
            return process.Ask(Write, isInterrupted);

            void Write(BinaryWriter writer)
            {
                writer.Write((byte)(isFirst ? Order.Begin : Order.Resume));
                if (isFirst)
                {
                    writer.WriteModel(model);
                }

                writer.WriteArray(solution);
            }
        }

        public void Dispose()
        {
            if (Interlocked.Exchange(ref process, null) is { } used)
            {
                owner.GiveBack(used);
            }
        }
    }
}
