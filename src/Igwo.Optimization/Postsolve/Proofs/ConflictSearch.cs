using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Results;

namespace Igwo.Optimization.Postsolve.Proofs;

/// <summary>
/// Finds constraints of an infeasible problem that cannot hold together, by a deletion filter (Chinneck and Dravnieks
/// 1991) that tries to drop many at once. A constraint goes only on a proof that the rest is still infeasible.
/// </summary>
internal sealed class ConflictSearch(FormulaProblem problem, Model model, ProofEffort effort, double[] closest)
{
    // Without a time of its own, the whole search may take the work of this many proofs.
    private const int MostProofs = 5;

    private readonly ExpressionGraph graph = model.Graph.WithoutObjective();
    private readonly List<int> rows = [.. Enumerable.Range(0, model.Limits.Length)];
    private long workLeft = effort.IsTimed ? effort.Work : MostProofs * effort.Work;

    /// <summary>Whether a design was found for the others of each constraint in the conflict.</summary>
    public bool IsIrreducible { get; private set; } = true;

    /// <summary>
    /// The conflict's rows; null where the constraints conflict only with the objective's being defined.
    /// </summary>
    public IReadOnlyList<int>? Run()
    {
        if (CanHold(rows) == true)
        {
            return null;
        }

        Reduce([.. rows], isNeeded: true);
        return rows;
    }

    // Returns whether all of the group went. Some of it is known to be needed once the rest of its parent has gone.
    private bool Reduce(int[] group, bool isNeeded)
    {
        var canHold = isNeeded && group.Length > 1 ? true : CanHold(rows.Except(group));
        if (canHold == false)
        {
            rows.RemoveAll(group.ToHashSet().Contains);
            return true;
        }

        if (group.Length <= 1 || workLeft <= 0 || effort.Deadline.HasPassed)
        {
            IsIrreducible &= canHold == true && group.Length <= 1;
            return false;
        }

        var hasFirstGone = Reduce(group[..(group.Length / 2)], isNeeded: false);
        Reduce(group[(group.Length / 2)..], isNeeded: hasFirstGone && canHold == true);
        return false;
    }

    // Null where that stays undecided.
    private bool? CanHold(IEnumerable<int> some)
    {
        var limits = Array.ConvertAll(model.Limits, _ => Interval.Entire);
        foreach (var row in some)
        {
            limits[row] = model.Limits[row];
        }

        var part = new Model(graph, model.Box, model.Grids, limits);
        var incumbent = new ProofIncumbent(problem, part, problem.Tolerances, effort, Math.Min(workLeft, effort.Work));
        var prover = new Prover(incumbent, effort.IsTimed);
        incumbent.Offer(closest);

        // Without an objective 0 is a bound, so the first feasible design ends the search.
        prover.Run(new Certificate(0, ProofBasis.Intervals));
        workLeft -= incumbent.Work;
        return incumbent.Best.Fitness.IsFeasible ? true
            : prover.Certificate is { Bound: double.PositiveInfinity } ? false
            : null;
    }
}
