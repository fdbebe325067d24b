using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Exact;

/// <summary>
/// A model for a branch-and-cut solver. Its graph has only sums, products, fixed powers, exp, log, sin, cos and abs,
/// and its objective is linear.
/// </summary>
internal sealed record ExactModel(ExpressionGraph Graph, Interval[] Box, bool[] AreIntegers, Interval[] Limits);

internal enum ExactEvent : byte
{
    Progress,

    /// <summary>It has a better solution, by its own tolerances.</summary>
    Solution,

    /// <summary>A relaxation's solution has whole values where it must, but misses nonlinear rows.</summary>
    Candidate,

    /// <summary>Nothing is left of its tree.</summary>
    Finished,
}

/// <summary>What the solver says when it pauses.</summary>
/// <param name="Event">Why it has paused.</param>
/// <param name="Bound">No solution is lower. It is infinite where there is none at all.</param>
/// <param name="Work">So far, in the units of a work meter.</param>
/// <param name="HasRefused">Whether it has taken any solution that it was given for infeasible.</param>
/// <param name="Values">A solution or a candidate; otherwise empty.</param>
internal sealed record ExactReport(ExactEvent Event, double Bound, long Work, bool HasRefused, double[] Values);

/// <summary>The solver crashed, hung or was stopped. The message says which, as a sentence.</summary>
internal sealed class ExactSolverException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A solver that the library does not carry. The service provides one.</summary>
internal interface IExactSolver
{
    string Name { get; }

    /// <param name="model">What to solve.</param>
    /// <param name="isInterrupted">Whether to give up at once. Any thread may call it.</param>
    IExactSession Begin(ExactModel model, Func<bool> isInterrupted);
}

/// <summary>One solve, which works only while its caller waits for the next report.</summary>
internal interface IExactSession : IDisposable
{
    /// <summary>Gives it a solution, unless that is empty, and lets it work until its next pause.</summary>
    /// <exception cref="ExactSolverException">The session is over.</exception>
    ExactReport Resume(double[] solution);
}
