using System.Xml.Linq;
using Igwo.Api.Fronts;
using Igwo.Api.Reports.Formatting;
using Igwo.Optimization.Pareto;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Igwo.Api.Reports.Plots;

/// <summary>A front in two of its objectives. Each mark carries its design's place, for report.js to pick.</summary>
internal static class FrontPlot
{
    private const int Height = 360;
    private const int LongestTitle = 36;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static Plot Of(ListedFront front, int across, int up)
    {
        const string Title = "Trade-off front";
        if (front.Points is [])
        {
            return Canvas.Empty(Title, "No design is feasible.");
        }

        var model = Canvas.New(Title, Display.Count(front.Points.Count, "design"));
        var x = Place(model, front, across, AxisPosition.Bottom);
        var y = Place(model, front, up, AxisPosition.Left);
        string[] kinds = ["design", "end", "compromise"];
        foreach (var (color, kind) in kinds.Index())
        {
            model.Series.Add(
                new ScatterSeries
                {
                    Title = kind,
                    MarkerType = MarkerType.Circle,
                    MarkerSize = RadiusOf(color),
                    MarkerFill = Canvas.Color(color),
                }
            );
        }

        var compromise = FrontChoice.Compromise(front.Points);
        var marks = front
            .Roles()
            .Select(
                (role, place) =>
                    (
                        Place: place,
                        Role: role,
                        Kind: place == compromise ? 2
                        : role.Length > 0 ? 1
                        : 0
                    )
            )
            .OrderBy(mark => mark.Kind)
            .Select(mark => new XElement(
                Svg + "circle",
                new XAttribute("cx", Math.Round(model.Axes[0].Transform(x[mark.Place]), 1)),
                new XAttribute("cy", Math.Round(model.Axes[1].Transform(y[mark.Place]), 1)),
                new XAttribute("r", RadiusOf(mark.Kind)),
                new XAttribute("fill", Canvas.Color(mark.Kind).ToString().Remove(1, 2)),
                new XAttribute("data-design", mark.Place + 1),
                mark.Role.Length == 0 ? null : new XElement(Svg + "title", Display.Clip(mark.Role))
            ));
        return SvgWriting.Write(model, Canvas.Width, Height, marks);
    }

    // The ends and the compromise must show among a hundred others, and not only by their colour.
    private static double RadiusOf(int kind) => 2.6 + (1.7 * kind);

    // Adds an objective's axis, and returns each design's position along it.
    private static double[] Place(PlotModel model, ListedFront front, int objective, AxisPosition side)
    {
        var sign = front.ObjectiveSet.Signs[objective];
        double[] values = [.. front.Points.Select(point => sign * point.Objectives[objective])];
        var scale = new LinearScale(values.Min(), values.Max());
        var name = SvgWriting.Literal(front.ObjectiveSet.Names[objective], LongestTitle);
        model.Axes.Add(Canvas.Values(scale, side, $"{name}; {(sign < 0 ? "higher" : "lower")} is better"));
        return Array.ConvertAll(values, scale.Position);
    }
}
