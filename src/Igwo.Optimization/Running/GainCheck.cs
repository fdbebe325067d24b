using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;
using Igwo.Optimization.Problems;

namespace Igwo.Optimization.Running;

/// <summary>
/// Keeps a search from exploiting rounding, as that of a quotient near 0/0 or of huge terms that cancel. A design that
/// seems best only by that is to count as undefined. It serves one search.
/// </summary>
internal sealed class GainCheck(FormulaProblem problem)
{
    /// <summary>Operations of formulas that can be measured a few times without anyone noticing.</summary>
    public const double LargestProgram = 100_000;

    // A measurement costs some hundred evaluations, and a run makes some hundred gains.
    private const double LargestProgramOfRun = 2000;

    // Where no other term shows a quotient to be unsound, rounding that has grown by this factor does.
    private const double MuchCoarser = 1e3;

    // Where no design is sound, one with a warning is better than none.
    private const int MostFirstRejections = 100;

    private readonly RoundingGauge gauge = new(problem);
    private double trusted = double.MaxValue;
    private double leastError = double.PositiveInfinity;
    private int firstRejections;

    /// <summary>Null where no divisor can be 0, or the formulas are too large to be checked.</summary>
    public static GainCheck? ForRun(FormulaProblem problem)
    {
        if (problem.Program is not { Cost: <= LargestProgramOfRun, UsesRand: false })
        {
            return null;
        }

        // The graph leaves out a side of an if that real arithmetic never takes, and rounding may.
        var nodes = problem.Program.Statements.SelectMany(statement => statement.Values).SelectMany(Varying).ToList();
        return nodes.Exists(DividesByDesign) && (nodes.Exists(node => node is Choice) || MayHavePole(problem))
            ? new(problem)
            : null;

        static IEnumerable<Node> Varying(Node node) =>
            node.Varies ? node.Children.SelectMany(Varying).Append(node) : [];

        static bool DividesByDesign(Node node) =>
            node is Fold fold
            && fold.Operations.Where((operation, k) => operation == Operators.Divide && fold.Children[k + 1].Varies)
                .Any();
    }

    /// <summary>Whether a feasible design that beats the best one owes that to rounding.</summary>
    public bool Rejects(double[] values, double objective, double best)
    {
        // The many small gains of a search that converges are measured only as they add up.
        if (Math.Abs(trusted - objective) <= Tolerance.SameWhenFinished * Math.Abs(objective))
        {
            return false;
        }

        gauge.Measure(values, withObjective: true);
        var error = gauge.ObjectiveError;
        var isWithinRounding =
            best - objective < error
            && error > MuchCoarser * leastError
            && error > Tolerance.SameWhenConverged * Math.Abs(best);
        if (isWithinRounding || gauge.Objective.IsUnsound || gauge.HasUnsoundComparison)
        {
            return double.IsFinite(best) || ++firstRejections <= MostFirstRejections;
        }

        trusted = objective;
        leastError = Math.Min(leastError, error);
        return false;
    }

    private static bool MayHavePole(FormulaProblem problem)
    {
        if (Model.Of(problem) is not { Graph: var graph } model)
        {
            return true;
        }

        var ranges = model.NewRanges();
        ranges.Evaluate(model.Box);
        return Enumerable
            .Range(0, graph.NodeCount)
            .Any(node => graph.IsNegativePower(node) && ranges[graph.OperandsOf(node)[0]].Contains(0));
    }
}
