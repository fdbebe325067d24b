using Igwo.Optimization.Pareto;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>The told trials of a study, ranked and measured, and what they show of its noise.</summary>
internal sealed class TrialHistory
{
    /// <summary>Two designs this near, in widths of the box, differ by noise if they differ at all.</summary>
    public const double Twins = 1e-6;

    // That is, by more than this share of the spread.
    private const double LeastNoise = 1e-3;

    // Only so many of the best are looked at for twins, basins and fronts, which takes their square in time.
    private const int MostCompared = 250;

    // A worst value that lies this many times the others' range above them is no measurement.
    private const double PenaltyGap = 1e4;
    private const int LeastValuesBesidePenalty = 3;

    private readonly double[][] features;

    public TrialHistory(VariableSpace space, double[] start, IReadOnlyList<Observation> told)
    {
        Trials = BestFirst(WithPenaltiesFailed(told));
        Box = new TrialBox(space, start, Trials is [{ IsDefined: true } best, ..] ? best.Values : start);
        features = [.. Trials.Select(trial => Box.FeaturesOf(trial.Values))];
        DefinedCount = Trials.Count(trial => trial.IsDefined);
        double[] objectives = [.. Trials.Take(DefinedCount).Select(trial => trial.Objectives![0]).Order()];
        Spread = objectives is [] ? 0 : objectives[objectives.Length * 3 / 4] - objectives[0];
        var differences = TwinDifferences().Order().ToList();
        IsNoisy = differences is [] ? null : differences[(differences.Count - 1) / 2] > LeastNoise * Spread;
    }

    /// <summary>
    /// The feasible ones by their objective or their front, then the nearest to feasible, and last the failed.
    /// </summary>
    public Observation[] Trials { get; }

    public TrialBox Box { get; }

    public int DefinedCount { get; }

    /// <summary>How far the best objective leads three quarters of the others.</summary>
    public double Spread { get; }

    /// <summary>Null until two trials are twins.</summary>
    public bool? IsNoisy { get; }

    /// <summary>The places of the trials by their distance from one of them, with those distances.</summary>
    public (int Place, double Distance)[] Around(int place) =>
        [
            .. features
                .Select((other, i) => (Place: i, Distance: Box.Distance(features[place], other)))
                .OrderBy(near => near.Distance),
        ];

    /// <summary>
    /// The feasible trials that have no better one within a distance, the best first, each with how far that is.
    /// </summary>
    public IEnumerable<(int Place, double Room)> Leaders(double leastRoom) =>
        from place in Enumerable.Range(0, Math.Min(MostCompared, Math.Max(1, Trials.Count(trial => trial.IsFeasible))))
        let distances = features.Take(place).Select(better => Box.Distance(features[place], better))
        let room = distances.Append(double.PositiveInfinity).Min()
        where room >= leastRoom
        select (place, room);

    /// <summary>
    /// Up to so many trials that cover the box: the best few, and then each the farthest from those before.
    /// </summary>
    public Observation[] Cover(int most)
    {
        if (Trials.Length <= most)
        {
            return Trials;
        }

        var chosen = new List<int>();
        double[] distances = [.. Trials.Select(_ => double.PositiveInfinity)];
        while (chosen.Count < most)
        {
            var next = chosen.Count < most / 4 ? chosen.Count : Array.IndexOf(distances, distances.Max());
            chosen.Add(next);
            for (var i = 0; i < distances.Length; i++)
            {
                distances[i] = i == next ? -1 : Math.Min(distances[i], Box.Distance(features[next], features[i]));
            }
        }

        return [.. chosen.Order().Select(place => Trials[place])];
    }

    // Many simulators say "failed" with a number such as 1e30, which would flatten all else in a model.
    private static IReadOnlyList<Observation> WithPenaltiesFailed(IReadOnlyList<Observation> told)
    {
        double[] values =
        [
            .. told.Where(trial => trial.IsDefined).Select(trial => trial.Objectives![0]).Distinct().Order(),
        ];
        return
            values.Length > LeastValuesBesidePenalty && values[^1] - values[^2] > PenaltyGap * (values[^2] - values[0])
            ?
            [
                .. told.Select(trial =>
                    trial.Objectives?[0] == values[^1] ? new(trial.Values, null, trial.Constraints) : trial
                ),
            ]
            : told;
    }

    // A miss counts in its constraint's usual sizes.
    private static Observation[] BestFirst(IReadOnlyList<Observation> told)
    {
        var defined = told.Where(trial => trial.IsDefined).ToList();
        if (defined is [])
        {
            return [.. told];
        }

        double[] sizes =
        [
            .. defined[0]
                .Constraints.Select(
                    (_, row) =>
                        defined.Select(trial => Math.Abs(trial.Constraints[row])).Order().ElementAt(defined.Count / 2)
                ),
        ];
        var feasible = defined.FindAll(trial => trial.IsFeasible);
        var unbeaten = ParetoArchive<FrontPoint>
            .Of(defined[0].Objectives!.Length, feasible.Select(trial => new FrontPoint(trial.Objectives!)))
            .Members.Select(point => point.Objectives)
            .ToHashSet();
        return
        [
            .. feasible
                .OrderBy(trial => unbeaten.Contains(trial.Objectives!) ? 0 : 1)
                .ThenBy(trial => trial.Objectives!.Length == 1 ? trial.Objectives[0] : 0),
            .. defined
                .Where(trial => !trial.IsFeasible)
                .OrderBy(trial =>
                    trial.Constraints.Zip(sizes, (value, size) => value > 0 ? value / (size + value) : 0).Sum()
                ),
            .. told.Where(trial => !trial.IsDefined),
        ];
    }

    private IEnumerable<double> TwinDifferences() =>
        from first in Enumerable.Range(0, Math.Min(MostCompared, DefinedCount))
        from second in Enumerable.Range(0, first)
        where Box.Distance(features[first], features[second]) <= 2 * Twins
        select Math.Abs(Trials[first].Objectives![0] - Trials[second].Objectives![0]);
}
