using Igwo.Api.Fronts;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization.Input;
using Igwo.Optimization.Pareto;
using Igwo.Persistence;
using Igwo.Persistence.Entities;
using Microsoft.EntityFrameworkCore;

namespace Igwo.Api.Comparisons;

/// <summary>Measures the fronts of all algorithms on one problem from one reference point.</summary>
internal static class CommonReference
{
    /// <summary>Under the comparison's lock, as a cell with several objectives ends. It waits for the last.</summary>
    public static async Task ApplyAsync(IgwoDb db, Comparison comparison, Job ended)
    {
        var problem = ended.Cell!.Value / comparison.Algorithms.Length;
        var first = problem * comparison.Algorithms.Length;
        var last = first + comparison.Algorithms.Length - 1;
        var row = db.Jobs.Where(job => job.ComparisonId == comparison.Id && job.Cell >= first && job.Cell <= last);
        if (await row.AnyAsync(cell => cell.FinishedAt == null))
        {
            return;
        }

        var cells = await row.Where(cell => cell.Front != null).OrderBy(cell => cell.Cell).ToListAsync();
        var fronts = await db
            .Fronts.Where(front => front.Run == StoredFront.WholeJob && row.Any(cell => cell.Id == front.JobId))
            .Select(front => new
            {
                front.JobId,
                Points = FrontRows.PointsOf(front.Run, front.Objectives, front.AreGiven),
            })
            .ToDictionaryAsync(front => front.JobId, front => front.Points);
        if (cells is [])
        {
            return;
        }

        var several = FrontRows.ObjectivesOf(ended);
        var unbeaten = ParetoArchive<PlacedPoint>.Of(several.Count, cells.SelectMany(cell => fronts[cell.Id])).Members;
        var reference = ObjectiveScale.Of(unbeaten).ReferencePoint(several.Reference);
        foreach (var cell in cells)
        {
            await FrontRows.MeasureAsync(db, cell, FrontSummary.Of(several, fronts[cell.Id], reference), isFinal: true);
        }

        await JobStatistics.SummarizeAsync(db, cells);

        var outside = await db.Runs.CountAsync(run =>
            run.Violation == 0 && run.Objective == 0 && row.Any(cell => cell.Id == run.JobId)
        );
        if (outside > 1)
        {
            var text =
                $"{outside} runs have no design within the reference point, so they tie at a hypervolume of 0. "
                + "To tell them apart, give the objectives a looser reference.";
            comparison.Warn([new Warning(WarningCode.NoHypervolume, text).In(comparison.Problems[problem])]);
        }
    }
}
