using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// Makes the answer of a run with several objectives: its finished front, its trace and its warnings.
/// </summary>
internal static class FrontAnswer
{
    public static RunResult Of(RunPlan plan, Run run, RunResult result, RunControl control)
    {
        var record = run.Front!;
        if (record.Count == 0 && run.Best.Fitness.IsFeasible)
        {
            // It meets the user's tolerances, though not the closer ones of the search.
            record.Add(run.BestEvaluated()!, result.BestStage!);
        }

        // There is no volume before a feasible design.
        TracePoint[] infeasible =
        [
            .. result.Trace.Where(point => point.Violation > 0).Select(point => point with { Objective = 0 }),
        ];
        if (record.Count == 0)
        {
            return result with { Trace = infeasible };
        }

        var found = record.Choose(plan.FrontSize);
        var designs = Finished(plan, found, result.Evaluations, control);
        var front = record.Describe(designs);
        if (record.LastChange < result.Evaluations)
        {
            front = front with { Snapshots = [.. front.Snapshots, Snapshot.Of(record.LastChange, designs)] };
        }

        var scale = ObjectiveScale.Of(designs);
        var ends = scale.Ends(designs).Select(end => end.Point).ToList();
        result = result with
        {
            Best = front.Designs[front.Compromise],
            BestStage = designs[front.Compromise].Stage,
            Front = front,
            Trace = [.. infeasible, .. TraceOf(front, front.Points, plan, result.Evaluations)],
            Error = FindRunaway(plan.Problem, ends) ?? result.Error,
        };
        return result.Error is not null
            ? result
            : result with
            {
                TypedWarnings =
                [
                    .. result.TypedWarnings,
                    .. FrontWarnings.Of(plan.Problem.ObjectiveSet!, designs.Count, plan.FrontSize, front.Hypervolume),
                    .. ends.SelectMany(end => DesignWarnings.OfEnd(plan.Problem, end.Values)).Take(1),
                    .. WarnOfTolerance(plan, found, Origin.Of(result), control),
                    .. LuckWarnings.Of(
                        plan.Problem,
                        designs[front.Compromise].Point,
                        Origin.Of(result) with
                        {
                            Ranges = scale.Ranges,
                        }
                    ),
                    .. designs.Count > 1 ? WarnOfProgress() : [],
                ],
            };

        // A longer front has more volume than a snapshot by its length alone, so it is cut to theirs.
        IEnumerable<Warning> WarnOfProgress() =>
            designs.Count <= Snapshot.MostPoints
                ? ProgressWarnings.Of(result, "hypervolume")
                : ProgressWarnings.Of(
                    result with
                    {
                        Trace =
                        [
                            .. infeasible,
                            .. TraceOf(front, record.Choose(Snapshot.MostPoints), plan, result.Evaluations),
                        ],
                    },
                    $"hypervolume of the best {Snapshot.MostPoints} designs"
                );
    }

    // Each check may take a short search, so the compromise and the ends stand for all.
    private static IEnumerable<Warning> WarnOfTolerance(
        RunPlan plan,
        List<UnbeatenDesign> found,
        Origin origin,
        RunControl control
    )
    {
        if (!plan.Problem.IsEquality.Contains(true))
        {
            return [];
        }

        var scale = ObjectiveScale.Of(found);
        return scale
            .Ends(found)
            .Prepend(found[FrontChoice.Compromise(found)])
            .Distinct()
            .Where(design => !design.IsGiven)
            .SelectMany(design =>
                Answer.Of(plan, design.Point, origin with { Ranges = scale.Ranges }, control).Warnings
            )
            .Where(warning => warning.IsAboutTolerance)
            .Take(1);
    }

    // Why there is no front, if an end shows that its objective has no best value.
    private static string? FindRunaway(Problem problem, List<EvaluatedPoint> ends) =>
        ends.Select(
                (end, k) =>
                    Runaway.Find(problem, end.Values, end.Objectives![k], k) is { } error
                        ? $"{problem.NameObjective(k)} has no best value. {error}"
                        : null
            )
            .FirstOrDefault(error => error is not null);

    // Their last digits may change which beats which. The user's own points stay as they were given.
    private static List<UnbeatenDesign> Finished(
        RunPlan plan,
        List<UnbeatenDesign> designs,
        long evaluations,
        RunControl control
    )
    {
        if (!Finish.AppliesTo(plan.Problem))
        {
            return designs;
        }

        var objectiveSet = plan.Problem.ObjectiveSet!;
        var budget = Finish.BudgetFor(plan, evaluations, designs.Count, control);
        var finished = designs.Select(design =>
            !design.IsGiven && Finish.Of(plan, design.Point, budget).Answer is var point
                ? new UnbeatenDesign(objectiveSet.Signed(point.Objectives!), point, design.Stage)
                : design
        );
        var unbeaten = ParetoArchive<UnbeatenDesign>.Of(objectiveSet.Count, finished).Members.ToList();
        unbeaten.Sort(FrontPoint.InOrder);
        return unbeaten;
    }

    private static IEnumerable<TracePoint> TraceOf(
        Front front,
        IEnumerable<FrontPoint> last,
        RunPlan plan,
        long evaluations
    )
    {
        Snapshot[] moments = [.. front.Snapshots, Snapshot.Of(evaluations, last)];
        return Snapshot
            .Hypervolumes(
                moments.Select(moment => moment.Points),
                plan.Problem.ObjectiveSet!.Signed([.. front.ReferencePoint.Values])
            )
            .Zip(moments, (volume, moment) => new TracePoint(moment.Evaluations, volume, 0));
    }
}
