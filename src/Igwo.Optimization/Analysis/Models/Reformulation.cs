using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Models;

/// <summary>
/// A model rewritten for a solver, with the same optimum. Fixed variables become numbers. A maximum or an absolute
/// value that is to be small becomes a new variable with rows that keep it above each operand, so its kink is gone. And
/// a term of very many variables becomes a new variable with an equality, so that the derivatives stay sparse.
/// </summary>
internal sealed class Reformulation
{
    private readonly Model source;
    private readonly GraphBuilder builder = new();
    private readonly Affine[] rewritten;
    private readonly List<int> sourceNodes = [];
    private readonly List<Interval> box = [];
    private readonly List<(Affine Value, Interval Limit, int Source)> rows = [];

    private Reformulation(Model source)
    {
        this.source = source;
        rewritten = new Affine[source.Graph.NodeCount];
        var graph = source.Graph;
        for (var i = 0; i < graph.VariableCount; i++)
        {
            rewritten[i] = source.Box[i].IsPoint ? Affine.Number(source.Box[i].Lower) : NewVariable(i, source.Box[i]);
        }

        KeptCount = sourceNodes.Count;
        RewriteNodes(Epigraphs.In(source), WideTerms.In(source));
        foreach (var (row, limit) in source.Limits.Index())
        {
            var value = rewritten[graph.Rows[row]];
            if (limit != Interval.Entire && !builder.IsFlat(value))
            {
                rows.Add((value, limit, row));
            }
        }

        SourceRows = [.. rows.Select(row => row.Source)];
        Model = new Model(
            builder.Build(rewritten[graph.Objective], rows.Select(row => row.Value)),
            [.. box],
            [.. sourceNodes.Select(node => node < graph.VariableCount ? source.Grids[node] : null)],
            [.. rows.Select(row => row.Limit)]
        );
    }

    public Model Model { get; }

    /// <summary>How many of the variables are the source's own. They come first.</summary>
    public int KeptCount { get; }

    /// <summary>For each variable, the source's variable or node that it stands for.</summary>
    public IReadOnlyList<int> SourceNodes => sourceNodes;

    /// <summary>For each row, the source's; -1 for a new one. Rows of fixed variables alone are left out.</summary>
    public int[] SourceRows { get; }

    /// <summary>Null where the fixed values leave a formula undefined.</summary>
    public static Reformulation? Of(Model source, WorkMeter meter)
    {
        const int WorkPerNodeOrEdge = 120;
        meter.Spend(WorkPerNodeOrEdge * (long)source.Graph.Size);
        try
        {
            return new Reformulation(source);
        }
        catch (NoGraphException)
        {
            return null;
        }
    }

    /// <summary>The variables that stand for a design of the source.</summary>
    public double[] FromDesign(double[] design)
    {
        var values = KeptCount == sourceNodes.Count ? design : source.Graph.Evaluate(design);
        return [.. sourceNodes.Select(node => double.IsFinite(values[node]) ? values[node] : 0)];
    }

    public double[] ToDesign(ReadOnlySpan<double> variables)
    {
        var design = Array.ConvertAll(source.Box, range => range.Lower);
        for (var k = 0; k < KeptCount; k++)
        {
            design[sourceNodes[k]] = variables[k];
        }

        return source.Nearest(design);
    }

    private void RewriteNodes(bool[] areEpigraphs, bool[] areWide)
    {
        var graph = source.Graph;
        for (var node = graph.VariableCount; node < graph.NodeCount; node++)
        {
            var operands = graph.RewrittenOperands(node, rewritten);

            var value =
                areEpigraphs[node] && !Array.TrueForAll(operands, operand => operand.IsNumber)
                    ? Epigraph(node, operands)
                    : builder.Copy(graph, node, operands);
            if (areWide[node] && !value.IsNumber)
            {
                rewritten[node] = NewVariable(node, Interval.Entire);
                rows.Add((builder.Sum(value, -rewritten[node]), 0, -1));
            }
            else
            {
                rewritten[node] = value;
            }
        }
    }

    private Affine Epigraph(int node, Affine[] operands)
    {
        if (source.Graph.Operations[node].Primitive() == Operators.Abs)
        {
            operands = [operands[0], -operands[0]];
        }

        var ceiling = NewVariable(node, Interval.Entire);
        rows.AddRange(operands.Select(operand => (builder.Sum(operand, -ceiling), Interval.AtMost(0), -1)));
        return ceiling;
    }

    private Affine NewVariable(int node, Interval bounds)
    {
        sourceNodes.Add(node);
        box.Add(bounds);
        return builder.NewVariable();
    }
}
