using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>When a local solve that starts now has had its part of the <see cref="SearchBudget"/>.</summary>
internal readonly struct LocalStopRules(SearchContext context)
{
    // One solve leaves most of the horizon to other starts, yet gets enough iterations to be of use.
    private const double HorizonShare = 0.15;
    private const int LeastIterations = 50;

    // An iteration costs an evaluation per variable, and a few on the line.
    private const int LineEvaluations = 2;

    // BFGS needs a few iterations for each variable to learn the curvature. More than this many earn no more, since
    // each iteration then costs much already.
    private const int BaseIterations = 60;
    private const int IterationsPerVariable = 8;
    private const int MostVariablesLearnt = 50;

    // A solve that leads, or is to find the last digit, may take this many times the iterations.
    private const int IterationFactorWhenPromising = 10;

    // A leading solve that is cut short loses the curvature that it was learning, so it gets more gradients.
    private const int OvertimeGradientsPerVariable = 2;

    // The last evaluations of the budget go to making the point feasible: a central gradient, and this many trials.
    private const int RestorationEvaluations = 10;

    // The run's count of evaluations at which the solve's own are used up.
    private readonly long end =
        context.Search.Evaluations
        + (long)Math.Max(HorizonShare * context.Budget.Horizon, LeastIterations * EvaluationsPerIteration(context.Box));

    public bool IsDownToReserve => context.Budget.Remaining < Reserve;

    /// <summary>The run's count of evaluations at which to stop, with no overtime and the reserve untouched.</summary>
    public long EndBeforeReserve => Math.Min(end, context.Search.Budget - Reserve);

    private int Variables => context.Box.Continuous.Length;

    private int VariablesLearnt => Math.Min(Variables, MostVariablesLearnt);

    private int Reserve => (2 * Variables) + RestorationEvaluations;

    public static int EvaluationsPerIteration(Box box) => box.Continuous.Length + LineEvaluations;

    public int MostIterations(bool isPromising) =>
        (isPromising ? IterationFactorWhenPromising : 1) * (BaseIterations + (IterationsPerVariable * VariablesLearnt));

    public bool HasUsedEvaluations(bool withOvertime) =>
        context.Search.Evaluations
        >= end + (withOvertime ? OvertimeGradientsPerVariable * VariablesLearnt * Variables : 0);
}
