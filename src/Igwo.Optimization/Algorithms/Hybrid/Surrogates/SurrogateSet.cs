using System.Runtime.Intrinsics;
using Igwo.Optimization.Regression;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>The models of some trials: of each objective, of the constraints, and of where trials fail.</summary>
internal sealed class SurrogateSet
{
    // Each model costs time. Those furthest from binding share the last one, as their largest value.
    private const int MostConstraintModels = 12;

    // Beyond any physical quantity, and yet no sum of squares overflows.
    private const double Largest = 1e100;

    // A pole that no formula suggests lies below the least value by this share of its distance from the median.
    private const double PoleShare = 0.3;

    private readonly Surrogate[] constraints;

    /// <summary>The trials span about this share of the box. The best comes first, and some must be defined.</summary>
    public SurrogateSet(TrialBox box, double span, IReadOnlyList<Observation> trials)
    {
        var defined = trials.Where(trial => trial.IsDefined).ToList();
        var designs = defined.ConvertAll(trial => trial.Values);
        Objectives = [.. defined[0].Objectives!.Select((_, k) => OfObjective(box, span, trials, k))];

        // A ratio less 1, or 1 less a ratio, has its pole there.
        constraints =
        [
            .. Groups(defined)
                .Select(rows => defined.Select(trial => Clamped(rows.Max(row => trial.Constraints[row]))).ToArray())
                .Select(values => new Surrogate(
                    box,
                    span,
                    designs,
                    values,
                    [-1, 1, PoleBelow(values, Math.Min(0, values.Min()))]
                )),
        ];
        if (defined.Count < trials.Count)
        {
            double[] failures = [.. trials.Select(trial => trial.IsDefined ? -1.0 : 1)];
            constraints = [.. constraints, new(box, span, [.. trials.Select(trial => trial.Values)], failures, [])];

            // Or else the objective's uncertainty there would draw trial after trial.
            foreach (var failed in trials.Where(trial => !trial.IsDefined))
            {
                Array.ForEach(Objectives, objective => objective.Believe(failed.Values));
            }
        }
    }

    public Surrogate[] Objectives { get; }

    public static Surrogate OfObjective(TrialBox box, double span, IReadOnlyList<Observation> trials, int objective)
    {
        var defined = trials.Where(trial => trial.IsDefined).ToList();
        double[] values = [.. defined.Select(trial => Clamped(trial.Objectives![objective]))];
        return new(box, span, defined.ConvertAll(trial => trial.Values), values, [0, PoleBelow(values, values.Min())]);
    }

    public static double Clamped(double value) => Math.Clamp(value, -Largest, Largest);

    /// <summary>Adds to each of some designs the logarithm of its chance to be feasible.</summary>
    public void AddLogChances(ReadOnlySpan<Lanes> values, Span<double> sums)
    {
        // A chance this many deviations inside is 1 to every digit.
        const double Sure = 8;
        foreach (var constraint in constraints)
        {
            var (mean, deviation) = constraint.Predict(values);
            var margins = (Vector512.Create(constraint.Warp.Apply(0)) - mean) / deviation;
            for (var lane = 0; lane < sums.Length; lane++)
            {
                sums[lane] += margins[lane] > Sure ? 0 : NormalTails.LogChance(margins[lane]);
            }
        }
    }

    public bool SeemsFeasible(double[] design) =>
        Array.TrueForAll(constraints, constraint => constraint.MeanAt(design) <= constraint.Warp.Apply(0));

    /// <summary>Lets the models take an open trial for told, so that the next goes elsewhere.</summary>
    public void Believe(double[] design)
    {
        foreach (var surrogate in Objectives.Concat(constraints))
        {
            surrogate.Believe(design);
        }
    }

    // Tames values that run over decades, whatever their origin.
    private static double PoleBelow(double[] values, double least) =>
        least - (PoleShare * (values.Order().ElementAt(values.Length / 2) - least));

    private static IEnumerable<int[]> Groups(List<Observation> trials)
    {
        var rows = Enumerable.Range(0, trials[0].Constraints.Length).ToList();
        if (rows.Count <= MostConstraintModels)
        {
            return rows.Chunk(1);
        }

        int[] nearestFirst =
        [
            .. rows.OrderByDescending(row =>
                trials[0].Constraints[row]
                / (double.Epsilon + trials.Average(trial => Math.Abs(trial.Constraints[row])))
            ),
        ];
        return nearestFirst[..(MostConstraintModels - 1)].Chunk(1).Append(nearestFirst[(MostConstraintModels - 1)..]);
    }
}
