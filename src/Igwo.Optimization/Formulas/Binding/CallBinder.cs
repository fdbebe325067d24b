using System.Diagnostics;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>Resolves one call, of a user's function or of the language's.</summary>
internal sealed class CallBinder(Binder binder, CallExpression call, Scope? scope)
{
    private readonly List<Expression> arguments = call.Arguments;
    private readonly Arrays arrays = binder.Arrays;
    private readonly Place place = call.Place;

    public Value Bind()
    {
        if (!call.IsQualified && binder.Symbols.DeclaredFunctions.Contains(call.Name))
        {
            var function =
                binder.Symbols.Faulty.Contains(call.Name)
                || !binder.Symbols.Functions.TryGetValue(call.Name, out var found)
                    ? throw new FaultyNameException()
                    : found;
            Expect(function.Parameters.Length);
            return new FunctionCall(binder, call, function, scope).Inline();
        }

        var name = BuiltinFunctions.Canonical(call.Name);
        return BindEntryByEntry(name) ?? BindAggregate(name) ?? BindOnLists(name);
    }

    private static Node Square(Node x) => Nodes.Apply(Operators.Square, x);

    private Value? BindEntryByEntry(string name) =>
        name switch
        {
            // Reading a base here would turn the decimal comma of log(x + 1,5) into a wrong answer.
            "log" when arguments.Count == 2 => throw place.Fault(
                "log takes 1 argument and is natural: write log(x)/log(b) for another base. "
                    + "A number takes a decimal point, not a comma."
            ),
            "pow" => Map(2, x => Nodes.Power(x[0], x[1], binder.Share)),
            "if" => Choose(Take(3)),
            "rand" => Map(0, _ => Noise()),
            "pi" => Map(0, _ => new Constant(Math.PI)),
            "round" when arguments.Count != 1 => Round(name),
            "roundup" or "rounddown" => Round(name),
            _ when BuiltinFunctions.Unary.TryGetValue(name, out var unary) => Map(1, x => Nodes.Apply(unary, x[0])),
            _ when BuiltinFunctions.Binary.TryGetValue(name, out var binary) => Map(2, x => Nodes.Apply(binary, x)),
            _ => null,
        };

    private Value? BindAggregate(string name) =>
        name switch
        {
            _ when BuiltinFunctions.Reductions.TryGetValue(name, out var reduction) => Reduce(
                name,
                reduction.Operation,
                reduction.Start
            ),
            "mean" => Mean(Terms(name)),
            "sumsq" => Terms(name, takesOneNumber: true).Combine(Operators.Add, 0, Square),
            "norm" => Norm(),
            "and" or "or" => Logic(name),
            _ => null,
        };

    private Value BindOnLists(string name)
    {
        var matrices = new Matrices(binder, place);
        var sequences = new Sequences(binder, call);
        return name switch
        {
            "length" => Length(),
            "index" when arguments.Count > 1 => binder.Bind(
                new IndexExpression(place, arguments[0], arguments[1..]),
                scope
            ),
            "index" => throw place.Fault($"{call.Name} takes a list and an index, or a table and two."),
            "array" => Take(1)[0],
            "transpose" => Matrices.Transposed(Take(1)[0]),
            "diag" => matrices.Diagonal(Take(1)[0]),
            "dot" => Take(2) is var x && Array.Exists(x, factor => factor.Rank == 0)
                ? Product(x)
                : matrices.Product(x[0], x[1]),
            "sumproduct" => Value.Of(
                arrays.Reduce(Operators.Add, 0, Product(Take(Math.Max(1, arguments.Count))), place)
            ),
            "outer" => matrices.Outer(Take(2, 0), Argument(1)),
            "solve" => matrices.Solve(Take(2, 0), Argument(1)),
            "eigenvalues" => matrices.Eigenvalues(
                Take(Math.Clamp(arguments.Count, 1, 2), 0),
                arguments.Count == 2 ? Argument(1) : null
            ),
            "cumsum" => sequences.RunningSums(Take(1)[0]),
            "diff" => sequences.Differences(Take(1)[0]),
            "interp" => sequences.Interpolate(Take(3, 0), Argument(1), Argument(2)),
            "interp1" => sequences.Interpolate(Take(3, 2), Argument(0), Argument(1)),
            "alldifferent" => AllDifferent(sequences),
            _ => throw new UnreachableException(),
        };
    }

    private Value Argument(int index) =>
        Binder.AsNumbers(binder.BindOrList(arguments[index], scope), arguments[index].Place);

    private Value[] Take(int count)
    {
        Expect(count);
        return [.. Enumerable.Range(0, count).Select(Argument)];
    }

    private Value Take(int count, int index)
    {
        Expect(count);
        return Argument(index);
    }

    private Value Map(int count, Func<Node[], Node> function) => arrays.Map(place, Take(count), function);

    private Value Product(Value[] factors) => arrays.Map(place, factors, x => Nodes.Apply(Operators.Multiply, x));

    private void Expect(int count)
    {
        if (arguments.Count != count)
        {
            var hint = arguments.Count > count && count > 0 ? " A number takes a decimal point, not a comma." : "";
            throw place.Fault(
                $"{call.Name} takes {count} argument{(count == 1 ? "" : "s")}, not {arguments.Count}.{hint}"
            );
        }
    }

    // round(x*1,5) may have a decimal comma. A spreadsheet that has those separates its arguments otherwise.
    private double SecondAsConstant(string what)
    {
        Expect(2);
        return call is { DigitComma: { } comma, IsFromSpreadsheet: false } ? throw comma.Fault()
            : binder.Symbols.Settle(binder.Number(arguments[1], scope), place) is Constant { Value: var value } ? value
            : throw arguments[1].Place.Fault($"{what} must be one fixed number.");
    }

