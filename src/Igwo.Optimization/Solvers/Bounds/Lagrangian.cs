using Igwo.Optimization.Analysis.Derivatives;
using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>What a bound by duality may spend.</summary>
/// <param name="Size">The objective's.</param>
/// <param name="Allowance">An amount of the objective that is small beside the gap.</param>
/// <param name="Meter">Counts the work.</param>
internal sealed record BoundBudget(double Size, double Allowance, WorkMeter Meter);

/// <summary>A model's objective plus its rows by their multipliers, enclosed around one point.</summary>
internal sealed class Lagrangian
{
    // Of each diagonal entry. It covers the rounding of a singular matrix of a thousand rows.
    private const double LargestShift = 1e-7;

    // Each takes a pass over all second derivatives.
    private const int MostRootsOfMatrices = 16;

    // Intervals take this many times as long as numbers.
    private const int WorkPerOperation = 20;

    private readonly ExpressionGraph graph;
    private readonly NodeRanges ranges;
    private readonly Lazy<ScaledProgram?> program;
    private readonly double cutoff;
    private int rootsOfMatrices;

    /// <param name="model">It must have no jumps.</param>
    /// <param name="x">Any point gives a true bound, and an optimum a close one.</param>
    /// <param name="multipliers">Each is positive for an upper limit, and negative for a lower one.</param>
    /// <param name="budget">What may be spent.</param>
    /// <param name="known">The model's derivatives, where they have been planned already.</param>
    public Lagrangian(Model model, double[] x, double[] multipliers, BoundBudget budget, ScaledProgram? known = null)
    {
        Model = model;
        X = x;
        Multipliers = multipliers;
        Budget = budget;
        graph = model.Graph;
        ranges = model.NewRanges();
        program = new(() => known ?? ScaledProgram.For(model, budget.Meter));
        cutoff = graph.Evaluate(x)[graph.Objective] + budget.Allowance;
        Box = [.. (model.Tighten(budget.Meter, cutoff) ?? model.Box).Zip(x, (range, value) => range | value)];
        var derivatives = Over(Point);
        Objective = Known(ranges[graph.Objective]);
        Slopes = derivatives.Weigh(Outputs())[..x.Length];
        RowMoves = [.. graph.Rows.Zip(model.Limits, (node, limit) => limit - Known(ranges[node]))];

        static Interval Known(Interval range) => range.IsEmpty ? Interval.Entire : range;
    }

    public Model Model { get; }

    public double[] X { get; }

    public double[] Multipliers { get; }

    public BoundBudget Budget { get; }

    /// <summary>It holds the point, and every feasible design that is not clearly worse.</summary>
    public Interval[] Box { get; }

    /// <summary>At the point.</summary>
    public Interval Objective { get; }

    /// <summary>At the point, by each variable.</summary>
    public Interval[] Slopes { get; }

    /// <summary>How far each row's value at a feasible design can be from that at the point.</summary>
    public Interval[] RowMoves { get; }

    /// <summary>Null where the second derivatives would not fit in memory.</summary>
    public Gradients? Gradients => program.Value?.Gradients;

    private Interval[] Point => Array.ConvertAll(X, value => (Interval)value);

    /// <summary>No feasible design has a lower objective. Null where it is not seen to be convex.</summary>
    public double? Bound()
    {
        var boxRanges = Model.NewRanges();
        boxRanges.Evaluate(Box);
        var curvature = new Curvature(boxRanges, IsSquaredNorm);

        // Sums are taken apart, since one term may stand in several rows with weights of both signs.
        var derivatives = Over(Point);
        var weights = derivatives.Weigh(Outputs(), onlyThroughSums: true);
        int[] terms = [.. Enumerable.Range(0, graph.NodeCount).Where(node => graph.Operations[node] > Operation.Sum)];
        var doubtful = Array.FindAll(terms, node => !curvature.IsConvex(node, weights[node]));
        var cost =
            doubtful is [] ? 0
            : Array.TrueForAll(doubtful, curvature.IsQuadratic) ? CostOfConvexity(derivatives, weights, curvature)
            : null;
        if (cost is null)
        {
            return null;
        }

        var varied = derivatives.Weigh(Outputs(Valley.CurvedShare), onlyThroughSums: true);
        var isRobust = Array.TrueForAll(terms, node => curvature.IsConvex(node, varied[node]));
        var fall = new Valley(this, curvature, isRobust).Depth();
        return Math.Min(cutoff, (Objective - fall - cost.Value).Lower);
    }

