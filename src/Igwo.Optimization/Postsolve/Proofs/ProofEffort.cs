using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>What one job's proof may spend: a time that the user gave, or else a small amount of work.</summary>
internal sealed class ProofEffort
{
    // Most small problems that can be proved at all are proved in this. A large one gets some passes over its graph.
    private const long DefaultWork = 400 * WorkMeter.Millisecond;
    private const long DefaultWorkPerNodeOrEdge = 5000;

    // On a linear one the exact solver mostly gets to the end, so more is well spent.
    private const long DefaultLinearWork = 2 * WorkMeter.Second;

    // The exact solver's work is counted only where it pauses. So the clock ends a default proof that takes this many
    // times as long as its work should.
    private const double MostOverrun = 10;

    // A job with a time limit gives its default proof what its longest run left of that, and at least this share.
    private const double LeastShareOfTimeLimit = 0.1;

    /// <param name="options">What the user asked for.</param>
    /// <param name="graph">The problem's.</param>
    /// <param name="control">The caller's limits.</param>
    /// <param name="runLimit">The seconds that a run may take, if the user gave any.</param>
    /// <param name="runSeconds">Those that the best one took.</param>
    public ProofEffort(
        ProofOptions options,
        ExpressionGraph graph,
        RunControl control,
        double? runLimit,
        double runSeconds
    )
    {
        ExactSolver = control.ExactSolver;
        Gap = options.Gap ?? ProofOptions.DefaultGap;
        IsTimed = options.MaxSeconds is not null;
        Work = IsTimed
            ? long.MaxValue
            : (graph.IsLinear ? DefaultLinearWork : DefaultWork) + (DefaultWorkPerNodeOrEdge * graph.Size);
        var left = runLimit is { } limit
            ? Math.Max(limit - runSeconds, LeastShareOfTimeLimit * limit)
            : double.PositiveInfinity;
        Deadline = control.Start(options.MaxSeconds ?? Math.Min(left, MostOverrun * Work / WorkMeter.Second));
    }

    public IExactSolver? ExactSolver { get; }

    public Deadline Deadline { get; }

    public double Gap { get; }

    public bool IsTimed { get; }

    /// <summary>For each question: the bound, or whether some constraints can hold together.</summary>
    public long Work { get; }
}
