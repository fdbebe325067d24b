using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

internal enum DifferenceScheme
{
    Forward,
    Central,
}

/// <summary>
/// Fills a subproblem's gradient and rows by finite differences (Nocedal and Wright 2006, section 8.1), per width of
/// the box, in the continuous variables. Ours never probes outside the box: at a bound both probes go to one side. It
/// makes do with one probe where the other is undefined, and each variable's central step adapts to its curvature.
/// </summary>
internal sealed class FiniteDifferences(SearchContext context, Subproblem subproblem)
{
    // Relative to the variable's size: about the square root and the cube root of double precision, which balance
    // rounding against truncation.
    private const double ForwardStep = 2e-8;
    private const double LargestCentralStep = 4e-6;

    // With noise the cube root is that of the noise, up to this, beyond which a difference is no longer local.
    private const double LargestNoisyStep = 0.05;

    // Relative to the coordinate. A step must change its last digits, so one of this length cannot get much shorter.
    private const double NearlyShortestStep = 1e-13;

    // A central step aims at a second difference of this share of the value: far above rounding, far below the third
    // derivative's reach.
    private const double WantedBend = 1e-10;

    // How far one measurement, which may be rounding alone, changes a step, and how far all of them together shrink it.
    private const double LeastStepChange = 0.02;
    private const double MostStepChange = 10;
    private const double LeastShrinkage = 1e-12;

    // A step that shrinks to less than this share was too long for its slope to be trusted.
    private const double TooLongShrinkage = 0.1;

    private readonly Box box = context.Box;
    private readonly Oracle oracle = context.Oracle;
    private readonly int[] variables = context.Box.Continuous;

    // Each central step, as a share of the largest.
    private readonly double[] shrinkage = new double[context.Box.Continuous.Length];
    private double noisyStep;

    /// <summary>The Lagrangian's second derivatives along the axes, after central differences.</summary>
    public double[] Curvatures { get; } = new double[context.Box.Continuous.Length];

    /// <summary>Whether the latest central steps proved far too long, so that measuring again will do better.</summary>
    public bool WereTooLong { get; private set; }

    public void Reset()
    {
        var noise = context.Noise.Level;
        noisyStep = noise > 0 ? Math.Min(LargestNoisyStep, ScalarMath.Exp(ScalarMath.Log(noise) / 3)) : 0;
        Array.Fill(shrinkage, 1);
    }

    /// <summary>Returns whether every probe was defined. A fixed step is a share of each variable's range.</summary>
    public async ValueTask<bool> Measure(
        Point at,
        DifferenceScheme scheme,
        double[]? multipliers,
        double? fixedStep = null
    )
    {
        var probes = scheme == DifferenceScheme.Central ? 2 : 1;
        var perBatch = oracle.Batch.Capacity / probes;
        var areAllDefined = true;
        WereTooLong = false;
        for (var first = 0; first < variables.Length; first += perBatch)
        {
            var count = Math.Min(perBatch, variables.Length - first);
            oracle.FillBatch(at.X, count * probes);
            for (var k = 0; k < count; k++)
            {
                PlaceProbes(at.X, first + k, k * probes, scheme, fixedStep);
            }

            await oracle.EvaluateBatch(count * probes);
            for (var k = 0; k < count; k++)
            {
                areAllDefined &= ReadProbes(at, first + k, k * probes, (k * probes) + probes - 1, multipliers);
            }
        }

        subproblem.MeasureRows();
        return areAllDefined;
    }

    private void PlaceProbes(double[] x, int column, int slot, DifferenceScheme scheme, double? fixedStep)
    {
        var i = variables[column];
        var size = Math.Clamp(Math.Abs(x[i]), Tolerance.LeastSizeShare * box.Width[i], box.Width[i]);
        var relative =
            scheme == DifferenceScheme.Forward ? ForwardStep
            : noisyStep > 0 ? noisyStep
            : LargestCentralStep * shrinkage[column];
        var step = Math.Max((fixedStep * box.Width[i]) ?? (size * relative), Tolerance.LastDigits * Math.Abs(x[i]));
        step = x[i] + (2 * step) <= box.Upper[i] ? step : -step;
        oracle.Batch.Points[slot, i] = x[i] + step;
        if (scheme == DifferenceScheme.Central)
        {
            oracle.Batch.Points[slot + 1, i] = box.Contains(i, x[i] - step) ? x[i] - step : x[i] + (2 * step);
        }
    }

