using Igwo.Api.Reports.Formatting;
using Igwo.Optimization;

namespace Igwo.Api.Reports.Content;

/// <summary>What a report and igwo solve open with: the answer, how sure it is, and what limits it.</summary>
internal sealed record Lead(string Answer, string Sureness, string Limits)
{
    // The tables have the rest.
    private const int MostNamed = 6;
    private const int MostLimits = 3;

    private const int LongestName = 60;
    private const int Digits = 6;

    public static Lead Of(JobReport report, DesignSheet sheet)
    {
        var result = report.Job.Result!;
        var frontSize = result.Front?.Read().Size ?? report.Front?.Points.Count;
        return new(
            AnswerOf(sheet.Design, report.Maximize, frontSize, result.Fit?.Read()),
            report.Job.FinishedAt is null ? "Not yet known." : SurenessOf(report),
            LimitsOf(sheet, report.Assurance?.Optimality.Conflict)
        );
    }

    public static Lead Of(StudyReport report, DesignSheet sheet)
    {
        var told = report.Study.Progress.Evaluations + report.Study.Progress.EarlierResults;
        return new(
            AnswerOf(sheet.Design, report.Maximize, report.Front?.Points.Count, fit: null),
            $"Not proved: it rests on {Display.Count(told, "told trial")}, and a better design may exist.",
            LimitsOf(sheet, conflict: null)
        );
    }

    /// <summary>A user's name for something, cut to fit a sentence.</summary>
    public static string Name(string name) => Display.Clip(name, LongestName);

    private static string AnswerOf(Design design, bool maximize, int? frontSize, FitStatistics? fit)
    {
        var assignments = design.Variables.Select(variable => Assignment(variable.Key, variable.Value, fit));
        var values = Some(assignments, design.Variables.Count, ", ");
        var direction = maximize ? "maximized" : "minimized";
        var objectives = design.Objectives?.Select(each => $"{Name(each.Key)} {Display.Number(each.Value, Digits)}");
        return !design.Feasible ? $"No feasible design. The closest has {values}."
            : objectives is not null
                ? $"A front of {Display.Count(frontSize ?? 1, "design")}. "
                    + $"Its compromise has {values}, and gives {string.Join(", ", objectives)}."
            : fit is not null ? $"{values}, with an RMSE of {Display.Number(fit.Rmse, 3)}."
            : $"{values}, where the objective is {Display.Number(design.Objective, Digits)} ({direction}).";
    }

    private static string Assignment(string name, Numbers value, FitStatistics? fit)
    {
        var entries = value.Entries.Select(entry => Display.Entry(entry, Digits));
        var error =
            fit?.StandardErrors.GetValueOrDefault(name)?.Values is [var only] && double.IsFinite(only)
                ? $" ± {Display.Number(only, 2)}"
                : "";
        var shown =
            value.Shape.Rank == 0
                ? entries.First() + error
                : $"[{Display.List(entries, value.Shape.Count, MostNamed)}]";
        return $"{Name(name)}\u00a0=\u00a0{shown}";
    }

    // A bound with a gap of 100% or more, such as 0 for a sum of squares, says nothing.
    private static string SurenessOf(JobReport report) =>
        report.Assurance switch
        {
            null when report.Formulas.Objectives is not null => "Not proved: a front gets no proof.",
            { Optimality.IsSettled: true } sure => $"Proved: {sure.Claim}.",
            { Optimality.Gap: < 1 and { } gap } sure =>
                $"Not proved, but {sure.Claim}, a gap of {Display.Number(100 * gap, 2)}%. {WordOfRuns(report)}",
            _ => $"Not proved: a better design may exist. {WordOfRuns(report)}",
        };

    private static string WordOfRuns(JobReport report)
    {
        var summary = report.Summary;
        var ofAll = $"of {Display.Count(summary.Runs, "run")}";
        return summary.Runs <= 1 ? "Ask for several runs to see whether they agree."
            : report.Agreement is { } agreed ? $"It is reached by {Display.Count(agreed.Runs)} {ofAll}."
            : $"A feasible design is found by {Display.Count(summary.FeasibleRuns)} {ofAll}"
                + (summary.Worst is { } worst ? $", the worst at {Display.Number(worst, Digits)}." : ".");
    }

    private static string LimitsOf(DesignSheet sheet, IReadOnlyList<string>? conflict)
    {
        if (conflict is [_, ..])
        {
            var names = Some(conflict.Select(Name), conflict.Count, "; ");
            return $"Within the bounds these cannot hold together: {names}.";
        }

        if (!sheet.Design.Feasible)
        {
            var violated = sheet.Constraints.Where(row => row.IsViolated).Select(row => Name(row.Value.Name));
            return $"It violates {Some(violated, sheet.Violated, "; ")}.";
        }

        var prices = (sheet.Sensitivity?.Constraints ?? []).ToLookup(price => price.Name, price => price.ShadowPrice);
        var limits = sheet
            .Constraints.Where(row => row.IsBinding)
            .Select(row => (row.Value.Name, Price: prices[row.Value.Name].ToList() is [{ } only] ? only : 0))
            .OrderByDescending(limit => Math.Abs(limit.Price))
            .Select(limit => Name(limit.Name) + Cost(limit.Price))
            .Concat(sheet.AtBound.Select(row => $"{row.Name} {row.Mark!.Text}"));
        return sheet.Binding + sheet.AtBounds is > 0 and var count
            ? $"{Some(limits, count, "; ", MostLimits)}."
            : "No constraint or bound holds it back.";
    }

    private static string Cost(double price)
    {
        var effect = price > 0 ? "adds" : "takes off";
        return price == 0 ? "" : $" (each unit more on its right {effect} {Display.Number(Math.Abs(price), 3)})";
    }

    private static string Some(IEnumerable<string> items, int count, string separator, int most = MostNamed) =>
        string.Join(separator, items.Take(most)) + (count > most ? $" and {Display.Count(count - most)} more" : "");
}
