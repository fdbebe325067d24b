using Igwo.Api.Reports.Formatting;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Igwo.Api.Reports.Plots;

/// <summary>A fit's data with its model, and its residuals, along one axis.</summary>
internal sealed class FitPlots(double[] across, string acrossName, double[] predicted)
{
    private const int Height = 340;
    private const int LongestTitle = 50;

    private readonly int[] rows =
    [
        .. Enumerable
            .Range(0, across.Length)
            .Where(row => double.IsFinite(across[row] + predicted[row]))
            .OrderBy(row => across[row]),
    ];

    public Plot Curve(double[] observed, string observedName) =>
        Draw("Data and model", observed, observedName, predicted, "model");

    public Plot Residuals(double[] residuals, string name) =>
        Draw("Residuals", residuals, name, new double[residuals.Length], null);

    private static LinearScale ScaleOf(IEnumerable<double> values) => new(values.Min(), values.Max());

    private Plot Draw(string title, double[] marks, string name, double[] line, string? lineName)
    {
        if (rows is [])
        {
            return Canvas.Empty(title, "The model is undefined at this design.");
        }

        var x = ScaleOf(rows.Select(row => across[row]));
        var y = ScaleOf(rows.SelectMany(row => (double[])[marks[row], line[row]]));
        var shown = Thinning.Of(rows, marks);
        var all = Display.Count(rows.Length, "row");
        var model = Canvas.New(
            title,
            shown.Length < rows.Length ? $"{Display.Count(shown.Length)} of {all}, with the highest and lowest" : all
        );
        model.Axes.Add(Canvas.Values(x, AxisPosition.Bottom, SvgWriting.Literal(acrossName, LongestTitle)));
        model.Axes.Add(Canvas.Values(y, AxisPosition.Left, SvgWriting.Literal(name, LongestTitle)));
        var dots = new ScatterSeries
        {
            Title = lineName is null ? null : "data",
            MarkerType = MarkerType.Circle,
            MarkerSize = Thinning.MarkSize(shown.Length),
            MarkerFill = OxyColor.FromAColor(170, Canvas.Color(0)),
        };
        dots.Points.AddRange(shown.Select(row => new ScatterPoint(x.Position(across[row]), y.Position(marks[row]))));
        var curve = new LineSeries
        {
            Title = lineName,
            Color = Canvas.Color(1),
            StrokeThickness = lineName is null ? 1 : 2,
        };
        curve.Points.AddRange(
            Thinning.Of(rows, line).Select(row => new DataPoint(x.Position(across[row]), y.Position(line[row])))
        );
        model.Series.Add(dots);
        model.Series.Add(curve);
        return SvgWriting.Write(model, Canvas.Width, Height);
    }
}
