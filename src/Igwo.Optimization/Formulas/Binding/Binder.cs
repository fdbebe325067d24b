using System.Diagnostics;
using Igwo.Optimization.Data;
using Igwo.Optimization.Formulas.Syntax;
using Igwo.Optimization.Formulas.Tree;

namespace Igwo.Optimization.Formulas.Binding;

/// <summary>A range with its names resolved, and its filter if it has one.</summary>
internal sealed record BoundRange(Loop Loop, Node? Filter);

/// <summary>
/// Resolves the names and operators of an expression, whose names <see cref="NameCheck"/> has passed.
/// </summary>
internal sealed class Binder
{
    // One level of brackets can hold up to this many levels of the tree.
    private const int NodesPerNesting = 3;
    private int depth;

    public Binder(Symbols symbols, FormulaBudget budget)
    {
        Symbols = symbols;
        Budget = budget;
        Arrays = new Arrays(symbols, budget);
        Tables = new TableBinder(symbols, Arrays);
    }

    public Symbols Symbols { get; }

    public FormulaBudget Budget { get; }

    public Arrays Arrays { get; }

    public TableBinder Tables { get; }

    public ColumnDoubts ColumnDoubts { get; } = new();

    public static Value AsNumbers(Value value, Place place) =>
        value.Meaning is { Labels: not null } meaning ? throw place.Fault(meaning.WhyNoNumber) : value;

    /// <summary>Anything: numbers, choices or texts.</summary>
    public Value Bind(Expression expression, Scope? scope)
    {
        var place = expression.Place;
        Budget.CountNode(place);
        Budget.CheckDepth(++depth / NodesPerNesting, place);
        var firstDoubt = ColumnDoubts.Count;
        Value value;
        try
        {
            value = expression switch
            {
                NumberExpression number => Value.Of(new Constant(number.Value)),
                TextExpression text => Texts.Literal(text.Text),
                NameExpression name => BindName(name, scope),
                IndexExpression index => new IndexBinder(this, scope).Bind(index),
                MemberExpression member => BindMember(member, scope),
                PrimeExpression prime => Matrices.Primed(Numbers(prime.Target, scope)),
                ListExpression list => new ListBinder(this, scope).Bind(list),
                CallExpression call => new CallBinder(this, call, scope).Bind(),
                ChainExpression chain => new ChainBinder(this, chain, scope).Bind(),
                FamilyExpression => throw place.Fault(
                    "A range needs sum, prod, min or max around it, as in sum(x[i] for i in 1:n)."
                ),
                _ => throw new UnreachableException(),
            };
        }
        finally
        {
            depth--;
        }

        if (value.Rank == 0)
        {
            Check(value.Node, place);
        }
        else if (expression is ChainExpression)
        {
            ColumnDoubts.NoteUse(firstDoubt, value);
        }

        return value;
    }

    /// <summary>The same where a range needs no sum around it, and makes a list.</summary>
    public Value BindOrList(Expression expression, Scope? scope) =>
        expression is FamilyExpression family ? new ListBinder(this, scope).Bind(family) : Bind(expression, scope);

    /// <summary>One number, or a list or a table of numbers.</summary>
    public Value Numbers(Expression expression, Scope? scope) => AsNumbers(Bind(expression, scope), expression.Place);

    /// <summary>One number.</summary>
    public Node Number(Expression expression, Scope? scope)
    {
        var value = Numbers(expression, scope);
        var name = (expression as NameExpression)?.Name;
        return value.Rank == 0
            ? value.Node
            : throw StartOf(expression)
                .Fault(
                    $"{(name is null ? "This" : $"'{name}'")} is {value.Describe()}, where one is needed: "
                        + $"pick one, as in {name ?? "x"}[{(value.Rank == 1 ? "1" : "1, 1")}], or combine them, "
                        + $"as in sum({name ?? "…"})."
                );
    }

    public void Check(Node node, Place place)
    {
        Budget.CheckTerms(node.Size, place);
        Budget.CheckDepth(node.Depth / NodesPerNesting, place);
    }

