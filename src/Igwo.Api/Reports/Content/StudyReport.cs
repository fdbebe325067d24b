using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Reports.Formatting;
using Igwo.Api.Reports.Plots;
using Igwo.Api.Studies;
using Igwo.Persistence;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Reports.Content;

/// <summary>All that a study's page shows.</summary>
internal sealed record StudyReport(StudyView Study, StudyRequest Request, DesignSheet? Sheet, Histories Histories)
{
    /// <summary>Null with one objective.</summary>
    public ListedFront? Front { get; private init; }

    public required TrialSheet Trials { get; init; }

    public bool Maximize => Request.Direction == "maximize";

    public Heading Heading =>
        new("Study", Study.Id, Study.Name, Study.Status, Study.CreatedAt, null, Study.FinishedAt, Study.Warnings);

    public Gauge Gauge =>
        new(
            (double)Study.Progress.Evaluations / Study.Progress.MaxEvaluations,
            Display.Count(Study.Progress.Evaluations, "evaluation"),
            Study.Progress.MaxEvaluations
        );

    public IReadOnlyList<Clause> Clauses =>
        [
            .. Request.Objectives?.Select(objective => new Clause(
                Json.Name(objective.Direction!.Value),
                [new(null, objective.Name!)],
                0
            ))
                ?? [new(Request.Direction!, [new(null, "the objective that the caller tells")], 0)],
            Statement.Variables(Request.Variables),
            Clause.Of("subject to", Request.Constraints, name => new(null, $"{Display.Clip(name)} ≤ 0")),
            Clause.Of("limited by", Request.Limits, limit => new(null, Display.Clip(limit.Formula!, 1000))),
        ];

    public static async Task<StudyReport> LoadAsync(IgwoDb db, StudyCache cache, Caller caller, Guid id)
    {
        var row = await caller.FindAsync(db.Studies, id);
        var study = await StudyView.LoadAsync(db, caller, id);
        var definition = await cache.DefinitionAsync(db, id);
        var request = Json.ReadRequest<StudyRequest>(study.Request.Text);
        return new(
            study,
            request,
            study.Result is { } result ? new(result.Best.Read(), request.Variables!, request.Tables) : null,
            await LoadHistoryAsync(db, cache, row)
        )
        {
            Front = request.Objectives is null ? null : await StudyFront.LoadAsync(db, row, definition),
            Trials = await TrialSheet.LoadAsync(db, row, definition),
        };
    }

    public static async Task<Histories> LoadHistoryAsync(IgwoDb db, StudyCache cache, Study study)
    {
        var history = History.Of((await TrialRoutes.LoadTraceAsync(db, cache, study)).Points);
        return new([history], "Trials in the order of telling") { IsNoisy = study.Belief is not null };
    }
}
