using System.Runtime.Intrinsics;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Tree;
using static System.FormattableString;

namespace Igwo.Optimization.Problems.Variables;

/// <summary>
/// Finds indices that depend on a variable and can leave their list. Such a design is undefined, so the search passes
/// over it without a word. It follows sums, products and rounding by interval arithmetic, and is silent about the rest.
/// </summary>
internal sealed class LookupCheck(VariableSpace space)
{
    private const int MostWarnings = 3;

    private readonly List<string> warnings = [];
    private readonly HashSet<string> warnedLists = [];
    private readonly Dictionary<Counter, Extent?> counters = [];
    private readonly Dictionary<int, Extent?> slots = [];
    private readonly Dictionary<Block, Extent?> blocks = [];

    public static IReadOnlyList<string> FindWarnings(FormulaProgram program, VariableSpace space)
    {
        var check = new LookupCheck(space);
        foreach (var statement in program.Statements.Any(HasLookup) ? program.Statements : [])
        {
            Array.ForEach(statement.Loops, check.Enter);
            var extents = Array.ConvertAll(statement.Values, check.Visit);
            if (statement.Target == Memory.Slots)
            {
                check.slots[statement.Offset] = extents[0];
            }
        }

        return check.warnings;
    }

    private static bool HasLookup(Statement statement) => Array.Exists(statement.Values, HasLookup);

    private static bool HasLookup(Node node) =>
        node is Element { IsLookup: true } || (node.NeedsCheck && Array.Exists(node.Children, HasLookup));

    private static Extent? Apply(UnaryOperator operation, Extent? operand) =>
        operand is { } x ? AtCorners(operation, operation.Apply(x.Alternating), x.IsWhole) : null;

    private static Extent? Apply(BinaryOperator operation, Extent? first, Extent? second)
    {
        if (first is not { } a || second is not { } b)
        {
            return null;
        }

        var isWhole = a.IsWhole && b.IsWhole;
        return operation == Operators.Mod && isWhole && b.Least == b.Most && b.Most > 0 && a.Most - a.Least >= b.Most
            ? new Extent(0, b.Most - 1, IsWhole: true)
            : AtCorners(operation, operation.Apply(a.InPairs, b.Alternating), isWhole);
    }

    private static Extent? AtCorners(Operator operation, Lanes corners, bool hasWholeOperands)
    {
        // Adding 0 keeps a -0 out of the message.
        double[] values = [.. Enumerable.Range(0, 4).Select(corner => corners[corner] + 0.0)];
        return operation.Has(Traits.BoundsIndices)
            ? new Extent(values.Min(), values.Max(), hasWholeOperands || operation.Has(Traits.Whole))
            : null;
    }

    private void Enter(Loop loop) =>
        counters[loop.Counter] =
            Visit(loop.From) is { } from && Visit(loop.To) is { } to
                ? new Extent(from.Least, to.Most, IsWhole: true)
                : null;

    // Returns the values that the node can take, if they are known.
    private Extent? Visit(Node node)
    {
        switch (node)
        {
            case Constant constant:
                return new Extent(constant.Value, constant.Value, double.IsInteger(constant.Value));
            case Counter counter:
                return counters.GetValueOrDefault(counter);
            case Argument argument:
                return slots.GetValueOrDefault(argument.Slot);
            case Let let:
                slots[let.Argument.Slot] = Visit(node.Children[0]);
                return Visit(node.Children[1]);
            case Unary unary:
                return Apply(unary.Operation, Visit(node.Children[0]));
            case Fold fold:
                return fold
                    .Operations.Zip(node.Children.Skip(1))
                    .Aggregate(Visit(node.Children[0]), (result, next) =>
                        Apply(next.First, result, Visit(next.Second))
                    );
            case Reduction reduction:
                Enter(reduction.Loop);
                Visit(reduction.Body);
                return null;
            case Element element:
                CheckIndices(element);
                return ExtentOf(element.Block);
            case Store:
                Visit(node.Children[1]);
                return null;
            case Choice:
                // The condition may guard the indices of both sides.
                Visit(node.Children[0]);
                return null;
            default:
                return null;
        }
    }

    private Extent? ExtentOf(Block block)
    {
        if (block.Memory != Memory.Variables)
        {
            return block.Memory == Memory.Slots && block.Rank == 0 ? slots.GetValueOrDefault(block.Offset) : null;
        }

        if (!blocks.TryGetValue(block, out var extent))
        {
            var axes = block.Places.Select(i => space.Axes[i]).ToList();
            var isWhole = axes.TrueForAll(axis => !axis.IsContinuous);
            blocks[block] = extent = new Extent(axes.Min(axis => axis.Min), axes.Max(axis => axis.Max), isWhole);
        }

        return extent;
    }

    private void CheckIndices(Element element)
    {
        foreach (var (dimension, index) in element.Children.Index())
        {
            var count = element.Block.Length(dimension);
            if (
                Visit(index) is { } extent
                && index.Varies
                && (extent.Least < 1 || extent.Most > count || !extent.IsWhole)
                && warnings.Count < MostWarnings
                && warnedLists.Add(element.Block.Name)
            )
            {
                warnings.Add(Describe(element, extent, count));
            }
        }
    }

    private static string Describe(Element element, Extent extent, int count)
    {
        var formula = Spelling.Quote(element.Place.Formula.Text.Trim());
        var where = $"In {formula}, an index of {Spelling.Quote(element.Block.Name)} ";
        if (extent.Least >= 1 && extent.Most <= count)
        {
            return where
                + "can lie between whole numbers, where the design is undefined. "
                + "Give its variable the type integer, or round the index.";
        }

        return where
            + Invariant($"runs from {extent.Least:G6} to {extent.Most:G6}, but must be from 1 to {count}. ")
            + "Designs outside that are undefined and never chosen"
            + (
                extent.Least < 1 && extent.Most < count
                    ? ", and the last item is never tried. Indices count from 1: add 1, or move the bounds."
                    : ". Narrow the bounds, or guard the index with if()."
            );
    }

    /// <summary>The least and the most that a formula can come to.</summary>
    private readonly record struct Extent(double Least, double Most, bool IsWhole)
    {
        public Lanes Alternating => Vector512.Create(Vector128.Create(Least, Most));

        public Lanes InPairs => Vector512.Create(Vector256.Create(Least, Least, Most, Most));
    }
}
