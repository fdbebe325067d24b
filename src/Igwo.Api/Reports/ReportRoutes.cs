using System.ComponentModel;
using Igwo.Api.Http;
using Igwo.Api.Reports.Content;
using Igwo.Api.Reports.Pages;
using Igwo.Api.Reports.Plots;
using Igwo.Api.Studies;
using Igwo.Optimization.Input;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;

namespace Igwo.Api.Reports;

internal static class ReportRoutes
{
    private const string ScaleHelp = "auto (the default), linear or log. A log scale also shows 0 and negative values.";

    /// <summary>What a plot of runs shows, given the measure of the best so far, and its last value.</summary>
    private static readonly (string Name, string Summary, Func<Measure, double, Measure> Measure)[] RunPlots =
    [
        ("Convergence", "best feasible objective so far", (bestSoFar, _) => bestSoFar),
        ("Distance", "distance from the best objective found", (_, best) => Measure.DistanceFrom(best)),
        ("Violation", "constraint violation", (_, _) => Measure.Violation),
    ];

    private static readonly (string Name, string Summary, Func<Contest, ScaleKind, Plot> Draw)[] ProblemPlots =
    [
        ("Convergence", "median convergence on one problem", (contest, scale) => contest.Convergence(scale)),
        ("Boxes", "final objectives on one problem, as boxes", (contest, scale) => contest.Boxes(scale)),
    ];

    private static readonly (string Name, string Summary, Func<FitSheet, Plot> Pick)[] FitPlots =
    [
        ("Fit", "data with the fitted model", fit => fit.Curve),
        ("Residuals", "residuals of the fitted model", fit => fit.Residuals),
    ];

    public static RouteGroupBuilder MapReports(this RouteGroupBuilder api)
    {
        var reports = api.MapGroup("").WithTags("Reports");
        reports.MapPage("jobs", "Job", async (Guid id, Caller caller, IgwoDb db, HttpContext context) =>
            await ReportResults.PageAsync(context, JobPage.Of(await JobReport.LoadAsync(db, caller, id)))
        );
        reports.MapPage(
            "studies",
            "Study",
            async (Guid id, Caller caller, IgwoDb db, StudyCache cache, HttpContext context) =>
                await ReportResults.PageAsync(context, StudyPage.Of(await StudyReport.LoadAsync(db, cache, caller, id)))
        );
        reports.MapPage("comparisons", "Comparison", async (Guid id, Caller caller, IgwoDb db, HttpContext context) =>
            await ReportResults.PageAsync(context, ComparisonPage.Of(await ComparisonReport.LoadAsync(db, caller, id)))
        );
        reports.MapRunPlots();
        reports.MapFitPlots();
        reports.MapFrontPlots();
        reports.MapComparisonPlots();
        return api;
    }

    private static void MapRunPlots(this RouteGroupBuilder reports)
    {
        foreach (var (name, summary, measure) in RunPlots)
        {
            reports.MapPlot(
                "jobs",
                "Job",
                name,
                summary,
                async (
                    Guid id,
                    [Description(ScaleHelp)] string? scale,
                    Caller caller,
                    IgwoDb db,
                    HttpContext context
                ) =>
                {
                    var job = await caller.FindAsync(db.Jobs, id);
                    var histories = await Histories.OfJobAsync(db, id, job.RunsTotal);
                    return ReportResults.Svg(
                        context,
                        histories.Draw(
                            measure(Measure.Best(job.Maximize, job.Objectives is not null), job.BestObjective ?? 0),
                            Kind(scale)
                        )
                    );
                }
            );
            reports.MapPlot(
                "studies",
                "Study",
                name,
                summary,
                async (
                    Guid id,
                    [Description(ScaleHelp)] string? scale,
                    Caller caller,
                    IgwoDb db,
                    StudyCache cache,
                    HttpContext context
                ) =>
                {
                    var study = await caller.FindAsync(db.Studies, id);
                    var histories = await StudyReport.LoadHistoryAsync(db, cache, study);
                    return ReportResults.Svg(
                        context,
                        histories.Draw(
                            measure(Measure.Best(study.Maximize, study.Front is not null), study.BestObjective ?? 0),
                            Kind(scale)
                        )
                    );
                }
            );
        }
    }

