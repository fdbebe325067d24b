using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Telemetry;
using Igwo.Optimization.Input;
using Igwo.Optimization.Problems;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Studies;

/// <summary>The answer to a tell.</summary>
/// <param name="Stored">The results that were new.</param>
/// <param name="Repeated">Those that had been told before, with the same values.</param>
/// <param name="Finished">Whether the study has ended.</param>
/// <param name="Progress">How far it is.</param>
/// <param name="Result">What it has found; null until a trial has finite values.</param>
internal sealed record Receipt(int Stored, int Repeated, bool Finished, StudyProgress Progress, StudyResult? Result);

internal static class Telling
{
    public static async Task<Receipt> TellAsync(
        Guid id,
        Body<TellRequest> body,
        Caller caller,
        IgwoDb db,
        StudyCache cache,
        Metrics metrics,
        Limits limits
    )
    {
        var (study, stored) = await StoreAsync(id, body, caller, db, cache, limits);
        metrics.CountTrials(stored);
        await Recommendation.RenewAsync(db, study, await cache.DefinitionAsync(db, id));
        return new(
            stored,
            body.Value.Results!.Count - stored,
            study.FinishedAt is not null,
            StudyProgress.Of(study),
            StudyResult.Of(study)
        );
    }

    /// <summary>The told trials of a new study's earlier results. The study gets what follows from them.</summary>
    public static List<Trial> TellEarlier(Study study, CheckedStudy definition)
    {
        var front = definition.Problem.ObjectiveSet is null ? null : new StudyFront(study, definition, [], null);
        var trials = new List<Trial>();
        foreach (var (values, outcome) in definition.Earlier)
        {
            trials.Add(
                new()
                {
                    StudyId = study.Id,
                    Number = ++study.Trials,
                    Values = values,
                    LeaseEndsAt = study.CreatedAt,
                }
            );
            Record(study, trials[^1], outcome, definition.Problem, front);
        }

        front?.Close();
        study.LastImprovement = study.Told;
        StudyEnd.Check(study, definition);
        return trials;
    }

    // Returns how many results were new.
    private static async Task<(Study Study, int Stored)> StoreAsync(
        Guid id,
        Body<TellRequest> body,
        Caller caller,
        IgwoDb db,
        StudyCache cache,
        Limits limits
    )
    {
        using var transaction = IgwoDb.BeginTransaction();
        var study = await caller.LockStudyAsync(db, id);
        var definition = await cache.DefinitionAsync(db, id);
        if (
            (long)(body.Value.Results?.Count ?? 0)
                * (definition.Problem.Space.Dimension + definition.Problem.ConstraintCount)
            > limits.PopulationCells
        )
        {
            throw Refusal.Invalid(
                "/results",
                "These results times the variables and constraints are above "
                    + $"{SizeLimits.Name(limits.PopulationCells)}: tell fewer at once."
            );
        }

        var outcomes = Outcome.Of(body.Value, definition.Problem, body.Faults);
        var trials = await FindAsync(db, study, outcomes, body.Faults);
        var front = definition.Problem.ObjectiveSet is null ? null : await StudyFront.OpenAsync(db, study, definition);
        var before = study.Told;
        var conflicts = new Faults();
        foreach (var (index, outcome) in outcomes.Index())
        {
            if (trials[outcome.Trial] is { ToldAs: null } open)
            {
                Record(study, open, outcome, definition.Problem, front);
            }
            else if (!Agree(trials[outcome.Trial], outcome))
            {
                conflicts["results"]
                    [index]
                    .Add($"Trial {outcome.Trial} was told before with another result, and the first stands.");
            }
        }

        if (conflicts.Count > 0)
        {
            throw new Refusal(
                409,
                $"{conflicts.All[0].Detail} Nothing of this call was stored: "
                    + "send the other results again without those in errors.",
                conflicts.All
            );
        }

        front?.Close();
        StudyEnd.Check(study, definition);
        await db.SaveChangesAsync();
        transaction.Complete();
        return (study, study.Told - before);
    }

    private static async Task<Dictionary<int, Trial>> FindAsync(
        IgwoDb db,
        Study study,
        List<Outcome> outcomes,
        Faults at
    )
    {
        var numbers = outcomes.ConvertAll(outcome => outcome.Trial);

        // Without the bound, a planner whose statistics predate the study reads all its trials.
        var lowest = numbers.DefaultIfEmpty(int.MaxValue).Min();
        var trials = await db
            .Trials.Where(trial =>
                trial.StudyId == study.Id
                && trial.Number >= lowest
                && numbers.Contains(trial.Number)
                && trial.LeaseEndsAt != null
            )
            .ToDictionaryAsync(trial => trial.Number);
        foreach (var (index, number) in numbers.Index().Where(entry => !trials.ContainsKey(entry.Item)))
        {
            at["results"][index]["id"].Add($"This study has not handed out a trial {number}.");
        }

        at.ThrowIfAny();
        return trials;
    }

    private static bool Agree(Trial told, Outcome outcome) =>
        told.Violation is null
            ? outcome.Failed
            : !outcome.Failed
                && told.AllObjectives.AsSpan().SequenceEqual(outcome.Objectives)
                && told.Constraints.AsSpan().SequenceEqual(outcome.Constraints);

    private static void Record(Study study, Trial trial, Outcome outcome, CallerProblem problem, StudyFront? front)
    {
        trial.ToldAt = Resource.Now();
        trial.ToldAs = ++study.Told;
        trial.Objective = front is null ? outcome.Objectives[0] : null;
        trial.Objectives = front is null ? null : outcome.Objectives;
        trial.Constraints = outcome.Constraints;
        trial.Outputs = outcome.Outputs;
        trial.Reason = outcome.Reason;
        if (outcome.Failed)
        {
            study.Failed++;
            return;
        }

        var design = StoredTrials.Describe(trial, problem);
        trial.Violation = design.Violation;

        // With several objectives an infeasible design has a hypervolume of 0.
        trial.Improved =
            front is not null && design.Feasible
                ? front.Offer(trial)
                : study.Offer(trial.Number, trial.Objective ?? 0, design.Violation, () => Json.Write(design));
        study.LastImprovement = trial.Improved ? study.Told : study.LastImprovement;
    }
}
