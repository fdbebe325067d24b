using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// A model in the logarithms of its positive variables, in which a geometric program is convex (Boyd and Vandenberghe
/// 2004, section 4.5). A row that keeps some terms below others compares their logarithms, and an objective that is to
/// make terms large takes theirs. A point and its multipliers are carried along, so that an optimum stays one.
/// </summary>
internal sealed class LogTransform
{
    private readonly ExpressionGraph graph;
    private readonly NodeRanges ranges;
    private readonly GraphBuilder builder = new();
    private readonly Affine[] rewritten;
    private readonly double[] values;

    // Where the objective is a number less some terms: those at the point, and otherwise 0.
    private readonly double gain;

    private LogTransform(Model source, double[] x, double[] multipliers)
    {
        graph = source.Graph;
        ranges = source.NewRanges();
        ranges.Evaluate(source.Box);
        values = graph.Evaluate(x);
        rewritten = new Affine[graph.NodeCount];
        Interval[] box = [.. source.Box];
        X = [.. x];
        for (var i = 0; i < x.Length; i++)
        {
            rewritten[i] = builder.NewVariable();
            if (box[i].Lower >= 0 && x[i] > 0)
            {
                rewritten[i] = builder.Apply(Operators.Exp, rewritten[i]);
                box[i] = Operators.Log.Over(box[i]);
                X[i] = ScalarMath.Log(x[i]);
            }
        }

        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            rewritten[node] = builder.Copy(graph, node, graph.RewrittenOperands(node, rewritten));
        }

        var objective = rewritten[graph.Objective];
        if (Terms(graph.Objective, 1).Terms is [] && Terms(graph.Objective, -1) is (var terms, > 0 and var value, _))
        {
            gain = value;
            objective = builder.Apply(Operators.Log, builder.Sum(terms)).Times(-gain);
        }

        var rows = source.Limits.Select((limit, row) => Row(graph.Rows[row], limit, multipliers[row])).ToList();
        Multipliers = [.. rows.Select(row => row.Multiplier)];
        Model = new Model(
            builder.Build(objective, rows.Select(row => row.Value)),
            box,
            source.Grids,
            [.. rows.Select(row => row.Limit)]
        );
    }

    public Model Model { get; }

    public double[] X { get; }

    public double[] Multipliers { get; }

    /// <summary>Null where it has no positive variable, or a formula cannot be written so.</summary>
    public static LogTransform? Of(Model source, double[] x, double[] multipliers, WorkMeter meter)
    {
        const int WorkPerNodeOrEdge = 150;
        if (!source.Box.Where((range, i) => range.Lower >= 0 && x[i] > 0).Any())
        {
            return null;
        }

        meter.Spend(WorkPerNodeOrEdge * (long)source.Graph.Size);
        try
        {
            return new LogTransform(source, x, multipliers);
        }
        catch (NoGraphException)
        {
            return null;
        }
    }

    /// <summary>The source's bound, from one on this model.</summary>
    public double ToSource(double bound) =>
        gain == 0
            ? bound
            : (ranges.ConstantOf(graph.Objective) - Operators.Exp.Over(bound * ((Interval)(-gain)).Reciprocal())).Lower;

    // Both sides must be positive at every feasible design: x·y ≤ x holds for any y at x = 0, which has no logarithm.
    private (Affine Value, Interval Limit, double Multiplier) Row(int node, Interval limit, double multiplier)
    {
        var sign = multiplier > 0 ? 1 : -1;
        var (lesser, _, least) = Terms(node, sign);
        var (greater, size, _) = Terms(node, -sign);
        var binding = multiplier > 0 ? limit.Upper : limit.Lower;
        if (multiplier == 0 || greater is [])
        {
            return (rewritten[node], limit, multiplier);
        }

        var constant = (Affine.Number(new Rounded(graph.Constants[node], graph.Roundings[node])) + -binding).Times(
            sign
        );
        var leastConstant = (ranges.ConstantOf(node) - binding).Times(sign).Lower;
        if (!(leastConstant >= 0 && least + leastConstant > 0))
        {
            return (rewritten[node], limit, multiplier);
        }

        var difference = builder.Sum(
            builder.Apply(Operators.Log, builder.Sum([.. lesser, constant])),
            -builder.Apply(Operators.Log, builder.Sum(greater))
        );
        return (difference, Interval.AtMost(0), Math.Abs(multiplier) * size);
    }

    // A sum's terms of one sign, without that: rewritten, their value at the point, and the least that they can be.
    private (Affine[] Terms, double Value, double Least) Terms(int node, int sign)
    {
        var terms = new List<Affine>();
        var value = 0.0;
        Interval range = 0;
        var operands = graph.Operations[node] == Operation.Sum ? graph.RewrittenOperands(node, rewritten) : [];
        foreach (var (k, term) in operands.Index())
        {
            var edge = graph.FirstEdges[node] + k;
            if (graph.Coefficients[edge] > 0 == sign > 0)
            {
                terms.Add(term.Times(sign));
                value += sign * graph.Coefficients[edge] * values[graph.Operands[edge]];
                range += ranges[graph.Operands[edge]] * ranges.CoefficientOf(edge).Times(sign);
            }
        }

        return ([.. terms], value, range.Lower);
    }
}
