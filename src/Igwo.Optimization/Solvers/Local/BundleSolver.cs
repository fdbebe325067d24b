using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>
/// A proximal bundle method (Kiwiel 1990) on the merit function, for where kinks stop SQP. A serious step moves the
/// centre, and a null step only adds a plane. The method is for convex functions with known subgradients. Ours takes
/// differences a little way off each trial, pushes down a plane that passes above the centre, drops idle planes in
/// place of aggregating them, and sets the reach, the inverse of the proximal weight, by fixed factors.
/// </summary>
internal sealed class BundleSolver(
    SearchContext context,
    Subproblem slopes,
    FiniteDifferences differences,
    MeritFunction merit
)
{
    /// <summary>Filling the bundle takes a gradient per variable, so its evaluations grow with their square.</summary>
    public const int MostVariables = 50;

    // In widths of the box. A careful solve starts from a point that is already good.
    private const double FirstReach = 0.03;
    private const double CarefulFirstReach = 1e-3;

    // It has converged when recent promises are below this share of the merit, or its step is only rounding.
    private const double ConvergedPromise = 1e-8;
    private const double CarefulConvergedPromise = 1e-12;

    // A null step may cut the promise for a moment, so a large one counts for a few steps.
    private const double PromiseMemory = 0.8;

    // The patience is meant for gains, and promises are larger.
    private const double PatienceShare = 0.3;

    // Shares of the promise: a step that gains the first is serious, and one that gains the second could have been
    // longer.
    private const double SeriousShare = 0.05;
    private const double GoodShare = 0.5;

    // A new plane explains a failed step if it takes this share of the promise back.
    private const double ExplainedShare = 0.5;

    // What the reach is multiplied by. A failure that no plane explains shows curvature, which only a shorter step
    // escapes.
    private const double AfterGoodStep = 2.5;
    private const double AfterSeriousStep = 1.2;
    private const double AfterUnexplainedFailure = 0.5;
    private const double AfterManyNullSteps = 0.9;
    private const int ManyNullSteps = 3;

    // Steps end on kinks, where differences would mix two slopes. So a plane is taken off the trial by this share of
    // the first reach or of the step, and its differences are far shorter again.
    private const double FirstOffsetShare = 1e-3;
    private const double OffsetShare = 0.01;
    private const double ShortestOffset = 1e-11;
    private const double DifferenceShare = 0.01;
    private const double LongestDifference = 1e-8;

    private readonly Box box = context.Box;
    private readonly Bundle bundle = new(context.Box);
    private readonly Point trial = context.Points.NewWithConstraints();

    /// <summary>
    /// Improves an evaluated point until nothing is left to gain, it trails for good, or the run has made this many
    /// evaluations.
    /// </summary>
    public async ValueTask Descend(Point centre, Effort effort, long end)
    {
        var reach = effort.Careful ? CarefulFirstReach : FirstReach;
        var nullSteps = 0;
        var recentPromise = 0.0;
        bundle.Clear();
        trial.CopyFrom(centre);
        var slope = await AddPlane(centre, FirstOffsetShare * reach) is { } first ? Dense.Norm(first.Gradient) : 0;
        while (slope > 0 && context.Search.Evaluations < end)
        {
            var start = merit.Of(centre);
            var promise = bundle.Solve(centre, start, slope, reach);
            var length = Dense.Norm(bundle.Step);
            recentPromise = Math.Max(promise, PromiseMemory * recentPromise);
            if (HasConverged(effort, start, recentPromise, length) || Trails(effort, start, recentPromise))
            {
                return;
            }

            PlaceTrial(centre);
            await context.Oracle.Evaluate(trial);
            var gain = start - merit.Of(trial);
            var isSerious = gain > Math.Max(0, SeriousShare * promise);
            if (isSerious)
            {
                MoveCentreToTrial(centre);
            }

            var newest = await AddPlane(centre, OffsetShare * length);
            nullSteps = isSerious ? 0 : nullSteps + 1;
            var change = isSerious
                ? GrowthAfterSeriousStep(gain, promise)
                : CutAfterNullStep(newest, start, promise, nullSteps);
            reach = Math.Min(1, reach * change);
        }
    }

    private static bool HasConverged(in Effort effort, double centreMerit, double recentPromise, double length) =>
        !(
            recentPromise > (effort.Careful ? CarefulConvergedPromise : ConvergedPromise) * Math.Abs(centreMerit)
            && length > Tolerance.LastDigits
        );

    private static bool Trails(in Effort effort, double centreMerit, double recentPromise) =>
        effort.ToBeat.IsFeasible
        && centreMerit - effort.ToBeat.Objective > PatienceShare * effort.Patience * recentPromise;

    private static double GrowthAfterSeriousStep(double gain, double promise) =>
        gain > GoodShare * promise ? AfterGoodStep : AfterSeriousStep;

    private double CutAfterNullStep(Bundle.Plane? newest, double centreMerit, double promise, int nullSteps)
    {
        var isExplained =
            newest is not null
            && Dense.Dot(newest.Gradient, bundle.Step) - newest.Depth(centreMerit) > -ExplainedShare * promise;
        return !isExplained ? AfterUnexplainedFailure
            : nullSteps > ManyNullSteps ? AfterManyNullSteps
            : 1;
    }

    private void PlaceTrial(Point centre)
    {
        trial.CopyFrom(centre);
        var step = bundle.Step;
        for (var k = 0; k < step.Length; k++)
        {
            var i = box.Continuous[k];
            trial.X[i] = box.Clamp(i, centre.X[i] + (step[k] * box.Width[i]));
        }
    }

    private void MoveCentreToTrial(Point centre)
    {
        bundle.MoveCentre(centre, trial);
        centre.CopyFrom(trial);
        trial.Constraints.CopyTo(centre.Constraints, 0);
    }

    // Null where the merit is undefined about the trial.
    private async ValueTask<Bundle.Plane?> AddPlane(Point centre, double offset)
    {
        offset = Math.Max(offset, ShortestOffset);
        foreach (var i in box.Continuous)
        {
            trial.X[i] = box.Reflect(i, trial.X[i] + (offset * box.Width[i] * (context.Random.Uniform() - Box.Middle)));
        }

        await context.Oracle.Evaluate(trial);
        var differenceStep = Math.Min(LongestDifference, DifferenceShare * offset);
        if (
            !trial.Fitness.IsDefined
            || !await differences.Measure(trial, DifferenceScheme.Forward, multipliers: null, differenceStep)
        )
        {
            return null;
        }

        var plane = bundle.TakePlane();
        merit.Gradient(trial, slopes, plane.Gradient);
        plane.Height = merit.Of(trial) + bundle.Rise(plane, trial, centre);
        return plane;
    }
}
