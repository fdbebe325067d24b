using System.Runtime.InteropServices;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>Writes a value to minimize for as many of eight designs as there is room for.</summary>
internal delegate void CheapObjective(ReadOnlySpan<Lanes> values, Span<double> results);

/// <summary>
/// Minimizes what costs no trial, such as a model, with the default's own search by values. So every kind of variable
/// works, and a study's limits are constraints like any other.
/// </summary>
/// <param name="algorithm">The default.</param>
/// <param name="space">The variables.</param>
/// <param name="known">The constraints that cost no trial, which are a study's limits, if any.</param>
internal sealed class AcquisitionOptimizer(Algorithm algorithm, VariableSpace space, FormulaProblem? known)
{
    // To come near a design takes a few local solves. To find any allowed one may take a whole search.
    private const int EvaluationsToApproach = 500;
    private const int EvaluationsPerVariable = 50;
    private const int EvaluationsToFindAny = 20_000;

    private double[]? anchor;

    /// <summary>Some allowed design, near the middle of the box; null if none turns up.</summary>
    public double[]? Anchor => anchor ??= Allows(space.Guess()) ? space.Guess() : Nearest(space.Guess(), null);

    public bool Allows(double[] design) => known?.Evaluate(design).Feasible ?? true;

    /// <summary>The allowed design nearest to another, given any that is known; null if none turns up.</summary>
    public double[]? Nearest(double[] target, double[]? allowed, Func<ReadOnlySpan<Lanes>, int, bool>? isTaken = null)
    {
        var box = new TrialBox(space, target, target);
        var evaluations =
            (allowed is null ? EvaluationsToFindAny : EvaluationsToApproach)
            + (EvaluationsPerVariable * space.Dimension);
        return Minimize(Distances, space, allowed is null ? [target] : [target, allowed], evaluations, seed: 1)?.Design;

        void Distances(ReadOnlySpan<Lanes> values, Span<double> results)
        {
            box.SquaredDistances(values, target, results);
            for (var lane = 0; lane < results.Length; lane++)
            {
                results[lane] = isTaken?.Invoke(values, lane) == true ? double.NaN : results[lane];
            }
        }
    }

    /// <summary>The best allowed design that it finds in a region, with its value; null if none.</summary>
    public (double[] Design, double Value)? Minimize(
        CheapObjective objective,
        Region region,
        IReadOnlyList<double[]> starts,
        long evaluations,
        long seed
    )
    {
        var problem = new CheapProblem(space, known, objective);
        var plan = algorithm.PlanWithDefaults(
            problem,
            new() { MaxEvaluations = evaluations },
            starts,
            known?.AimedTolerances ?? []
        );
        var method = new MethodAlgorithm(plan.Algorithm, search =>
            plan.Algorithm.SearchAsync(search.Within(region, starts))
        );
        var best = new Run(plan with { Algorithm = method }, seed, problem.NewEvaluator(seed), new()).Start().Best;
        return best.Fitness.IsDefined && Allows(best.Values) ? (best.Values, best.Fitness.Objective) : null;
    }

    private sealed class CheapProblem(VariableSpace space, FormulaProblem? known, CheapObjective objective)
        : InnerProblem(space, known?.IsEquality ?? [], known?.EqualityTolerance ?? 0)
    {
        internal override IEnumerable<Range> VectorsKeptApart => known?.VectorsKeptApart ?? [];

        internal override Evaluator NewEvaluator(long seed) =>
            new CheapEvaluator(known?.NewEvaluator(seed), objective, Space.Dimension);
    }

    private sealed class CheapEvaluator(Evaluator? known, CheapObjective objective, int dimension) : Evaluator
    {
        public override void Evaluate(
            Span<Lanes> values,
            Span<Lanes> constraints,
            Span<Lanes> objectives,
            int points,
            long firstEvaluation
        )
        {
            known?.Evaluate(values, constraints, objectives, points, firstEvaluation);
            var results = MemoryMarshal.Cast<Lanes, double>(objectives);
            for (var first = 0; first < points; first += Lanes.Count)
            {
                objective(
                    values.Slice(first / Lanes.Count * dimension, dimension),
                    results[first..Math.Min(points, first + Lanes.Count)]
                );
            }
        }
    }
}
