using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Igwo.Api.Comparisons;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Studies;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Events;

/// <summary>
/// Server-sent events. They come from the database, so they show what polling shows, whichever process does the work.
/// </summary>
internal static class EventRoutes
{
    private const string Summary = "as server-sent events: progress at each change, then end or deleted";

    // Proxies close a stream that stays silent.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    public static IServiceCollection AddEvents(this IServiceCollection services) =>
        services.AddSingleton<ChangeWatch>().AddHostedService(provider => provider.GetRequiredService<ChangeWatch>());

    public static RouteGroupBuilder MapEvents(this RouteGroupBuilder api)
    {
        api.MapGet("/jobs/{id:guid}/events", FollowJobAsync)
            .WithTags("Jobs")
            .Named("FollowJob", $"Follow a job {Summary}")
            .Produces<string>(200, "text/event-stream");
        api.MapGet("/comparisons/{id:guid}/events", FollowComparisonAsync)
            .WithTags("Comparisons")
            .Named("FollowComparison", $"Follow a comparison {Summary}")
            .Produces<string>(200, "text/event-stream");
        api.MapGet("/studies/{id:guid}/events", FollowStudyAsync)
            .WithTags("Studies")
            .Named("FollowStudy", $"Follow a study {Summary}")
            .Produces<string>(200, "text/event-stream");
        return api;
    }

    private static Task<IResult> FollowJobAsync(Guid id, Caller caller, IgwoDb db, HttpContext context) =>
        FollowAsync(id, context, async () =>
        {
            var row = await caller
                .Own(db.Jobs, id)
                .Select(job => new
                {
                    job,
                    UnderWay = db.Slices.Where(slice => slice.JobId == id).Sum(slice => slice.Evaluations),
                })
                .SingleOrDefaultAsync();
            return row is { job: var job }
                ? State.Of(job, Progress.Of(job, row.UnderWay), JobView.ResultOf(job))
                : throw Caller.Missing<Job>(id);
        });

    private static Task<IResult> FollowComparisonAsync(Guid id, Caller caller, IgwoDb db, HttpContext context) =>
        FollowAsync(id, context, async () =>
        {
            var comparison = await caller.FindAsync(db.Comparisons, id);
            var (progress, result) = await ComparisonView.LoadCellsAsync(db, comparison);
            return State.Of(comparison, progress, result);
        });

    private static Task<IResult> FollowStudyAsync(Guid id, Caller caller, IgwoDb db, HttpContext context) =>
        FollowAsync(id, context, async () =>
        {
            var study = await caller.FindAsync(db.Studies, id);
            return State.Of(study, StudyProgress.Of(study), StudyResult.Of(study));
        });

    private static async Task<IResult> FollowAsync(Guid id, HttpContext context, Func<Task<State>> read)
    {
        var changes = context.RequestServices.GetRequiredService<ChangeWatch>().Subscribe(id);
        context.Response.RegisterForDispose(changes);
        context.Response.Headers["X-Accel-Buffering"] = "no";
        var stopping = context.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        return TypedResults.ServerSentEvents(Events(await read(), context.RequestAborted));

        async IAsyncEnumerable<SseItem<string>> Events(State first, [EnumeratorCancellation] CancellationToken aborted)
        {
            for (
                var state = first;
                state is not null;
                state = state.Event == "progress" ? await NextAsync(state, aborted) : null
            )
            {
                yield return new(state.Data, state.Event);
            }
        }

        // After a long silence, the same state again. Null closes the stream, which makes clients connect again.
        async Task<State?> NextAsync(State sent, CancellationToken aborted)
        {
            using var over = CancellationTokenSource.CreateLinkedTokenSource(aborted, stopping);
            over.CancelAfter(LongestSilence);
            while (await changes.WaitForChangeAsync(over.Token))
            {
                if (await TryReadAsync(id, read) is var state && state != sent)
                {
                    return state;
                }
            }

            return aborted.IsCancellationRequested || stopping.IsCancellationRequested ? null : sent;
        }
    }

    private static async Task<State?> TryReadAsync(Guid id, Func<Task<State>> read)
    {
        try
        {
            return await read();
        }
        catch (Refusal refusal) when (refusal.Status == StatusCodes.Status404NotFound)
        {
            return new("deleted", Json.Write(new { id }));
        }
        catch (Exception failure) when (failure is Refusal || Outage.Explains(failure))
        {
            return null;
        }
    }

    private sealed record State(string Event, string Data)
    {
        public static State Of<TProgress, TResult>(Resource resource, TProgress progress, TResult result) =>
            new(
                resource.FinishedAt is null ? "progress" : "end",
                Json.Write(
                    new
                    {
                        resource.Id,
                        resource.Status,
                        resource.FinishedAt,
                        progress,
                        result,
                        resource.Error,
                    }
                )
            );
    }
}