    private static void MapFitPlots(this RouteGroupBuilder reports)
    {
        foreach (var (name, summary, pick) in FitPlots)
        {
            reports.MapPlot(
                "jobs",
                "Job",
                name,
                summary,
                async (Guid id, Caller caller, IgwoDb db, HttpContext context) =>
                    ReportResults.Svg(
                        context,
                        (await JobReport.LoadAsync(db, caller, id)).DrawFit() is { } fit
                            ? pick(fit)
                            : Canvas.Empty(name, "The job has no fitted model.")
                    )
            );
        }
    }

    private static void MapFrontPlots(this RouteGroupBuilder reports)
    {
        const string Summary = "front in two of its objectives";
        reports.MapPlot(
            "jobs",
            "Job",
            "Front",
            Summary,
            async (Guid id, [AsParameters] ObjectivePair pair, Caller caller, IgwoDb db, HttpContext context) =>
                ReportResults.Svg(context, pair.Draw((await JobReport.LoadAsync(db, caller, id)).Front, "job"))
        );
        reports.MapPlot(
            "studies",
            "Study",
            "Front",
            Summary,
            async (
                Guid id,
                [AsParameters] ObjectivePair pair,
                Caller caller,
                IgwoDb db,
                StudyCache cache,
                HttpContext context
            ) =>
                ReportResults.Svg(
                    context,
                    pair.Draw((await StudyReport.LoadAsync(db, cache, caller, id)).Front, "study")
                )
        );
    }

    private static void MapComparisonPlots(this RouteGroupBuilder reports)
    {
        foreach (var (name, summary, draw) in ProblemPlots)
        {
            reports.MapPlot(
                "comparisons",
                "Comparison",
                name,
                summary,
                async (
                    Guid id,
                    [Description("What the problem goes by; the first by default.")] string? problem,
                    [Description(ScaleHelp)] string? scale,
                    Caller caller,
                    IgwoDb db,
                    HttpContext context
                ) =>
                {
                    var comparison = await caller.FindAsync(db.Comparisons, id);
                    var index = string.IsNullOrEmpty(problem) ? 0 : Array.IndexOf(comparison.Problems, problem);
                    return index >= 0
                        ? ReportResults.Svg(
                            context,
                            draw(await Contest.LoadAsync(db, comparison, index, problemsDrawn: 1), Kind(scale))
                        )
                        : throw Refusal.InvalidParameter(
                            nameof(problem),
                            $"The comparison has no problem {Spelling.Quote(problem!)}."
                                + Spelling.Suggest(problem!, comparison.Problems)
                        );
                }
            );
        }

        reports.MapPlot(
            "comparisons",
            "Comparison",
            "Ranks",
            "mean ranks",
            async (Guid id, Caller caller, IgwoDb db, HttpContext context) =>
                ReportResults.Svg(
                    context,
                    RowPlots.Ranks(
                        Stored
                            .As<ComparisonAnalysis>((await caller.FindAsync(db.Comparisons, id)).Analysis)
                            ?.Read()
                            .Friedman,
                        Contest.MostAlgorithms
                    )
                )
        );
    }

    private static ScaleKind Kind(string? scale) =>
        string.IsNullOrEmpty(scale) ? ScaleKind.Auto : Paging.Choice<ScaleKind>(nameof(scale), scale);

    private static void MapPage(this RouteGroupBuilder reports, string collection, string kind, Delegate handler) =>
        reports
            .MapGet($"/{collection}/{{id:guid}}/report", handler)
            .WithName($"Get{kind}Report")
            .WithSummary($"Read a {kind.ToLowerInvariant()}'s report, a self-contained page")
            .Produces<string>(200, "text/html");

    private static void MapPlot(
        this RouteGroupBuilder reports,
        string collection,
        string kind,
        string name,
        string summary,
        Delegate handler
    ) =>
        reports
            .MapGet($"/{collection}/{{id:guid}}/{name.ToLowerInvariant()}.svg", handler)
            .WithName($"Plot{kind}{name}")
            .WithSummary($"Plot a {kind.ToLowerInvariant()}'s {summary}")
            .Produces<string>(200, "image/svg+xml");
}
