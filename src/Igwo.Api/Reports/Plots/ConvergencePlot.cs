using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Igwo.Api.Reports.Plots;

/// <summary>Runs that are drawn as one median.</summary>
internal sealed record Curve(string Name, IReadOnlyList<History> Runs);

/// <summary>A measure against the evaluations used.</summary>
internal sealed class ConvergencePlot
{
    private const int Samples = 160;

    // Evaluations. Fewer span too few decades.
    private const int FewestForLogScale = 200;

    private readonly IReadOnlyList<Curve> curves;
    private readonly Measure measure;
    private readonly long end;
    private readonly Scale across;
    private readonly Scale up;
    private readonly double[] moments;
    private readonly Spread[][] spreads;

    private ConvergencePlot(
        IReadOnlyList<Curve> curves,
        Measure measure,
        ScaleKind kind,
        bool bands,
        bool logEvaluations
    )
    {
        this.curves = curves;
        this.measure = measure;
        end = curves.SelectMany(curve => curve.Runs).Select(run => run.Evaluations.LastOrDefault()).Append(1).Max();
        across = logEvaluations ? new LogScale(1, end, 1) : new LinearScale(0, Math.Max(end, 5));
        moments =
        [
            .. Enumerable
                .Range(0, Samples)
                .Select(i => logEvaluations ? Math.Pow(end, (double)i / Samples) : 1 + ((end - 1.0) * i / Samples)),
            end,
        ];
        spreads =
        [
            .. curves.Select(curve =>
                Array.ConvertAll(moments, moment =>
                    Spread.Of(curve.Runs.Select(run => run.At(moment, measure)), measure.Maximize)
                )
            ),
        ];
        var drawn = spreads
            .SelectMany(row => row)
            .SelectMany(spread =>
                bands
                    ? [spread.Best, spread.Better, spread.Median, spread.Worse, spread.Worst]
                    : new[] { spread.Median }
            );
        HasValues = drawn.Any(double.IsFinite);

        // A curve that moves only in its last digits is flat.
        var first = drawn.FirstOrDefault(double.IsFinite);
        var isFlat = !drawn.Any(value => Measure.Distance(value, first) > 0);
        up = Scale.For(isFlat ? [first] : drawn, measure.Maximize, kind);
    }

    private bool HasValues { get; }

    /// <summary>
    /// One set of runs: their median and spread. <paramref name="coverage"/> says which runs they are.
    /// </summary>
    public static Plot OfRuns(IReadOnlyList<History> runs, Measure measure, string coverage, ScaleKind kind)
    {
        var plot = Fit([new("median", runs)], measure, kind, bands: true);
        if (!plot.HasValues)
        {
            return Canvas.Empty(measure.Title, WhyEmpty(runs, "No run has found a feasible design."));
        }

        var model = plot.Frame(measure.Title, coverage);
        if (runs.Count > 1)
        {
            model.Series.Add(plot.Band("best to worst", spread => spread.Best, spread => spread.Worst, opacity: 36));
            model.Series.Add(plot.Band("middle half", spread => spread.Better, spread => spread.Worse, opacity: 72));
            plot.AddLine(model, null, 0, spread => spread.Best, thickness: 0.5);
        }

        plot.AddLine(model, runs.Count > 1 ? "median" : null, 0, spread => spread.Median, thickness: 2);
        return SvgWriting.Write(model, Canvas.Width, 340);
    }

    /// <summary>The median of each of several sets of runs.</summary>
    public static Plot OfMedians(
        string title,
        IReadOnlyList<Curve> curves,
        Measure measure,
        string coverage,
        ScaleKind kind
    )
    {
        var plot = Fit(curves, measure, kind, bands: false);
        if (!plot.HasValues)
        {
            return Canvas.Empty(
                title,
                WhyEmpty(
                    [.. curves.SelectMany(curve => curve.Runs)],
                    "No algorithm's median run has found a feasible design."
                )
            );
        }

        var model = plot.Frame(title, coverage);
        foreach (var (index, curve) in curves.Index())
        {
            var absence =
                curve.Runs.Count == 0 ? " (no runs)"
                : double.IsNaN(plot.spreads[index][^1].Median) ? " (infeasible)"
                : "";
            plot.AddLine(
                model,
                SvgWriting.Literal(curve.Name, 24) + absence,
                index,
                spread => spread.Median,
                thickness: index == 0 ? 2.5 : 1.5
            );
        }

        var legendLines =
            1 + (model.Series.Sum(series => series.Title is null ? 0 : 36 + (8 * series.Title.Length)) / 330);
        return SvgWriting.Write(model, Canvas.Width, 310 + (17 * legendLines));
    }

