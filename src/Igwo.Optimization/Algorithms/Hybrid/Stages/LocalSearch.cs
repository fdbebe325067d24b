using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>The local solver as all stages share it, with what its solves have found.</summary>
internal sealed class LocalSearch(SearchContext context)
{
    // A budget that buys fewer gradients is better spent on samples.
    private const long FewestGradients = 3;

    private readonly ILocalSolver? solver = context.Search.IsOn(StageNames.Local) ? SolverFor(context) : null;

    public EliteArchive Elite { get; } = new(context);

    /// <summary>What the start of a solve should be sorted by.</summary>
    public OrderedVariables Order { get; } = new(context);

    public bool CanSolve => solver is not null && !context.Noise.IsSevere;

    /// <summary>The constraints' multipliers where the latest solve ended; empty without a solver.</summary>
    public double[] Multipliers => solver?.Multipliers ?? [];

    /// <summary>Whether the latest solve ended at a smooth optimum.</summary>
    public bool HasConverged => CanSolve && solver!.HasConverged;

    /// <summary>Whether the latest polish did, so that no other method will gain anything close by.</summary>
    public bool IsBestSmooth { get; private set; }

    /// <summary>
    /// Replaces the point by the local optimum of its continuous variables or, failing a solver, evaluates it.
    /// </summary>
    public async ValueTask Solve(Point start, Effort effort)
    {
        // With discrete variables a design close to a known one may still differ from it.
        var known = context.Box.Discrete.Length > 0 ? null : effort.KnownOptimum ?? (Elite.Count > 0 ? Elite[0] : null);
        await (CanSolve ? solver!.Solve(start, effort with { KnownOptimum = known }) : context.Oracle.Evaluate(start));
        Elite.Offer(start);
    }

    /// <summary>Solves from a copy of the best design to the last digit. It needs a solver.</summary>
    public async ValueTask Polish(Point best, bool leastViolation)
    {
        var effort = Effort.Unopposed with { Careful = true, FirstStep = Effort.NearStep };
        await solver!.Solve(best, effort, leastViolation);
        Elite.Offer(best);
        IsBestSmooth = HasConverged;
    }

    private static ILocalSolver? SolverFor(SearchContext context) =>
        context.Search.DerivativeSolver is { } exact ? new DerivativeAdapter(context, exact)
        : FewestGradients * context.Box.Continuous.Length < context.Search.Budget ? LocalSolver.For(context)
        : null;
}
