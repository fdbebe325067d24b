using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>
/// Finds Newton's step on the barrier problem's conditions of optimality (Wächter and Biegler 2006, equation 13), with
/// the slacks eliminated. Where the problem is not convex it shifts the Hessian until the step goes downhill (their
/// algorithm IC). For a sum of squares it first tries the matrix of Gauss and Newton, which needs no shift.
/// </summary>
internal sealed class NewtonSystem(BarrierProblem problem, KktMatrix matrix, WorkMeter meter)
{
    // The constants of algorithm IC.
    private const double FirstShift = 1e-4;
    private const double LeastShift = 1e-20;
    private const double LargestShift = 1e40;
    private const double ShiftDecay = 1.0 / 3;
    private const double ShiftGrowth = 8;
    private const double FirstShiftGrowth = 100;
    private const double RowShift = 1e-8;

    // After this many iterations in a row with dependent rows, the matrix is no longer tried without their shift.
    private const int IterationsOfDependence = 3;

    private readonly ScaledProgram program = problem.Program;
    private readonly double[] curvatures = new double[problem.Box.Length];
    private readonly double[] dualResiduals = new double[problem.Box.Length];
    private readonly double[] vector = new double[matrix.Size];
    private double shift;
    private double latestShift;
    private int dependentIterations;

    /// <summary>The barrier objective's gradient at the point of the latest step.</summary>
    public double[] BarrierGradient { get; } = new double[problem.Box.Length];

    /// <summary>For a point that the program has just differentiated.</summary>
    public bool TryFindStep(PrimalDualPoint at, double barrier, PrimalDualPoint step)
    {
        Linearize(at, barrier);
        program.ComputeHessian(problem.ObjectiveWeight, at.Multipliers, gaussNewton: false);
        var canDropCurvature = problem.ObjectiveWeight > 0 && program.Hessian.Squares.Length > 0;
        var areRowsDependent = dependentIterations >= IterationsOfDependence;
        shift = 0;
        while (shift <= LargestShift && !meter.IsOver)
        {
            var isRegular = TryFactor(areRowsDependent ? RowShift * Math.Sqrt(Math.Sqrt(barrier)) : 0);
            var isTooCurved = isRegular && matrix.NegativeEigenvalues > program.RowCount;
            if (
                isRegular
                && matrix.NegativeEigenvalues == program.RowCount
                && TrySolve(at, barrier, at.Residuals, step)
            )
            {
                latestShift = shift > 0 ? shift : latestShift;
                dependentIterations = areRowsDependent ? dependentIterations + 1 : 0;
                return true;
            }

            if (!isTooCurved && !areRowsDependent && program.RowCount > 0)
            {
                areRowsDependent = true;
            }
            else if (canDropCurvature)
            {
                program.ComputeHessian(problem.ObjectiveWeight, at.Multipliers, gaussNewton: true);
                canDropCurvature = false;
            }
            else
            {
                shift = NextShift();
            }
        }

        return false;
    }

    /// <summary>With the latest matrix, for other residuals of the equalities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TrySolve(PrimalDualPoint at, double barrier, double[] residuals, PrimalDualPoint step)
    {
        var count = program.VariableCount;
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = -(i < count ? dualResiduals[i] : residuals[i - count]);
        }

        for (var k = 0; k < problem.Slacks.Length; k++)
        {
            var (row, sign) = problem.Slacks[k];
            vector[count + row] += sign * dualResiduals[count + k] / (curvatures[count + k] + shift);
        }

        if (!matrix.TrySolve(vector))
        {
            return false;
        }

        vector.AsSpan(0, count).CopyTo(step.X);
        vector.AsSpan(count).CopyTo(step.Multipliers);
        for (var k = 0; k < problem.Slacks.Length; k++)
        {
            var (row, sign) = problem.Slacks[k];
            step.X[count + k] =
                -(dualResiduals[count + k] + (sign * step.Multipliers[row])) / (curvatures[count + k] + shift);
        }

        for (var k = 0; k < problem.Bounds.Length; k++)
        {
            var bound = problem.Bounds[k];
            step.Duals[k] =
                ((barrier - (at.Duals[k] * bound.Side * step.X[bound.Variable])) / bound.DistanceFrom(at.X))
                - at.Duals[k];
        }

        return true;
    }

    private double NextShift() =>
        (shift, latestShift) switch
        {
            (0, 0) => FirstShift,
            (0, _) => Math.Max(LeastShift, ShiftDecay * latestShift),
            (_, 0) => FirstShiftGrowth * shift,
            _ => ShiftGrowth * shift,
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Linearize(PrimalDualPoint at, double barrier)
    {
        at.WriteBarrierGradient(barrier, BarrierGradient);
        BarrierGradient.CopyTo(dualResiduals, 0);
        problem.AddRowGradients(dualResiduals, at.Multipliers);
        for (var i = 0; i < curvatures.Length; i++)
        {
            curvatures[i] = problem.CurvatureOf(i, barrier);
        }

        for (var k = 0; k < problem.Bounds.Length; k++)
        {
            curvatures[problem.Bounds[k].Variable] += at.Duals[k] / problem.Bounds[k].DistanceFrom(at.X);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFactor(double rowShift)
    {
        var diagonal = matrix.Diagonal;
        var count = program.VariableCount;
        for (var i = 0; i < diagonal.Length; i++)
        {
            diagonal[i] = i < count ? curvatures[i] + shift : -rowShift;
        }

        for (var k = 0; k < problem.Slacks.Length; k++)
        {
            diagonal[count + problem.Slacks[k].Row] -= 1 / (curvatures[count + k] + shift);
        }

        return matrix.TryFactor();
    }
}
