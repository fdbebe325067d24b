using System.ComponentModel;
using Igwo.Api.Configuration;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Webhooks;
using Igwo.Persistence;
using Igwo.Persistence.Stores;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Jobs;

internal static partial class JobRoutes
{
    public static IServiceCollection AddJobs(this IServiceCollection services) =>
        services
            .AddScoped<JobStore>()
            .AddScoped<IWebhookSource, JobWebhookSource>()
            .AddScoped<IJobEndListener, JobFront>()
            .AddScoped<IJobEndListener, JobStatistics>();

    public static RouteGroupBuilder MapJobs(this RouteGroupBuilder api)
    {
        var jobs = api.MapGroup("/jobs").WithTags("Jobs");
        jobs.MapPost("", CreateAsync).Named("CreateJob", "Solve a problem");
        jobs.MapPost("/check", (Body<JobRequest> body, Limits limits) =>
                CheckView.Of(Accept(body, limits).Job.FindWarnings())
            )
            .Named("CheckJob", "Find the faults of a request without solving it");
        jobs.MapGet("", ListAsync).Named("ListJobs", "List jobs, newest first");
        jobs.MapGet("/{id:guid}", GetAsync).Named("GetJob", "Read a job, with its best design so far");
        jobs.MapGet("/{id:guid}/front", JobFront.ListAsync)
            .Named("GetJobFront", "List the trade-offs between a job's several objectives")
            .Produces<FrontView>(200, "application/json", "text/csv");
        jobs.MapPost("/{id:guid}/cancel", CancelAsync)
            .Named("CancelJob", "Stop a job and keep what it has found. A job that has ended stays as it is");
        jobs.MapDelete("/{id:guid}", DeleteAsync).Named("DeleteJob", "Stop a job and delete it with its runs");
        return api;
    }

    /// <summary>Tells a caller when to ask again about unfinished work.</summary>
    public static void AdviseRetry(HttpResponse response, DateTime? finishedAt)
    {
        if (finishedAt is null)
        {
            response.Headers.RetryAfter = "1";
        }
    }

    private static (CheckedJob Job, CheckedWebhook? Webhook) Accept(Body<JobRequest> body, Limits limits)
    {
        var webhook = CheckedWebhook.Of(body.Value.Webhook, body.Faults["webhook"]);
        return (CheckedJob.Of(body.Value with { Webhook = webhook?.Shown }, limits, body.Faults), webhook);
    }

    private static async Task<Accepted<JobView>> CreateAsync(
        Body<JobRequest> body,
        [Description(EndSignals.WaitHelp)] double? wait,
        Caller caller,
        Limits limits,
        Creation creation,
        JobStore store,
        IgwoDb db,
        EndSignals signals,
        HttpContext context,
        ILogger<JobStore> logger
    )
    {
        EndSignals.Patience(wait);
        var (accepted, webhook) = Accept(body, limits);
        var job = accepted.ToJob(caller.Owner);
        var request = Json.WriteRequest(accepted.Request);
        job.Warn(accepted.FindWarnings());
        var id = await creation.StoreAsync(caller, job, body.Value, async () =>
        {
            await creation.CheckRoomAsync(caller, jobs: 1, job.RunsTotal);
            webhook?.AddTo(db, job);
            await store.AddAsync((job, request));
        });
        LogAccepted(logger, id);
        var view = await Creation.ReadBackAsync(
            () => GetAsync(id, wait, caller, db, signals, context),
            context.Response,
            id != job.Id
                ? null
                : () => JobView.Of(job, request, JobView.LinksOf(caller, job)) with { Webhook = webhook?.Waiting }
        );
        return TypedResults.Accepted(
            view.Links[Links.Self],
            id == job.Id ? view with { Webhook = webhook?.Reveal(view.Webhook) } : view
        );
    }

    private static async Task<Page<JobListItem>> ListAsync(
        [Description(Paging.StatusHelp)] string? status,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db
    ) =>
        paging.Of(await JobListItem.Select(db, paging.Newest(caller.Own(db.Jobs), status)).ToListAsync(), job =>
            Paging.Token(job.CreatedAt, job.Id)
        );

    private static async Task<JobView> GetAsync(
        Guid id,
        [Description(EndSignals.WaitHelp)] double? wait,
        Caller caller,
        IgwoDb db,
        EndSignals signals,
        HttpContext context
    )
    {
        await signals.WaitAsync(caller.Own(db.Jobs, id), id, EndSignals.Patience(wait), context.RequestAborted);
        var view = await JobView.LoadAsync(db, caller, id);
        AdviseRetry(context.Response, view.FinishedAt);
        return view;
    }

    private static async Task<JobView> CancelAsync(
        Guid id,
        Caller caller,
        JobStore store,
        IgwoDb db,
        EndSignals signals
    )
    {
        await signals.CancelAsync(caller, db.Jobs, id, force => store.CancelAsync(id, force));
        return await JobView.LoadAsync(db, caller, id);
    }

    private static async Task<NoContent> DeleteAsync(Guid id, Caller caller, IgwoDb db)
    {
        if (await caller.Own(db.Jobs, id).Where(job => job.ComparisonId == null).ExecuteDeleteAsync() == 0)
        {
            var cell = await caller.FindAsync(db.Jobs, id);
            throw new Refusal(
                409,
                $"This job is a cell of comparison {cell.ComparisonId}, whose statistics rest on it: "
                    + "delete the comparison."
            );
        }

        await db.AnnounceEndAsync(id);
        return TypedResults.NoContent();
    }

    [LoggerMessage(LogLevel.Information, "Job {JobId} accepted")]
    private static partial void LogAccepted(ILogger logger, Guid jobId);
}
