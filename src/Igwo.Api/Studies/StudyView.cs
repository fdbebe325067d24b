using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Optimization;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>How far a study is.</summary>
/// <param name="Evaluations">The told trials, failed ones included, but not the earlier results.</param>
/// <param name="MaxEvaluations">The budget.</param>
/// <param name="Failed">The trials that failed or had a value that is not finite.</param>
/// <param name="Open">The trials that are proposed and not yet told.</param>
/// <param name="Restarts">
/// How often an upgrade changed the algorithm, so that it started again from the best trials.
/// </param>
/// <param name="EarlierResults">Those that came with its request.</param>
internal sealed record StudyProgress(
    int Evaluations,
    long MaxEvaluations,
    int Failed,
    int Open,
    int Restarts,
    int EarlierResults
)
{
    public static StudyProgress Of(Study study) =>
        new(
            study.Told - study.Earlier,
            study.Budget - study.Earlier,
            study.Failed,
            study.Trials - study.Told,
            study.Restarts,
            study.Earlier
        );
}

/// <summary>What a model makes of a noisy objective at the best design.</summary>
/// <param name="StandardDeviation">Of one told value.</param>
/// <param name="ExpectedObjective">The value there without noise.</param>
internal sealed record NoiseEstimate(double StandardDeviation, double ExpectedObjective);

/// <summary>What a study has found.</summary>
/// <param name="Best">The best feasible design so far, or else the closest. Of a front, its compromise.</param>
/// <param name="BestTrial">The id of its trial.</param>
/// <param name="Front">With several objectives, what their front comes to.</param>
/// <param name="Noise">Set where the objective is noisy. The best is then the trial that a model believes best.</param>
internal sealed record StudyResult(
    Stored<Design> Best,
    int BestTrial,
    Stored<FrontSummary>? Front,
    NoiseEstimate? Noise = null
)
{
    public static StudyResult? Of(Study study) =>
        study.Belief is not null ? Json.Read<StudyResult>(study.Belief)
        : study.Best is null ? null
        : new(new(study.Best), study.BestNumber!.Value, Stored.As<FrontSummary>(study.Front));
}

/// <summary>A study.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands. It is running from its creation until a stop rule or a cancel ends it.</param>
/// <param name="StopReason">Why it ended.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Warnings">What is likely to mislead in its tables and, once it has ended, in its answer.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
/// <param name="Result">What it has found; null until a trial has finite values.</param>
/// <param name="Links">Addresses: self, report, workbench, ask, tell, trials, front, events and others.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="FinishedAt">When it ended.</param>
/// <param name="Request">The request with every default filled in.</param>
internal sealed record StudyView(
    Guid Id,
    string? Name,
    Status Status,
    StopReason? StopReason,
    string? Error,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> WarningCodes,
    StudyResult? Result,
    IReadOnlyDictionary<string, string> Links,
    StudyProgress Progress,
    DateTime CreatedAt,
    DateTime? FinishedAt,
    Stored<StudyRequest> Request
)
{
    public static async Task<StudyView> LoadAsync(IgwoDb db, Caller caller, Guid id)
    {
        var row = await caller
            .Own(db.Studies, id)
            .Join(
                db.StudyRequests,
                study => study.Id,
                request => request.Id,
                (study, request) => new { study, request.Json }
            )
            .SingleOrDefaultAsync();
        return row is null ? throw Caller.Missing<Study>(id) : Of(caller, row.study, row.Json);
    }

    public static StudyView Of(Caller caller, Study study, string request) =>
        new(
            study.Id,
            study.Name,
            study.Status,
            study.StopReason is null ? null : Json.FromName<StopReason>(study.StopReason),
            study.Error,
            study.Warnings,
            study.ReadWarningCodes(),
            StudyResult.Of(study),
            Http.Links.Of(
                caller,
                "studies",
                study.Id,
                "ask",
                "tell",
                "renew",
                "trials",
                "trace",
                study.Front is null ? null : "front"
            ),
            StudyProgress.Of(study),
            study.CreatedAt,
            study.FinishedAt,
            new(request)
        );
}

/// <summary>A study in a list, without its request and design, which may be large.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">The name that it was given.</param>
/// <param name="Status">Where it stands.</param>
/// <param name="CreatedAt">When it was accepted.</param>
/// <param name="FinishedAt">When it ended.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="Error">Why it failed.</param>
internal sealed record StudyListItem(
    Guid Id,
    string? Name,
    Status Status,
    DateTime CreatedAt,
    DateTime? FinishedAt,
    StudyProgress Progress,
    string? Error
)
{
    public static IQueryable<StudyListItem> Select(IQueryable<Study> studies) =>
        studies.Select(study => new StudyListItem(
            study.Id,
            study.Name,
            study.Status,
            study.CreatedAt,
            study.FinishedAt,
            new(
                study.Told - study.Earlier,
                study.Budget - study.Earlier,
                study.Failed,
                study.Trials - study.Told,
                study.Restarts,
                study.Earlier
            ),
            study.Error
        ));
}
