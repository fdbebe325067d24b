using Igwo.Api.Reports.Formatting;
using Igwo.Optimization.Statistics;

namespace Igwo.Api.Reports.Content;

/// <summary>What a comparison that has ended comes to, in words.</summary>
internal static class Standings
{
    /// <summary>Null until there are ranks.</summary>
    public static Lead? LeadOf(ComparisonReport report)
    {
        if (report.Comparison.Result is not { Friedman: { MeanRanks.Count: > 1 } friedman, RankSum: { } tests })
        {
            return null;
        }

        var least = friedman.MeanRanks.Values.Min();
        var leaders = friedman
            .MeanRanks.Where(rank => rank.Value == least)
            .Select(rank => Lead.Name(rank.Key))
            .ToList();
        int Count(string outcome) => tests.Count(test => test.Outcome == outcome);
        var overall = friedman.PValue switch
        {
            null => "There are too few problems or algorithms for Friedman's test.",
            < Significance.Level =>
                $"The ranks differ significantly (Friedman's p = {Display.Number(friedman.PValue, 2)}).",
            _ => $"The ranks show no significant difference (Friedman's p = {Display.Number(friedman.PValue, 2)}).",
        };
        return new(
            $"{Display.List(leaders, leaders.Count, 4)} {(leaders.Count > 1 ? "share" : "has")} the best mean rank of "
                + $"{Display.Count(report.Algorithms.Length, "algorithm")}: {Display.Number(least, 3)}.",
            $"{overall} Problem by problem {Lead.Name(report.Algorithms[0])} wins {Count("win")} of "
                + $"{Display.Count(tests.Count, "test")}, and loses {Count("loss")}.",
            $"It holds for {Display.Count(report.Rows.Count, "problem")}, "
                + $"at {Display.Count(report.Request.Stop!.MaxEvaluations!.Value, "evaluation")} a run."
        );
    }

    /// <summary>Each pair of which one ranks better by its mean while the other wins the test.</summary>
    public static IEnumerable<string> Disagreements(ComparisonReport report)
    {
        var rows = report.Rows.ToDictionary(row => row.Name);
        var control = report.Algorithms[0];
        foreach (var test in report.Comparison.Result.RankSum ?? [])
        {
            var row = rows[test.Problem];
            var (winner, loser) = test.Outcome == "win" ? (control, test.Algorithm) : (test.Algorithm, control);
            if (test.Outcome is "win" or "loss" && row.Ranks is { } ranks && ranks[loser] < ranks[winner])
            {
                var ofWinner = row.Summaries[Array.IndexOf(report.Algorithms, winner)]!;
                var ofLoser = row.Summaries[Array.IndexOf(report.Algorithms, loser)]!;
                var ground = ofLoser.FeasibleShare > ofWinner.FeasibleShare ? "share of feasible runs" : "mean";
                var own = Display.Number(ofWinner.Median, row.Digits);
                var other = Display.Number(ofLoser.Median, row.Digits);
                yield return $"On {Lead.Name(row.Name)}, {Lead.Name(loser)} ranks better by its {ground}, "
                    + $"but {Lead.Name(winner)} wins the test: "
                    + "most of its runs are better, and a few are far worse. "
                    + $"Its median is {own}, against {other}.";
            }
        }
    }
}
