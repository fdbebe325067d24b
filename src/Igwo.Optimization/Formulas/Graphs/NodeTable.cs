using System.Runtime.InteropServices;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Graphs;

/// <summary>The formulas have no graph. The message says why, as a sentence.</summary>
internal sealed class NoGraphException(string message) : Exception(message);

/// <summary>The nodes of a graph that is being built. It gives a node that it has already the same number.</summary>
internal sealed class NodeTable : IEqualityComparer<int>
{
    // With its derivatives a graph of this many nodes and edges takes about a gigabyte.
    private const int LargestSize = 6_000_000;

    private readonly List<Operation> operations = [];
    private readonly List<double> constants = [];
    private readonly List<double> roundings = [];
    private readonly List<int> firstEdges = [0];
    private readonly List<int> operands = [];
    private readonly List<double> coefficients = [];
    private readonly List<double> coefficientRoundings = [];
    private readonly List<int> variables = [];
    private readonly List<bool> mayBeUndefined = [];
    private readonly HashSet<int> distinct;

    public NodeTable() => distinct = new HashSet<int>(this);

    public int Count => operations.Count;

    public Operation OperationOf(int node) => operations[node];

    public double ConstantOf(int node) => constants[node];

    public double RoundingOf(int node) => roundings[node];

    public ReadOnlySpan<int> OperandsOf(int node) => EdgesOf(node, operands);

    public ReadOnlySpan<double> CoefficientsOf(int node) => EdgesOf(node, coefficients);

    public Rounded CoefficientOf(int node, int edge) =>
        new(coefficients[firstEdges[node] + edge], coefficientRoundings[firstEdges[node] + edge]);

    /// <summary>Whether it holds a function that is not defined for all numbers.</summary>
    public bool MayBeUndefined(int node)
    {
        for (var next = mayBeUndefined.Count; next <= node; next++)
        {
            var isPartial = operations[next] switch
            {
                Operation.VariablePower or Operation.Select => true,
                Operation.Power when constants[next] < 0 => true,
                var other when other.Primitive() is BinaryPrimitive function => function.MayBeUndefined,
                var other => other.Domain(constants[next]) != Interval.Entire,
            };
            mayBeUndefined.Add(isPartial || Array.Exists([.. OperandsOf(next)], operand => mayBeUndefined[operand]));
        }

        return mayBeUndefined[node];
    }

    public int AddVariable()
    {
        variables.Add(Append(Operation.Variable, [], [], default));
        return variables[^1];
    }

    /// <summary>Only a sum gives coefficients.</summary>
    public int Add(
        Operation operation,
        ReadOnlySpan<int> of,
        ReadOnlySpan<Rounded> times = default,
        Rounded constant = default
    )
    {
        var node = Append(operation, of, times, constant);
        if (!double.IsFinite(constant.Value + Dense.LargestMagnitude(CoefficientsOf(node))))
        {
            throw new NoGraphException("A formula holds a number that is not finite.");
        }
        if (distinct.Add(node))
        {
            return node;
        }

        distinct.TryGetValue(node, out var earlier);
        roundings[earlier] = Math.Max(roundings[earlier], constant.Error);
        var known = EdgesOf(earlier, coefficientRoundings);
        for (var edge = 0; edge < times.Length; edge++)
        {
            known[edge] = Math.Max(known[edge], times[edge].Error);
        }
        RemoveLast();
        return earlier;
    }

    /// <summary>The graph of the variables, in the order of their adding, and of what these outputs use.</summary>
    public ExpressionGraph ToGraph(int objective, int[] rows)
    {
        var isUsed = new bool[Count];
        Array.ForEach([objective, .. rows], node => isUsed[node] = true);
        for (var node = Count - 1; node >= 0; node--)
        {
            foreach (var operand in isUsed[node] ? OperandsOf(node) : [])
            {
                isUsed[operand] = true;
            }
        }

        int[] kept =
        [
            .. variables,
            .. Enumerable.Range(0, Count).Where(node => isUsed[node] && operations[node] != Operation.Variable),
        ];
        var numbers = new int[Count];
        var starts = new int[kept.Length + 1];
        for (var number = 0; number < kept.Length; number++)
        {
            numbers[kept[number]] = number;
            starts[number + 1] = starts[number] + OperandsOf(kept[number]).Length;
        }

        return new ExpressionGraph
        {
            VariableCount = variables.Count,
            Operations = Array.ConvertAll(kept, OperationOf),
            Constants = Array.ConvertAll(kept, ConstantOf),
            Roundings = Array.ConvertAll(kept, RoundingOf),
            FirstEdges = starts,
            Operands = Array.ConvertAll(Gather(operands, kept, starts), operand => numbers[operand]),
            Coefficients = Gather(coefficients, kept, starts),
            CoefficientRoundings = Gather(coefficientRoundings, kept, starts),
            Objective = numbers[objective],
            Rows = Array.ConvertAll(rows, row => numbers[row]),
        };
    }

    bool IEqualityComparer<int>.Equals(int a, int b) =>
        operations[a] == operations[b]
        && constants[a] == constants[b]
        && OperandsOf(a).SequenceEqual(OperandsOf(b))
        && CoefficientsOf(a).SequenceEqual(CoefficientsOf(b));

    int IEqualityComparer<int>.GetHashCode(int node)
    {
        var hash = new HashCode();
        hash.Add((int)operations[node]);
        hash.Add(constants[node]);
        hash.AddBytes(MemoryMarshal.AsBytes(OperandsOf(node)));
        hash.AddBytes(MemoryMarshal.AsBytes(CoefficientsOf(node)));
        return hash.ToHashCode();
    }

    private Span<T> EdgesOf<T>(int node, List<T> all) =>
        CollectionsMarshal.AsSpan(all)[firstEdges[node]..firstEdges[node + 1]];

    private T[] Gather<T>(List<T> all, int[] kept, int[] starts)
    {
        var gathered = new T[starts[^1]];
        for (var number = 0; number < kept.Length; number++)
        {
            EdgesOf(kept[number], all).CopyTo(gathered.AsSpan(starts[number]));
        }

        return gathered;
    }

    private int Append(Operation operation, ReadOnlySpan<int> of, ReadOnlySpan<Rounded> times, Rounded constant)
    {
        if (Count + operands.Count + of.Length > LargestSize)
        {
            throw TooLarge();
        }

        operations.Add(operation);
        constants.Add(constant.Value);
        roundings.Add(constant.Error);
        for (var edge = 0; edge < of.Length; edge++)
        {
            operands.Add(of[edge]);
            coefficients.Add(times.IsEmpty ? 1 : times[edge].Value);
            coefficientRoundings.Add(times.IsEmpty ? 0 : times[edge].Error);
        }

        firstEdges.Add(operands.Count);
        return Count - 1;
    }

    private void RemoveLast()
    {
        var node = Count - 1;
        operations.RemoveAt(node);
        constants.RemoveAt(node);
        roundings.RemoveAt(node);
        firstEdges.RemoveAt(node + 1);
        CollectionsMarshal.SetCount(operands, firstEdges[node]);
        CollectionsMarshal.SetCount(coefficients, firstEdges[node]);
        CollectionsMarshal.SetCount(coefficientRoundings, firstEdges[node]);
    }

    public static NoGraphException TooLarge() => new("With their ranges written out, the formulas are too large.");
}
