using Igwo.Optimization;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>New trials for a study, which hold only while it has got no others.</summary>
/// <param name="Basis">The study as they were worked out from it, with any new start of its algorithm.</param>
/// <param name="Designs">None where the algorithm has ended, or every design is taken.</param>
/// <param name="Replay">To be kept once they are stored.</param>
internal sealed record Proposal(Study Basis, List<double[]> Designs, Replay? Replay = null)
{
    /// <summary>For the locked study. The caller saves.</summary>
    public void AddTo(IgwoDb db, Study study, CheckedStudy definition)
    {
        study.BatchStart = Basis.BatchStart;
        study.Restarts = Basis.Restarts;
        study.FirstOfStart = Basis.FirstOfStart;
        study.StartedFrom = Basis.StartedFrom;
        study.IsNoisy = Basis.IsNoisy;
        db.Trials.AddRange(
            Designs.ConvertAll(values => new Trial
            {
                StudyId = study.Id,
                Number = ++study.Trials,
                Values = values,
            })
        );
        if (study.Told == study.Trials)
        {
            StudyEnd.End(study, StopReason.Completed, definition);
        }
    }
}

/// <summary>Works out a study's next trials. That may take seconds, so it happens outside any transaction.</summary>
internal sealed partial class Proposer(IgwoDb db, StudyCache cache, ILogger<Proposer> logger)
{
    private const int NumbersInPage = 500_000,
        MostInPage = 5000,
        MostKnown = 100;

    /// <summary>For an ask of so many, on an untracked study. Null where no new trial is due.</summary>
    public async Task<Proposal?> ProposeAsync(Study study, CheckedStudy definition, int wanted)
    {
        var open = study.Trials - study.Told;
        if (study.FinishedAt is not null || (open > 0 && !definition.KeepsAllBusy))
        {
            return null;
        }

        if (study.Trials >= definition.LastByModel && !definition.KeepsAllBusy)
        {
            return await ByAlgorithmAsync(study, definition);
        }

        var count = definition.KeepsAllBusy
            ? Math.Min(
                wanted - (open == 0 ? 0 : await Leases.CountFreeAsync(db, study)),
                definition.Request.Parallel!.Value - open
            )
            : Math.Max(1, definition.BayesianOptimizer.OpeningSize - study.Trials);
        count = (int)Math.Min(count, definition.LastByModel - study.Trials);
        return count > 0 ? await ByModelAsync(study, definition, count) : null;
    }

    private async Task<Proposal> ByModelAsync(Study study, CheckedStudy definition, int count)
    {
        var trials = await StoredTrials.LoadAsync(db, study);
        var open = trials.FindAll(trial => trial.ToldAs is null);
        var optimizer = definition.BayesianOptimizer;
        var history = optimizer.HistoryOf(StoredTrials.Observations(trials, definition.Problem));
        study.IsNoisy = history.IsNoisy == true;
        study.BatchStart = open is [var first, ..] ? first.Number : study.Trials + 1;
        return new(study, optimizer.Propose(history, open.ConvertAll(trial => trial.Values), count, study.Trials));
    }

    private async Task<Proposal> ByAlgorithmAsync(Study study, CheckedStudy definition)
    {
        if (study.FirstOfStart <= definition.LastByModel)
        {
            await StartFromBestAsync(study, definition);
        }

        var replay = cache.Take(study.Id);
        if (replay is null || replay.Restarts != study.Restarts || replay.Next > study.Trials + 1)
        {
            replay = await StartAsync(study, definition);
        }

        if (!await CatchUpAsync(replay, study, definition))
        {
            study.Restarts++;
            await StartFromBestAsync(study, definition);
            LogRestart(study.Id, study.StartedFrom.Length);
            replay = await StartAsync(study, definition);
        }

        study.BatchStart = study.Trials + 1;
        return new(
            study,
            [.. replay.Proposals().Take((int)Math.Min(study.Budget - study.Trials, int.MaxValue))],
            replay
        );
    }

    private async Task<Replay> StartAsync(Study study, CheckedStudy definition)
    {
        var known =
            study.StartedFrom.Length == 0
                ? []
                : await StoredTrials
                    .Of(db, study)
                    .Where(trial => study.StartedFrom.Contains(trial.Number))
                    .ToListAsync();
        return new(definition, study, [.. known.OrderBy(trial => Array.IndexOf(study.StartedFrom, trial.Number))]);
    }

    private async Task<bool> CatchUpAsync(Replay replay, Study study, CheckedStudy definition)
    {
        var pageSize = Math.Clamp(
            NumbersInPage / (definition.Problem.Space.Dimension + definition.Problem.ConstraintCount),
            1,
            MostInPage
        );
        while (replay.Next <= study.Trials)
        {
            var next = replay.Next;
            var page = await StoredTrials
                .Of(db, study)
                .Where(trial => trial.Number >= next && trial.Number < next + pageSize)
                .OrderBy(trial => trial.Number)
                .ToListAsync();
            if (page.Count == 0 || !page.TrueForAll(replay.TryFeed))
            {
                return false;
            }
        }

        return true;
    }

    // After earlier results, after the trials by model, or after an upgrade.
    private async Task StartFromBestAsync(Study study, CheckedStudy definition)
    {
        var untried = study.Trials == study.Earlier ? definition.Plan.InitialPoints.Count : 0;
        var most = Math.Min(definition.Plan.Options.Population!.Value - untried, MostKnown);
        study.StartedFrom = await StoredTrials
            .BestFirst(db, study)
            .Take(most)
            .Select(trial => trial.Number)
            .ToArrayAsync();
        study.FirstOfStart = study.Trials + 1;
    }

    [LoggerMessage(
        LogLevel.Information,
        "Study {StudyId}: its algorithm has changed, and starts again from the {Count} best trials"
    )]
    private partial void LogRestart(Guid studyId, int count);
}
