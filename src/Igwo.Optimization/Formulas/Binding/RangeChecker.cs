using System.Globalization;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>
/// Goes through a statement's ranges without a design: first to count its work, then to try its indices.
/// </summary>
internal readonly ref struct RangeChecker(Interpreter interpreter, FormulaBudget budget)
{
    // A visit here takes about as long as interpreting this many operations.
    private const int VisitCost = 3;
    private readonly Interpreter interpreter = interpreter;

    /// <summary>Returns how many times the statement's values are evaluated.</summary>
    public long Check(Statement statement)
    {
        var passes = Walk(statement, 0, counting: true);
        Walk(statement, 0, counting: false);
        return passes;
    }

    private static string Show(double value) =>
        double.IsNaN(value) ? "undefined" : value.ToString(CultureInfo.InvariantCulture);

    private long Walk(Statement statement, int level, bool counting)
    {
        if (level == statement.Loops.Length)
        {
            foreach (var value in statement.Values)
            {
                Visit(value, statement.Place, counting);
            }

            return 1;
        }

        var loop = statement.Loops[level];
        var (first, last) = Bounds(loop, counting);
        if (level == statement.Loops.Length - 1 && !Array.Exists(statement.Values, value => value.HasLoop))
        {
            foreach (var value in statement.Values)
            {
                VisitInnermost(loop, first, last, value, counting ? value.Cost : null);
            }

            return Math.Max(0, last - first + 1);
        }

        long passes = 0;
        for (var i = first; i <= last; i++)
        {
            interpreter.Counters[loop.Counter.Id] = i;
            passes += Walk(statement, level + 1, counting);
        }

        return passes;
    }

    private void Visit(Node node, Place place, bool counting)
    {
        budget.CountPreparation(VisitCost, place);
        if (!node.HasLoop && (counting || !node.NeedsCheck))
        {
            budget.CountOperations(counting ? node.Cost : 0, place);
            return;
        }

        switch (node)
        {
            case Reduction reduction:
                VisitReduction(reduction, counting);
                return;
            case Choice when !node.Children[0].Varies:
                if (CheckedValue(node.Children[0], place, counting) is var condition && !double.IsNaN(condition))
                {
                    Visit(node.Children[condition != 0 ? 1 : 2], place, counting);
                }

                return;
            default:
                var ownCost = node.Cost;
                foreach (var child in node.Children)
                {
                    Visit(child, place, counting);
                    ownCost -= child.Cost;
                }

                budget.CountOperations(counting ? ownCost : 0, place);
                break;
        }

        if (node is Element element && !counting)
        {
            CheckIndices(element);
            if (IsUnfilled(element))
            {
                throw element.Place.Fault(
                    $"This reads an entry of '{element.Block.Name}' before it is worked out. "
                        + "A recurrence uses only earlier entries, as in "
                        + $"if(t == 1, 0, {element.Block.Name}[t-1])."
                );
            }
        }
    }

    private void VisitReduction(Reduction reduction, bool counting)
    {
        var loop = reduction.Loop;
        var body = reduction.Body;
        var (first, last) = Bounds(loop, counting);
        if (!body.HasLoop)
        {
            VisitInnermost(loop, first, last, body, counting ? reduction.PassCost : null);
            return;
        }

        for (var i = first; i <= last; i++)
        {
            interpreter.Counters[loop.Counter.Id] = i;
            Visit(body, loop.Place, counting);
        }
    }

    // Counts the passes, given the cost of one, or else tries their indices.
    private void VisitInnermost(Loop loop, long first, long last, Node body, double? passCost)
    {
        if (passCost is not null || !body.NeedsCheck)
        {
            budget.CountOperations(Math.Max(0, last - first + 1) * (passCost ?? 0), loop.Place);
            return;
        }

        // An index that moves in even steps is in range throughout if it is at both ends.
        if (!body.HasIrregularIndex && FitsAt(loop, first, body) && FitsAt(loop, last, body))
        {
            return;
        }

        // A slip is mostly at an end, so the last pass is tried second.
        for (var pass = 0L; pass <= last - first; pass++)
        {
            interpreter.Counters[loop.Counter.Id] =
                pass == 0 ? first
                : pass == 1 ? last
                : first + pass - 1;
            Visit(body, loop.Place, counting: false);
        }
    }

    private bool FitsAt(Loop loop, long pass, Node body)
    {
        budget.CountPreparation(body.Size, loop.Place);
        interpreter.Counters[loop.Counter.Id] = pass;
        return Fits(body);
    }

    // Whether every index is in range, even behind a condition.
    private bool Fits(Node node)
    {
        for (var i = 0; node.NeedsCheck && i < node.Children.Length; i++)
        {
            var child = node.Children[i];
            if (!Fits(child) || IsOutOfRange(node, i))
            {
                return false;
            }
        }

        return !IsUnfilled(node);
    }

    // Its indices must be in range.
    private bool IsUnfilled(Node node) =>
        node is Element { Block: { FirstUnfilled: { } firstUnfilled } block, Children: var indices }
        && block.PlaceAt(interpreter.Scalar(indices[0]), indices.Length > 1 ? interpreter.Scalar(indices[1]) : 1)
            >= interpreter.Scalar(firstUnfilled);

    private bool IsOutOfRange(Node node, int dimension) =>
        node is Element element
        && node.Children[dimension] is { Varies: false } index
        && !Arithmetic.IsIndex(interpreter.Scalar(index), element.Block.Length(dimension));

    // A value is only safe to work out once its own ranges are counted and its own indices tried.
    private double CheckedValue(Node node, Place place, bool counting)
    {
        if (counting)
        {
            Visit(node, place, counting: true);
        }

        Visit(node, place, counting: false);
        return Value(node, place);
    }

    private double Value(Node node, Place place)
    {
        budget.CountPreparation(node.Cost, place);
        return interpreter.Scalar(node);
    }

    private (long First, long Last) Bounds(Loop loop, bool counting)
    {
        var (first, last) = (
            CheckedValue(loop.From, loop.Place, counting),
            CheckedValue(loop.To, loop.Place, counting)
        );
        if (!double.IsInteger(first) || !double.IsInteger(last))
        {
            throw loop.Place.Fault(
                loop.Counter.Name.Length == 0
                    ? "The filter is undefined in some pass."
                    : $"The range of '{loop.Counter.Name}' is {Show(first)}:{Show(last)}, "
                        + "but its ends must be whole numbers: use floor or round."
            );
        }

        if (Math.Max(Math.Abs(first), Math.Abs(last)) > int.MaxValue)
        {
            budget.CountOperations(Math.Max(0, last - first), loop.Place);
            throw loop.Place.Fault($"The ends of the range of '{loop.Counter.Name}' must be within ±{int.MaxValue}.");
        }

        return ((long)first, (long)last);
    }

    private void CheckIndices(Element element)
    {
        var block = element.Block;
        for (var i = 0; i < element.Children.Length; i++)
        {
            var count = block.Length(i);
            if (
                !element.Children[i].Varies
                && Value(element.Children[i], element.Place) is var index
                && !Arithmetic.IsIndex(index, count)
            )
            {
                var which =
                    block.Rank == 1 ? "index"
                    : i == 0 ? "row"
                    : "column";
                var hint =
                    index == 0
                        ? $" Indices count from 1: the first is {block.Name}[{(block.Rank == 1 ? "1" : "1, 1")}]."
                        : "";
                throw element.Place.Fault(
                    $"The {which} of '{block.Name}' comes to {Show(index)}, "
                        + $"but must be a whole number from 1 to {count}.{hint}"
                );
            }
        }
    }
}
