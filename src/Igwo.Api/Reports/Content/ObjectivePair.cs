using System.ComponentModel;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Reports.Plots;

namespace Igwo.Api.Reports.Content;

/// <summary>The two objectives of a front's plot, counted from 1.</summary>
internal sealed record ObjectivePair(
    [Description("The number of the objective along the bottom; 1 by default.")] int? Across,
    [Description("The number of the objective up the side; 2 by default.")] int? Up
)
{
    /// <summary>A plot for every pair.</summary>
    public static IEnumerable<Figure> Figures(ListedFront front) =>
        from up in Enumerable.Range(0, front.ObjectiveSet.Count)
        from across in Enumerable.Range(0, up)
        select new Figure(FrontPlot.Of(front, across, up), $"front.svg?across={across + 1}&up={up + 1}");

    public Plot Draw(ListedFront? front, string kind) =>
        front is null
            ? Canvas.Empty("Front", $"The {kind} has one objective.")
            : FrontPlot.Of(front, Index(Across ?? 1, "across", front), Index(Up ?? 2, "up", front));

    private static int Index(int number, string parameter, ListedFront front) =>
        number >= 1 && number <= front.ObjectiveSet.Count
            ? number - 1
            : throw Refusal.InvalidParameter(parameter, $"The objectives count from 1 to {front.ObjectiveSet.Count}.");
}
