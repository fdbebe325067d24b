using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Projections;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>
/// Finds a local optimum of the continuous variables from values alone: by SQP, then by a bundle method if kinks
/// stopped that, and last by a move into the feasible set. All three measure steps in widths of the box, and take an
/// equality for a band as wide as its tolerance.
/// </summary>
internal sealed class LocalSolver : ILocalSolver
{
    // Rougher values drown the short differences that the bundle method takes beside a kink.
    private const double MostNoiseForBundle = 1e-9;

    // A scaled violation up to which the constraints' latest gradients still point the way in.
    private const double MostRestorableViolation = 1e-2;

    private readonly SearchContext context;
    private readonly Iterate iterate;
    private readonly MeritFunction merit;
    private readonly FiniteDifferences differences;
    private readonly QuadraticModel model;
    private readonly SqpSolver sqp;
    private readonly FeasibilityRestoration restoration;
    private BundleSolver? bundle;

    private LocalSolver(SearchContext context, int variables, int rows)
    {
        this.context = context;
        var subproblem = new Subproblem(variables, rows);
        var hessian = IHessianApproximation.For(variables, rows);
        iterate = new Iterate(context, subproblem);
        merit = new MeritFunction(context.Search);
        differences = new FiniteDifferences(context, subproblem);
        model = new QuadraticModel(subproblem, hessian, differences, merit);
        sqp = new SqpSolver(
            context,
            iterate,
            differences,
            model,
            merit,
            new LineSearch(context, iterate, subproblem, hessian, merit)
        );
        restoration = new FeasibilityRestoration(context, iterate, subproblem, hessian);
    }

    public double[] Multipliers => model.Multipliers;

    public bool HasConverged { get; private set; }

    private bool CanUseBundle =>
        context.Box.Continuous.Length <= BundleSolver.MostVariables && context.Noise.Level < MostNoiseForBundle;

    /// <summary>Null where no variable is continuous, or the constraints' gradients would not fit in memory.</summary>
    public static LocalSolver? For(SearchContext context)
    {
        var variables = context.Box.Continuous.Length;
        var rows = context.Search.ConstraintCount;
        return Subproblem.CanHold(variables, rows) ? new LocalSolver(context, variables, rows) : null;
    }

    public async ValueTask Solve(Point point, Effort effort, bool leastViolation = false)
    {
        HasConverged = false;
        await context.Oracle.EvaluateCopy(point, iterate.Current);
        if (iterate.Current.Fitness.IsDefined)
        {
            merit.Reset(leastViolation);
            var stop = new LocalStopRules(context);
            var outcome = await sqp.Descend(effort, stop);
            HasConverged = sqp.HasConverged;
            if (outcome == SqpOutcome.StoppedAtKink && CanUseBundle)
            {
                merit.Outweigh(model.Subproblem, model.Slope);
                bundle ??= new BundleSolver(context, model.Subproblem, differences, merit);
                await bundle.Descend(iterate.Current, effort, stop.EndBeforeReserve);
            }

            if (iterate.Current.Fitness.ScaledViolation is > 0 and < MostRestorableViolation || stop.IsDownToReserve)
            {
                await restoration.Restore();
            }
        }

        point.CopyFrom(iterate.Current);
    }
}