    private static string WhyEmpty(IReadOnlyList<History> runs, string infeasible) =>
        runs.Count == 0 ? "No run has finished."
        : runs.All(run => run.Evaluations.Length == 0) ? "No design has been found."
        : infeasible;

    private static ConvergencePlot Fit(IReadOnlyList<Curve> curves, Measure measure, ScaleKind kind, bool bands)
    {
        // Only its samples are dense enough to show where an early curve begins.
        var log = new ConvergencePlot(curves, measure, kind, bands, logEvaluations: true);
        return kind != ScaleKind.Linear && log.end >= FewestForLogScale && log.spreads.All(log.IsOverEarly)
            ? log
            : new(curves, measure, kind, bands, logEvaluations: false);
    }

    // A curve that does nearly all its falling in the first tenth would be a bare corner on a linear axis.
    private bool IsOverEarly(Spread[] row)
    {
        var heights = Array.ConvertAll(row, spread =>
            double.IsNaN(spread.Median) ? double.NaN : up.Position(spread.Median)
        );
        var tenth = Array.FindLastIndex(moments, moment => moment <= end / 10.0);
        return double.IsNaN(heights[^1])
            || Math.Abs(heights[tenth] - heights[^1]) <= 0.1 * Math.Abs(heights.First(double.IsFinite) - heights[^1]);
    }

    private PlotModel Frame(string title, string coverage)
    {
        var model = Canvas.New(title, $"{coverage}; {measure.Direction}");
        model.Axes.Add(Canvas.Values(across, AxisPosition.Bottom, "Evaluations"));
        model.Axes.Add(Canvas.Values(up, AxisPosition.Left, measure.Axis));
        return model;
    }

    private AreaSeries Band(string title, Func<Spread, double> better, Func<Spread, double> worse, byte opacity)
    {
        var band = new AreaSeries
        {
            Title = title,
            Fill = OxyColor.FromAColor(opacity, Canvas.Color(0)),
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
        };

        // While some runs have no value, the band is open towards the worse side.
        var edge = measure.Maximize ? -Canvas.Margin : 1 + Canvas.Margin;
        var finiteSamples = moments.Zip(spreads[0]).Where(sample => double.IsFinite(better(sample.Second)));
        foreach (var (moment, spread) in finiteSamples)
        {
            band.Points.Add(new(across.Position(moment), up.Position(better(spread))));
            band.Points2.Add(
                new(across.Position(moment), double.IsNaN(worse(spread)) ? edge : up.Position(worse(spread)))
            );
        }

        return band;
    }

    private void AddLine(PlotModel model, string? title, int curve, Func<Spread, double> figure, double thickness)
    {
        // A curve stops with its longest run, since another algorithm may have had a larger budget.
        var last = curves[curve].Runs.Select(run => run.Evaluations.LastOrDefault()).Append(1).Max();
        var points = moments
            .Zip(spreads[curve])
            .Where(sample => sample.First < last)
            .Append((First: last, Second: spreads[curve][^1]))
            .Where(sample => double.IsFinite(figure(sample.Second)))
            .Select(sample => new DataPoint(across.Position(sample.First), up.Position(figure(sample.Second))))
            .ToList();
        var line = new LineSeries
        {
            Title = title,
            Color = Canvas.Color(curve),
            StrokeThickness = thickness,
            LineStyle =
                curve < 8 ? LineStyle.Solid
                : curve < 16 ? LineStyle.Dash
                : LineStyle.Dot,
        };
        line.Points.AddRange(
            points.Where(
                (point, i) =>
                    i == 0 || i == points.Count - 1 || points[i - 1].Y != point.Y || points[i + 1].Y != point.Y
            )
        );
        model.Series.Add(line);

        // The dot also shows a curve of one point.
        if (points is [.., var tip])
        {
            model.Series.Add(
                new ScatterSeries
                {
                    MarkerType = MarkerType.Circle,
                    MarkerSize = 1.5 + (thickness / 2),
                    MarkerFill = line.Color,
                    Points = { new(tip.X, tip.Y) },
                }
            );
        }
    }
}