    /// <summary>Its second derivatives and every node's gradient, over a box. It must have gradients.</summary>
    public (IntervalMatrix Hessian, Interval[] Gradients) Enclose(Interval[] box)
    {
        var derivatives = Over(box);
        return Enclose(derivatives, derivatives.Weigh(Outputs()));
    }

    private (IntervalMatrix Hessian, Interval[] Gradients) Enclose(DerivativeRanges derivatives, Interval[] weights)
    {
        var hessian = program.Value!.Hessian;
        Budget.Meter.Spend(WorkPerOperation * (Gradients!.Cost + hessian.Cost));
        var gradients = Gradients.Enclose(derivatives);
        return (hessian.Enclose(derivatives, weights, gradients), gradients);
    }

    private DerivativeRanges Over(Interval[] box)
    {
        Budget.Meter.Spend(2 * ranges.Cost);
        ranges.Evaluate(box);
        return new DerivativeRanges(ranges);
    }

    private IEnumerable<(int Node, Interval Weight)> Outputs(double doubt = 0) =>
        graph
            .Rows.Zip(Multipliers, (node, multiplier) => (node, new Interval(1 - doubt, 1 + doubt).Times(multiplier)))
            .Append((graph.Objective, 1));

    // The quadratic terms must be convex together. A matrix that is only semidefinite cannot be told from one that
    // curves down a little. So its diagonal is raised, and the bound pays what that adds anywhere in the box, as in
    // αBB (Adjiman and others 1998).
    private double? CostOfConvexity(DerivativeRanges derivatives, Interval[] weights, Curvature curvature)
    {
        if (Gradients is null)
        {
            return null;
        }

        var (matrix, _) = Enclose(
            derivatives,
            [.. weights.Select((each, node) => curvature.IsQuadratic(node) ? each : 0)]
        );
        if (IsDefinite(matrix))
        {
            return 0;
        }

        Interval cost = 0;
        foreach (var (i, diagonal) in matrix.Diagonal(X.Length).Index())
        {
            var square = (Box[i] - X[i]).Power(2).Upper;
            var shift = Math.Clamp(LargestShift * diagonal, 0, 2 * Budget.Allowance / (X.Length * square));
            matrix.Add(i, i, shift);
            cost += (Interval)shift * square * 0.5;
        }

        return IsDefinite(matrix) ? cost.Upper : null;
    }

    // A definite matrix, no linear part, and a constant that is not negative.
    private bool IsSquaredNorm(int quadratic)
    {
        if (++rootsOfMatrices > MostRootsOfMatrices)
        {
            return false;
        }

        var derivatives = Over(new Interval[X.Length]);
        var weights = derivatives.Weigh([(quadratic, 1)]);
        return ranges[quadratic].Lower >= 0
            && Array.TrueForAll(weights[..X.Length], slope => slope == default)
            && Gradients is not null
            && IsDefinite(Enclose(derivatives, weights).Hessian);
    }

    // In the variables that it has entries for.
    private bool IsDefinite(IntervalMatrix matrix) =>
        matrix.HasPositiveEigenvalues(
            X.Length,
            Array.ConvertAll(matrix.Diagonal(X.Length), diagonal => diagonal > 0 ? 1 / Math.Sqrt(diagonal) : 1),
            Budget.Meter
        );
}
