using System.ComponentModel;
using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Api.Telemetry;
using Igwo.Api.Webhooks;
using Igwo.Optimization.Exports;
using Igwo.Optimization.Input;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Igwo.Persistence.Stores;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Comparisons;

internal static partial class ComparisonRoutes
{
    public static IServiceCollection AddComparisons(this IServiceCollection services) =>
        services
            .AddScoped<ComparisonStore>()
            .AddScoped<IWebhookSource, ComparisonWebhookSource>()
            .AddScoped<IJobEndListener, ComparisonEnd>();

    public static RouteGroupBuilder MapComparisons(this RouteGroupBuilder api)
    {
        var comparisons = api.MapGroup("/comparisons").WithTags("Comparisons");
        comparisons
            .MapPost("", CreateAsync)
            .Named("CreateComparison", "Compare algorithms on problems, with statistical tests");
        comparisons
            .MapPost("/check", (Body<ComparisonRequest> body, Limits limits) =>
                CheckView.Of([.. Accept(body, limits).Comparison.FindWarnings()])
            )
            .Named("CheckComparison", "Find the faults of a request without running it");
        comparisons.MapGet("", ListAsync).Named("ListComparisons", "List comparisons, newest first");
        comparisons
            .MapGet("/{id:guid}", GetAsync)
            .Named("GetComparison", "Read a comparison, with its cells and tests");
        comparisons
            .MapGet("/{id:guid}/tables", TablesAsync)
            .Named("GetTables", "Export the tables of a comparison that has ended")
            .Produces<string>(200, "text/csv", "text/markdown", "application/x-latex");
        comparisons
            .MapPost("/{id:guid}/cancel", CancelAsync)
            .Named("CancelComparison", "Stop all cells. The tests then cover the finished runs");
        comparisons
            .MapDelete("/{id:guid}", DeleteAsync)
            .Named("DeleteComparison", "Stop a comparison and delete it with its cells");
        return api;
    }

    private static (CheckedComparison Comparison, CheckedWebhook? Webhook) Accept(
        Body<ComparisonRequest> body,
        Limits limits
    )
    {
        var webhook = CheckedWebhook.Of(body.Value.Webhook, body.Faults["webhook"]);
        return (CheckedComparison.Of(body.Value with { Webhook = webhook?.Shown }, limits, body.Faults), webhook);
    }

    private static async Task<Accepted<ComparisonView>> CreateAsync(
        Body<ComparisonRequest> body,
        [Description(EndSignals.WaitHelp)] double? wait,
        Caller caller,
        Limits limits,
        Creation creation,
        JobStore store,
        IgwoDb db,
        EndSignals signals,
        HttpContext context,
        ILogger<ComparisonStore> logger
    )
    {
        EndSignals.Patience(wait);
        var (accepted, webhook) = Accept(body, limits);
        var comparison = new Comparison
        {
            Name = accepted.Request.Name,
            Problems = accepted.Problems,
            Algorithms = accepted.Algorithms,
        }.Warn(accepted.FindWarnings());
        var request = Json.WriteRequest(accepted.Request);
        var runs = (long)accepted.Cells.Count * accepted.Request.Runs!.Value;
        var cells = accepted
            .Cells.Select(
                (cell, index) =>
                    (Job: cell.ToJob(caller.Owner, comparison.Id, index), Request: Json.WriteRequest(cell.Request))
            )
            .ToList();
        var id = await creation.StoreAsync(caller, comparison, body.Value, async () =>
        {
            await creation.CheckRoomAsync(caller, cells.Count, runs);
            db.AddRange(comparison, new StoredComparisonRequest { Id = comparison.Id, Json = request });
            webhook?.AddTo(db, comparison);
            await store.AddAsync(cells);
        });
        LogAccepted(logger, id, cells.Count);
        var view = await Creation.ReadBackAsync(
            () => GetAsync(id, wait, caller, db, signals, context),
            context.Response,
            id != comparison.Id
                ? null
                : () =>
                    ComparisonView.Of(
                        caller,
                        comparison,
                        request,
                        new(0, cells.Count, 0, (int)runs, 0),
                        new([], null, null)
                    ) with
                    {
                        Webhook = webhook?.Waiting,
                    }
        );
        return TypedResults.Accepted(
            view.Links[Links.Self],
            id == comparison.Id ? view with { Webhook = webhook?.Reveal(view.Webhook) } : view
        );
    }

