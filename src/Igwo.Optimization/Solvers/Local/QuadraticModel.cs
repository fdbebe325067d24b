using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>What happens to the Hessian before the next step is planned.</summary>
internal enum HessianChange
{
    Restart,
    Update,
    Keep,
}

/// <summary>
/// SQP's model of the problem about its iterate: measured gradients, a quasi-Newton Hessian, and a penalty on each
/// violation.
/// </summary>
internal sealed class QuadraticModel(
    Subproblem subproblem,
    IHessianApproximation hessian,
    FiniteDifferences differences,
    MeritFunction merit
)
{
    // A violation costs this many times what the objective could gain over the same distance. It starts low, since a
    // high penalty makes steps short, and rises where it proves too low.
    private const double FirstPenalty = 1e3;
    private const double PenaltyRise = 1e3;
    private const double LastPenalty = 1e9;

    // Near an optimum the gradient vanishes, but penalties must not. So the slope falls by at most half in a step.
    private const double SlopeMemory = 0.5;

    // At a restart each variable counts as having at least this share of the slope, which bounds its step. Constraints
    // can push a variable in which the objective is flat, so with them the share is real.
    private const double LeastConstrainedSlopeShare = 1e-2;
    private const double LeastSlopeShare = 1e-12;

    // Minus the Lagrangian's gradient at the last plan, until the next makes it the change.
    private readonly double[] gradientChange = new double[subproblem.Gradient.Length];
    private double penalty;

    public Subproblem Subproblem => subproblem;

    public double[] Step { get; } = new double[subproblem.Gradient.Length];

    public double[] Multipliers { get; } = new double[subproblem.Rows.Length];

    /// <summary>
    /// The recent length of the objective's gradient, which sets the scale of penalties and of a fresh Hessian.
    /// </summary>
    public double Slope { get; private set; }

    public HessianChange NextHessian { get; set; }

    /// <summary>The length of the first step after a restart, in widths of the box.</summary>
    public double RestartStep { get; set; }

    public bool HasBindingRows => Multipliers.AsSpan().ContainsAnyExcept(0);

    public bool HasSlope => subproblem.Gradient.AsSpan().ContainsAnyExcept(0);

    public bool CanRaisePenalties => penalty < LastPenalty && !merit.IgnoresObjective;

    public void Start(double firstStep)
    {
        Array.Clear(Multipliers);
        Slope = 0;
        penalty = FirstPenalty;
        NextHessian = HessianChange.Restart;
        RestartStep = firstStep;
    }

    public void RaisePenalties() => penalty *= PenaltyRise;

    /// <summary>
    /// Finds the step and the multipliers, and returns the fall of the merit that they promise: NaN where the model is
    /// spoilt.
    /// </summary>
    public double Solve(Point at, DifferenceScheme scheme, double[] lastMove)
    {
        if (merit.IgnoresObjective)
        {
            Array.Clear(subproblem.Gradient);
        }

        TrackSlope();
        ChangeHessian(scheme, lastMove);
        SetPenalties();
        if (
            !hessian.TrySolve(subproblem, Step, Multipliers)
            || !double.IsFinite(Dense.Norm(Step) + Dense.Norm(Multipliers))
        )
        {
            Array.Clear(Multipliers);
            return double.NaN;
        }

        Array.Clear(gradientChange);
        AddLagrangianGradient(-1);
        merit.Reweigh(subproblem, Multipliers);
        return merit.PredictedGain(at, subproblem, Step);
    }

    private void TrackSlope()
    {
        Slope = Math.Max(Dense.Norm(subproblem.Gradient), SlopeMemory * Slope);
        if (!(Slope > 0))
        {
            Slope = merit.IgnoresObjective ? Dense.LargestMagnitude(subproblem.RowNorms) : 1;
        }
    }

    private void ChangeHessian(DifferenceScheme scheme, double[] lastMove)
    {
        if (NextHessian == HessianChange.Restart)
        {
            RestartHessian(fromCurvatures: scheme == DifferenceScheme.Central && !merit.IgnoresObjective);
        }
        else if (NextHessian == HessianChange.Update)
        {
            AddLagrangianGradient(1);
            hessian.Update(lastMove, gradientChange);
        }
    }

    // A diagonal that keeps the next step within the restart's length, and is the measured curvature where that is
    // larger.
    private void RestartHessian(bool fromCurvatures)
    {
        var diagonal = Step;
        var leastSlope = (Multipliers.Length > 0 ? LeastConstrainedSlopeShare : LeastSlopeShare) * Slope;
        for (var k = 0; k < diagonal.Length; k++)
        {
            var ownSlope = Math.Max(Math.Abs(subproblem.Gradient[k]), leastSlope);
            diagonal[k] = fromCurvatures
                ? Math.Max(Math.Abs(differences.Curvatures[k]), ownSlope / RestartStep)
                : Slope / RestartStep;
        }

        hessian.Reset(diagonal, isGuess: !fromCurvatures);
    }

    private void SetPenalties()
    {
        if (merit.IgnoresObjective)
        {
            Array.Fill(subproblem.Penalties, 1);
        }
        else
        {
            subproblem.PenalizeByDistance(penalty * Slope);
        }
    }

    private void AddLagrangianGradient(double sign)
    {
        Dense.AddScaled(gradientChange, sign, subproblem.Gradient);
        for (var row = 0; row < Multipliers.Length; row++)
        {
            if (Multipliers[row] != 0)
            {
                Dense.AddScaled(gradientChange, sign * Multipliers[row], subproblem.Rows[row]);
            }
        }
    }
}
