using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Igwo.Api.Studies;

/// <summary>A request for designs to evaluate. The body may be left out.</summary>
[MayBeEmpty]
internal sealed record AskRequest
{
    /// <summary>
    /// The most trials to hand out; 1 by default. Fewer come when the algorithm has no more until others are told.
    /// </summary>
    public int? Count { get; init; }

    /// <summary>A lease for these trials in place of the study's own.</summary>
    public double? LeaseSeconds { get; init; }
}

/// <summary>A design to evaluate.</summary>
/// <param name="Id">What to tell its result under.</param>
/// <param name="Variables">Each variable's value, by name.</param>
/// <param name="LeaseEndsAt">When it is offered again unless it has been told.</param>
internal sealed record OfferedTrial(int Id, IReadOnlyDictionary<string, Numbers> Variables, DateTime LeaseEndsAt);

/// <summary>Why there is no trial now.</summary>
/// <param name="Reason">The cause in words.</param>
/// <param name="OpenTrials">The trials that were handed out and are not yet told.</param>
/// <param name="RetryAfterSeconds">When to ask again; also sent as Retry-After.</param>
/// <param name="LeaseEndsAt">When the first of the open trials is offered again.</param>
internal sealed record Waiting(string Reason, int OpenTrials, int RetryAfterSeconds, DateTime LeaseEndsAt);

/// <summary>The answer to an ask.</summary>
/// <param name="Trials">The designs to evaluate.</param>
/// <param name="Finished">Whether the study has ended, so that no more will come.</param>
/// <param name="Waiting">Set when the algorithm must wait for open trials.</param>
internal sealed record Offer(IReadOnlyList<OfferedTrial> Trials, bool Finished, Waiting? Waiting);

internal static class Asking
{
    public static async Task<Ok<Offer>> AskAsync(
        Guid id,
        Body<AskRequest> body,
        Caller caller,
        IgwoDb db,
        StudyCache cache,
        Proposer proposer,
        HttpResponse response
    )
    {
        var (request, faults) = body;
        CheckedStudy.CheckLease(request.LeaseSeconds, faults);
        faults["count"].AddIf(request.Count < 1, "Ask for at least 1 trial.");

        await caller.FindAsync(db.Studies, id);
        faults.ThrowIfAny();
        var definition = await cache.DefinitionAsync(db, id);
        var turns = cache.TurnsOf(id);
        Offer? offer = null;
        await turns.WaitAsync(response.HttpContext.RequestAborted);
        try
        {
            while (offer is null)
            {
                var study = await caller.FindAsync(db.Studies, id);
                var proposal = await proposer.ProposeAsync(study, definition, request.Count ?? 1);
                offer = await TryOfferAsync(db, caller, study, proposal, definition, request);
                cache.Keep(id, offer is null ? null : proposal?.Replay, definition);
            }
        }
        finally
        {
            turns.Release();
        }

        if (offer.Waiting is { } waiting)
        {
            response.Headers.RetryAfter = waiting.RetryAfterSeconds.ToString(
                System.Globalization.CultureInfo.InvariantCulture
            );
        }

        return TypedResults.Ok(offer);
    }

    // Null where another call has changed the study since it was read, so that this one must think again.
    private static async Task<Offer?> TryOfferAsync(
        IgwoDb db,
        Caller caller,
        Study read,
        Proposal? proposal,
        CheckedStudy definition,
        AskRequest request
    )
    {
        db.ChangeTracker.Clear();
        using var transaction = IgwoDb.BeginTransaction();
        var study = await caller.LockStudyAsync(db, read.Id);
        if (study.FinishedAt is null && proposal is not null)
        {
            if (study.Trials != read.Trials)
            {
                return null;
            }

            proposal.AddTo(db, study, definition);
            await db.SaveChangesAsync();
        }

        var leased = study.FinishedAt is null
            ? await Leases.TakeAsync(
                db,
                study,
                request.Count ?? 1,
                request.LeaseSeconds ?? definition.Request.LeaseSeconds!.Value
            )
            : [];
        Offer? offer =
            leased.Count > 0 || study.FinishedAt is not null
                ? new(
                    [
                        .. leased.Select(trial => new OfferedTrial(
                            trial.Number,
                            definition.Problem.Space.Name(trial.Values),
                            trial.LeaseEndsAt!.Value
                        )),
                    ],
                    study.FinishedAt is not null,
                    null
                )
            : study.Told == read.Told ? new([], false, await WaitingAsync(db, study, definition))
            : null;
        transaction.Complete();
        return offer;
    }

    private static async Task<Waiting> WaitingAsync(IgwoDb db, Study study, CheckedStudy definition)
    {
        var open = study.Trials - study.Told;
        var reason =
            definition.KeepsAllBusy && open >= definition.Request.Parallel
                ? $"As many trials are open ({open}) as the study's parallel allows. "
                : $"The algorithm needs the results of the open trials ({open}) before it can go on. ";
        return new(
            reason + "Tell them, or ask again.",
            open,
            RetryAfterSeconds: 1,
            await Leases.FirstEndAsync(db, study)
        );
    }
}
