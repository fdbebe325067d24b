using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;
using static System.FormattableString;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Resolves the functions that go along a list.</summary>
internal sealed class Sequences(Binder binder, CallExpression call)
{
    private readonly Arrays arrays = binder.Arrays;
    private readonly Place place = call.Place;

    public Value Differences(Value value)
    {
        var list = arrays.Cheap(List(value), place);
        return new Value([list.Lengths[0].Plus(-1)], at => list.At([at[0].Plus(1)]).Minus(list.At(at)))
        {
            Steps = list.Steps,
        };
    }

    public Value RunningSums(Value value)
    {
        var loops = arrays.LoopsOver(List(value), place);
        var shape = arrays.ShapeOf(loops);
        if (arrays.RoundedConstants(value, place) is { } numbers)
        {
            binder.Budget.CountValues(shape.Count, place);
            var sum = default(Rounded);
            return arrays.Of(
                binder.Symbols.AddData("the sums", shape, Array.ConvertAll(numbers, number => sum += number)),
                place
            );
        }

        // The sum of no entries stands first, so that each pass adds to the one before.
        var sums = binder.Symbols.NewBlock("the sums", Memory.Slots, Shape.List(shape.Rows + 1), place);
        var next = binder.Symbols.Read(sums, place, loops[0].Counter).Plus(value.At([loops[0].Counter]));
        return arrays.Of(sums with { Offset = sums.Offset + 1, Rows = shape.Rows }, place) with
        {
            Steps =
            [
                .. value.Steps,
                arrays.Fill(sums.Offset, [], new Constant(0)),
                arrays.Fill(sums.Offset + 1, loops, next),
            ],
        };
    }

    /// <summary>The loops over each pair of its entries, with the two entries.</summary>
    public (Loop[] Loops, Value First, Value Second) Pairs(Value value, IEnumerable<string> takenNames)
    {
        var list = arrays.Cheap(List(value), place);
        var length = list.Lengths[0];
        var loops = arrays.LoopsOver(list with { Lengths = [length.Plus(-1), length] }, place, takenNames);
        loops[1] = loops[1] with { From = loops[0].Counter.Plus(1) };
        return (
            loops,
            new Value([length, length], at => list.At([at[0]])) { Steps = list.Steps },
            new Value([length, length], at => list.At([at[1]]))
        );
    }

    /// <summary>
    /// Linear between points and flat outside. It is the sum of each y times its hat function, which is exact at the
    /// points and has kinks but no jumps, so slopes and bounds can be read off it.
    /// </summary>
    public Value Interpolate(Value x, Value abscissas, Value ordinates)
    {
        if (abscissas.Shape is not { Rank: 1, Rows: >= 2 and var count } || abscissas.Shape != ordinates.Shape)
        {
            throw place.Fault(
                $"{call.Name} needs two lists of one length, with at least 2 points, "
                    + $"but has {abscissas.Describe()} and {ordinates.Describe()}. "
                    + "The orders are interp(x, xs, ys) and interp1(xs, ys, x)."
            );
        }

        var xs = arrays.Cheap(abscissas, place);
        var ys = arrays.Cheap(ordinates, place);
        var inOrder = CheckOrder(xs);
        var interpolated = arrays.Map(place, [x], at =>
            Nodes.Choose(inOrder, binder.Share(at[0], Sum), new Constant(double.NaN))
        );
        return arrays.After([.. xs.Steps, .. ys.Steps], interpolated);

        Node Sum(Node at)
        {
            var inner = new Loop(binder.Symbols.NewCounter("point"), new Constant(2), new Constant(count - 1), place);
            var k = inner.Counter;
            return Nodes.Apply(
                Operators.Add,
                Term(new Constant(1), new Constant(1), Towards(new Constant(1), 1)),
                Nodes.Reduce(Operators.Add, 0, [inner], Term(k, Towards(k, -1), Towards(k, 1))),
                Term(new Constant(count), Towards(new Constant(count), -1), new Constant(1))
            );

            // 1 at a point, and 0 at its neighbour.
            Node Towards(Node point, int side) =>
                at.Minus(xs.At([point.Plus(side)])).Over(xs.At([point]).Minus(xs.At([point.Plus(side)])));
        }

        Node Term(Node point, Node rising, Node falling) =>
            ys.At([point])
                .Times(Nodes.Apply(Operators.Max, new Constant(0), Nodes.Apply(Operators.Min, rising, falling)));
    }

    private Value List(Value value) =>
        value.Rank == 1 ? value : throw place.Fault($"{call.Name} takes a list, but this is {value.Describe()}.");

    // Returns the condition under which points that are not constant ascend.
    private Node CheckOrder(Value xs)
    {
        if (arrays.Constants(xs, place) is not { } points)
        {
            var leastStep = arrays.Reduce(
                Operators.Min,
                double.PositiveInfinity,
                Differences(xs with { Steps = [] }),
                place
            );
            return Nodes.Apply(Operators.Greater, leastStep, new Constant(0));
        }

        var direction = points[^1] < points[0] ? -1 : 1;
        return
            Enumerable.Range(1, points.Length - 1).FirstOrDefault(k => !(direction * (points[k] - points[k - 1]) > 0))
                is > 0
                    and var wrong
            ? throw place.Fault(
                $"The points of {call.Name} must be in order and each there once, "
                    + Invariant($"but entry {wrong + 1} is {points[wrong]}, after {points[wrong - 1]}. ")
                    + "The orders are interp(x, xs, ys) and interp1(xs, ys, x)."
            )
            : new Constant(1);
    }
}
