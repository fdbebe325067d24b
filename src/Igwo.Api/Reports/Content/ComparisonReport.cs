using Igwo.Api.Comparisons;
using Igwo.Api.Http;
using Igwo.Api.Reports.Formatting;
using Igwo.Api.Reports.Plots;
using Igwo.Optimization;
using Igwo.Optimization.Statistics;
using Igwo.Persistence;

namespace Igwo.Api.Reports.Content;

/// <summary>One problem's row in the tables. It has ranks only once the comparison has ended.</summary>
internal sealed record ProblemRow(
    string Name,
    ProblemDefinition Problem,
    Cell[] Cells,
    Summary?[] Summaries,
    IReadOnlyDictionary<string, double>? Ranks
)
{
    public bool Maximize => Problem is { Maximize: not null } or { Objectives: not null };

    /// <summary>
    /// With several objectives, once its cells have ended: where their hypervolumes are measured from.
    /// </summary>
    public IReadOnlyDictionary<string, double>? ReferencePoint =>
        Array.TrueForAll(Summaries, summary => summary is not null)
            ? Cells.Select(cell => cell.Front).FirstOrDefault(front => front is not null)?.Read().ReferencePoint
            : null;

    /// <summary>The fewest digits, from the paper's 4 up to 10, that tell its different means apart.</summary>
    public int Digits { get; } = DigitsFor([.. Summaries.Select(summary => summary?.Mean).OfType<double>()]);

    public bool IsBest(string algorithm) => Ranks is { Count: > 1 } && Ranks[algorithm] == Ranks.Values.Min();

    private static int DigitsFor(double[] means)
    {
        return Enumerable.Range(4, 7).First(digits => Told(digits) == Told(10));

        int Told(int digits) => means.DistinctBy(mean => Display.Number(mean, digits)).Count();
    }
}

/// <summary>One problem's plots and, for a small design problem, each algorithm's best design.</summary>
internal sealed record ProblemSection(
    ProblemRow Row,
    Figure Convergence,
    Figure Boxes,
    IReadOnlyList<(string Algorithm, Design Design)> Designs
)
{
    private const int MostVariables = 8;

    public static ProblemSection Of(ProblemRow row, Contest contest)
    {
        var query = $"?problem={Uri.EscapeDataString(row.Name)}";
        var isDesign =
            !contest.IsFront && (row.Problem.Builtin is null || Statement.Formulas(row.Problem).Constraints is [_, ..]);
        var designs = contest
            .Curves.Zip(contest.Designs, (curve, design) => (curve.Name, Design: design!))
            .Where(best =>
                isDesign && best.Design?.Variables.Values.Sum(numbers => numbers.Values.Count) <= MostVariables
            );
        return new(
            row,
            new(contest.Convergence(ScaleKind.Auto), $"convergence.svg{query}"),
            new(contest.Boxes(ScaleKind.Auto), $"boxes.svg{query}"),
            [.. designs]
        );
    }
}

/// <summary>All that a comparison's page shows.</summary>
internal sealed record ComparisonReport(
    ComparisonView Comparison,
    ComparisonRequest Request,
    string[] Algorithms,
    IReadOnlyList<ProblemRow> Rows,
    IReadOnlyList<ProblemSection> Sections
)
{
    private const int MostProblemsDrawn = 40,
        MostCellsDrawn = 250;

    public Heading Heading =>
        new(
            "Comparison",
            Comparison.Id,
            Comparison.Name,
            Comparison.Status,
            Comparison.CreatedAt,
            Comparison.StartedAt,
            Comparison.FinishedAt,
            Comparison.Warnings
        );

    public Gauge Gauge =>
        Gauge.Of(
            new(Comparison.Progress.RunsDone, Comparison.Progress.RunsTotal, Comparison.Progress.Evaluations),
            (double)Comparison.Progress.RunsTotal * Request.Stop?.MaxEvaluations
        );

    public static async Task<ComparisonReport> LoadAsync(IgwoDb db, Caller caller, Guid id)
    {
        var stored = await caller.FindAsync(db.Comparisons, id);
        var view = await ComparisonView.LoadAsync(db, caller, id);
        var request = Json.ReadRequest<ComparisonRequest>(view.Request.Text);
        var ranks = (view.Result.Friedman?.Ranks ?? []).ToDictionary(
            problem => problem.Problem,
            problem => problem.Ranks
        );
        var rows = view
            .Result.Cells.Chunk(stored.Algorithms.Length)
            .Zip(request.Problems!, (cells, problem) =>
                new ProblemRow(
                    cells[0].Problem,
                    problem,
                    cells,
                    Array.ConvertAll(cells, cell => cell.Statistics?.Read()),
                    ranks.GetValueOrDefault(cells[0].Problem)
                )
            )
            .ToList();
        var drawn = Math.Min(
            Math.Min(rows.Count, MostProblemsDrawn),
            MostCellsDrawn / Math.Min(stored.Algorithms.Length, Contest.MostAlgorithms)
        );
        var sections = new List<ProblemSection>();
        foreach (var (index, row) in rows.Take(drawn).Index())
        {
            sections.Add(ProblemSection.Of(row, await Contest.LoadAsync(db, stored, index, drawn)));
        }

        return new(view, request, stored.Algorithms, rows, sections);
    }
}
