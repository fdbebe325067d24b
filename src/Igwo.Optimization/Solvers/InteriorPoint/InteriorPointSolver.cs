using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>How a solve begins.</summary>
/// <param name="Barrier">The first weight of the bounds' logarithms. A large one draws the start far inside.</param>
/// <param name="Push">How far inside its bounds the start is put, relative to them.</param>
/// <param name="MostIterations">When to give up.</param>
/// <param name="Relaxation">
/// How far limits are moved out, so that there is an interior even where constraints pin a variable.
/// </param>
internal readonly record struct Approach(double Barrier, double Push, int MostIterations, double Relaxation = 1e-8)
{
    /// <summary>The paper's, for a start that may lie anywhere.</summary>
    public static Approach Cold => new(0.1, 1e-2, 1000);

    /// <summary>For a start in a promising region, which is one of many.</summary>
    public static Approach Near => new(1e-2, 1e-3, 200);

    /// <summary>For a start whose basin is to be kept.</summary>
    public static Approach Warm => new(1e-6, 1e-6, 200);

    /// <summary>For an optimum that has used the relaxation where no projection can take that back.</summary>
    public static Approach Strict => Warm with { Relaxation = 1e-16 };
}

/// <summary>
/// Finds a local optimum of a smooth model by the primal-dual interior point method of Wächter and Biegler 2006, with
/// its filter line search and restoration phase. Ours has no watchdog, scales variables as well as outputs, and uses
/// the structure of a sum of squares.
/// </summary>
internal sealed class InteriorPointSolver(KktMatrix matrix, WorkMeter meter)
{
    // Section 3.6: larger first multipliers are not to be trusted.
    private const double LargestFirstMultiplier = 1e3;

    // Restoration ends once it has left this share of the violation.
    private const double RestoredShare = 0.9;

    // Scaled. With a smaller miss in every row, a projection will finish what restoration could not improve on.
    private const double NearlyFeasible = 1e-7;
    private const double Repairable = 1e-4;

    // Scaled. Beyond this a variable seems to be running away, and rounding would soon stall the steps.
    private const double Divergence = 1e12;

    private readonly ScaledProgram program = matrix.Program;
    private int iterationsLeft;

    /// <summary>Null where the start, once inside its bounds, is undefined.</summary>
    public LocalOptimum? Solve(double[] start, Approach approach)
    {
        if (Begin(start, approach) is not { } first)
        {
            return null;
        }

        var method = new BarrierMethod(first, approach.Barrier, matrix, meter);
        var outcome = BarrierOutcome.Stepped;
        for (iterationsLeft = approach.MostIterations; iterationsLeft > 0; iterationsLeft--)
        {
            outcome = method.Iterate();
            if (Dense.LargestMagnitude(method.Point.X) > Divergence)
            {
                return LocalOptimum.At(method.Point, LocalOutcome.Diverged);
            }

            if (outcome == BarrierOutcome.Converged || (outcome == BarrierOutcome.Stuck && !TryRestore(method)))
            {
                break;
            }
        }

        return LocalOptimum.At(
            method.Point,
            Dense.LargestMagnitude(method.Point.Residuals) > Repairable ? LocalOutcome.Infeasible
                : method.Error <= BarrierMethod.AcceptableError ? LocalOutcome.Converged
                : LocalOutcome.Unfinished
        );
    }

    // Section 3.6.
    private static double Inside(Interval range, double value, double push)
    {
        var lower = range.Lower + (push * Math.Min(Math.Max(1, Math.Abs(range.Lower)), range.Width));
        var upper = range.Upper - (push * Math.Min(Math.Max(1, Math.Abs(range.Upper)), range.Width));
        return double.MinNumber(double.MaxNumber(value, lower), upper);
    }

    private PrimalDualPoint? Begin(double[] start, Approach approach)
    {
        matrix.Reset();
        program.ScaleVariables(start);
        var scales = program.VariableScales;
        double[] x =
        [
            .. program.Model.Box.Select(
                (range, i) => Inside(range.Times(1 / scales[i]), start[i] / scales[i], approach.Push)
            ),
        ];
        if (!program.TryEvaluate(x) || !program.TryScaleOutputs())
        {
            return null;
        }

        var problem = new BarrierProblem(program, approach.Relaxation);
        var point = new PrimalDualPoint(problem);
        x.CopyTo(point.X, 0);
        for (var i = x.Length; i < point.X.Length; i++)
        {
            point.X[i] = Inside(problem.Box[i], program.Row(problem.Slacks[i - x.Length].Row), approach.Push);
        }

        point.MeasureResiduals();
        point.CentreDuals(approach.Barrier);
        if (approach.Barrier >= Approach.Cold.Barrier)
        {
            Array.Fill(point.Duals, 1);
        }

        EstimateMultipliers(point);
        return point;
    }

    // Equation 36: those that come nearest to making the point stationary.
    private void EstimateMultipliers(PrimalDualPoint point)
    {
        var problem = point.Problem;
        if (program.RowCount == 0 || !program.TryDifferentiate(point.Gradient))
        {
            return;
        }

        double[] gradient = [.. point.Gradient];
        foreach (var (bound, dual) in problem.Bounds.Zip(point.Duals))
        {
            gradient[bound.Variable] -= bound.Side * dual;
        }

        var count = program.VariableCount;
        var vector = new double[matrix.Size];
        Dense.AddScaled(vector.AsSpan(0, count), -1, gradient);
        matrix.Diagonal[..count].Fill(1);
        matrix.Diagonal[count..].Clear();
        foreach (var (k, slack) in problem.Slacks.Index())
        {
            matrix.Diagonal[count + slack.Row] = -1;
            vector[count + slack.Row] = slack.Sign * gradient[count + k];
        }

        if (
            matrix.TryFactorWeighted(Dense.Filled(vector.Length, 1))
            && matrix.TrySolve(vector)
            && Dense.LargestMagnitude(vector.AsSpan(count)) <= LargestFirstMultiplier
        )
        {
            vector.AsSpan(count).CopyTo(point.Multipliers);
        }

        matrix.Reset();
    }

    // Section 3.3: it lowers the violation alone, until the filter accepts the point.
    private bool TryRestore(BarrierMethod method)
    {
        var point = method.Point;
        var miss = Dense.LargestMagnitude(point.Residuals);
        if (miss <= NearlyFeasible || method.Error <= BarrierMethod.AcceptableError)
        {
            return false;
        }

        var barrier = Math.Max(method.Barrier, miss);
        var start = new ElasticProblem(point).Start(point, barrier);
        if (!start.TryEvaluate())
        {
            return false;
        }

        method.Filter.Add(method.Merit);
        var restoration = new BarrierMethod(start, barrier, matrix, meter);
        while (--iterationsLeft > 0 && restoration.Iterate() == BarrierOutcome.Stepped)
        {
            restoration.Point.X.AsSpan(0, point.X.Length).CopyTo(point.X);
            point.MeasureResiduals();
            var merit = new Merit(point.Violation, point.BarrierObjective(method.Barrier));
            if (merit.Violation <= RestoredShare * method.Merit.Violation && method.Filter.Accepts(merit))
            {
                Array.Clear(point.Multipliers);
                point.CentreDuals(method.Barrier);
                return true;
            }
        }

        return false;
    }
}
