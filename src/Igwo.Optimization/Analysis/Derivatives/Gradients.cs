using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;

namespace Igwo.Optimization.Analysis.Derivatives;

/// <summary>
/// The values of a graph's nodes, and their exact gradients by sparse forward differentiation (Griewank and Walther
/// 2008, chapter 7). A node's gradient has entries only for the variables that it depends on. It serves one thread.
/// </summary>
internal sealed class Gradients
{
    // A gigabyte.
    private const int MostEntries = 60_000_000;

    private readonly int[] firstEntries;
    private readonly int[] variables;
    private readonly double[] entries;

    // Edge by edge: where each entry of the operand's gradient goes in the node's.
    private readonly int[] targets;

    /// <exception cref="NoGraphException">The gradients would not fit in memory.</exception>
    public Gradients(ExpressionGraph graph)
    {
        Graph = graph;
        Values = new double[graph.NodeCount];
        Slopes = [.. graph.Coefficients];
        firstEntries = new int[graph.NodeCount + 1];
        (variables, targets) = FindPatterns();
        entries = new double[variables.Length];
        entries.AsSpan(0, graph.VariableCount).Fill(1);
    }

    public ExpressionGraph Graph { get; }

    public double[] Values { get; }

    /// <summary>For each edge, the node's derivative by that operand.</summary>
    public double[] Slopes { get; }

    /// <summary>Whether the latest slopes were all finite. One that was not, as a root's at 0, counts as 0.</summary>
    public bool AreFinite { get; private set; }

    /// <summary>What <see cref="Differentiate"/> costs, in multiplications.</summary>
    public long Cost => Graph.Size + targets.Length;

    /// <summary>The variables that a node depends on, in order.</summary>
    public ReadOnlySpan<int> VariablesOf(int node) =>
        variables.AsSpan(firstEntries[node], firstEntries[node + 1] - firstEntries[node]);

    /// <summary>A node's derivatives by those.</summary>
    public ReadOnlySpan<double> Of(int node) =>
        entries.AsSpan(firstEntries[node], firstEntries[node + 1] - firstEntries[node]);

    /// <summary>The same among those that <see cref="Enclose"/> has given.</summary>
    public ReadOnlySpan<Interval> Of(int node, Interval[] enclosed) =>
        enclosed.AsSpan(firstEntries[node], firstEntries[node + 1] - firstEntries[node]);

    public void Evaluate(ReadOnlySpan<double> design) => Graph.Evaluate(design, Values);

    /// <summary>At the design that was last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate()
    {
        AreFinite = true;
        var target = 0;
        var firstEdges = Graph.FirstEdges;
        var operands = Graph.Operands;
        entries.AsSpan(Graph.VariableCount).Clear();
        for (var node = Graph.VariableCount; node < Values.Length; node++)
        {
            if (Graph.Operations[node] != Operation.Sum)
            {
                MeasureSlopes(node);
            }

            for (var edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++)
            {
                var slope = Slopes[edge];
                var end = firstEntries[operands[edge] + 1];
                for (var entry = firstEntries[operands[edge]]; entry < end; entry++)
                {
                    entries[targets[target++]] += slope * entries[entry];
                }
            }
        }
    }

    /// <summary>All gradients over a box.</summary>
    public Interval[] Enclose(DerivativeRanges derivatives)
    {
        var enclosed = new Interval[entries.Length];
        enclosed.AsSpan(0, Graph.VariableCount).Fill(1);
        var target = 0;
        foreach (var (operand, slope) in Graph.Operands.Zip(derivatives.Slopes))
        {
            foreach (var entry in Of(operand, enclosed))
            {
                enclosed[targets[target++]] += slope * entry;
            }
        }

        return enclosed;
    }

    /// <summary>target += factor × a node's gradient.</summary>
    public void AddTo(Span<double> target, int node, double factor)
    {
        for (var entry = firstEntries[node]; entry < firstEntries[node + 1]; entry++)
        {
            target[variables[entry]] += factor * entries[entry];
        }
    }

    /// <summary>Of a product, a power or a primitive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Partials PartialsOf(int node)
    {
        var operands = Graph.OperandsOf(node);
        var a = Values[operands[0]];
        var b = operands.Length > 1 ? Values[operands[1]] : Graph.Constants[node];
        return Graph.Operations[node] switch
        {
            Operation.Product => new(A: b, B: a, AB: 1),
            Operation.Power => Partials.OfPower(a, b, Values[node]),
            Operation.VariablePower => Partials.OfVariablePower(a, b, Values[node]),
            var other when other.Primitive() is UnaryPrimitive function => function.Derivatives(a, Values[node]),
            var other when other.Primitive() is BinaryPrimitive function => function.Derivatives(a, b, Values[node]),
            _ => throw new UnreachableException(),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureSlopes(int node)
    {
        var operands = Graph.OperandsOf(node);
        var slopes = Slopes.AsSpan(Graph.FirstEdges[node], operands.Length);
        if (Graph.Operations[node] is Operation.Max or Operation.Select)
        {
            slopes.Clear();
            if (double.IsFinite(Values[node]))
            {
                slopes[ChosenOperand(node, operands)] = 1;
            }

            return;
        }

        var partials = PartialsOf(node);
        slopes[^1] = Finite(partials.B);
        slopes[0] = Finite(partials.A);
    }

    private int ChosenOperand(int node, ReadOnlySpan<int> operands)
    {
        if (Graph.Operations[node] == Operation.Select)
        {
            return (int)Values[operands[0]];
        }

        var chosen = 0;
        while (Values[operands[chosen]] != Values[node])
        {
            chosen++;
        }

        return chosen;
    }

    private double Finite(double slope)
    {
        AreFinite &= double.IsFinite(slope);
        return double.IsFinite(slope) ? slope : 0;
    }

    private (int[] Variables, int[] Targets) FindPatterns()
    {
        var patterns = new List<int>(Graph.Size);
        var places = new List<int>(Graph.Size);
        var entryOf = new int[Graph.VariableCount];
        Array.Fill(entryOf, -1);
        for (var node = 0; node < Graph.NodeCount; node++)
        {
            var first = patterns.Count;
            var firstPlace = places.Count;
            if (node < Graph.VariableCount)
            {
                patterns.Add(node);
            }

            foreach (var operand in Graph.OperandsOf(node))
            {
                places.AddRange(CollectionsMarshal.AsSpan(patterns)[firstEntries[operand]..firstEntries[operand + 1]]);
                if (places.Count > MostEntries)
                {
                    throw NodeTable.TooLarge();
                }
            }

            var reached = CollectionsMarshal.AsSpan(places)[firstPlace..];
            foreach (var variable in reached)
            {
                if (entryOf[variable] < first)
                {
                    entryOf[variable] = first;
                    patterns.Add(variable);
                }
            }

            CollectionsMarshal.AsSpan(patterns)[first..].Sort();
            for (var entry = first; entry < patterns.Count; entry++)
            {
                entryOf[patterns[entry]] = entry;
            }

            foreach (ref var place in reached)
            {
                place = entryOf[place];
            }

            firstEntries[node + 1] = patterns.Count;
        }

        return ([.. patterns], [.. places]);
    }
}
