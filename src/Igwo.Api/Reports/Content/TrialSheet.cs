using Igwo.Api.Reports.Plots;
using Igwo.Api.Studies;
using Igwo.Optimization.Algorithms.Hybrid.Surrogates;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Persistence;
using Igwo.Persistence.Entities;

namespace Igwo.Api.Reports.Content;

/// <summary>What a study's page shows of its trials. Of a long study they are the best and the latest.</summary>
internal sealed class TrialSheet(IReadOnlyList<Trial> told, CheckedStudy definition)
{
    // Keep the page small: plots against variables, marks in each, and trials of each kind in the table.
    private const int MostVariables = 8;
    private const int MostMarks = 400;
    private const int MostRows = 100;

    private readonly CallerProblem problem = definition.Problem;

    public int Count => told.Count;

    /// <summary>The latest, and the latest that failed.</summary>
    public IReadOnlyList<TrialView> Rows =>
        [
            .. told.TakeLast(MostRows)
                .Union(told.Where(trial => trial.Violation is null).TakeLast(MostRows))
                .OrderBy(trial => trial.Number)
                .Select(trial => TrialView.Of(trial, problem)),
        ];

    public static async Task<TrialSheet> LoadAsync(IgwoDb db, Study study, CheckedStudy definition) =>
        new((await StoredTrials.LoadAsync(db, study)).FindAll(trial => trial.ToldAs is not null), definition);

    /// <summary>
    /// For each objective its trials over time and what matters to it; then the first against the variables.
    /// </summary>
    public IEnumerable<Plot> Plots()
    {
        var history =
            problem.Space.Dimension > BayesianOptimizer.MostVariables
                ? null
                : definition.BayesianOptimizer.HistoryOf(StoredTrials.Observations(told, problem));
        var shown = Enumerable.Range(0, problem.Space.Dimension).Take(MostVariables);
        for (var k = 0; k < problem.ObjectiveCount; k++)
        {
            yield return TrialPlots.Scatter(
                "Trials over time",
                "Trials in the order of telling",
                Marks(trial => trial.ToldAs!.Value, k),
                MeasureOf(k),
                new LinearScale(0, told.Max(trial => trial.ToldAs!.Value))
            );
            if (history is { Box.Free.Length: > 1 } && ModelFindings.Importances(history, k) is { } shares)
            {
                var ranked = history
                    .Box.Free.Zip(shares)
                    .OrderByDescending(variable => variable.Second)
                    .Take(MostVariables)
                    .ToList();
                shown = k == 0 ? ranked.Select(variable => variable.First) : shown;
                yield return TrialPlots.Importances(
                    problem.ObjectiveSet?.Names[k] ?? "the objective",
                    ranked.ConvertAll(variable => (problem.Space.NameOf(variable.First), variable.Second))
                );
            }
        }

        foreach (var component in shown)
        {
            yield return Against(component);
        }
    }

    private Plot Against(int component)
    {
        const int MostNames = 6;
        var marks = Marks(trial => trial.Values[component], objective: 0);
        var low = marks.Min(mark => mark.Across);
        var high = marks.Max(mark => mark.Across);
        var name = problem.Space.NameOf(component);
        var axis = problem.Space.Axes[component];
        Scale scale =
            axis is LogAxis ? new LogScale(low, high, low)
            : axis is ChoiceAxis ? new LinearScale(low - 0.5, high + 0.5)
            : new LinearScale(low, high);
        var names =
            axis is ChoiceAxis && high - low < MostNames
                ? marks
                    .Select(mark => mark.Across)
                    .Distinct()
                    .Select(place => new Tick(
                        scale.Position(place),
                        SvgWriting.Literal($"{problem.Space.Show(component, place).Entries.First()}", 9)
                    ))
                    .ToList()
                : null;
        return TrialPlots.Scatter($"Against {name}", name, marks, MeasureOf(0), scale, names);
    }

    private Measure MeasureOf(int objective) =>
        Measure.Objective((problem.ObjectiveSet?.Signs[objective] ?? problem.Sign) < 0) with
        {
            Axis = problem.ObjectiveSet?.Names[objective] ?? "Objective",
        };

    // An even sample, with every trial that was an improvement.
    private List<TrialMark> Marks(Func<Trial, double> across, int objective) =>
        [
            .. told.Where(
                    (trial, place) =>
                        place % (1 + (told.Count / MostMarks)) == 0 || (trial.Improved && problem.ObjectiveSet is null)
                )
                .Select(trial => new TrialMark(
                    across(trial),
                    trial.Violation is null ? double.NaN : trial.AllObjectives[objective],
                    trial.Violation == 0
                )),
        ];
}
