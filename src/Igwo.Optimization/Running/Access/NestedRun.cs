using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Running.Access;

/// <summary>Lets a run with several objectives use the methods for one, as runs of their own within it.</summary>
internal static class NestedRun
{
    /// <summary>
    /// Starts a run with one objective, and some further inequalities, on the same variables and constraints. It
    /// evaluates nothing itself: the caller tells it each batch's values, and may leave it waiting.
    /// </summary>
    public static Run Nest(
        this Search search,
        Func<Search, ValueTask> method,
        int furtherRows,
        IReadOnlyList<double[]> starts
    )
    {
        var outer = search.Plan;
        var problem = new ToldProblem(outer.Problem, furtherRows);
        var stop = new StopRules { MaxEvaluations = search.Budget - search.Evaluations };
        var plan = new RunPlan(problem, new MethodAlgorithm(outer.Algorithm, method), outer.Options, stop, starts)
        {
            Tolerances = [.. outer.Tolerances, .. new double[furtherRows]],
        };
        return new Run(plan, seed: 0, evaluator: null, new() { Outer = search.Run.Deadline }, search.Random).Start();
    }

    private sealed class ToldProblem(Problem whole, int furtherRows)
        : InnerProblem(whole.Space, [.. whole.IsEquality, .. new bool[furtherRows]], whole.EqualityTolerance)
    {
        internal override IEnumerable<Range> VectorsKeptApart => whole.VectorsKeptApart;
    }
}
