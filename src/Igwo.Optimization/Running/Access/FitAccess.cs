using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Running.Access;

/// <summary>Lets a run on a fit of many rows solve it on a sample of them, at a cost in proportion.</summary>
internal sealed class FitAccess(Run run, RunPlan plan, FormulaProblem problem, RandomSource random)
{
    // Of the evaluations and of the time that are left, for one sample.
    private const double MostShare = 0.3;

    public FittedData Data { get; } = problem.Fit!;

    /// <summary>Whether the run may end before its budget.</summary>
    public bool EndsWhenDone => plan.Stop.WhenDone == true;

    /// <summary>Null unless the problem is a fit with too many rows to read.</summary>
    public static FitAccess? Open(Search search) =>
        search is { Run.HasEvaluator: true, Plan: { ReadsFormulas: true, Problem.Formulas: { Fit.IsLarge: true } fit } }
            ? new(search.Run, search.Plan, fit, search.Random)
            : null;

    /// <summary>The best design for these rows. Null where the formulas take no fewer, or none is defined.</summary>
    public double[]? Solve(int[] rows, IReadOnlyList<double[]> starts, string stage)
    {
        if (Data.Thin(problem.Definition, rows) is not { } sample)
        {
            return null;
        }

        var cost = (double)rows.Length / Data.RowCount;
        var affordable = MostShare * (plan.Stop.MaxEvaluations!.Value - run.Evaluations) / cost;
        var stop = new StopRules
        {
            MaxEvaluations = (long)Math.Clamp(affordable, 1, Algorithm.DefaultBudget(problem.Space.Dimension)),
            MaxSeconds = MostShare * plan.Stop.MaxSeconds,
            WhenDone = true,
        };
        var seed = Seeds.Draw(random);
        var inner = plan with
        {
            Problem = sample,
            Stop = stop,
            InitialPoints = starts,
            Tolerances = sample.AimedTolerances,
        };
        var solved = new Run(
            inner,
            seed,
            sample.NewEvaluator(seed),
            run.Control with
            {
                Progress = null,
                ExactSolver = null,
            }
        ).Start();
        for (var pass = 0; pass < (long)(cost * solved.Evaluations); pass++)
        {
            run.CountPass(stage);
        }

        return solved.BestEvaluated()?.Values;
    }
}
