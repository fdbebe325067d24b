using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Queue;
using Igwo.Api.Webhooks;
using Igwo.Optimization;
using Igwo.Optimization.Results;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Jobs;

/// <summary>How far the work is.</summary>
/// <param name="RunsDone">The finished runs.</param>
/// <param name="RunsTotal">The runs asked for.</param>
/// <param name="Evaluations">The evaluations so far, those of runs under way included.</param>
internal sealed record Progress(int RunsDone, int RunsTotal, long Evaluations)
{
    public static Progress Of(Job job, long underWay) => new(job.RunsDone, job.RunsTotal, job.Evaluations + underWay);
}

/// <summary>What a job has found.</summary>
/// <param name="Best">The best feasible design so far, or else the closest. Of a front, its compromise.</param>
/// <param name="BestRun">The index of the run that found it, or whose design the proof began with.</param>
/// <param name="Statistics">The spread of the finished runs, or of their hypervolumes; null until the job ends.</param>
/// <param name="Optimality">How sure it is that no design is better; null until the job ends.</param>
/// <param name="Sensitivity">What the limits cost at a feasible best design, where the formulas were read.</param>
/// <param name="Fit">For a fit, its quality and the standard errors; null until the job ends.</param>
/// <param name="Front">With several objectives, what their front comes to; null until the job ends.</param>
internal sealed record JobResult(
    Stored<Design> Best,
    int BestRun,
    Stored<Summary>? Statistics,
    Stored<Optimality>? Optimality,
    Stored<Sensitivity>? Sensitivity,
    Stored<FitStatistics>? Fit,
    Stored<FrontSummary>? Front
);

/// <summary>A job.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands. Infeasible means that no design met the constraints.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Warnings">What is likely to mislead in the request and, once the job has ended, in its answer.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
/// <param name="Waiting">Why no worker is at work on it.</param>
/// <param name="Result">What it has found; null until there is a design.</param>
/// <param name="Links">Addresses: self, report, workbench, runs, front, convergence, events and cancel.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="StartedAt">When its first run began.</param>
/// <param name="FinishedAt">When it ended.</param>
/// <param name="ComparisonId">The comparison that it is a cell of, if any.</param>
/// <param name="EngineVersion">The version of the engine that accepted it. Each run names the one that made it.</param>
/// <param name="Webhook">The delivery of its webhook, if it has one.</param>
/// <param name="Request">The request with every default filled in. Posting it again repeats the job.</param>
internal sealed record JobView(
    Guid Id,
    string? Name,
    Status Status,
    string? Error,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> WarningCodes,
    string? Waiting,
    JobResult? Result,
    IReadOnlyDictionary<string, string> Links,
    Progress Progress,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    Guid? ComparisonId,
    int EngineVersion,
    WebhookView? Webhook,
    Stored<JobRequest> Request
)
{
    private static readonly string NoProof = Json.Write(Optimality.Unknown("No proof was sought, or it was given up."));

    public static async Task<JobView> LoadAsync(IgwoDb db, Caller caller, Guid id)
    {
        var row = await caller
            .Own(db.Jobs, id)
            .Select(job => new
            {
                Job = job,
                Request = db.JobRequests.Where(request => request.Id == job.Id).Select(request => request.Json).First(),
                UnderWay = db.Slices.Where(slice => slice.JobId == job.Id).Sum(slice => slice.Evaluations),
                Webhook = db.Webhooks.FirstOrDefault(webhook => webhook.Id == id),
            })
            .SingleOrDefaultAsync()
            ?? throw Caller.Missing<Job>(id);
        return Of(row.Job, row.Request, LinksOf(caller, row.Job)) with
        {
            // A run that has reported has a worker, which spares most polls a query.
            Waiting = row.UnderWay > 0 ? null : await WaitingReason.FindAsync(db, row.Job),
            Progress = Progress.Of(row.Job, row.UnderWay),
            Webhook = WebhookView.Of(row.Webhook),
        };
    }

    /// <summary>What its own row and its request say.</summary>
    public static JobView Of(Job job, string request, IReadOnlyDictionary<string, string> links) =>
        new(
            job.Id,
            job.Name,
            job.Status,
            job.Error,
            job.Warnings,
            job.ReadWarningCodes(),
            Waiting: null,
            ResultOf(job),
            links,
            Progress.Of(job, underWay: 0),
            job.CreatedAt,
            job.StartedAt,
            job.FinishedAt,
            job.ComparisonId,
            job.EngineVersion,
            Webhook: null,
            new(request)
        );

    public static IReadOnlyDictionary<string, string> LinksOf(Caller caller, Job job) =>
        Http.Links.Of(caller, "jobs", job.Id, "runs", job.Objectives is null ? null : "front");

    public static JobResult? ResultOf(Job job)
    {
        var evidence = job.Evidence;
        return job.Best is null
            ? null
            : new(
                new(job.Best),
                job.BestNumber!.Value,
                Stored.As<Summary>(job.Statistics),
                Part<Optimality>(nameof(AnswerEvidence.Optimality)) ?? (job.FinishedAt is null ? null : new(NoProof)),
                Part<Sensitivity>(nameof(AnswerEvidence.Sensitivity)),
                Part<FitStatistics>(nameof(AnswerEvidence.Fit)),
                Stored.As<FrontSummary>(job.Front)
            );

        Stored<T>? Part<T>(string name) => Stored.As<T>(evidence.GetValueOrDefault(name));
    }
}

/// <summary>A job in a list, without its request and design, which may be large.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="StartedAt">When its first run began.</param>
/// <param name="FinishedAt">When it ended.</param>
/// <param name="ComparisonId">The comparison that it is a cell of, if any.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="Statistics">The spread of its runs, once it has ended.</param>
/// <param name="Front">What the front of its several objectives comes to, once it has ended.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record JobListItem(
    Guid Id,
    string? Name,
    Status Status,
    DateTime CreatedAt,
    DateTime? StartedAt,
    DateTime? FinishedAt,
    Guid? ComparisonId,
    Progress Progress,
    Stored<Summary>? Statistics,
    Stored<FrontSummary>? Front,
    string? Error
)
{
    public static IQueryable<JobListItem> Select(IgwoDb db, IQueryable<Job> jobs) =>
        jobs.Select(job => new JobListItem(
            job.Id,
            job.Name,
            job.Status,
            job.CreatedAt,
            job.StartedAt,
            job.FinishedAt,
            job.ComparisonId,
            new Progress(
                job.RunsDone,
                job.RunsTotal,
                job.Evaluations + db.Slices.Where(slice => slice.JobId == job.Id).Sum(slice => slice.Evaluations)
            ),
            Stored.As<Summary>(job.Statistics),
            Stored.As<FrontSummary>(job.Front),
            job.Error
        ));
}
