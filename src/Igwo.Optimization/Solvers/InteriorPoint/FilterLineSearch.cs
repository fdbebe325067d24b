using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Solvers.InteriorPoint;

/// <summary>
/// Shortens Newton's step until it lowers the violation or the barrier objective enough, with second-order corrections
/// of the full step (Wächter and Biegler 2006, steps ).
/// </summary>
internal sealed class FilterLineSearch(BarrierProblem problem, NewtonSystem newton, Filter filter, WorkMeter meter)
{
    // The paper's τmin, sθ, sφ, ηφ, γα, κsoc and p_max.
    private const double LeastShareToBoundary = 0.99;
    private const double ViolationExponent = 1.1;
    private const double GainExponent = 2.3;
    private const double SufficientGain = 1e-4;
    private const double ShortestStepSafety = 0.05;
    private const double CorrectionGain = 0.99;
    private const int MostCorrections = 4;

    // A step that moves no variable by more than this share changes only last digits, and is taken untested.
    private const double TinyStep = 20 * Rounded.Unit;

    // Halving a step more often leaves nothing of it.
    private const int MostHalvings = 40;

    // Section 3.2: the filter is emptied once it alone has shortened this many steps in a row, but only a few times.
    private const int BlockedStepsBeforeReset = 5;
    private const int MostResets = 5;

    private readonly PrimalDualPoint correction = new(problem);
    private readonly double[] correctedResiduals = new double[problem.Program.RowCount];
    private PrimalDualPoint trial = new(problem);
    private Merit before;
    private double slope;
    private double barrier;
    private bool wasBlocked;
    private int blockedSteps;
    private int resets;

    /// <summary>Whether the latest step changed only last digits.</summary>
    public bool WasTiny { get; private set; }

    private double ShareToBoundary => Math.Max(LeastShareToBoundary, 1 - barrier);

    /// <summary>Replaces the point, whose merit is given, by the next one. That is the one last evaluated.</summary>
    public bool TryStep(ref PrimalDualPoint point, PrimalDualPoint step, Merit merit, double currentBarrier)
    {
        before = merit;
        barrier = currentBarrier;
        slope = Dense.Dot(newton.BarrierGradient, step.X);
        wasBlocked = false;
        WasTiny = IsTiny(point, step);
        var length = LongestStep(point, step);
        var shortest = ShortestStep();
        for (var halvings = 0; halvings < MostHalvings && !meter.IsOver; halvings++)
        {
            var isDefined = TryEvaluate(point, step, length);
            if (isDefined && (WasTiny || Accepts(length)))
            {
                return Take(ref point, step, length);
            }

            if (isDefined && halvings == 0 && TryCorrect(point, length, out var correctedLength))
            {
                return Take(ref point, correction, correctedLength);
            }

            length /= 2;
            if (length < shortest)
            {
                break;
            }
        }

        return false;
    }

    private static bool IsTiny(PrimalDualPoint point, PrimalDualPoint step)
    {
        var i = 0;
        while (i < point.X.Length && Math.Abs(step.X[i]) <= TinyStep * (1 + Math.Abs(point.X[i])))
        {
            i++;
        }

        return i == point.X.Length;
    }

    // Equation 15: no step goes all the way to a bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongestStep(PrimalDualPoint point, PrimalDualPoint step)
    {
        var fastest = 0.0;
        foreach (var bound in problem.Bounds)
        {
            fastest = Math.Max(fastest, -bound.Side * step.X[bound.Variable] / bound.DistanceFrom(point.X));
        }

        return Math.Min(1, ShareToBoundary / fastest);
    }

    // Equation 23.
    private double ShortestStep()
    {
        var length = slope < 0 ? Math.Min(Merit.Margin, Merit.Margin * before.Violation / -slope) : Merit.Margin;
        return ShortestStepSafety
            * (slope < 0 && before.Violation <= filter.SmallViolation ? Math.Min(length, SwitchingLength()) : length);
    }

    // Equation 19: a longer step promises more gain in the objective than there is violation.
    private double SwitchingLength() =>
        before.Violation == 0
            ? 0
            : Arithmetic.Power(before.Violation, ViolationExponent) / Arithmetic.Power(-slope, GainExponent);

    private bool TryEvaluate(PrimalDualPoint from, PrimalDualPoint step, double length)
    {
        from.X.CopyTo(trial.X, 0);
        Dense.AddScaled(trial.X, length, step.X);

        // Rounding may put a variable on its bound, where the logarithm has no value.
        foreach (var bound in problem.Bounds)
        {
            trial.X[bound.Variable] =
                bound.DistanceFrom(trial.X) > 0 ? trial.X[bound.Variable] : from.X[bound.Variable];
        }

        return trial.TryEvaluate();
    }

    private bool Accepts(double length)
    {
        var merit = new Merit(trial.Violation, trial.BarrierObjective(barrier));
        var promisesGain = slope < 0 && length > SwitchingLength();
        var hasGained = Merit.IsAtMost(merit.Objective, before.Objective + (SufficientGain * length * slope));
        if (!(promisesGain && before.Violation <= filter.SmallViolation ? hasGained : merit.Beats(before.WithMargin)))
        {
            wasBlocked = false;
            return false;
        }

        if (!filter.Accepts(merit))
        {
            wasBlocked = true;
            return false;
        }

        if (!(promisesGain && hasGained))
        {
            filter.Add(before);
        }

        return true;
    }

    // Section 2.4: where the constraints' curvature has spoilt the full step, it aims at their values at its end.
    private bool TryCorrect(PrimalDualPoint point, double fullLength, out double length)
    {
        length = fullLength;
        if (trial.Violation < before.Violation || trial.Violation == 0)
        {
            return false;
        }

        point.Residuals.CopyTo(correctedResiduals, 0);
        for (var count = 0; count < MostCorrections; count++)
        {
            var violation = trial.Violation;
            Dense.Scale(correctedResiduals, length);
            Dense.AddScaled(correctedResiduals, 1, trial.Residuals);
            if (!newton.TrySolve(point, barrier, correctedResiduals, correction))
            {
                return false;
            }

            length = LongestStep(point, correction);
            var isDefined = TryEvaluate(point, correction, length);
            if (isDefined && Accepts(fullLength))
            {
                return true;
            }

            if (!isDefined || trial.Violation > CorrectionGain * violation)
            {
                return false;
            }
        }

        return false;
    }

    private bool Take(ref PrimalDualPoint point, PrimalDualPoint step, double length)
    {
        var fastest = 0.0;
        for (var k = 0; k < step.Duals.Length; k++)
        {
            fastest = Math.Max(fastest, -step.Duals[k] / point.Duals[k]);
        }

        trial.MoveDuals(point, step, length, Math.Min(1, ShareToBoundary / fastest), barrier);
        (point, trial) = (trial, point);
        blockedSteps = wasBlocked ? blockedSteps + 1 : 0;
        if (blockedSteps >= BlockedStepsBeforeReset && resets++ < MostResets)
        {
            filter.Clear();
            blockedSteps = 0;
        }

        return true;
    }
}
