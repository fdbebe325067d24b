using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// Finds out what an answer in a band owes to the tolerance. The nearest exact design may be worse only because it has
/// left the optimum, so a short search with exact equalities goes on from there. Its design is never reported.
/// </summary>
internal static class ExactTrial
{
    // Room for a local solve or two, but little more than the run itself had.
    private const int MostGradients = 150;
    private const int LeastEvaluations = 2000;

    // A verdict to 1% needs no exact band: one this much wider is sooner met, and still far within the user's.
    private const double Easing = 300;

    /// <summary>An objective that is materially worse with exact equalities, and its value then.</summary>
    public static (int Objective, double Value)? FindWorseObjective(
        FormulaProblem problem,
        Finish finish,
        Origin origin
    )
    {
        var answer = finish.Answer.AllObjectives;
        var loss = new WorstLoss(problem, answer, [.. answer.Select((value, k) => origin.Margin(k, value))]);
        if (finish.WithExactEqualities() is not { } nearest || loss.Of(nearest).Max() <= 1)
        {
            return null;
        }

        // One objective is searched as it is, so that the search knows its formulas' rounding.
        var isOne = problem.ObjectiveSet is null;
        Problem searched = isOne ? problem : loss;
        StopRules stop = new()
        {
            MaxEvaluations =
                LeastEvaluations + Math.Min(origin.Evaluations, (long)MostGradients * problem.Space.Dimension),
            Target = isOne ? answer[0] + (problem.Sign * origin.Margin(0, answer[0])) : 1,
        };
        double[] aims = [.. EqualityAims.Of(problem, exact: true).Zip(problem.Tolerances, Eased)];
        var trial = ShortSearch.Run(
            searched,
            stop,
            nearest.Values,
            aims,
            origin.Seed,
            RunControl.Until(finish.Budget.Deadline)
        );
        if (trial.StopReason == StopReason.Target || !trial.Best.Fitness.IsTight)
        {
            return null;
        }

        var best = problem.EvaluateRaw(trial.Best.Values);
        var worst = loss.Of(best).Index().MaxBy(each => each.Item).Index;
        return (worst, best.AllObjectives[worst]);
    }

    private static double Eased(double aim, double allowed) => Math.Max(aim, Math.Min(Easing * aim, allowed / Easing));

    /// <summary>
    /// The most that a design loses against the answer in any objective, in that objective's margins. To minimize it is
    /// to seek one design that is as good in all.
    /// </summary>
    private sealed class WorstLoss(Problem problem, double[] answer, double[] margins)
        : InnerProblem(problem.Space, problem.IsEquality, problem.EqualityTolerance)
    {
        public IEnumerable<double> Of(EvaluatedPoint point) =>
            point.AllObjectives.Select((value, k) => problem.Signs[k] * (value - answer[k]) / margins[k]);

        internal override Evaluator NewEvaluator(long seed) =>
            new FunctionEvaluator(Evaluate, Space.Dimension, ObjectiveCount, ConstraintCount);

        private void Evaluate(ReadOnlySpan<double> values, Span<double> loss, Span<double> constraints)
        {
            var point = problem.EvaluateRaw([.. values]);
            point.Constraints.CopyTo(constraints);
            loss[0] = Of(point).Aggregate(Math.Max);
        }
    }
}
