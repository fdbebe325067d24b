using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>
/// Chooses trials for a costly simulator by models of those that are told, as in Bayesian optimization (Jones, Schonlau
/// and Welch 1998). It keeps no state: the seed and the trials so far give the next.
/// </summary>
/// <param name="Plan">Of a problem that its caller evaluates.</param>
/// <param name="Search">For the best design by the models, within any limits.</param>
/// <param name="Seed">The study's.</param>
/// <param name="Budget">The trials to plan for, those that were told beforehand included.</param>
internal sealed record BayesianOptimizer(RunPlan Plan, AcquisitionOptimizer Search, long Seed, long Budget)
{
    /// <summary>Beyond this a few hundred trials teach a model next to nothing.</summary>
    public const int MostVariables = 100;

    // A budget up to this goes by models throughout. A larger one hands over the sooner, down to this few trials.
    private const long LargestWholeBudget = 500;
    private const long FewestTrials = 50;

    // The opening is a little more than a linear model needs, and takes this share of the budget at most.
    private const int OpeningTrials = 3;
    private const double OpeningTrialsPerVariable = 1.5;
    private const double OpeningShare = 0.25;

    /// <summary>How many of a run's first trials go by models, before the search by values takes over.</summary>
    public static long TrialsByModel(RunPlan plan)
    {
        var budget = plan.Stop.MaxEvaluations!.Value;
        var trials = Math.Min(budget, LargestWholeBudget * LargestWholeBudget / budget);

        // Without bounds the first task is to find the variables' sizes, which the search by values does better.
        return Suits(plan) && plan.Problem.Space.Open is [] && trials >= Math.Min(budget, FewestTrials) ? trials : 0;
    }

    public static bool Suits(RunPlan plan) =>
        plan.Problem is { IsEvaluatedByCaller: true, Space.Dimension: <= MostVariables }
        && plan.Options.Parameters!.GetValueOrDefault(StageNames.Surrogates) == 1;

    /// <summary>The trials of the first design, which need no results and so can all be open at once.</summary>
    public int OpeningSize =>
        Math.Max(Plan.InitialPoints.Count, (int)Math.Max(2, Math.Min(OpeningShare * Budget, WantedOpening)));

    private double WantedOpening => OpeningTrials + (OpeningTrialsPerVariable * Plan.Problem.Space.Dimension);

    /// <summary>
    /// Designs that differ from all trials so far, and from each other. Fewer come only where none is left.
    /// </summary>
    public List<double[]> Propose(TrialHistory history, IReadOnlyList<double[]> open, int count, long trialsSoFar)
    {
        var batch = new BatchAcquisition(this, history, open);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => batch.Next(trialsSoFar + i))
                .TakeWhile(design => design is not null)
                .Cast<double[]>(),
        ];
    }

    public TrialHistory HistoryOf(IReadOnlyList<Observation> told) =>
        new(Plan.Problem.Space, Plan.InitialPoints is [var first, ..] ? first : Plan.Problem.Space.Guess(), told);
}
