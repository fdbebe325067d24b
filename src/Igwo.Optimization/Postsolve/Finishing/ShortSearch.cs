using Igwo.Optimization.Algorithms.Hybrid;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// A search by values with the default algorithm, which checks an answer and belongs to no job's runs.
/// </summary>
internal static class ShortSearch
{
    public static Run Run(
        Problem problem,
        StopRules stop,
        double[] start,
        double[] tolerances,
        long seed,
        RunControl control
    )
    {
        var plan = new HybridAlgorithm().PlanWithDefaults(
            problem,
            stop,
            [
                [.. start],
            ],
            tolerances
        );
        plan = plan with { Options = plan.Options.With(HybridAlgorithm.Formulas, 0) };
        return new Run(plan, seed, problem.NewEvaluator(seed), control).Start();
    }
}
