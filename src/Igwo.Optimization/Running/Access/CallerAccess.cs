using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Running.Access;

/// <summary>Lets a run model its caller's own function, which may be costly and noisy.</summary>
internal static class CallerAccess
{
    /// <summary>Null unless the caller's own code evaluates within the run.</summary>
    public static RunPlan? Open(Search search) =>
        search is { Run.HasEvaluator: true, Plan.Problem.IsEvaluatedByCaller: true } ? search.Plan : null;

    public static void AnswerWith(this Search search, Func<EvaluatedPoint?> believedBest) =>
        search.Run.BelievedBest = believedBest;
}
