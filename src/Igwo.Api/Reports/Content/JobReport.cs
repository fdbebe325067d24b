using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Reports.Formatting;
using Igwo.Api.Reports.Plots;
using Igwo.Optimization;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Reports.Content;

/// <summary>Why a run ended, and where.</summary>
internal sealed record FinishedRun(string StopReason, RunOutcome Outcome);

/// <summary>All that a job's page shows.</summary>
internal sealed record JobReport(
    JobView Job,
    JobRequest Request,
    ProblemDefinition Formulas,
    DesignSheet? Sheet,
    Summary Summary,
    Agreement? Agreement,
    string StopReasons,
    Histories Histories
)
{
    /// <summary>Null unless it is a fit with a design. Each call compiles the model and draws its plots.</summary>
    public FitSheet? DrawFit() =>
        Sheet is null || Formulas.Fit is null ? null : FitSheet.Of(Formulas, Sheet.Design, Job.Result!.Fit?.Read());

    /// <summary>Null with one objective.</summary>
    public ListedFront? Front { get; private init; }

    public bool Maximize => Formulas.Maximize is not null;

    /// <summary>Null until the job has ended with a design, and for a front.</summary>
    public Assurance? Assurance =>
        Formulas.Objectives is null && Job.Result?.Optimality is { } stored ? new(stored.Read(), Maximize) : null;

    public Heading Heading =>
        new(
            "Job",
            Job.Id,
            Job.Name ?? Request.Problem!.Label ?? Request.Problem.Builtin,
            Job.Status,
            Job.CreatedAt,
            Job.StartedAt,
            Job.FinishedAt,
            Job.Warnings
        );

    public Gauge Gauge => Gauge.OfJob(Job.Progress, Request.Stop, Job.StartedAt);

    public static async Task<JobReport> LoadAsync(IgwoDb db, Caller caller, Guid id)
    {
        var row = await caller.FindAsync(db.Jobs, id);
        var job = await JobView.LoadAsync(db, caller, id);
        var runs = await Histories
            .FinishedRuns(db, id)
            .Select(run => new FinishedRun(
                run.StopReason,
                new RunOutcome(run.Objective ?? double.NaN, run.Violation ?? double.NaN)
            ))
            .ToListAsync();
        return Of(
            job,
            runs,
            await Histories.OfJobAsync(db, id, row.RunsTotal),
            row.Objectives is null ? null : await FrontRows.LoadAsync(db, row)
        );
    }

    /// <summary>What an ended job says by itself. It has no plots, and does not know which runs agree.</summary>
    public static JobReport WithoutRuns(JobView job)
    {
        var report = Of(job, [], Histories.OfFinished([], job.Progress.RunsTotal), front: null);
        return report with { Summary = job.Result?.Statistics?.Read() ?? report.Summary };
    }

    public static JobReport Of(JobView job, List<FinishedRun> runs, Histories histories, ListedFront? front)
    {
        var request = Json.ReadRequest<JobRequest>(job.Request.Text);
        var formulas = Statement.Formulas(request.Problem!);
        var summary = Summary.Of(
            runs.ConvertAll(run => run.Outcome),
            formulas is { Maximize: not null } or { Objectives: not null }
        );

        // The front is read after the job, and may have got its first design since.
        var best = job.Result is null ? null : front?.Compromise ?? job.Result.Best.Read();
        var agreement =
            best is { Feasible: true, Objectives: null } && runs.Count > 1
                ? Agreement.Of(
                    runs.Where(run => run.Outcome.IsFeasible).Select(run => run.Outcome.Objective),
                    best.Objective,
                    StartFrom(0),
                    StartFrom(best.Objective)
                )
                : null;
        var reasons = runs.CountBy(run => run.StopReason)
            .OrderByDescending(reason => reason.Value)
            .ThenBy(reason => reason.Key, StringComparer.Ordinal)
            .Select(reason => $"{reason.Key} ({Display.Count(reason.Value, "run")})");
        return new(
            job,
            request,
            formulas,
            best is null ? null : new(best, formulas.Variables!, formulas.Tables, job.Result!.Sensitivity?.Read()),
            summary,
            agreement,
            string.Join(", ", reasons),
            histories
        )
        {
            Front = front,
        };

        double StartFrom(double origin) =>
            Spread
                .Of(
                    histories.Runs.Select(run => Math.Abs(run.Objectives.FirstOrDefault(double.NaN) - origin)),
                    maximize: false
                )
                .Median;
    }
}
