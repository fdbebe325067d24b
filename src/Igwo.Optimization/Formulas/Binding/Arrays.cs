using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Builds lists and tables out of others, entry by entry, and turns them into loops.</summary>
internal sealed class Arrays(Symbols symbols, FormulaBudget budget)
{
    private readonly Dictionary<(string Name, int Length), Block> validIndices = [];

    /// <summary>Refuses two lengths that cannot be shown to be equal.</summary>
    public static void MatchLengths(Node a, Node b, Place place, Func<string> what)
    {
        if (NodeFacts.Difference(a, b) is not 0 and var difference)
        {
            throw place.Fault(
                difference is null
                    ? $"{what()}, and it is not clear that their lengths agree: "
                        + "write it with a range, as in sum(a[k]*b[k] for k in 1:i)."
                    : $"{what()}, whose sizes do not fit."
            );
        }
    }

    public Value Of(Block block, Place place) =>
        new(
            block.Rank switch
            {
                0 => [],
                1 => [new Constant(block.Rows)],
                _ => [new Constant(block.Rows), new Constant(block.Columns)],
            },
            indices => symbols.Read(block, place, indices)
        )
        {
            Block = block,
            IsCheap = true,
        };

    /// <summary>
    /// Applies a function to the operands' entries, one index at a time. A number goes with every entry.
    /// </summary>
    public Value Map(Place place, Value[] operands, Func<Node[], Node> function) =>
        Array.TrueForAll(operands, operand => operand.Rank == 0)
            ? Value.Of(function(Array.ConvertAll(operands, operand => operand.Node)))
            : MapEntries(place, operands, function);

    /// <summary>Gives all operands the size of those that are lists or tables.</summary>
    public Value[] Align(Place place, Value[] operands)
    {
        if (Array.Find(operands, operand => operand.Rank > 0) is not { } first)
        {
            return operands;
        }

        foreach (var other in operands.Where(operand => operand.Rank > 0))
        {
            var what = () => $"This combines {first.Describe()} with {other.Describe()}";
            if (other.Rank != first.Rank || other.IsPrimed != first.IsPrimed)
            {
                throw place.Fault(
                    other.Rank != first.Rank
                        ? $"{what()}, and it is not clear whether by rows or by columns: "
                            + "write it with indices, as in A[i, j] + v[j] for i in 1:n for j in 1:m."
                        : "This combines a list with a transposed one, which MATLAB makes a table of: "
                            + "write that with two ranges, or remove the '."
                );
            }

            Array.ForEach([.. first.Lengths.Zip(other.Lengths)], pair =>
                MatchLengths(pair.First, pair.Second, place, what)
            );
        }

        return Array.ConvertAll(operands, operand =>
            operand.Rank > 0 ? operand : Repeated(operand.Node, first.Lengths, place)
        );
    }

    /// <summary>The same value, after further steps.</summary>
    public Value After(Node[] steps, Value value) =>
        steps is [] ? value
        : value.Rank == 0 ? Value.Of(After(steps, value.Node), value.Meaning)
        : value with { Steps = [.. steps, .. value.Steps] };

    public Node After(Node[] steps, Node node) =>
        steps is [] ? node : new Let(new Argument(symbols.TakeSlots(1)), Nodes.Sequence(steps), node);

    /// <summary>A loop over each dimension.</summary>
    public Loop[] LoopsOver(Value value, Place place, IEnumerable<string>? takenNames = null) =>
        [
            .. value.Lengths.Zip(
                "ijklmn".Select(letter => $"{letter}").Except(takenNames ?? []).Concat(["row", "column"]),
                (length, name) => new Loop(symbols.NewCounter(name), new Constant(1), length, place)
            ),
        ];

    /// <summary>
    /// The entry at the loops' counters, for a statement. The value's steps are taken in the first pass.
    /// </summary>
    public Node EntryIn(Loop[] loops, Value value)
    {
        var entry = value.At([.. loops.Select(loop => loop.Counter)]);
        if (value.Steps is [])
        {
            return entry;
        }

        var isFirst = loops.Select(loop => Nodes.Apply(Operators.Equal, loop.Counter, loop.From)).Aggregate(Nodes.And);
        return After([Nodes.Choose(isFirst, Nodes.Sequence(value.Steps), new Constant(0))], entry);
    }

    /// <summary>Combines a term of each entry into one number.</summary>
    public Node Reduce(BinaryOperator operation, double start, Value value, Place place, Func<Node, Node>? term = null)
    {
        // One loop is quicker than two.
        if (value.Block is { Rank: 2 } table)
        {
            value = Of(table with { Rank = 1, Rows = table.Rows * table.Columns, Columns = 1 }, place) with
            {
                Steps = value.Steps,
            };
        }

        var loops = LoopsOver(value, place);
        var entry = value.At([.. loops.Select(loop => loop.Counter)]);
        return After(value.Steps, Nodes.Reduce(operation, start, loops, term?.Invoke(entry) ?? entry));
    }

    /// <summary>The value in a form whose entries may be read many times.</summary>
    public Value Cheap(Value value, Place place) => value.IsCheap || value.Shape is null ? value : Keep(value, place);

