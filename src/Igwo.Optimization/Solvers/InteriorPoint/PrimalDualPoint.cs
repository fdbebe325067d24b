using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>An iterate of the barrier method, or a step between two. Equations are Wächter and Biegler's.</summary>
internal sealed class PrimalDualPoint(BarrierProblem problem)
{
    // κd of section 3.7. A slight pull towards a variable's only bound keeps it from drifting away.
    private const double Damping = 1e-4;

    // κΣ of equation 16: how far a bound's dual may stray from barrier / distance.
    private const double DualSpread = 1e10;

    // s_max of equation 5. Larger multipliers loosen the test of optimality in proportion.
    private const double OrdinaryMultiplier = 100;

    private readonly double[] dualResiduals = new double[problem.Box.Length];

    public BarrierProblem Problem => problem;

    public double[] X { get; } = new double[problem.Box.Length];

    /// <summary>One for each equality.</summary>
    public double[] Multipliers { get; } = new double[problem.Program.RowCount];

    /// <summary>One for each bound.</summary>
    public double[] Duals { get; } = new double[problem.Bounds.Length];

    public double[] Residuals { get; } = new double[problem.Program.RowCount];

    /// <summary>The sum of the residuals' magnitudes.</summary>
    public double Violation { get; private set; }

    public double[] Gradient { get; } = new double[problem.Box.Length];

    public bool TryEvaluate()
    {
        if (!problem.Program.TryEvaluate(X))
        {
            return false;
        }

        MeasureResiduals();
        return true;
    }

    /// <summary>For a point that the program has just evaluated.</summary>
    public void MeasureResiduals() => Violation = problem.Residuals(X, Residuals);

    /// <summary>The objective with the logarithms of the bounds, just after evaluating.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double BarrierObjective(double barrier)
    {
        // One logarithm serves a product of many distances, while that is far from overflowing.
        const double LargestProduct = 1e100;
        var terms = 0.0;
        var product = 1.0;
        foreach (var bound in problem.Bounds)
        {
            var distance = bound.DistanceFrom(X);
            terms += bound.IsAlone ? Damping * distance : 0;
            product *= distance;
            if (product is > LargestProduct or < 1 / LargestProduct)
            {
                terms -= ScalarMath.Log(product);
                product = 1;
            }
        }

        return problem.Objective(X, barrier) + (barrier * (terms - ScalarMath.Log(product)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteBarrierGradient(double barrier, double[] target)
    {
        Gradient.CopyTo(target, 0);
        foreach (var bound in problem.Bounds)
        {
            target[bound.Variable] +=
                bound.Side * barrier * ((bound.IsAlone ? Damping : 0) - (1 / bound.DistanceFrom(X)));
        }
    }

    /// <summary>How far it is from the optimum of the barrier problem (equation 5).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Error(double barrier)
    {
        Gradient.CopyTo(dualResiduals, 0);
        problem.AddRowGradients(dualResiduals, Multipliers);
        var complementarity = 0.0;
        var dualSum = 0.0;
        for (var k = 0; k < Duals.Length; k++)
        {
            var bound = problem.Bounds[k];
            dualResiduals[bound.Variable] -= bound.Side * (Duals[k] - (bound.IsAlone ? Damping * barrier : 0));
            complementarity = Math.Max(complementarity, Math.Abs((Duals[k] * bound.DistanceFrom(X)) - barrier));
            dualSum += Duals[k];
        }

        var allSum = dualSum;
        foreach (var multiplier in Multipliers)
        {
            allSum += Math.Abs(multiplier);
        }

        var stationarity = Dense.LargestMagnitude(dualResiduals) / Excess(allSum, Duals.Length + Multipliers.Length);
        return Math.Max(
            Math.Max(stationarity, Dense.LargestMagnitude(Residuals)),
            complementarity / Excess(dualSum, Duals.Length)
        );

        static double Excess(double sum, int count) => Math.Max(1, sum / (OrdinaryMultiplier * Math.Max(1, count)));
    }

    public void CentreDuals(double barrier)
    {
        for (var k = 0; k < Duals.Length; k++)
        {
            Duals[k] = barrier / problem.Bounds[k].DistanceFrom(X);
        }
    }

    /// <summary>Takes the multipliers and duals of a step from another point, once X has taken its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveDuals(PrimalDualPoint from, PrimalDualPoint step, double length, double dualLength, double barrier)
    {
        from.Multipliers.CopyTo(Multipliers, 0);
        Dense.AddScaled(Multipliers, length, step.Multipliers);
        for (var k = 0; k < Duals.Length; k++)
        {
            var central = barrier / problem.Bounds[k].DistanceFrom(X);
            var moved = from.Duals[k] + (dualLength * step.Duals[k]);
            Duals[k] = Math.Max(central / DualSpread, Math.Min(central * DualSpread, moved));
        }
    }
}
