using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Variables;
using static System.FormattableString;

namespace Igwo.Optimization.Running;

/// <summary>
/// Tells from a best feasible design that a problem with missing bounds is unbounded. A design far out only raises the
/// suspicion. The claim needs a witness: a ray of feasible designs on which the objective falls without end.
/// </summary>
internal static class Runaway
{
    // The share of the way to the stand-in for a bound from which a design is suspect.
    private const double NearTheEnd = 0.5;

    // The end of a variable's steps is near enough for a real limit to stand just before it.
    private const double AtTheLastSteps = 0.999;

    // No constraint that lets a variable grow to this size is there to hold it, whatever its unit.
    private const double BeyondAnyLimit = 1e24;

    // Variables that run away together may differ by a large factor. Smaller ones have only lost their effect.
    private const double LeastShareOfLargest = 1e-4;
    private const int MostNamed = 10;

    // Even exp(x) needs a larger x to pass 1e100.
    private const double LeastRunawaySize = 100;

    // What a look at the formulas may take in a run that has not read them.
    private const double SecondsToRead = 1;

    /// <summary>The objective is the one to minimize. One like -exp(x) overflows long before x gets far.</summary>
    public static bool IsSuspected(VariableSpace space, double[] values, double objective)
    {
        foreach (var i in space.Open)
        {
            if (
                objective <= -Axis.Farthest
                || Math.Abs(values[i]) >= BeyondAnyLimit
                || space.Axes[i].IsNearItsEnd(values[i], NearTheEnd)
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The error that says so, or null where this design does not show the problem to be unbounded.</summary>
    /// <param name="problem">Its formulas are evaluated a few times. A caller's own function is not.</param>
    /// <param name="values">A feasible design.</param>
    /// <param name="objective">Its objective, in the user's sign.</param>
    /// <param name="index">Which of several objectives that is.</param>
    public static string? Find(Problem problem, double[] values, double objective, int index = 0)
    {
        var minimized = problem.Signs[index] * objective;
        var isShown =
            IsSuspected(problem.Space, values, minimized)
            && (
                problem.Formulas is { } formulas
                    ? formulas.Fit is null && HasWitness(formulas, values, index) && !HasFiniteBound(formulas)
                    : HasRunToTheEnd(problem, values, minimized)
            );
        return isShown ? Explain(problem.Space, values, objective) : null;
    }

    /// <summary>Whether intervals show that no feasible design has an objective below some number.</summary>
    public static bool HasFiniteBound(FormulaProblem problem)
    {
        if (
            !problem.CanBeReadIn(SecondsToRead)
            || Model.Of(problem, withBands: true) is not { Graph.ObstacleToProof: null } model
            || model.Tighten(new WorkMeter(WorkMeter.Second)) is not { } box
        )
        {
            return false;
        }

        var ranges = model.NewRanges();
        ranges.Evaluate(box);
        return ranges[model.Graph.Objective].Lower > -double.MaxValue;
    }

    /// <summary>The discrete variables that have gone as far as they can where they have no bound.</summary>
    public static IEnumerable<int> AtLastStep(VariableSpace space, double[] values) =>
        space.Open.Where(i =>
            space.Axes[i].Unscaled.IsDiscrete && space.Axes[i].IsNearItsEnd(values[i], AtTheLastSteps)
        );

    /// <summary>The same for continuous ones.</summary>
    public static IEnumerable<int> AtFarthest(VariableSpace space, double[] values) =>
        space.Open.Where(i => !space.Axes[i].Unscaled.IsDiscrete && space.Axes[i].IsNearItsEnd(values[i], NearTheEnd));

    // Under y >= x^2 the way out is a curve, which the search has itself followed to the end.
    private static bool HasWitness(FormulaProblem problem, double[] values, int index) =>
        Ray.Outwards(problem, values, index)
            .Concat(Ray.TowardsZero(problem, values, index))
            .Any(ray => ray.FallsWithoutEnd() && ray.StaysFeasible())
        || (
            AtFarthest(problem.Space, values).Any()
            && Ray.OfLarge(problem, values, index, BeyondAnyLimit).FallsWithoutEnd()
        );

    // Where only the caller can evaluate, the search is the witness: it widens its box only while that gains.
    private static bool HasRunToTheEnd(Problem problem, double[] values, double objective) =>
        (objective <= -Axis.Farthest && problem.ConstraintCount == 0)
        || AtFarthest(problem.Space, values).Any()
        || AtLastStep(problem.Space, values).Any();

    private static string Explain(VariableSpace space, double[] values, double objective)
    {
        var largest = space.Open.Max(i => Math.Abs(values[i]));
        var far = space
            .Open.Where(i =>
                space.Axes[i].IsNearItsEnd(values[i], NearTheEnd)
                || Math.Abs(values[i]) >= LeastShareOfLargest * largest
            )
            .OrderByDescending(i => Math.Abs(values[i]))
            .Take(MostNamed)
            .ToList();
        var names = Spelling.List(far.Select(space.NameOf));
        var how =
            largest < LeastRunawaySize ? "towards a pole" : $"as {names} {(far.Count == 1 ? "runs" : "run")} away";
        return $"The problem is unbounded: the objective keeps improving {how}. "
            + Invariant($"The search gave up at an objective of {objective:G3}, ")
            + Invariant($"with {Spelling.Quote(space.NameOf(far[0]))} at {values[far[0]]:G3}. ")
            + "Look for a missing bound or constraint, or a wrong sign.";
    }
}
