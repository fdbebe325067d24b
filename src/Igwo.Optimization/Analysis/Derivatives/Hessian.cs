using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Numerics.Sparse;

namespace Igwo.Optimization.Analysis.Derivatives;

/// <summary>
/// The exact second derivatives of a weighted sum of a graph's outputs, as the lower half of a sparse matrix. By the
/// chain rule that is a sum over the curved nodes: the node's weight in the outputs, times each of its second partial
/// derivatives, times the outer product of those two operands' gradients.
/// </summary>
internal sealed class Hessian
{
    // Half a gigabyte.
    private const int MostProducts = 60_000_000;

    private readonly ExpressionGraph graph;
    private readonly Gradients gradients;
    private readonly int[] curved;
    private readonly double[] weights;

    // Where each entry of each outer product goes, in the order of their adding.
    private readonly int[] targets;

    /// <exception cref="NoGraphException">It would not fit in memory.</exception>
    public Hessian(Gradients gradients)
    {
        this.gradients = gradients;
        graph = gradients.Graph;
        curved = [.. Enumerable.Range(0, graph.NodeCount).Where(node => IsCurved(graph.Operations[node]))];
        weights = new double[graph.NodeCount];
        var pattern = new PatternBuilder();
        foreach (var node in curved)
        {
            var operands = graph.OperandsOf(node);
            var a = operands[0];
            var b = operands[^1];
            pattern.Add(gradients.VariablesOf(a), gradients.VariablesOf(b), isSquare: operands.Length == 1);
            if (IsCurvedInBoth(node))
            {
                pattern.Add(gradients.VariablesOf(a), gradients.VariablesOf(a), isSquare: true);
                pattern.Add(gradients.VariablesOf(b), gradients.VariablesOf(b), isSquare: true);
            }
        }

        targets = [.. pattern.Targets];
        Entries = [.. pattern.Entries];
        Values = new double[Entries.Length];
        Squares = SumOfSquares.In(graph);
    }

    /// <summary>Where the values stand. No row is before its column.</summary>
    public MatrixEntry[] Entries { get; }

    public double[] Values { get; }

    /// <summary>The terms of the objective, if it is a sum of squares.</summary>
    public (int Node, double Weight)[] Squares { get; }

    /// <summary>What <see cref="Compute"/> costs, in multiplications.</summary>
    public long Cost => graph.Size + targets.Length;

    /// <summary>At the design that was last differentiated.</summary>
    /// <param name="objectiveWeight">What the objective is multiplied by.</param>
    /// <param name="rowWeights">The same for each row.</param>
    /// <param name="gaussNewton">Whether to leave out the curvature of the residuals of <see cref="Squares"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(double objectiveWeight, ReadOnlySpan<double> rowWeights, bool gaussNewton = false)
    {
        Weigh(gaussNewton ? 0 : objectiveWeight, rowWeights);
        foreach (var (node, weight) in gaussNewton ? Squares : [])
        {
            weights[node] += objectiveWeight * weight;
        }

        Array.Clear(Values);
        var target = 0;
        foreach (var node in curved)
        {
            var operands = graph.OperandsOf(node);
            var partials = gradients.PartialsOf(node);
            if (operands.Length == 1)
            {
                AddSquare(operands[0], weights[node] * partials.AA, ref target);
                continue;
            }

            AddMixed(operands[0], operands[1], weights[node] * partials.AB, ref target);
            if (IsCurvedInBoth(node))
            {
                AddSquare(operands[0], weights[node] * partials.AA, ref target);
                AddSquare(operands[1], weights[node] * partials.BB, ref target);
            }
        }
    }

