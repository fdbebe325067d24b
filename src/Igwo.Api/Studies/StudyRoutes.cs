using System.ComponentModel;
using Igwo.Api.Configuration;
using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

internal static partial class StudyRoutes
{
    public static IServiceCollection AddStudies(this IServiceCollection services) =>
        services.AddSingleton<StudyCache>().AddScoped<Proposer>();

    public static RouteGroupBuilder MapStudies(this RouteGroupBuilder api)
    {
        var studies = api.MapGroup("/studies").WithTags("Studies");
        studies.MapPost("", CreateAsync).Named("CreateStudy", "Start a study, whose designs you evaluate yourself");
        studies
            .MapPost("/check", (Body<StudyRequest> body, Limits limits) => CheckView.Of(Accept(body, limits).Warnings))
            .Named("CheckStudy", "Find the faults of a request without starting it");
        studies.MapGet("", ListAsync).Named("ListStudies", "List studies, newest first");
        studies
            .MapGet("/{id:guid}", (Guid id, Caller caller, IgwoDb db) => StudyView.LoadAsync(db, caller, id))
            .Named("GetStudy", "Read a study, with its best design so far");
        studies.MapPost("/{id:guid}/ask", Asking.AskAsync).Named("Ask", "Get designs to evaluate");
        studies
            .MapPost("/{id:guid}/tell", Telling.TellAsync)
            .Named("Tell", "Hand in results. A repeat is harmless, a contradiction is a 409");
        studies
            .MapPost("/{id:guid}/renew", Leases.RenewAsync)
            .Named("RenewLeases", "Keep open trials for longer, or give them back");
        studies
            .MapGet("/{id:guid}/trials", TrialRoutes.ListAsync)
            .Named("ListTrials", "List the trials that were handed out")
            .Produces<Page<TrialView>>(200, "application/json", "text/csv");
        studies
            .MapGet("/{id:guid}/front", TrialRoutes.FrontAsync)
            .Named("GetStudyFront", "List the trade-offs between a study's several objectives")
            .Produces<FrontView>(200, "application/json", "text/csv");
        studies
            .MapGet("/{id:guid}/trace", TrialRoutes.TraceAsync)
            .Named("GetStudyTrace", "Read a study's convergence")
            .Produces<TraceView>(200, "application/json", "text/csv");
        studies
            .MapPost("/{id:guid}/cancel", CancelAsync)
            .Named("CancelStudy", "End a study and keep what it has found. Open trials may still be told");
        studies.MapDelete("/{id:guid}", DeleteAsync).Named("DeleteStudy", "Delete a study with its trials");
        return api;
    }

    private static (CheckedStudy Study, Warning[] Warnings) Accept(Body<StudyRequest> body, Limits limits)
    {
        var accepted = CheckedStudy.Of(body.Value, limits, body.Faults);
        accepted.CheckSize(limits);
        accepted.CheckLimits();
        return (accepted, [.. accepted.Problem.Warnings, .. accepted.FindWarnings(body.Value)]);
    }

    private static async Task<Created<StudyView>> CreateAsync(
        Body<StudyRequest> body,
        Caller caller,
        Limits limits,
        Creation creation,
        IgwoDb db,
        ILogger<Proposer> logger
    )
    {
        var (accepted, warnings) = Accept(body, limits);
        var request = Json.WriteRequest(accepted.Request);
        var study = new Study
        {
            Name = accepted.Request.Name,
            Status = Status.Running,
            Maximize = accepted.Problem.Sign < 0,
            Budget = accepted.Plan.Stop.MaxEvaluations!.Value + accepted.Earlier.Count,
            Earlier = accepted.Earlier.Count,
        }.Warn(warnings);
        var earlier = Telling.TellEarlier(study, accepted);
        var id = await creation.StoreAsync(caller, study, body.Value, async () =>
        {
            var running = await caller.Own(db.Studies).CountAsync(row => row.Status == Status.Running);
            if (running >= limits.UnfinishedStudies)
            {
                throw Creation.NoRoom("studies", SizeLimits.Name(limits.UnfinishedStudies));
            }

            db.AddRange(study, new StoredStudyRequest { Id = study.Id, Json = request });
            db.Trials.AddRange(earlier);
        });
        LogAccepted(logger, id);
        var view = id == study.Id ? StudyView.Of(caller, study, request) : await StudyView.LoadAsync(db, caller, id);
        return TypedResults.Created(view.Links[Links.Self], view);
    }

    private static async Task<Page<StudyListItem>> ListAsync(
        [Description(Paging.StatusHelp)] string? status,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db
    ) =>
        paging.Of(await StudyListItem.Select(paging.Newest(caller.Own(db.Studies), status)).ToListAsync(), study =>
            Paging.Token(study.CreatedAt, study.Id)
        );

    private static async Task<StudyView> CancelAsync(Guid id, Caller caller, IgwoDb db, StudyCache cache)
    {
        using (var transaction = IgwoDb.BeginTransaction())
        {
            if (await caller.LockStudyAsync(db, id) is { FinishedAt: null } study)
            {
                StudyEnd.End(study, StopReason.Cancelled, await cache.DefinitionAsync(db, id));
                await db.SaveChangesAsync();
            }

            transaction.Complete();
        }

        return await StudyView.LoadAsync(db, caller, id);
    }

    private static async Task<NoContent> DeleteAsync(Guid id, Caller caller, IgwoDb db) =>
        await caller.Own(db.Studies, id).ExecuteDeleteAsync() == 0
            ? throw Caller.Missing<Study>(id)
            : TypedResults.NoContent();

    [LoggerMessage(LogLevel.Information, "Study {StudyId} accepted")]
    private static partial void LogAccepted(ILogger logger, Guid studyId);
}
