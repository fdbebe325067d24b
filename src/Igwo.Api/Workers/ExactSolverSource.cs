using Igwo.Api.Configuration;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Scip.Processes;

namespace Igwo.Api.Workers;

/// <summary>The exact solver that this process's workers share.</summary>
internal sealed partial class ExactSolverSource : IDisposable
{
    private readonly ScipSolver? scip;

    public ExactSolverSource(Limits limits, ILogger<ExactSolverSource> logger)
    {
        if (ScipSolver.IsAvailable)
        {
            scip = new ScipSolver(new SolverLimits(limits.ExactSolverMegabytes, limits.ExactSolverSilenceSeconds));
        }
        else
        {
            LogMissing(logger);
        }
    }

    /// <summary>Null where the build has none for this platform.</summary>
    public IExactSolver? Solver => scip;

    public void Dispose() => scip?.Dispose();

    [LoggerMessage(
        LogLevel.Warning,
        "This build has no SCIP for this platform, so large integer models get weaker answers and fewer proofs"
    )]
    private static partial void LogMissing(ILogger logger);
}
