using System.Globalization;
using Igwo.Optimization.Formulas.Binding;

namespace Igwo.Optimization.Formulas.Evaluation;

/// <summary>Goes through a statement's ranges without a design: first to count its work, then to try every index.</summary>
internal readonly ref struct RangeChecker(Interpreter interpreter, FormulaBudget budget)
{
    // A pass of a range that holds another is slow to count, so it is charged more and a refusal stays quick.
    private const int OuterPassCost = 20;
    private readonly Interpreter interpreter = interpreter;

    /// <summary>Returns how many times the statement's values are evaluated.</summary>
    public long Check(Statement statement)
    {
        var passes = Walk(statement, 0, counting: true);
        Walk(statement, 0, counting: false);
        return passes;
    }

    private static string Show(double value) => double.IsNaN(value) ? "undefined" : value.ToString(CultureInfo.InvariantCulture);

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
        if (counting)
        {
            budget.CountOperations(Math.Max(0, last - first + 1) * OuterPassCost, loop.Place);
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
        if (!node.HasLoop && (counting || !node.NeedsCheck))
        {
            budget.CountOperations(counting ? node.Size : 0, place);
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
                foreach (var child in node.Children)
                {
                    Visit(child, place, counting);
                }

                budget.CountOperations(counting ? node.Children.Length : 0, place);
                break;
        }

        if (node is Element element && !counting)
        {
            CheckIndices(element);
        }
    }

    private void VisitReduction(Reduction reduction, bool counting)
    {
        var (loop, body) = (reduction.Loop, reduction.Body);
        var (first, last) = Bounds(loop, counting);
        if (counting)
        {
            budget.CountOperations(Math.Max(0, last - first + 1) * (body.HasLoop ? OuterPassCost : (double)body.Size), loop.Place);
        }

        if (body.HasLoop || (!counting && body.NeedsCheck))
        {
            for (var i = first; i <= last; i++)
            {
                interpreter.Counters[loop.Counter.Id] = i;
                Visit(body, loop.Place, counting);
            }
        }
    }

    // A value is only safe to work out once its own ranges are counted and its own indices tried.
    private double CheckedValue(Node node, Place place, bool counting)
    {
        if (counting)
        {
            Visit(node, place, counting: true);
        }

        Visit(node, place, counting: false);
        return interpreter.Scalar(node);
    }

    private (long First, long Last) Bounds(Loop loop, bool counting)
    {
        var (first, last) = (CheckedValue(loop.From, loop.Place, counting), CheckedValue(loop.To, loop.Place, counting));
        if (!double.IsInteger(first) || !double.IsInteger(last))
        {
            throw loop.Place.Fault($"The range of '{loop.Counter.Name}' is {Show(first)}:{Show(last)}, but its ends must be whole numbers: use floor or round.");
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
            var count = i == 0 ? block.Rows : block.Columns;
            if (!element.Children[i].Varies && interpreter.Scalar(element.Children[i]) is var index && !(double.IsInteger(index) && index >= 1 && index <= count))
            {
                var which = block.Rank == 1 ? "index" : i == 0 ? "row" : "column";
                var hint = index == 0 ? $" Indices count from 1: the first is {block.Name}[{(block.Rank == 1 ? "1" : "1, 1")}]." : "";
                throw element.Place.Fault($"The {which} of '{block.Name}' comes to {Show(index)}, but must be a whole number from 1 to {count}.{hint}");
            }
        }
    }
}
