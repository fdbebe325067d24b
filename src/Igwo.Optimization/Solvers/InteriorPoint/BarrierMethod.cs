namespace Igwo.Optimization.Solvers.InteriorPoint;

internal enum BarrierOutcome
{
    Stepped,
    Converged,

    /// <summary>No step helps, or the work is over.</summary>
    Stuck,
}

/// <summary>
/// One iteration after another of algorithm A of Wächter and Biegler 2006, without its restoration phase.
/// </summary>
internal sealed class BarrierMethod
{
    // Ten times closer than the paper's, since the multipliers are reported and bounds are proved with them.
    private const double ConvergedError = 1e-9;

    // Where rounding keeps the error above that, a few iterations below this will do.
    public const double AcceptableError = 1e-6;
    private const int AcceptableIterations = 10;

    // κε, κμ and θμ of equation 7: a barrier problem is solved to ten times its parameter, which then falls.
    private const double ErrorPerBarrier = 10;
    private const double BarrierDecay = 0.2;
    private const double LeastBarrier = ConvergedError / 11;

    // In the units of the meter: the vector arithmetic of an iteration, for each variable and row.
    private const int WorkPerEntry = 60;

    private readonly BarrierProblem problem;
    private readonly WorkMeter meter;
    private readonly NewtonSystem newton;
    private readonly FilterLineSearch lineSearch;
    private readonly PrimalDualPoint step;
    private PrimalDualPoint point;
    private int acceptableIterations;

    /// <summary>The start is the point that the program last evaluated.</summary>
    public BarrierMethod(PrimalDualPoint start, double barrier, KktMatrix matrix, WorkMeter meter)
    {
        this.meter = meter;
        problem = start.Problem;
        point = start;
        Barrier = barrier;
        Filter = new Filter(start.Violation);
        newton = new NewtonSystem(problem, matrix, meter);
        lineSearch = new FilterLineSearch(problem, newton, Filter, meter);
        step = new PrimalDualPoint(problem);
    }

    public PrimalDualPoint Point => point;

    /// <summary>The weight μ of the bounds' logarithms.</summary>
    public double Barrier { get; private set; }

    public Filter Filter { get; }

    /// <summary>Of the point at which the latest iteration began.</summary>
    public Merit Merit { get; private set; }

    /// <summary>That point's distance from optimality.</summary>
    public double Error { get; private set; } = double.PositiveInfinity;

    public BarrierOutcome Iterate()
    {
        meter.Spend(WorkPerEntry * (long)(point.X.Length + point.Residuals.Length));
        if (!problem.Program.TryDifferentiate(point.Gradient))
        {
            return BarrierOutcome.Stuck;
        }

        problem.CompleteGradient(point.X, Barrier, point.Gradient);
        Error = point.Error(barrier: 0);
        acceptableIterations = Error <= AcceptableError ? acceptableIterations + 1 : 0;
        if (Error <= ConvergedError || acceptableIterations > AcceptableIterations)
        {
            return BarrierOutcome.Converged;
        }

        if (lineSearch.WasTiny && Barrier == LeastBarrier && Error > AcceptableError)
        {
            return BarrierOutcome.Stuck;
        }

        LowerBarrier();
        Merit = new Merit(point.Violation, point.BarrierObjective(Barrier));
        return newton.TryFindStep(point, Barrier, step) && lineSearch.TryStep(ref point, step, Merit, Barrier)
            ? BarrierOutcome.Stepped
            : BarrierOutcome.Stuck;
    }

    private void LowerBarrier()
    {
        var isSolved = lineSearch.WasTiny;
        while (Barrier > LeastBarrier && (isSolved || point.Error(Barrier) <= ErrorPerBarrier * Barrier))
        {
            Barrier = Math.Max(LeastBarrier, Barrier * Math.Min(BarrierDecay, Math.Sqrt(Barrier)));
            problem.CompleteGradient(point.X, Barrier, point.Gradient);
            Filter.Clear();
            isSolved = false;
        }
    }
}