    private Noise Noise()
    {
        binder.Symbols.UsesRand = true;
        return new Noise();
    }

    // A condition that is the same for all designs guards the steps of its sides too, and so their indices.
    private Value Choose(Value[] parts)
    {
        var chosen = arrays.Map(place, parts, x => Nodes.Choose(x[0], x[1], x[2]));
        if (chosen.Steps is [] || parts[0] is not { Rank: 0, Node: { Varies: false } condition })
        {
            return chosen;
        }

        var sides = arrays.Align(place, parts[1..]);
        var steps = Array.ConvertAll(sides, side => Nodes.Sequence([new Constant(0), .. side.Steps]));
        return new Value(chosen.Lengths, at => Nodes.Choose(condition, sides[0].At(at), sides[1].At(at)))
        {
            Steps = [Nodes.Choose(condition, steps[0], steps[1])],
        };
    }

    private Value Round(string name)
    {
        var digits = SecondAsConstant("The number of digits");
        return double.IsInteger(digits) && Math.Abs(digits) <= Decimals.MostDigits
            ? arrays.Map(place, [Argument(0)], x => binder.Share(x[0], once => Decimals.Round(name, once, (int)digits)))
            : throw arguments[1]
                .Place.Fault($"The number of digits must be a whole number within ±{Decimals.MostDigits}.");
    }

    private Aggregate Terms(string name, bool takesOneNumber = false)
    {
        var terms = new Aggregate(binder, call, scope);
        var isRepeated = binder.ColumnDoubts.ClearRepeated(call);
        binder.ColumnDoubts.NoteCall(call, terms.Arguments);
        if (terms.IsTrivial && (arguments is [] || !(takesOneNumber || isRepeated)))
        {
            throw place.Fault(
                $"{name} takes two or more numbers, a vector, or a range as in {name}(x[i]^2 for i in 1:n)."
            );
        }

        return HasListAmongSeveral(terms) && name is "sum" or "prod" or "mean"
            ? throw place.Fault(
                $"With a list among several arguments, {name} is ambiguous: elsewhere the second is an axis. "
                    + $"Write {name}(A[i, :]) for one row, or {name.ToUpperInvariant()}(a, b) over all entries."
            )
            : terms;
    }

    // A spreadsheet takes all their entries together.
    private bool HasListAmongSeveral(Aggregate terms) =>
        !call.IsFromSpreadsheet && terms.Arguments.Length > 1 && Array.Exists(terms.Arguments, value => value.Rank > 0);

    private Value Reduce(string name, BinaryOperator operation, double start) =>
        Terms(name) is var terms && HasListAmongSeveral(terms)
            ? arrays.Map(place, terms.Arguments, x => Nodes.Apply(operation, x))
            : terms.Combine(operation, start);

    private Value Mean(Aggregate terms) =>
        arrays.Map(place, [terms.Combine(Operators.Add, 0), terms.Count()], x => x[0].Over(x[1]));

    private Value Norm()
    {
        var order = arguments.Count == 1 ? 2 : SecondAsConstant("The order of a norm");
        var terms = new Aggregate(binder, call with { Arguments = arguments[..1], DigitComma = null }, scope);
        if (terms.Arguments is [{ Rank: 2 }] || (arguments.Count == 2 && terms.IsTrivial) || !(order >= 1))
        {
            throw place.Fault(
                "norm takes a list and, if it is not 2, an order of at least 1. "
                    + "For two numbers write hypot(a, b), and for the entries of a table sqrt(sum(A^2))."
            );
        }

        var sum = terms.Combine(Operators.Add, 0, x =>
            order == 2 ? Square(x) : Nodes.Power(Nodes.Apply(Operators.Abs, x), new Constant(order), binder.Share)
        );
        return arrays.Map(place, [sum], x => Nodes.Power(x[0], new Constant(1 / order), binder.Share));
    }

    private Value Logic(string name)
    {
        var terms = Terms(name, takesOneNumber: true);
        return terms.Arguments.Length > 1 && Array.TrueForAll(terms.Arguments, value => value.Rank == 0)
                ? arrays.Map(place, terms.Arguments, x => x.Aggregate(name == "and" ? Nodes.And : Nodes.Or))
            : name == "and" ? terms.Combine(Operators.Min, 1, Nodes.Truth)
            : terms.Combine(Operators.Max, 0, Nodes.Truth);
    }

    private Value Length()
    {
        Expect(1);
        return Value.Of(
            binder.AsTable(arguments[0], scope) is { } table ? new Constant(table.RowCount)
            : binder.BindOrList(arguments[0], scope).Lengths is [var rows, ..]
                ? Nodes.Apply(Operators.Max, rows, new Constant(0))
            : throw place.Fault("length takes a vector, a list or a table.")
        );
    }

    private Value AllDifferent(Sequences sequences)
    {
        var (loops, first, second) = sequences.Pairs(Compared(), []);
        Node[] at = [loops[0].Counter, loops[1].Counter];
        return Value.Of(
            arrays.After(
                first.Steps,
                Nodes.Reduce(Operators.Min, 1, loops, Nodes.Apply(Operators.NotEqual, first.At(at), second.At(at)))
            )
        );
    }

    /// <summary>What alldifferent compares: one list, or its arguments as a list.</summary>
    public Value Compared() =>
        arguments.Count > 1 ? binder.Bind(new ListExpression(place, arguments), scope)
        : arguments.Count == 1 ? binder.BindOrList(arguments[0], scope)
        : throw place.Fault($"{call.Name} takes a list, or two or more numbers.");
}
