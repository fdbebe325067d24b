namespace Igwo.Optimization.BlackBox;

/// <summary>
/// Estimates noise from evenly spaced points on a short line, whose higher differences are all error (Moré and Wild
/// 2011). They choose the order of the differences and take their root mean square. Ours always takes the third, and
/// half of the second largest. It also evaluates one design twice, to tell chance from rounding.
/// </summary>
internal sealed class NoiseProbe(SearchContext context, Point at)
{
    private const int PointsPerLine = 8;
    private const int DifferenceOrder = 3;

    // That of about three printed digits. Anything rougher that repeats exactly is the shape of the function.
    private const double CoarsestRounding = 2e-3;

    // Each variable's spacing is drawn from this multiple to 1 more, so that the line follows no diagonal.
    private const double LeastSpacingFactor = 0.5;

    // In widths of the box. A rounded output does not change along a short line, so longer ones follow.
    private static readonly double[] Spacings = [1e-10, 1e-5, 1e-3];

    private readonly Oracle oracle = context.Oracle;
    private readonly double[] values = new double[PointsPerLine];
    private double level;
    private bool isRandom;

    // The outputs are numbered with the constraints first.
    private int Objective => context.Search.ConstraintCount;

    public static async ValueTask<Noise> Measure(SearchContext context, Point at)
    {
        if (!at.Fitness.IsDefined)
        {
            return default;
        }

        var probe = new NoiseProbe(context, at);
        await probe.Repeat();
        if (context.Box.Continuous.Length > 0)
        {
            await probe.WalkLines();
        }

        return new Noise(probe.level, probe.isRandom);
    }

    // NaN where the values hardly change: a lone jump is a step of the function, not noise.
    private static double Error(double[] values)
    {
        Span<double> third = stackalloc double[PointsPerLine - DifferenceOrder];
        for (var k = 0; k < third.Length; k++)
        {
            third[k] = Math.Abs(values[k + 3] - values[k] - (3 * (values[k + 2] - values[k + 1])));
        }

        third.Sort();
        return values.Distinct().Count() < PointsPerLine / 2 ? double.NaN : third[^2] / 2;
    }

    private async ValueTask Repeat()
    {
        oracle.FillBatch(at.X, 1);
        await oracle.EvaluateBatch(1);
        var again = oracle.FitnessAt(0);
        if (again.IsDefined)
        {
            var change = Math.Abs(again.Objective - at.Fitness.Objective) / Math.Abs(at.Fitness.Objective);
            isRandom =
                change > Tolerance.FormulaRounding
                || Math.Abs(again.Violation - at.Fitness.Violation) > Tolerance.FormulaRounding * at.Fitness.Violation;
            level = change > Tolerance.FormulaRounding ? Math.Min(change, 1) : 0;
        }
    }

    private async ValueTask WalkLines()
    {
        var unmeasured = Enumerable.Range(0, Objective + 1).ToList();
        foreach (var spacing in Spacings)
        {
            // Many a constraint is flat because it does not depend on these variables: the last line is for the
            // objective alone.
            if (spacing == Spacings[^1])
            {
                unmeasured.RemoveAll(output => output != Objective);
            }

            if (unmeasured.Count == 0)
            {
                return;
            }

            PlaceLine(spacing);
            await oracle.EvaluateBatch(PointsPerLine);
            if (oracle.Batch.Objectives.AsSpan(0, PointsPerLine).Contains(double.PositiveInfinity))
            {
                return;
            }

            unmeasured.RemoveAll(TryMeasure);
        }
    }

    private void PlaceLine(double spacing)
    {
        var box = context.Box;
        oracle.FillBatch(at.X, PointsPerLine);
        foreach (var i in box.Continuous)
        {
            var inward = box.Fraction(i, at.X[i]) < Box.Middle ? 1 : -1;
            var step = spacing * box.Width[i] * (LeastSpacingFactor + context.Random.Uniform()) * inward;

            // A whole number of the coordinate's last digits, or rounding the line itself would pass for noise.
            step = (at.X[i] + step) - at.X[i];
            for (var k = 0; k < PointsPerLine; k++)
            {
                oracle.Batch.Points[k, i] = at.X[i] + (k * step);
            }
        }
    }

    // Fails where the output is flat along the line.
    private bool TryMeasure(int output)
    {
        for (var k = 0; k < PointsPerLine; k++)
        {
            values[k] = output == Objective ? oracle.Batch.Objectives[k] : oracle.Batch.Constraints[k, output];
        }

        var size = Math.Max(Math.Abs(values[0]), output == Objective ? 0 : context.Scaling.TypicalSize(output));
        var error = Error(values) / size;
        if (error > Tolerance.FormulaRounding && (isRandom || error < CoarsestRounding))
        {
            level = Math.Max(level, Math.Min(error, 1));
        }

        return !double.IsNaN(error);
    }
}