    /// <summary>
    /// The value in memory: among the data if it is constant, and otherwise in slots that a step fills.
    /// </summary>
    public Value Keep(Value value, Place place)
    {
        if (value.Block is not null)
        {
            return value;
        }

        var loops = LoopsOver(value, place);
        var kept = Keep(loops, value.At([.. loops.Select(loop => loop.Counter)]), place);
        return kept with
        {
            Steps = [.. value.Steps, .. kept.Steps],
            IsPrimed = value.IsPrimed,
            Meaning = value.Meaning,
        };
    }

    /// <summary>The same for an entry in each pass of some loops.</summary>
    public Value Keep(Loop[] loops, Node entry, Place place)
    {
        var shape = ShapeOf(loops);
        if (!Nodes.Repeat(loops, entry).IsFixed())
        {
            var slots = symbols.NewBlock("the list", Memory.Slots, shape, place) with
            {
                IsWhole = entry.HasWholeValues(),
            };
            return Of(slots, place) with { Steps = [Fill(slots.Offset, loops, entry)] };
        }

        var data = symbols.NewBlock("the list", Memory.Data, shape, place);
        symbols.WorkOut(new Statement(Memory.Data, data.Offset, loops, [entry], place));
        return Of(data with { IsWhole = entry.HasWholeValues() }, place);
    }

    /// <summary>The numbers of a value that is constant; otherwise null.</summary>
    public double[]? Constants(Value value, Place place) =>
        RoundedConstants(value, place) is { } numbers ? Array.ConvertAll(numbers, number => number.Value) : null;

    public Rounded[]? RoundedConstants(Value value, Place place)
    {
        var loops = LoopsOver(value, place);
        if (value is not { Steps: [], Shape: { } shape } || !Nodes.Repeat(loops, EntryIn(loops, value)).IsFixed())
        {
            return null;
        }

        budget.CountPreparation(shape.Count, place);
        return [.. Keep(value, place).Block!.Places.Select(symbols.RoundedData.AsGiven)];
    }

    /// <summary>A step that writes an entry for each pass into consecutive slots.</summary>
    public Node Fill(int offset, Loop[] loops, Node entry) =>
        Nodes.Repeat(loops, new Store(offset, PositionIn(loops), entry));

    /// <summary>How many passes of the loops have gone before.</summary>
    public Node PositionIn(Loop[] loops) =>
        loops switch
        {
            [] => new Constant(0),
            [var only] => only.Counter.Minus(only.From),
            _ => PositionIn(loops[..1]).Times(ShapeOf(loops).Columns).Plus(PositionIn(loops[1..])),
        };

    /// <summary>The shape of what has an entry for each pass of these loops.</summary>
    public Shape ShapeOf(Loop[] loops)
    {
        if (loops.Length > 2)
        {
            throw loops[2].Place.Fault("A list has one range and a table two. For more dimensions, write a function.");
        }

        var lengths = Array.ConvertAll(loops, loop =>
            LengthOf(loop.From, loop.To, loop.Place) is Constant { Value: var length } && double.IsInteger(length)
                ? (int)Math.Max(0, length)
                : throw loop.Place.Fault(
                    "This needs a size that is a whole number, and the same in each pass of the ranges around it."
                )
        );
        return new Shape(loops.Length, lengths is [var rows, ..] ? rows : 1, lengths is [_, var columns] ? columns : 1);
    }

    /// <summary>The length of from:to, as a constant where it is one.</summary>
    public Node LengthOf(Node from, Node to, Place place) =>
        NodeFacts.Difference(to, from) is { } difference ? new Constant(difference + 1)
        : from is Constant { Value: var first } ? symbols.Settle(to.Plus(1 - first), place)
        : symbols.Settle(to.Minus(from).Plus(1), place);

    /// <summary>
    /// An index into something that is in no block, read through one so that it is checked as any other.
    /// </summary>
    public Node Checked(Node index, int length, string name, Place place)
    {
        if (!validIndices.TryGetValue((name, length), out var block))
        {
            budget.CountValues(length, place);
            validIndices[(name, length)] = block = symbols.AddData(
                name,
                Shape.List(length),
                [.. Enumerable.Range(1, length).Select(i => (double)i)]
            );
        }

        return symbols.Read(block, place, index);
    }

    private Value MapEntries(Place place, Value[] operands, Func<Node[], Node> function)
    {
        var aligned = Align(place, operands);
        return new Value(aligned[0].Lengths, Entry)
        {
            Steps = [.. aligned.SelectMany(operand => operand.Steps)],
            IsPrimed = Array.Exists(operands, operand => operand.IsPrimed),
        };

        Node Entry(Node[] indices)
        {
            budget.CountNode(place);
            return function(Array.ConvertAll(aligned, operand => operand.At(indices)));
        }
    }

    // A number that takes work is worked out once. But rand() is drawn for each entry, as it is within a range.
    private Value Repeated(Node number, Node[] lengths, Place place)
    {
        number = number.HasLoop ? symbols.Settle(number, place) : number;
        if (
            number.IsRandom
            || number is Argument or Element { IsLookup: false, HasLoop: false }
            || !(number.Varies || number.HasLoop)
        )
        {
            return new Value(lengths, _ => number);
        }

        var slot = symbols.NewBlock("", Memory.Slots, Shape.Single, place) with { IsWhole = number.HasWholeValues() };
        return new Value(lengths, _ => new Element(slot, place)) { Steps = [Fill(slot.Offset, [], number)] };
    }
}
