using System.ComponentModel;
using Igwo.Api.Http;
using Igwo.Api.Reports.Pages;
using Igwo.Api.Reports.Plots;
using Igwo.Persistence;

namespace Igwo.Api.Reports;

internal static class ReportRoutes
{
    private const string ScaleHelp = "auto (the default), linear or log. A log scale also shows 0 and negative values.";

    /// <summary>What a plot of runs shows, given the direction and the best objective.</summary>
    private static readonly (string Name, string Summary, Func<bool, double, Measure> Measure)[] RunPlots =
    [
        ("Convergence", "best feasible objective so far", (maximize, _) => Measure.Objective(maximize)),
        ("Distance", "distance from the best objective found", (_, best) => Measure.DistanceFrom(best)),
        ("Violation", "constraint violation", (_, _) => Measure.Violation),
    ];

    public static RouteGroupBuilder MapReports(this RouteGroupBuilder api)
    {
        var reports = api.MapGroup("").WithTags("Reports");
        reports.MapPage("jobs", "Job", async (Guid id, Caller caller, IgwoDb db, HttpContext context) =>
            await ReportResults.PageAsync(context, JobPage.Of(await JobReport.LoadAsync(db, caller, id))));
        foreach (var (name, summary, measure) in RunPlots)
        {
            reports.MapPlot("jobs", "Job", name, summary, async (Guid id, [Description(ScaleHelp)] string? scale, Caller caller, IgwoDb db, HttpContext context) =>
            {
                var job = await caller.FindAsync(db.Jobs, id);
                var curves = await JobCurves.LoadAsync(db, id, job.RunsTotal);
                return ReportResults.Svg(context, curves.Draw(measure(job.Maximize, job.BestObjective ?? 0), Kind(scale)));
            });
        }

        return api;
    }

    private static ScaleKind Kind(string? scale) => string.IsNullOrEmpty(scale) ? ScaleKind.Auto : Paging.Choice<ScaleKind>(nameof(scale), scale);

    private static void MapPage(this RouteGroupBuilder reports, string collection, string kind, Delegate handler) => reports
        .MapGet($"/{collection}/{{id:guid}}/report", handler).WithName($"Get{kind}Report")
        .WithSummary($"Read a {kind.ToLowerInvariant()}'s report, a self-contained page").Produces<string>(200, "text/html");

    private static void MapPlot(this RouteGroupBuilder reports, string collection, string kind, string name, string summary, Delegate handler) => reports
        .MapGet($"/{collection}/{{id:guid}}/{name.ToLowerInvariant()}.svg", handler).WithName($"Plot{kind}{name}")
        .WithSummary($"Plot a {kind.ToLowerInvariant()}'s {summary}").Produces<string>(200, "image/svg+xml");
}
