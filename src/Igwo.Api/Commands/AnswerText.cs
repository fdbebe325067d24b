using Igwo.Api.Jobs;
using Igwo.Api.Reports.Content;
using Igwo.Api.Reports.Formatting;

namespace Igwo.Api.Commands;

/// <summary>An ended job for a terminal: the design, what binds, the proof and the warnings.</summary>
internal static class AnswerText
{
    private const int LongestName = 30;

    public static string Of(JobView job)
    {
        var report = JobReport.WithoutRuns(job);
        List<string> lines = [$"{report.Heading.Title}: {report.Heading.Mark.Text}, after {report.Gauge.Text}"];
        if (job.Error is { } error)
        {
            lines.Add(Line("Error", error));
        }

        if (report.Sheet is { } sheet)
        {
            var lead = Lead.Of(report, sheet);
            lines.AddRange([
                "",
                Line("Answer", lead.Answer),
                "",
                .. Design(sheet),
                "",
                Line("Limits", lead.Limits),
                Line("How sure", lead.Sureness),
            ]);
            lines.AddRange(report.Assurance is { } sure ? [Line("Method", sure.Optimality.Method)] : []);
        }

        lines.AddRange(job.Warnings.Select(warning => Line("Warning", warning)));
        return string.Join('\n', lines).Replace('\u00a0', ' ');
    }

    private static string Line(string label, string text) => $"{label + ":", -10}{text}";

    // With every digit, since rounding can break a binding constraint.
    private static IEnumerable<string> Design(DesignSheet sheet)
    {
        var width = Math.Min(LongestName, sheet.Variables.Max(row => row.Name.Length));
        foreach (var row in sheet.Variables)
        {
            yield return Row(row.Name, row.Digits ?? row.Text, row.Mark?.Text);
        }

        if (sheet.VariableCount - sheet.Variables.Count is > 0 and var omitted)
        {
            yield return $"  and {Display.Count(omitted)} more: --json has them all";
        }

        foreach (var (name, value) in sheet.Design.Outputs.Take(DesignSheet.OpenRows))
        {
            yield return Row(
                Display.Clip(name),
                Display.Shaped(value.Shape, value.Entries.Select(entry => Display.Entry(entry))),
                "output"
            );
        }

        string Row(string name, string value, string? remark) =>
            $"  {name.PadRight(width)} = {value}{(remark is null ? "" : $"  ({remark})")}";
    }
}