    public BoundRange[] BindRanges(List<RangeClause> ranges, ref Scope? scope)
    {
        var bound = new List<BoundRange>();
        foreach (var range in ranges)
        {
            var loop = new Loop(
                Symbols.NewCounter(range.Name),
                Number(range.From, scope),
                Number(range.To, scope),
                range.Place
            );
            if (loop.From.Varies || loop.To.Varies)
            {
                throw range.Place.Fault(
                    $"The range of '{range.Name}' must not depend on a variable: "
                        + $"run it to its largest end and use if({range.Name} <= n, …, 0)."
                );
            }

            scope = new Scope(range.Name, Value.Of(loop.Counter), scope);
            bound.Add(new BoundRange(loop, range.Filter is null ? null : Number(range.Filter, scope)));
        }

        return [.. bound];
    }

    /// <summary>
    /// The loops of a definition or a constraint. A filter is a loop without a name, of one pass or none.
    /// </summary>
    public Loop[] BindLoops(List<RangeClause> ranges, ref Scope? scope) =>
        [
            .. BindRanges(ranges, ref scope)
                .SelectMany(range =>
                    range.Filter switch
                    {
                        null => (Loop[])[range.Loop],
                        { Varies: false } filter =>
                        [
                            range.Loop,
                            new Loop(Symbols.NewCounter(""), new Constant(1), Nodes.Truth(filter), range.Loop.Place),
                        ],
                        _ => throw range.Loop.Place.Fault(
                            "This filter decides how many entries there are, so it must not depend on a variable. "
                                + "Use if(condition, a, b), or in a constraint \"not condition or …\"."
                        ),
                    }
                ),
        ];

    /// <summary>Evaluates a value once for a body that may use it many times.</summary>
    public Node Share(Node value, Func<Node, Node> body) =>
        StandInFor(value) is { } argument ? new Let(argument, value, body(argument)) : body(value);

    /// <summary>What a body uses in place of a value, unless that is as quick to evaluate again.</summary>
    public Argument? StandInFor(Node value) =>
        !value.Varies || value is Argument or Element { Size: 1 } ? null : new Argument(Symbols.TakeSlots(1));

    /// <summary>The user's table that an expression names, if it does.</summary>
    public DataTable? AsTable(Expression expression, Scope? scope) =>
        expression is NameExpression { Name: var name } && scope?.Find(name) is null
            ? Symbols.Tables.GetValueOrDefault(name)
            : null;

    // A power's own place is that of its ^.
    private static Place StartOf(Expression expression) =>
        expression is CallExpression { Arguments: [var first, ..] } && first.Place.Offset < expression.Place.Offset
            ? first.Place
            : expression.Place;

    private Value BindName(NameExpression expression, Scope? scope)
    {
        var (place, name) = expression;
        return name switch
        {
            _ when scope?.Find(name) is { } local => local.Value,
            _ when Symbols.Faulty.Contains(name) => throw new FaultyNameException(),
            _ when Symbols.Blocks.TryGetValue(name, out var block) => Read(block, place),
            _ when Symbols.Tables.TryGetValue(name, out var table) => Tables.Whole(table, place),
            _ when Symbols.Functions.TryGetValue(name, out var function) => throw place.Fault(
                $"'{name}' is a function: call it as {name}({string.Join(", ", function.Parameters)})."
            ),
            _ => Value.Of(new Constant(NameCheck.Constants[name])),
        };
    }

    private Value Read(Block block, Place place)
    {
        var value = block.Rank == 0 ? Value.Of(Symbols.Read(block, place)) : Arrays.Of(block, place);
        return Symbols.Meanings.TryGetValue(block.Name, out var meaning) ? value with { Meaning = meaning } : value;
    }

    private Value BindMember(MemberExpression member, Scope? scope)
    {
        if (AsTable(member.Target, scope) is { } table)
        {
            return Tables.Column(table, member.Name, member.Place);
        }

        var target = Bind(member.Target, scope);
        if (target.Meaning?.RowOf is not { } rowOf)
        {
            return member.Name == "T"
                ? Matrices.Transposed(AsNumbers(target, member.Place))
                : throw member.Place.Fault(
                    $"{Spelling.Quote(member.Name)} stands as a column, "
                        + "but only a table and a variable with rowOf have columns. To multiply, write *."
                );
        }

        var column = Tables.Column(rowOf, member.Name, member.Place);
        return Arrays.Map(member.Place, [target], column.At) with { Meaning = column.Meaning };
    }
}