    private static async Task<Page<ComparisonListItem>> ListAsync(
        [Description(Paging.StatusHelp)] string? status,
        [AsParameters] Paging paging,
        Caller caller,
        IgwoDb db
    ) =>
        paging.Of(
            await ComparisonListItem.Select(db, paging.Newest(caller.Own(db.Comparisons), status)).ToListAsync(),
            item => Paging.Token(item.CreatedAt, item.Id)
        );

    private static async Task<ComparisonView> GetAsync(
        Guid id,
        [Description(EndSignals.WaitHelp)] double? wait,
        Caller caller,
        IgwoDb db,
        EndSignals signals,
        HttpContext context
    )
    {
        await signals.WaitAsync(caller.Own(db.Comparisons, id), id, EndSignals.Patience(wait), context.RequestAborted);
        var view = await ComparisonView.LoadAsync(db, caller, id);
        JobRoutes.AdviseRetry(context.Response, view.FinishedAt);
        return view;
    }

    private static async Task<IResult> TablesAsync(
        Guid id,
        [Description("csv (the default), markdown or latex.")] string? format,
        [Description("summary, rank-sum or ranks; all three by default.")] string? table,
        Caller caller,
        IgwoDb db
    )
    {
        var comparison = await caller.FindAsync(db.Comparisons, id);
        var kind = string.IsNullOrEmpty(format) ? TableFormat.Csv : Paging.Choice<TableFormat>(nameof(format), format);
        var (_, result) = await ComparisonView.LoadCellsAsync(db, comparison);
        if (result is not { RankSum: { } rankSum, Friedman: { } friedman })
        {
            throw new Refusal(
                409,
                "The comparison has not ended. Wait for it, or cancel it to get tables of the finished runs.",
                retryAfterSeconds: 1
            );
        }

        var summaries = result.Cells.Select(cell => cell.Statistics?.Read()).Chunk(comparison.Algorithms.Length);
        var all = ComparisonTables.Of(
            comparison.Problems,
            comparison.Algorithms,
            [.. summaries],
            new ComparisonAnalysis(rankSum, friedman)
        );
        var chosen = all.Where(candidate =>
                string.IsNullOrEmpty(table) || table.Equals(candidate.Name, StringComparison.OrdinalIgnoreCase)
            )
            .ToList();
        if (chosen.Count == 0)
        {
            throw Refusal.InvalidParameter(
                nameof(table),
                $"table must be one of {string.Join(", ", all.Select(known => known.Name))}."
                    + Spelling.Suggest(table!, all.Select(known => known.Name))
            );
        }

        var text = TableWriter.Write(chosen, kind);
        return kind == TableFormat.Csv
            ? CsvDownload.Of($"{id}-{(chosen is [var only] ? only.Name : "tables")}.csv", text)
            : TypedResults.Text(
                text,
                kind == TableFormat.Markdown ? "text/markdown; charset=utf-8" : "application/x-latex; charset=utf-8"
            );
    }

    private static async Task<ComparisonView> CancelAsync(
        Guid id,
        Caller caller,
        ComparisonStore store,
        IgwoDb db,
        EndSignals signals,
        Metrics metrics
    )
    {
        await signals.CancelAsync(caller, db.Comparisons, id, force => store.CancelAsync(id, force, OnEndedAsync));
        return await ComparisonView.LoadAsync(db, caller, id);

        async Task OnEndedAsync(List<Job> cells)
        {
            await JobStatistics.SummarizeAsync(db, cells);
            await Task.WhenAll(cells.Select(metrics.OnEndedAsync));
        }
    }

    private static async Task<NoContent> DeleteAsync(Guid id, Caller caller, ComparisonStore store, IgwoDb db)
    {
        await caller.FindAsync(db.Comparisons, id);
        await store.DeleteAsync(id);
        return TypedResults.NoContent();
    }

    [LoggerMessage(LogLevel.Information, "Comparison {ComparisonId} accepted, with {Cells} cells")]
    private static partial void LogAccepted(ILogger logger, Guid comparisonId, int cells);
}
