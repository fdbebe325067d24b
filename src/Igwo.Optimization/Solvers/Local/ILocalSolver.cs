using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>Finds a local optimum of a point's continuous variables.</summary>
internal interface ILocalSolver
{
    /// <summary>The constraints' multipliers where the latest solve ended.</summary>
    double[] Multipliers { get; }

    /// <summary>
    /// Whether the latest solve met no kink and ended where its model saw next to nothing left to gain.
    /// </summary>
    bool HasConverged { get; }

    /// <summary>Replaces the point, which need not have been evaluated, by where the solve ends.</summary>
    ValueTask Solve(Point point, Effort effort, bool leastViolation = false);
}
