using System.ComponentModel;
using Igwo.Api.Http;
using Igwo.Api.Reports.Content;
using Igwo.Api.Reports.Pages;
using Igwo.Api.Reports.Plots;
using Igwo.Api.Studies;
using Igwo.Optimization.Input;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using static Igwo.Api.Reports.ReportResults;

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
        Subject jobs = new(reports, "jobs", "Job");
        Subject studies = new(reports, "studies", "Study");
        Subject comparisons = new(reports, "comparisons", "Comparison");
        jobs.MapPage(
            async (Guid id, Caller caller, IgwoDb db) => Page(JobPage.Of(await JobReport.LoadAsync(db, caller, id)))
        );
        studies.MapPage(
            async (Guid id, Caller caller, IgwoDb db, StudyCache cache) =>
                Page(StudyPage.Of(await StudyReport.LoadAsync(db, cache, caller, id)))
        );
        comparisons.MapPage(
            async (Guid id, Caller caller, IgwoDb db) =>
                Page(ComparisonPage.Of(await ComparisonReport.LoadAsync(db, caller, id)))
        );
        MapRunPlots(jobs, studies);
        MapDesignPlots(jobs, studies);
        MapComparisonPlots(comparisons);
        return api;
    }

    private static void MapRunPlots(Subject jobs, Subject studies)
    {
        foreach (var (name, summary, measure) in RunPlots)
        {
            jobs.MapPlot(name, summary, OfJobAsync);
            studies.MapPlot(name, summary, OfStudyAsync);

            async Task<IResult> OfJobAsync(Guid id, [Description(ScaleHelp)] string? scale, Caller caller, IgwoDb db)
            {
                var job = await caller.FindAsync(db.Jobs, id);
                return Draw(await Histories.OfJobAsync(db, id, job.RunsTotal), job, job.Objectives is not null, scale);
            }

            async Task<IResult> OfStudyAsync(
                Guid id,
                [Description(ScaleHelp)] string? scale,
                Caller caller,
                IgwoDb db,
                StudyCache cache
            )
            {
                var study = await caller.FindAsync(db.Studies, id);
                return Draw(
                    await StudyReport.LoadHistoryAsync(db, cache, study),
                    study,
                    study.Front is not null,
                    scale
                );
            }

            IResult Draw(Histories histories, SolvedResource row, bool isFront, string? scale) =>
                Svg(histories.Draw(measure(Measure.Best(row.Maximize, isFront), row.BestObjective ?? 0), Kind(scale)));
        }
    }

    private static void MapDesignPlots(Subject jobs, Subject studies)
    {
        const string FrontSummary = "front in two of its objectives";
        foreach (var (name, summary, pick) in FitPlots)
        {
            jobs.MapPlot(name, summary, async (Guid id, Caller caller, IgwoDb db) =>
                (await JobReport.LoadAsync(db, caller, id)).DrawFit() is { } fit
                    ? Svg(pick(fit))
                    : Svg(Canvas.Empty(name, "The job has no fitted model."))
            );
        }

        jobs.MapPlot(
            "Front",
            FrontSummary,
            async (Guid id, [AsParameters] ObjectivePair pair, Caller caller, IgwoDb db) =>
                Svg(pair.Draw((await JobReport.LoadAsync(db, caller, id)).Front, "job"))
        );
        studies.MapPlot(
            "Front",
            FrontSummary,
            async (Guid id, [AsParameters] ObjectivePair pair, Caller caller, IgwoDb db, StudyCache cache) =>
                Svg(pair.Draw((await StudyReport.LoadAsync(db, cache, caller, id)).Front, "study"))
        );
    }

    private static void MapComparisonPlots(Subject comparisons)
    {
        foreach (var (name, summary, draw) in ProblemPlots)
        {
            comparisons.MapPlot(name, summary, OfProblemAsync);

            async Task<IResult> OfProblemAsync(
                Guid id,
                [Description("What the problem goes by; the first by default.")] string? problem,
                [Description(ScaleHelp)] string? scale,
                Caller caller,
                IgwoDb db
            )
            {
                var comparison = await caller.FindAsync(db.Comparisons, id);
                var index = string.IsNullOrEmpty(problem) ? 0 : Array.IndexOf(comparison.Problems, problem);
                return index >= 0
                    ? Svg(draw(await Contest.LoadAsync(db, comparison, index, problemsDrawn: 1), Kind(scale)))
                    : throw Refusal.InvalidParameter(
                        nameof(problem),
                        $"The comparison has no problem {Spelling.Quote(problem!)}."
                            + Spelling.Suggest(problem!, comparison.Problems)
                    );
            }
        }

        comparisons.MapPlot("Ranks", "mean ranks", async (Guid id, Caller caller, IgwoDb db) =>
        {
            var analysis = Stored.As<ComparisonAnalysis>((await caller.FindAsync(db.Comparisons, id)).Analysis);
            return Svg(RowPlots.Ranks(analysis?.Read().Friedman, Contest.MostAlgorithms));
        });
    }

    private static ScaleKind Kind(string? scale) =>
        string.IsNullOrEmpty(scale) ? ScaleKind.Auto : Paging.Choice<ScaleKind>(nameof(scale), scale);

    /// <summary>A kind of resource that has a report.</summary>
    private sealed record Subject(RouteGroupBuilder Reports, string Collection, string Name)
    {
        public void MapPage(Delegate handler) =>
            Reports
                .MapGet($"/{Collection}/{{id:guid}}/report", handler)
                .Named($"Get{Name}Report", $"Read a {Name.ToLowerInvariant()}'s report, a self-contained page")
                .Produces<string>(200, "text/html");

        public void MapPlot(string plot, string summary, Delegate handler) =>
            Reports
                .MapGet($"/{Collection}/{{id:guid}}/{plot.ToLowerInvariant()}.svg", handler)
                .Named($"Plot{Name}{plot}", $"Plot a {Name.ToLowerInvariant()}'s {summary}")
                .Produces<string>(200, "image/svg+xml");
    }
}
