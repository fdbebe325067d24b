using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Igwo.Api.Reports.Plots;

/// <summary>The look that all plots share. Both axes run from 0 to 1.</summary>
internal static class Canvas
{
    public const int Width = 500;

    /// <summary>The room beyond 0 and 1.</summary>
    public const double Margin = 0.04;

    private static readonly OxyColor Ink = OxyColor.Parse("#1c2733");
    private static readonly OxyColor Muted = OxyColor.Parse("#566372");

    // After Okabe and Ito, whose colours the colour-blind can tell apart.
    private static readonly OxyColor[] Colors =
    [
        .. "#0b62a4 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #333333 #8a6bbe".Split(' ').Select(OxyColor.Parse),
    ];

    public static OxyColor Color(int index) => Colors[index % Colors.Length];

    public static PlotModel New(string title, string subtitle) =>
        new()
        {
            Title = SvgWriting.Literal(title, 44),
            Subtitle = subtitle,
            TitleFontSize = 14,
            SubtitleFontSize = 12,
            SubtitleColor = Muted,
            DefaultFontSize = 12,
            TextColor = Ink,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColor.Parse("#c5cdd6"),
            Padding = new(6, 6, 22, 10),
            TitlePadding = 8,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendPadding = 0,
                    LegendItemSpacing = 7,
                    LegendLineSpacing = 5,
                    LegendSymbolLength = 14,
                },
            },
        };

    /// <summary>Says why there is nothing to draw.</summary>
    public static Plot Empty(string title, string reason)
    {
        var model = New(title, "");
        model.Axes.Add(new FixedAxis([]) { Position = AxisPosition.Bottom });
        model.Axes.Add(new FixedAxis([]) { Position = AxisPosition.Left });
        model.Annotations.Add(Label(0.5, 0.5, reason, HorizontalAlignment.Center));
        return SvgWriting.Write(model, Width, 160);
    }

    public static TextAnnotation Label(double x, double y, string text, HorizontalAlignment alignment) =>
        new()
        {
            Text = text,
            TextPosition = new(x, y),
            TextColor = Muted,
            StrokeThickness = 0,
            TextHorizontalAlignment = alignment,
            TextVerticalAlignment = VerticalAlignment.Middle,
        };

    public static Axis Values(Scale scale, AxisPosition side, string title)
    {
        var ticks = scale.Ticks(side == AxisPosition.Left && scale is LogScale ? 8 : 6);
        var room =
            side == AxisPosition.Left
                ? 0.065
                : (ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max() + 2) * 0.022;

        // Zero is placed first, so that it is never the label that gives way.
        var spaced = new List<Tick>();
        foreach (var tick in ticks.OrderBy(tick => tick.Label != "0"))
        {
            if (spaced.TrueForAll(placed => Math.Abs(placed.Position - tick.Position) >= room))
            {
                spaced.Add(tick);
            }
        }

        return new FixedAxis(spaced)
        {
            Position = side,
            Title = title + scale.Remark,
            MajorGridlineStyle = LineStyle.Solid,
        };
    }

    public static Axis Names(IReadOnlyList<Tick> names, string title) =>
        new FixedAxis([.. names]) { Position = AxisPosition.Bottom, Title = title };

    /// <summary>Names rows from the top down.</summary>
    public static Axis Rows(IReadOnlyList<string> names) =>
        new FixedAxis([.. names.Select((name, index) => new Tick(Row(index, names.Count), name))])
        {
            Position = AxisPosition.Left,
            TextColor = Ink,
        };

    public static double Row(int index, int count) => 1 - ((index + 0.5) / count);

    private sealed class FixedAxis : LinearAxis
    {
        private readonly List<Tick> ticks;

        public FixedAxis(List<Tick> ticks)
        {
            this.ticks = ticks;
            Minimum = -Margin;
            Maximum = 1 + Margin;
            TickStyle = TickStyle.None;
            AxisTickToLabelDistance = 6;
            AxisTitleDistance = 16;
            TextColor = Muted;
            TitleColor = Muted;
            MajorGridlineColor = OxyColor.Parse("#e6eaee");
            ClipTitle = false;
            LabelFormatter = position => ticks.Find(tick => tick.Position == position).Label;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = majorTickValues = ticks.ConvertAll(tick => tick.Position);
            minorTickValues = [];
        }
    }
}
