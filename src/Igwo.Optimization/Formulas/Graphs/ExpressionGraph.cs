using System.Runtime.CompilerServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>
/// Formulas with their ranges written out, as nodes that each stand after their operands. Equal terms are one node. The
/// variables are the first nodes. A node's edges are a range of the arrays of operands and coefficients.
/// </summary>
internal sealed record ExpressionGraph
{
    public required int VariableCount { get; init; }

    public required Operation[] Operations { get; init; }

    /// <summary>A sum's constant or a power's exponent.</summary>
    public required double[] Constants { get; init; }

    /// <summary>How much of a sum's constant may be rounding.</summary>
    public required double[] Roundings { get; init; }

    /// <summary>Each node's first edge, and last the number of edges.</summary>
    public required int[] FirstEdges { get; init; }

    public required int[] Operands { get; init; }

    /// <summary>1 on every edge that is not a sum's.</summary>
    public required double[] Coefficients { get; init; }

    /// <summary>How much of each may be rounding. One that has cancelled is 0, and its edge stays for this.</summary>
    public required double[] CoefficientRoundings { get; init; }

    public required int Objective { get; init; }

    /// <summary>The node of each constraint's value.</summary>
    public required int[] Rows { get; init; }

    /// <summary>
    /// Null where it equals the formulas at every design. Otherwise it serves for derivatives but not for bounds, and
    /// this says why.
    /// </summary>
    public string? ObstacleToProof { get; init; }

    public int NodeCount => Operations.Length;

    /// <summary>What one pass over it costs: its nodes and edges.</summary>
    public int Size => NodeCount + Operands.Length;

    public bool IsLinear => Array.TrueForAll(Operations, operation => operation <= Operation.Sum);

    public bool CanJump => Array.Exists(Operations, operation => operation.CanJump());

    public ReadOnlySpan<int> OperandsOf(int node) =>
        Operands.AsSpan(FirstEdges[node], FirstEdges[node + 1] - FirstEdges[node]);

    public ReadOnlySpan<double> CoefficientsOf(int node) =>
        Coefficients.AsSpan(FirstEdges[node], FirstEdges[node + 1] - FirstEdges[node]);

    public bool IsNumber(int node) => Operations[node] == Operation.Sum && FirstEdges[node] == FirstEdges[node + 1];

    public bool IsNegativePower(int node) => Operations[node] == Operation.Power && Constants[node] < 0;

    /// <summary>The values of its operand at which it is infinite.</summary>
    public double[] PolesOf(int node) =>
        IsNegativePower(node) ? [0] : (Operations[node].Primitive() as UnaryPrimitive)?.Poles ?? [];

    /// <summary>The same with an objective of 0.</summary>
    public ExpressionGraph WithoutObjective() =>
        this with
        {
            Operations = [.. Operations, Operation.Sum],
            Constants = [.. Constants, 0],
            Roundings = [.. Roundings, 0],
            FirstEdges = [.. FirstEdges, FirstEdges[^1]],
            Objective = NodeCount,
        };

    /// <summary>For each node, whether it depends on a variable of some kind.</summary>
    public bool[] DependOn(Func<int, bool> isOfTheKind)
    {
        var depends = new bool[NodeCount];
        for (var node = 0; node < NodeCount; node++)
        {
            depends[node] = node < VariableCount && isOfTheKind(node);
            foreach (var operand in OperandsOf(node))
            {
                depends[node] |= depends[operand];
            }
        }

        return depends;
    }

    /// <summary>For each node, whether a node of some kind depends on it.</summary>
    public bool[] AreUnder(Func<int, bool> isOfTheKind)
    {
        var areUnder = new bool[NodeCount];
        for (var node = NodeCount - 1; node >= VariableCount; node--)
        {
            foreach (var operand in areUnder[node] || isOfTheKind(node) ? OperandsOf(node) : [])
            {
                areUnder[operand] = true;
            }
        }

        return areUnder;
    }

    /// <summary>The weight of each term, with all sums taken apart, in the objective plus weighted rows.</summary>
    public double[] WeighTerms(ReadOnlySpan<double> rowWeights)
    {
        var weights = new double[NodeCount];
        weights[Objective] = 1;
        for (var row = 0; row < rowWeights.Length; row++)
        {
            weights[Rows[row]] += rowWeights[row];
        }

        for (var node = NodeCount - 1; node >= VariableCount; node--)
        {
            for (var edge = FirstEdges[node]; edge < FirstEdges[node + 1] && Operations[node] == Operation.Sum; edge++)
            {
                weights[Operands[edge]] += weights[node] * Coefficients[edge];
            }
        }

        return weights;
    }

    /// <summary>
    /// For each sum that adds a variable to a constant, the size at which the variable matches that. It hints at the
    /// variable's unit.
    /// </summary>
    public ILookup<int, double> MatchingSizes() =>
        (
            from sum in Enumerable.Range(0, NodeCount)
            where Operations[sum] == Operation.Sum
            from edge in Enumerable.Range(FirstEdges[sum], FirstEdges[sum + 1] - FirstEdges[sum])
            let size = Math.Abs(Constants[sum] / Coefficients[edge])
            where Operands[edge] < VariableCount && double.IsNormal(size)
            select (Variable: Operands[edge], Size: size)
        ).ToLookup(match => match.Variable, match => match.Size);

    /// <summary>How many edges and outputs use each node.</summary>
    public int[] CountUses()
    {
        var uses = new int[NodeCount];
        foreach (var node in Operands.Concat(Rows).Append(Objective))
        {
            uses[node]++;
        }

        return uses;
    }

    /// <summary>Every node's value at a design. One that is undefined is not finite.</summary>
    public double[] Evaluate(ReadOnlySpan<double> variables)
    {
        var values = new double[NodeCount];
        Evaluate(variables, values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<double> variables, double[] values)
    {
        variables[..VariableCount].CopyTo(values);
        for (var node = VariableCount; node < Operations.Length; node++)
        {
            var first = FirstEdges[node];
            var end = FirstEdges[node + 1];
            values[node] = Operations[node] switch
            {
                Operation.Sum => Sum(Constants[node], first, end, values),
                Operation.Product => values[Operands[first]] * values[Operands[first + 1]],
                Operation.Max => Max(first, end, values),
                Operation.Select => values[Operands[first]] is var index && Arithmetic.IsIndex(index, end - first - 1)
                    ? values[Operands[first + (int)index]]
                    : double.NaN,
                var other => other.ValueAt(
                    values[Operands[first]],
                    end - first > 1 ? values[Operands[first + 1]] : Constants[node]
                ),
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(double sum, int first, int end, double[] values)
    {
        for (var edge = first; edge < end; edge++)
        {
            sum += Coefficients[edge] * values[Operands[edge]];
        }

        return sum;
    }

    private double Max(int first, int end, double[] values)
    {
        var largest = double.NegativeInfinity;
        for (var edge = first; edge < end; edge++)
        {
            largest = Math.Max(largest, values[Operands[edge]]);
        }

        return largest;
    }
}
