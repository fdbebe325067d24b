using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>
/// A direction in which one variable may move, with its effect per unit on each constraint and, last, on the objective.
/// </summary>
/// <param name="Variable">The variable.</param>
/// <param name="Unit">The change in the variable per unit: a step up or down, or the width of a continuous one.</param>
/// <param name="Effects">The change in each constraint and the objective.</param>
/// <param name="IsOneWay">Whether it holds for positive amounts only, since the other direction differs.</param>
internal sealed record Column(int Variable, double Unit, double[] Effects, bool IsOneWay);

/// <summary>
/// A linear model, measured about a point. Whole steps, up and down, stand in for the derivatives of discrete
/// variables.
/// </summary>
internal sealed class LinearModel(Point origin)
{
    // In widths of the box: a secant long enough that a linear function's slope comes out to many digits.
    private const double ContinuousStep = 1e-3;

    // Relative: the rounding of a sum of many effects, each measured over a short step.
    private const double PredictionTolerance = 1e-7;

    // The product of two larger effects could overflow.
    private const double LargestEffect = 1e150;

    // It holds each variable's effect on every constraint, and this is 2 MB.
    private const long MostEntries = 250_000;

    private readonly List<Column> columns = [];

    public Point Origin => origin;

    /// <summary>The two columns of a variable that bends stand next to each other.</summary>
    public IReadOnlyList<Column> Columns => columns;

    public static bool Fits(SearchContext context) =>
        (long)context.Box.Free.Length * context.Search.ConstraintCount <= MostEntries;

    /// <summary>
    /// The origin is evaluated, has its constraints' values, and must stay as it is while the model is in use.
    /// </summary>
    public static async ValueTask<LinearModel> Measure(SearchContext context, Point origin)
    {
        var model = new LinearModel(origin);
        var oracle = context.Oracle;
        var probes = context.Box.Free.SelectMany(i =>
            Probes(context.Box, i, origin.X[i]).Select(x => (Variable: i, X: x))
        );
        foreach (var chunk in probes.Chunk(oracle.Batch.Capacity))
        {
            oracle.FillBatch(origin.X, chunk.Length);
            for (var k = 0; k < chunk.Length; k++)
            {
                oracle.Batch.Points[k, chunk[k].Variable] = chunk[k].X;
            }

            await oracle.EvaluateBatch(chunk.Length);
            for (var k = 0; k < chunk.Length; k++)
            {
                if (model.ReadColumn(context, chunk[k].Variable, k) is { } column)
                {
                    model.Add(column);
                }
            }
        }

        return model;
    }

    /// <summary>Whether it gives this point's objective and constraints, up to rounding.</summary>
    public bool Predicts(Point other)
    {
        double[] errors =
        [
            .. Origin.Constraints.Zip(other.Constraints, (a, b) => a - b),
            Origin.Fitness.Objective - other.Fitness.Objective,
        ];
        var sizes = new double[errors.Length];
        foreach (var (i, unit, effects, isOneWay) in columns)
        {
            var amount = (other.X[i] - Origin.X[i]) / unit;
            Dense.AddScaled(errors, isOneWay ? Math.Max(0, amount) : amount, effects);
            for (var row = 0; row < sizes.Length; row++)
            {
                sizes[row] += Math.Abs(amount * effects[row]);
            }
        }

        return errors.Zip(sizes).All(pair => Math.Abs(pair.First) <= PredictionTolerance * pair.Second);
    }

    /// <summary>The column that moves the same variable the other way, or -1.</summary>
    public int TwinOf(int k) =>
        k > 0 && columns[k - 1].Variable == columns[k].Variable ? k - 1
        : k + 1 < columns.Count && columns[k + 1].Variable == columns[k].Variable ? k + 1
        : -1;

    private static IEnumerable<double> Probes(Box box, int i, double x)
    {
        var step = box.IsDiscrete[i] ? 1 : ContinuousStep * box.Width[i];
        double[] sides = [x + step, x - step];
        return sides.Where(probe => probe != x && box.Contains(i, probe)).Take(box.IsDiscrete[i] ? 2 : 1);
    }

    private static bool AreOpposite(Column a, Column b) =>
        a.Variable == b.Variable
        && a.Effects.Zip(b.Effects)
            .All(pair => Math.Abs(pair.First + pair.Second) <= Tolerance.SumRounding * Math.Abs(pair.First));

    private Column? ReadColumn(SearchContext context, int i, int slot)
    {
        var batch = context.Oracle.Batch;
        var step = batch.Points[slot, i] - Origin.X[i];
        var isDiscrete = context.Box.IsDiscrete[i];
        var unit = isDiscrete ? step : context.Box.Width[i];
        var effects = new double[Origin.Constraints.Length + 1];
        batch.Constraints.Read(slot, effects.AsSpan(..^1));
        Dense.AddScaled(effects.AsSpan(..^1), -1, Origin.Constraints);
        effects[^1] = batch.Objectives[slot] - Origin.Fitness.Objective;
        Dense.Scale(effects, unit / step);
        return Dense.LargestMagnitude(effects) < LargestEffect ? new Column(i, unit, effects, isDiscrete) : null;
    }

    private void Add(Column column)
    {
        if (columns is [.., var last] && AreOpposite(last, column))
        {
            columns[^1] = last with { IsOneWay = false };
        }
        else
        {
            columns.Add(column);
        }
    }
}
