using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Resolves linear algebra. A list is neither a row nor a column: a product takes it as it fits.</summary>
internal sealed class Matrices(Binder binder, Place place)
{
    // A routine is compiled code, where reading a problem is otherwise counted as interpreted.
    private const int SpeedupOverInterpreter = 10;

    private readonly Arrays arrays = binder.Arrays;

    public static Value Transposed(Value value) =>
        value.Rank < 2
            ? value
            : new Value([value.Lengths[1], value.Lengths[0]], at => value.At([at[1], at[0]]))
            {
                Steps = value.Steps,
                IsCheap = value.IsCheap,
            };

    public static Value Primed(Value value) =>
        value.Rank == 1 ? value with { IsPrimed = !value.IsPrimed } : Transposed(value);

    public Value Product(Value left, Value right)
    {
        if (left.Rank == 0 || right.Rank == 0)
        {
            throw place.Fault("A matrix product takes lists and tables: to multiply by one number, write *.");
        }

        Arrays.MatchLengths(left.Lengths[^1], right.Lengths[0], place, () =>
            $"This is the matrix product of {left.Describe()} and {right.Describe()}"
        );
        if (right.Diagonal is { } columnFactors)
        {
            return Scaled(left, columnFactors, left.Rank - 1, right.Steps);
        }

        if (left.Diagonal is { } rowFactors)
        {
            return Scaled(right, rowFactors, 0, left.Steps);
        }

        var a = right.Rank == 2 ? arrays.Cheap(left, place) : left;
        var b = left.Rank == 2 ? arrays.Cheap(right, place) : right;
        var rowsOfA = SparseRows.Of(binder, a, b.Rank == 2 ? b.Lengths[1] : new Constant(1), place);
        var columnsOfB = rowsOfA is null
            ? SparseRows.Of(binder, Transposed(b), a.Rank == 2 ? a.Lengths[0] : new Constant(1), place)
            : null;
        var product = new Value([.. a.Lengths[..^1], .. b.Lengths[1..]], at =>
            Entry(at[..(a.Rank - 1)], at[(a.Rank - 1)..])
        )
        {
            IsPrimed = a.Rank + b.Rank == 3 && (a.IsPrimed || b.IsPrimed),
        };
        return arrays.After([.. a.Steps, .. b.Steps], product.Rank == 0 ? Value.Of(product.Node) : product);

        // A list has no row, or no column.
        Node Entry(Node[] row, Node[] column) =>
            rowsOfA is not null && !row[0].Varies ? rowsOfA.Dot(row[0], k => b.At([k, .. column]))
            : columnsOfB is not null && !column[0].Varies ? columnsOfB.Dot(column[0], k => a.At([.. row, k]))
            : arrays.Reduce(
                Operators.Add,
                0,
                new Value([a.Lengths[^1]], k => a.At([.. row, k[0]]).Times(b.At([k[0], .. column]))),
                place
            );
    }

    public Value Outer(Value left, Value right)
    {
        var a = arrays.Cheap(List(left, "outer"), place);
        var b = arrays.Cheap(List(right, "outer"), place);
        return new Value([a.Lengths[0], b.Lengths[0]], at => a.At([at[0]]).Times(b.At([at[1]])))
        {
            Steps = [.. a.Steps, .. b.Steps],
        };
    }

    /// <summary>A table's diagonal, or the table with a list on its diagonal.</summary>
    public Value Diagonal(Value value)
    {
        if (value.Rank == 2)
        {
            return new Value([new Constant(OrderOf(value, "diag"))], at => value.At([at[0], at[0]]))
            {
                Steps = value.Steps,
            };
        }

        var list = arrays.Cheap(List(value, "diag"), place);
        return new Value([list.Lengths[0], list.Lengths[0]], Entry) { Steps = list.Steps, Diagonal = list };

        Node Entry(Node[] at) => Nodes.Choose(Nodes.Apply(Operators.Equal, at), list.At([at[0]]), new Constant(0));
    }

    /// <summary>The right side is a list, or a table with a column for each load case.</summary>
    public Value Solve(Value matrix, Value rightSide)
    {
        var order = OrderOf(matrix, "solve");
        return rightSide.Shape is { Rank: > 0, Columns: > 0 } shape && shape.Rows == order
            ? Run(
                new LinearSolve(order, shape.Columns),
                [matrix, rightSide],
                shape,
                "The matrix is singular, so solve has no answer."
            )
            : throw place.Fault($"solve has {order} equations, but its right side is {rightSide.Describe()}.");
    }

    public Value Eigenvalues(Value stiffness, Value? mass)
    {
        var order = OrderOf(stiffness, "eigenvalues");
        mass ??= new Value(stiffness.Lengths, at => Nodes.Apply(Operators.Equal, at));
        return OrderOf(mass, "eigenvalues") == order
            ? Run(
                new SymmetricEigenvalues(order),
                [stiffness, mass],
                Shape.List(order),
                "eigenvalues takes symmetric matrices, of which the second is positive definite."
            )
            : throw place.Fault(
                $"eigenvalues takes two tables of one size, but these have {order} and {mass.Shape!.Value.Rows} rows."
            );
    }

    // A product with a diagonal table scales each row or each column.
    private static Value Scaled(Value value, Value factors, int dimension, Node[] steps) =>
        new(value.Lengths, at => value.At(at).Times(factors.At([at[dimension]])))
        {
            Steps = [.. value.Steps, .. steps],
            IsPrimed = value.IsPrimed,
        };

    private Value List(Value value, string function) =>
        value.Rank == 1 ? value : throw place.Fault($"{function} takes a list, but this is {value.Describe()}.");

    private int OrderOf(Value value, string function) =>
        value.Shape is { Rank: 2, Rows: > 0 } shape && shape.Rows == shape.Columns
            ? shape.Rows
            : throw place.Fault($"{function} takes a square table, but this is {value.Describe()}.");

    private Value Run(MatrixRoutine routine, Value[] operands, Shape result, string whyUndefined)
    {
        binder.Budget.CountValues(operands.Sum(operand => (double)operand.Shape!.Value.Count), place);
        if (
            arrays.RoundedConstants(operands[0], place) is { } first
            && arrays.RoundedConstants(operands[1], place) is { } second
        )
        {
            binder.Budget.CountPreparation((double)routine.Cost / SpeedupOverInterpreter, place);
            Rounded[] values = [.. Rounded.Apply(routine, [.. first, .. second])];
            return double.IsNaN(values[0].Value)
                ? throw place.Fault(whyUndefined)
                : arrays.Of(binder.Symbols.AddData("the result", result, values), place);
        }

        binder.Symbols.UsesMatrixRoutine = true;
        var offset = binder.Symbols.TakeSlots(routine.AreaLength);
        return arrays.Of(new Block("the result", Memory.Slots, offset + routine.ResultOffset, result), place) with
        {
            Steps =
            [
                .. Fill(offset, operands[0]),
                .. Fill(offset + routine.ResultOffset, operands[1]),
                new RoutineCall(routine, offset),
            ],
        };
    }

    private Node[] Fill(int offset, Value operand)
    {
        var loops = arrays.LoopsOver(operand, place);
        return [.. operand.Steps, arrays.Fill(offset, loops, operand.At([.. loops.Select(loop => loop.Counter)]))];
    }
}
