using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Igwo.Api.Reports.Plots;

/// <summary>The components of a vector variable in their order, with its bounds.</summary>
internal static class VectorPlot
{
    // In spans of the values. A bound that is further off would flatten them.
    private const double FarthestBound = 3;
    private const int MostMarked = 200;
    private const int Height = 280;

    /// <summary>A bound is NaN where there is none.</summary>
    public static Plot Of(string name, string coverage, double[] values, double[] lower, double[] upper)
    {
        var (least, most) = (values.Min(), values.Max());
        var reach = FarthestBound * (most > least ? most - least : Math.Max(1, Math.Abs(most)));
        var bounds = new[] { lower, upper }
            .Where(bound => Array.TrueForAll(bound, each => each >= least - reach && each <= most + reach))
            .ToList();
        var drawn = bounds.SelectMany(bound => bound).Concat([least, most]).ToList();
        var across = new LinearScale(1, values.Length);
        var up = new LinearScale(drawn.Min(), drawn.Max());
        int[] all = [.. Enumerable.Range(0, values.Length)];

        var model = Canvas.New(name, coverage);
        model.Axes.Add(Canvas.Values(across, AxisPosition.Bottom, "Component"));
        model.Axes.Add(Canvas.Values(up, AxisPosition.Left, "Value"));
        foreach (var bound in bounds)
        {
            var line = new LineSeries
            {
                Title = model.Series.Count == 0 ? "bounds" : null,
                Color = Canvas.Color(1),
                StrokeThickness = 1,
                LineStyle = LineStyle.Dash,
            };
            line.Points.AddRange(
                Thinning.Of(all, bound).Select(i => new DataPoint(across.Position(i + 1), up.Position(bound[i])))
            );
            model.Series.Add(line);
        }

        // A line is one element, where thousands of marks would make the page large.
        var curve = new LineSeries
        {
            Color = Canvas.Color(0),
            StrokeThickness = 1,
            MarkerFill = Canvas.Color(0),
            MarkerSize = 2.2,
            MarkerType = values.Length <= MostMarked ? MarkerType.Circle : MarkerType.None,
        };
        curve.Points.AddRange(
            Thinning.Of(all, values).Select(i => new DataPoint(across.Position(i + 1), up.Position(values[i])))
        );
        model.Series.Add(curve);
        return SvgWriting.Write(model, Canvas.Width, Height);
    }
}
