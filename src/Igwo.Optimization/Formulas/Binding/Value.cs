using System.Diagnostics;
using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// A bound formula: one number, a list or a table. A list holds no entries, only the way to the entry at any index. So
/// sum(c*x) becomes the very loop of sum(c[i]*x[i] for i in 1:n), and nothing below the binder knows of vectors.
/// </summary>
/// <param name="Lengths">One for each dimension. That of x[1:i] depends on a counter.</param>
/// <param name="Entry">Makes the entry at some indices, from 1.</param>
internal sealed record Value(Node[] Lengths, Func<Node[], Node> Entry)
{
    // Most values are one number, which needs no closure.
    private Node? number;

    /// <summary>
    /// What must be stored before any entry is read, as the mean is in x - mean(x). A number has none.
    /// </summary>
    public Node[] Steps { get; init; } = [];

    /// <summary>Where it stands in memory, if it is all of a block.</summary>
    public Block? Block { get; init; }

    /// <summary>Whether an entry is only read, so that using it twice repeats no work.</summary>
    public bool IsCheap { get; init; }

    /// <summary>Whether it is a list that ' has turned.</summary>
    public bool IsPrimed { get; init; }

    /// <summary>For diag(v), that list.</summary>
    public Value? Diagonal { get; init; }

    /// <summary>What its numbers stand for, if they are places and no quantities.</summary>
    public Meaning? Meaning { get; init; }

    /// <summary>For a user's table or one of its columns: that table, whose rows may be picked by name.</summary>
    public DataTable? Source { get; init; }

    public int Rank => Lengths.Length;

    /// <summary>Of one number.</summary>
    public Node Node => At([]);

    /// <summary>Null where a length depends on a counter.</summary>
    public Shape? Shape =>
        Lengths switch
        {
            [] => Input.Shape.Single,
            [Constant rows] => Input.Shape.List(Count(rows)),
            [Constant rows, Constant columns] => Input.Shape.Table(Count(rows), Count(columns)),
            _ => null,
        };

    public static Value Of(Node number, Meaning? meaning = null) =>
        new([], static _ => throw new UnreachableException()) { number = number, Meaning = meaning };

    public Node At(Node[] indices) => number ?? Entry(indices);

    public string Describe() =>
        Shape?.Describe() ?? $"a {(Rank == 1 ? "list" : "table")} whose size changes with a range";

    private static int Count(Constant length) => (int)Math.Max(0, length.Value);
}

/// <summary>What a value stands for that is a choice, a row of a table or a text.</summary>
/// <param name="Kind">Where its names come from.</param>
/// <param name="Labels">The names of its places. Rows without a name have none, and are plain numbers.</param>
/// <param name="WhyNoNumber">What to say where it is used in arithmetic.</param>
/// <param name="RowOf">The table whose row it is, if any.</param>
internal sealed record Meaning(MeaningKind Kind, Labels? Labels, string WhyNoNumber, DataTable? RowOf = null);

internal enum MeaningKind
{
    Variable,
    Cell,
    Literal,
}
