using System.Diagnostics;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Scip.Messages;

namespace Igwo.Scip.Processes;

/// <summary>What the solver's process may use before it is ended.</summary>
/// <param name="Megabytes">Its memory.</param>
/// <param name="SilenceSeconds">The time between two of its reports.</param>
internal sealed record SolverLimits(int Megabytes, double SilenceSeconds);

/// <summary>
/// One process of the solver, as the service sees it. While the service waits for it, a timer watches it.
/// </summary>
internal sealed class SolverProcess : IDisposable
{
    // How soon a cancel or a time limit takes effect.
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    private readonly Process process;
    private readonly SolverLimits limits;
    private readonly BinaryWriter writer;
    private readonly BinaryReader reader;
    private readonly Timer watch;
    private readonly Lock watching = new();
    private Func<bool>? isInterrupted;
    private long waitingSince;
    private string? verdict;

    public SolverProcess(ProcessStartInfo start, SolverLimits limits)
    {
        this.limits = limits;
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        process = Process.Start(start)!;

        // SCIP's own complaints are of no use to a user, but must not fill the pipe.
        process.ErrorDataReceived += (_, _) => { };
        process.BeginErrorReadLine();
        writer = new BinaryWriter(new BufferedStream(process.StandardInput.BaseStream));
        reader = new BinaryReader(new BufferedStream(process.StandardOutput.BaseStream));
        watch = new Timer(_ => Watch());
    }

    public int Id => process.Id;

    public bool IsAlive => verdict is null && !process.HasExited;

    public long Megabytes
    {
        get
        {
            process.Refresh();
            return process.HasExited ? 0 : process.WorkingSet64 >> 20;
        }
    }

    /// <summary>Sends an order, and waits for its report.</summary>
    /// <exception cref="ExactSolverException">The process has ended.</exception>
    public ExactReport Ask(Action<BinaryWriter> order, Func<bool> interruption)
    {
        SetWatch(interruption);
        try
        {
            order(writer);
            writer.Flush();
            return reader.ReadReport();
        }
        catch (IOException cause)
        {
            verdict ??= "The exact solver crashed.";
            throw new ExactSolverException(verdict, cause);
        }
        finally
        {
            SetWatch(null);
        }
    }

    /// <summary>Ends the solve that is paused. Fails where the process is gone.</summary>
    public bool TryEndSolve()
    {
        try
        {
            writer.Write((byte)Order.End);
            writer.Flush();
            return IsAlive;
        }
        catch (IOException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        watch.Dispose();
        process.Kill();
        process.StandardInput.BaseStream.Dispose();
        process.StandardOutput.BaseStream.Dispose();
        process.Dispose();
    }

    private void SetWatch(Func<bool>? interruption)
    {
        lock (watching)
        {
            isInterrupted = interruption;
            waitingSince = Stopwatch.GetTimestamp();
            watch.Change(interruption is null ? Timeout.InfiniteTimeSpan : WatchInterval, WatchInterval);
        }
    }

    private void Watch()
    {
        lock (watching)
        {
            if (isInterrupted is null)
            {
                return;
            }

            verdict ??=
                isInterrupted() ? "The exact solver was stopped before it could finish."
                : Stopwatch.GetElapsedTime(waitingSince).TotalSeconds > limits.SilenceSeconds
                    ? "The exact solver fell silent (Igwo__Limits__ExactSolverSilenceSeconds)."
                : Megabytes > limits.Megabytes
                    ? "The exact solver ran out of memory (Igwo__Limits__ExactSolverMegabytes)."
                : null;
            if (verdict is not null)
            {
                process.Kill();
            }
        }
    }
}