    // A forward difference has one slot for both. Returns whether both probes were of use.
    private bool ReadProbes(Point at, int column, int firstSlot, int secondSlot, double[]? multipliers)
    {
        var first = ProbeAt(at, column, firstSlot);
        var second = ProbeAt(at, column, secondSlot);
        if (first.IsUsable || second.IsUsable)
        {
            Differentiate(at, column, first.IsUsable ? first : second, second.IsUsable ? second : first, multipliers);
        }
        else
        {
            ClearColumn(column);
        }

        return first.IsUsable && second.IsUsable;
    }

    private Probe ProbeAt(Point at, int column, int slot)
    {
        var i = variables[column];
        var offset = (oracle.Batch.Points[slot, i] - at.X[i]) / box.Width[i];
        return new Probe(slot, offset, offset != 0 && oracle.FitnessAt(slot).IsDefined);
    }

    // Takes each output's slope from the parabola through the point and two probes, or the line through it and one.
    private void Differentiate(Point at, int column, Probe first, Probe second, double[]? multipliers)
    {
        var batch = oracle.Batch;
        var perSpan = first.Offset == second.Offset ? 0 : 1 / (second.Offset - first.Offset);
        var halfCurvature = 0.0;
        subproblem.Gradient[column] = Slope(
            at.Fitness.Objective,
            batch.Objectives[first.Slot],
            batch.Objectives[second.Slot],
            1
        );
        for (var row = 0; row < subproblem.Rows.Length; row++)
        {
            subproblem.Rows[row][column] = Slope(
                at.Constraints[row],
                batch.Constraints[first.Slot, row],
                batch.Constraints[second.Slot, row],
                multipliers?[row] ?? 0
            );
        }

        Curvatures[column] = 2 * halfCurvature;
        if (perSpan != 0 && noisyStep == 0)
        {
            AdaptStep(at, column, first.Offset, halfCurvature);
        }

        // Newton's divided differences. The second one also goes, by its weight, into the Lagrangian's curvature.
        double Slope(double here, double atFirst, double atSecond, double weight)
        {
            var firstDifference = (atFirst - here) / first.Offset;
            var secondDifference = (((atSecond - here) / second.Offset) - firstDifference) * perSpan;
            halfCurvature += weight * secondDifference;
            return firstDifference - (first.Offset * secondDifference);
        }
    }

    private void AdaptStep(Point at, int column, double offset, double halfCurvature)
    {
        var wanted = (WantedBend * Math.Abs(at.Fitness.Objective)) + double.Epsilon;
        var found = Math.Abs(halfCurvature * offset * offset);
        var change = Math.Clamp(Math.Sqrt(wanted) / Math.Sqrt(found), LeastStepChange, MostStepChange);
        var next = double.IsNaN(change) ? 1 : Math.Clamp(shrinkage[column] * change, LeastShrinkage, 1);
        var i = variables[column];
        var canShrink = Math.Abs(offset) * box.Width[i] > NearlyShortestStep * Math.Abs(at.X[i]);
        WereTooLong |= canShrink && next < TooLongShrinkage * shrinkage[column];
        shrinkage[column] = next;
    }

    private void ClearColumn(int column)
    {
        subproblem.Gradient[column] = 0;
        Curvatures[column] = 0;
        foreach (var row in subproblem.Rows)
        {
            row[column] = 0;
        }
    }

    /// <summary>A point of the batch that differs in one variable, by an offset in widths of the box.</summary>
    private readonly record struct Probe(int Slot, double Offset, bool IsUsable);
}
