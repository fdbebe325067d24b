using Igwo.Optimization.Statistics;
using static System.FormattableString;

namespace Igwo.Optimization.Exports;

/// <summary>A comparison in the paper's kinds of table, with a column for each algorithm.</summary>
internal static class ComparisonTables
{
    /// <summary>The tables named summary, rank-sum and ranks. The cells are by problem, then by algorithm.</summary>
    public static IReadOnlyList<Table> Of(
        IReadOnlyList<string> problems,
        IReadOnlyList<string> algorithms,
        Summary?[][] cells,
        ComparisonAnalysis analysis
    ) =>
        [
            Summaries(problems, algorithms, cells),
            RankSums(algorithms, analysis.RankSum),
            Ranks(algorithms, analysis.Friedman),
        ];

    private static Table Summaries(IReadOnlyList<string> problems, IReadOnlyList<string> algorithms, Summary?[][] cells)
    {
        (string Name, Func<Summary, object?> Of)[] figures =
        [
            ("mean", cell => cell.Mean),
            ("std", cell => cell.Std),
            ("median", cell => cell.Median),
            ("best", cell => cell.Best),
            ("worst", cell => cell.Worst),
            ("share feasible", cell => cell.FeasibleShare),
        ];
        var rows = problems.SelectMany(
            (problem, index) =>
                figures.Select(figure =>
                    (object?[])
                        [problem, figure.Name, .. cells[index].Select(cell => cell is null ? null : figure.Of(cell))]
                )
        );
        return new("Results over the feasible runs", ["Problem", "Figure", .. algorithms], [.. rows])
        {
            Name = "summary",
        };
    }

    private static Table RankSums(IReadOnlyList<string> algorithms, IReadOnlyList<RankSumTest> tests)
    {
        (string Name, Func<RankSumTest, object?> Of)[] figures =
        [
            ("p", test => test.PValue),
            ("adjusted p", test => test.AdjustedPValue),
            ("effect size", test => test.EffectSize),
            ("outcome", test => test.Outcome is null ? "does not apply"
                : test.Note is null ? test.Outcome
                : $"{test.Outcome} at rounding level"),
        ];
        var byProblem = tests.Chunk(Math.Max(1, algorithms.Count - 1)).ToList();
        List<object?[]> rows =
        [
            .. byProblem.SelectMany(row =>
                figures.Select(figure => (object?[])[row[0].Problem, figure.Name, .. row.Select(figure.Of)])
            ),
        ];
        foreach (var (outcome, total) in new[] { ("win", "wins"), ("tie", "ties"), ("loss", "losses") })
        {
            rows.Add([
                "All",
                total,
                .. algorithms
                    .Skip(1)
                    .Select((_, column) => (object)byProblem.LongCount(row => row[column].Outcome == outcome)),
            ]);
        }

        return new(
            $"Wilcoxon rank-sum tests. Outcomes are for the control, {algorithms[0]}",
            ["Problem", "Figure", .. algorithms.Skip(1)],
            rows
        )
        {
            Name = "rank-sum",
        };
    }

    private static Table Ranks(IReadOnlyList<string> algorithms, FriedmanTest friedman)
    {
        List<object?[]> rows =
        [
            .. friedman.Ranks.Select(problem => Row(problem.Problem, problem.Ranks)),
            Row("Mean rank", friedman.MeanRanks),
        ];
        if (friedman.PostHoc.Count > 0)
        {
            rows.Add(["Post-hoc adjusted p", null, .. friedman.PostHoc.Select(test => (object)test.AdjustedPValue)]);
            rows.Add(["Outcome for the control", null, .. friedman.PostHoc.Select(test => test.Outcome)]);
        }

        var result = friedman.PValue is null
            ? ""
            : Invariant($"Chi-squared = {friedman.Statistic:G4}, p = {friedman.PValue:g3}, ")
                + Invariant($"Kendall's W = {friedman.EffectSize:0.###}. ");
        return new($"Friedman ranks of the means. {result}{friedman.Note}".TrimEnd(), ["Problem", .. algorithms], rows)
        {
            Name = "ranks",
        };

        object?[] Row(string name, IReadOnlyDictionary<string, double> ranks) =>
            [name, .. algorithms.Select(algorithm => ranks.TryGetValue(algorithm, out var rank) ? (object)rank : null)];
    }
}
