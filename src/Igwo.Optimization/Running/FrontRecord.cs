using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Running;

/// <summary>A design that nothing in its run has beaten.</summary>
internal sealed class UnbeatenDesign(double[] objectives, EvaluatedPoint point, string stage) : FrontPoint(objectives)
{
    public EvaluatedPoint Point => point;

    /// <summary>The stage that found it.</summary>
    public string Stage => stage;
}

/// <summary>Keeps the unbeaten designs of a run with several objectives, whatever its algorithm.</summary>
internal sealed class FrontRecord(RunPlan plan, long seed)
{
    // The archive is smaller where its designs would take over 64 MB, but always holds a few fronts.
    private const int MostNumbers = 8_000_000;
    private const int LeastFronts = 3;

    private readonly Problem problem = plan.Problem;
    private readonly ObjectiveSet objectiveSet = plan.Problem.ObjectiveSet!;
    private readonly FrontKeeper<UnbeatenDesign> keeper = new(
        new FrontChoice(plan.FrontSize, plan.Problem.ObjectiveSet!.Reference),
        Math.Max(
            LeastFronts * Math.Max(plan.FrontSize, FrontChoice.DefaultSize),
            Math.Min(
                FrontKeeper<UnbeatenDesign>.Capacity,
                MostNumbers / (plan.Problem.Space.Dimension + plan.Problem.ConstraintCount)
            )
        ),
        plan.Stop.MaxEvaluations!.Value
    );

    public int Count => keeper.Unbeaten.Count;

    /// <summary>The evaluations used when it last gained a design.</summary>
    public long LastChange => keeper.LastChange;

    /// <summary>The user's reference point, as it is minimized; NaN where none was given.</summary>
    public double[] Reference => objectiveSet.Reference;

    /// <summary>The front so far; empty while no design is feasible.</summary>
    public List<UnbeatenDesign> Choose(int size) => Count == 0 ? [] : keeper.Choose(size);

    /// <summary>Takes the feasible points of a graded batch that nothing beats.</summary>
    public void Add(Batch batch, int count, long evaluationsBefore, string stage)
    {
        Span<double> objectives = stackalloc double[objectiveSet.Count];
        for (var point = 0; point < count; point++)
        {
            // The user's own points need only meet the user's own tolerances.
            var isFeasible =
                batch.Violations[point] == 0
                || (
                    evaluationsBefore + point < plan.InitialPoints.Count
                    && double.IsFinite(batch.Violations[point])
                    && batch.SumViolations(point, problem.IsEquality, problem.Tolerances) == 0
                );
            batch.ObjectiveBlocks!.Read(point, objectives);
            if (isFeasible && keeper.Admits(objectives))
            {
                Add(Read(batch, point, evaluationsBefore + point), stage);
            }
        }
    }

    /// <summary>Takes a feasible design that nothing beats.</summary>
    public void Add(EvaluatedPoint point, string stage) =>
        keeper.Add(
            new UnbeatenDesign(objectiveSet.Signed(point.Objectives!), point, stage)
            {
                IsGiven = plan.IsGiven(point.Values),
            },
            point.Evaluation + 1
        );

    /// <summary>Describes the chosen designs, of which there is at least one.</summary>
    public Front Describe(IReadOnlyList<UnbeatenDesign> designs)
    {
        var reference = ObjectiveScale.Of(designs).ReferencePoint(Reference);
        return new Front
        {
            Designs = [.. designs.Select(design => problem.Describe(design.Point))],
            Compromise = FrontChoice.Compromise(designs),
            ReferencePoint = objectiveSet.Name(objectiveSet.Signed(reference)),
            Hypervolume = UndominatedRegion.Hypervolume(designs.Select(design => design.Objectives), reference),
            Points = designs,
            Snapshots = [.. keeper.Snapshots],
        };
    }

    private EvaluatedPoint Read(Batch batch, int point, long evaluation)
    {
        var values = new double[problem.Space.Dimension];
        var constraints = new double[problem.ConstraintCount];
        batch.Values.Read(point, values);
        batch.Constraints.Read(point, constraints);
        return problem.PointOf(values, objectiveSet.Signed(batch.ObjectivesOf(point)), constraints) with
        {
            Seed = seed,
            Evaluation = evaluation,
        };
    }
}