    /// <summary>Over a box, from each node's weight and the gradients that were enclosed there.</summary>
    public IntervalMatrix Enclose(DerivativeRanges derivatives, Interval[] nodeWeights, Interval[] enclosed)
    {
        var values = new Interval[Entries.Length];
        var target = 0;
        foreach (var node in curved)
        {
            var a = graph.OperandsOf(node)[0];
            var b = graph.OperandsOf(node)[^1];
            var factor = nodeWeights[node] * derivatives.BendOf(node);
            Add(a, b, factor, isSquare: graph.OperandsOf(node).Length == 1);
            if (IsCurvedInBoth(node))
            {
                Add(a, a, factor, isSquare: true);
                Add(b, b, factor, isSquare: true);
            }
        }

        var matrix = new IntervalMatrix();
        foreach (var ((row, column), value) in Entries.Zip(values))
        {
            matrix.Add(row, column, value);
        }

        return matrix;

        void Add(int a, int b, Interval factor, bool isSquare)
        {
            var rows = gradients.VariablesOf(a);
            var columns = gradients.VariablesOf(b);
            var second = gradients.Of(b, enclosed);
            for (var i = 0; i < rows.Length; i++)
            {
                var scaled = factor * gradients.Of(a, enclosed)[i];
                for (var j = 0; j < (isSquare ? i + 1 : columns.Length); j++)
                {
                    values[targets[target++]] += scaled * second[j].Times(!isSquare && rows[i] == columns[j] ? 2 : 1);
                }
            }
        }
    }

    private static bool IsCurved(Operation operation) =>
        operation > Operation.Sum && operation.Pieces() is Smoothness.Smooth or Smoothness.CurvedPieces;

    private bool IsCurvedInBoth(int node) =>
        graph.OperandsOf(node).Length == 2 && graph.Operations[node] != Operation.Product;

    // Reverse differentiation of the weighted sum by every node.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(double objectiveWeight, ReadOnlySpan<double> rowWeights)
    {
        Array.Clear(weights);
        weights[graph.Objective] = objectiveWeight;
        for (var row = 0; row < rowWeights.Length; row++)
        {
            weights[graph.Rows[row]] += rowWeights[row];
        }

        for (var node = graph.NodeCount - 1; curved.Length > 0 && node > curved[0]; node--)
        {
            for (var edge = graph.FirstEdges[node]; edge < graph.FirstEdges[node + 1]; edge++)
            {
                weights[graph.Operands[edge]] += weights[node] * gradients.Slopes[edge];
            }
        }
    }

    // A factor that is not finite, as that of x^1.5 at 0, counts as 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSquare(int operand, double factor, ref int target)
    {
        var gradient = gradients.Of(operand);
        factor = double.IsFinite(factor) ? factor : 0;
        for (var i = 0; i < gradient.Length; i++)
        {
            var scaled = factor * gradient[i];
            for (var j = 0; j <= i; j++)
            {
                Values[targets[target++]] += scaled * gradient[j];
            }
        }
    }

    // The product and its transpose, which meet on the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMixed(int a, int b, double factor, ref int target)
    {
        var first = gradients.Of(a);
        var second = gradients.Of(b);
        var rows = gradients.VariablesOf(a);
        var columns = gradients.VariablesOf(b);
        factor = double.IsFinite(factor) ? factor : 0;
        for (var i = 0; i < first.Length; i++)
        {
            var scaled = factor * first[i];
            for (var j = 0; j < second.Length; j++)
            {
                Values[targets[target++]] += (rows[i] == columns[j] ? 2 : 1) * scaled * second[j];
            }
        }
    }

    private sealed class PatternBuilder
    {
        private readonly Dictionary<MatrixEntry, int> places = [];

        public List<MatrixEntry> Entries { get; } = [];

        public List<int> Targets { get; } = [];

        public void Add(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, bool isSquare)
        {
            if (Targets.Count + ((long)rows.Length * columns.Length) > MostProducts)
            {
                throw NodeTable.TooLarge();
            }

            for (var i = 0; i < rows.Length; i++)
            {
                foreach (var column in isSquare ? columns[..(i + 1)] : columns)
                {
                    var entry = new MatrixEntry(Math.Max(rows[i], column), Math.Min(rows[i], column));
                    ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, entry, out var isKnown);
                    if (!isKnown)
                    {
                        place = Entries.Count;
                        Entries.Add(entry);
                    }

                    Targets.Add(place);
                }
            }
        }
    }
}
