using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>
/// An objective that says by how much a weighted sum of whole numbers misses a target: by its distance or the square of
/// that, with any price on either side. Near the target every step crosses it, so the weights are measured in a corner
/// of the box, far from it. The method is our own.
/// </summary>
/// <param name="Weights">Of each variable, per step.</param>
/// <param name="Target">The sum at which the objective is least.</param>
internal sealed record TargetSum(double[] Weights, double Target)
{
    // Random designs. The worst shows the way to the corner, and all must bear the model out.
    private const int Samples = 16;

    public double Miss(double[] x) => Math.Abs(Dense.Dot(Weights, x) - Target);

    /// <summary>Null where the objective has no such form, or this attempt did not show it.</summary>
    public static async ValueTask<TargetSum?> Measure(SearchContext context)
    {
        var samples = context.Points.New(Samples);
        foreach (var sample in samples)
        {
            context.Box.Sample(sample.X, context.Random);
            context.Box.Round(sample.X);
        }

        await context.Oracle.Evaluate(samples, Samples);
        var worst = samples.MaxBy(sample => sample.Fitness.Objective)!;
        if (await MeasureAt(context, worst.X) is not { } first)
        {
            return null;
        }

        var uphill = Corner(context, Slopes(first, value => value), direction: 1);
        return await MeasureAt(context, uphill) is { } model
            ? await Fit(context, model, samples, value => value) ?? await Fit(context, model, samples, Math.Sqrt)
            : null;
    }

    private static async ValueTask<LinearModel?> MeasureAt(SearchContext context, double[] x)
    {
        var origin = await Evaluate(context, x);
        return origin.Fitness.IsDefined ? await LinearModel.Measure(context, origin) : null;
    }

    private static async ValueTask<Point> Evaluate(SearchContext context, double[] x)
    {
        var point = context.Points.NewWithConstraints();
        x.CopyTo(point.X, 0);
        await context.Oracle.Evaluate(point);
        return point;
    }

    // As a function of the sum, the distance is two lines: the model's, of slope 1, and a falling one that passes
    // through the opposite corner. The target is where they meet.
    private static async ValueTask<TargetSum?> Fit(
        SearchContext context,
        LinearModel model,
        Point[] samples,
        Func<double, double> distanceOf
    )
    {
        var weights = Slopes(model, distanceOf);
        if (!(Dense.LargestMagnitude(weights) > 0 && double.IsFinite(Dense.Norm(weights))))
        {
            return null;
        }

        var opposite = await Evaluate(context, Corner(context, weights, direction: -1));
        var beside = await Evaluate(context, LeastStepUp(opposite.X, weights));
        var slope = (Distance(beside) - Distance(opposite)) / (Sum(beside) - Sum(opposite));
        var tolerance = Tolerance.SumRounding * (Math.Abs(Distance(model.Origin)) + Math.Abs(Distance(opposite)));
        var holds = slope < 0 && samples.All(x => Math.Abs(Math.Max(Rising(x), Falling(x)) - Distance(x)) < tolerance);
        return holds
            ? new TargetSum(weights, Sum(opposite) + ((Falling(opposite) - Rising(opposite)) / (1 - slope)))
            : null;

        double Sum(Point point) => Dense.Dot(weights, point.X);
        double Distance(Point point) => distanceOf(point.Fitness.Objective);
        double Rising(Point point) => Distance(model.Origin) + (Sum(point) - Sum(model.Origin));
        double Falling(Point point) => Distance(opposite) + (slope * (Sum(point) - Sum(opposite)));
    }

    private static double[] Slopes(LinearModel model, Func<double, double> distanceOf)
    {
        var slopes = new double[model.Origin.X.Length];
        var objective = model.Origin.Fitness.Objective;
        foreach (var (i, unit, effects, _) in model.Columns)
        {
            slopes[i] = (distanceOf(objective + effects[^1]) - distanceOf(objective)) / unit;
        }

        return slopes;
    }

    private static double[] Corner(SearchContext context, double[] slopes, int direction) =>
        [.. slopes.Select((slope, i) => direction * slope > 0 ? context.Search.Upper[i] : context.Search.Lower[i])];

    // The least, so that it does not cross the target.
    private static double[] LeastStepUp(double[] corner, double[] weights)
    {
        var lightest = weights.Index().Where(entry => entry.Item != 0).MinBy(entry => Math.Abs(entry.Item));
        double[] x = [.. corner];
        x[lightest.Index] += Math.Sign(lightest.Item);
        return x;
    }
}
