using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Syntax;

/// <summary>Recursive descent, loosest binding first. Its depth is bounded, so no text overflows the stack.</summary>
internal sealed class Parser
{
    private static readonly string[][] Levels =
    [
        ["or"],
        ["and"],
        ["<=", ">=", "<", ">", "==", "=", "!="],
        ["+", "-"],
        ["*", "/", ".*", "@"],
    ];
    private static readonly string[] Postfixes = ["[", ".", "'"];
    private const int ComparisonLevel = 2;
    private const int SumLevel = 3;
    private readonly FormulaBudget budget;
    private readonly Tokens tokens;
    private readonly Doubts doubts;
    private int depth;

    // The latest a^b, to tell it from the same in brackets.
    private CallExpression? barePower;

    private Parser(FormulaText formula, FormulaBudget budget, List<Doubt> found)
    {
        this.budget = budget;
        doubts = new Doubts(found);
        tokens = new Tokens(formula, budget);
    }

    /// <summary>Adds to the doubts what the writer may have meant otherwise.</summary>
    public static Expression Parse(FormulaText formula, FormulaBudget budget, List<Doubt> doubts)
    {
        try
        {
            return new Parser(formula, budget, doubts).Whole();
        }
        catch (FormulaException)
            when (!budget.IsSpent && Pastes.Recognise(formula.Text) is not Paste.Other and var paste)
        {
            throw new Place(formula, 0).Fault(
                paste switch
                {
                    Paste.MarkdownFence => "This is Markdown: remove the ``` or ` marks around the formula.",
                    Paste.RowOfNumbers =>
                        "This is a row of numbers, not a formula: write a list as [3, 1, 4], with commas.",
                    _ => "This is a table, not a formula: give it under tables, and use its columns as in data.t.",
                }
            );
        }
    }

    private Expression Whole()
    {
        tokens.Advance();
        doubts.IsFromSpreadsheet = tokens.Accept("=");
        if (tokens.Current.Kind == TokenKind.End)
        {
            throw tokens.Here.Fault("The formula is empty.");
        }

        var expression = Family();
        return tokens.Current.Kind == TokenKind.End ? expression : throw tokens.Unexpected("an operator or the end");
    }

    private Expression Family()
    {
        var body = Chain(0);
        var ranges = new List<RangeClause>();
        while (tokens.Accept("for") || (ranges.Count > 0 && tokens.IsAtFurtherRange && tokens.Accept(",")))
        {
            budget.CheckDepth(depth + ranges.Count, tokens.Here);
            ranges.Add(Range());
        }

        return ranges.Count == 0 ? body : new FamilyExpression(body.Place, body, ranges);
    }

    private RangeClause Range()
    {
        var place = tokens.Here;
        var name = tokens.Current.Text;
        if (tokens.Current.Kind != TokenKind.Name)
        {
            throw tokens.Unexpected("a name, as in 'for i in 1:n'");
        }

        tokens.Advance();
        tokens.Expect("in", "'in', as in 'for i in 1:n'");
        if (tokens.Current.Text == "range")
        {
            throw tokens.Here.Fault("Write a range as 1:n. It includes both ends.");
        }

        var from = Chain(SumLevel);
        tokens.Expect(":", "':', as in 'for i in 1:n'");
        var to = EndOfRange();
        return new RangeClause(place, name, from, to, tokens.Accept("if") ? Chain(0) : null);
    }

    private Expression EndOfRange()
    {
        var end = Chain(SumLevel);
        return tokens.Is(":") ? throw tokens.Here.Fault("A range has no step: write x[2*i] for i in 1:n.") : end;
    }

    private Expression Chain(int level)
    {
        if (level == Levels.Length)
        {
            return Signed();
        }

        var place = tokens.Here;
        if (level == ComparisonLevel && tokens.Accept("not"))
        {
            budget.CheckDepth(++depth, place);
            var operandStart = tokens.Current.Offset;
            var looksLikeCall = tokens.Is("(") && tokens.Touches;
            var operand = Chain(level);
            depth--;

            // A spreadsheet reads not(a)*b as a product, and Python as not(a*b).
            return looksLikeCall && operand is ChainExpression && operand.Place.Offset == operandStart
                ? throw place.Fault("It is ambiguous how far 'not' reaches: write (not a)*b or not (a*b).")
                : new CallExpression(place, "not", [operand], IsQualified: true);
        }

        var first = Chain(level + 1);
        ChainExpression? chain = null;
        while (tokens.AcceptAny(Levels[level]) is { } symbol)
        {
            chain ??= new(place, [first], []);
            chain.Operators.Add(symbol);
            chain.Operands.Add(Chain(level + 1));
        }

        return chain ?? first;
    }

    private Expression Signed()
    {
        var place = tokens.Here;
        budget.CheckDepth(++depth, place);
        var expression =
            tokens.Accept("-") ? Negated(place)
            : tokens.Accept("+") ? Signed()
            : tokens.Accept("√") ? new CallExpression(place, "sqrt", [Signed()], IsQualified: true)
            : Power();
        depth--;
        return expression;
    }

    private CallExpression Negated(Place place)
    {
        var operand = Signed();
        if (ReferenceEquals(operand, barePower))
        {
            doubts.CheckNegatedPower(place, barePower.Arguments[1]);
        }

        return new CallExpression(place, "-", [operand]);
    }

    private Expression Power()
    {
        var operand = Postfixed(Operand());
        var place = tokens.Here;
        if (tokens.Current.Kind != TokenKind.Superscript && !tokens.Is("^"))
        {
            return operand;
        }

        var exponent = tokens.Accept("^") ? Signed() : Superscript();
        if (ReferenceEquals(exponent, barePower))
        {
            doubts.CheckPowerOfPower(place);
        }

        return
            tokens.Is("(")
            && operand is NameExpression { Name: var name }
            && BuiltinFunctions.Names.Contains(BuiltinFunctions.Canonical(name))
            ? throw place.Fault(
                $"The power goes after the brackets, as in {name}(x)^2. An inverse has a name of its own, such as asin."
            )
            : barePower = new CallExpression(place, "pow", [operand, exponent], IsQualified: true);
    }

    private NumberExpression Superscript()
    {
        var exponent = new NumberExpression(tokens.Here, tokens.Current.Value);
        tokens.Advance();
        return tokens.Is("^")
            ? throw tokens.Here.Fault("A power of a power is ambiguous here: add brackets.")
            : exponent;
    }

    private Expression Operand()
    {
        var place = tokens.Here;
        var start = tokens.Current;
        if (tokens.Accept("("))
        {
            var inner = Family();
            tokens.Expect(")", "')' to close the bracket");
            barePower = null;
            return inner;
        }

        if (tokens.Accept("["))
        {
            var (items, comma) = List("]", Family);
            return comma is { IsDoubtful: true } ? throw comma.Fault()
                : items is [FamilyExpression family] ? new CallExpression(place, "array", [family], IsQualified: true)
                : new ListExpression(place, items);
        }

        if (start.Kind is TokenKind.Symbol or TokenKind.Superscript or TokenKind.End || start.Text is "for" or "in")
        {
            throw place.Fault($"Expected a number, a name or '(', but found {tokens.Found()}.");
        }

        tokens.Advance();
        return start.Kind switch
        {
            TokenKind.Number => Number(place, start),
            TokenKind.Text => new TextExpression(place, start.Text[1..^1]),
            _ when tokens.Accept("(") => Call(place, start),
            TokenKind.QualifiedName => QualifiedConstant(place, start.Text),
            _ when start.Text is "and" or "or" => throw place.Fault(
                $"Expected a number, a name or '(', but found '{start.Text}'."
            ),
            _ => new NameExpression(place, start.Text),
        };
    }

    private static NumberExpression QualifiedConstant(Place place, string name) =>
        new(
            place,
            name.ToUpperInvariant() switch
            {
                "PI" => Math.PI,
                "E" => Math.E,
                _ => throw place.Fault($"Unknown constant {Spelling.Quote(name)}: there are pi and e."),
            }
        );

    private NumberExpression Number(Place place, Token number)
    {
        if (tokens.Is("*") && tokens.Touches)
        {
            doubts.CheckRaisedDot(number, tokens.Here);
        }

        return new NumberExpression(place, number.Value);
    }

    private CallExpression Call(Place place, Token name)
    {
        var isQualified = name.Kind == TokenKind.QualifiedName;
        if (!isQualified)
        {
            doubts.CheckCall(place, name.Text);
        }

        var (arguments, comma) = tokens.Accept(")") ? ([], null) : List(")", Family);
        return new CallExpression(place, name.Text, arguments, isQualified)
        {
            DigitComma = comma,
            IsFromSpreadsheet = !isQualified && doubts.IsSpreadsheetCall(name.Text),
        };
    }

    private Expression Postfixed(Expression operand)
    {
        for (var count = 1; operand is not NumberExpression && tokens.AcceptAny(Postfixes) is { } symbol; count++)
        {
            budget.CheckDepth(depth + count, tokens.Here);
            tokens.Here.Formula.HasPrime |= symbol == "'";
            operand = symbol switch
            {
                "[" => Indexed(operand),
                "." => Member(operand),
                _ => new PrimeExpression(operand.Place, operand),
            };
        }

        return operand;
    }

    private Expression Indexed(Expression target) =>
        List("]", Index).Items switch
        {
            [TextExpression column]
                when target is NameExpression or IndexExpression { Indices: [not TextExpression] } =>
                new MemberExpression(column.Place, target, column.Text),
            var indices => new IndexExpression(target.Place, target, indices),
        };

    // Only Python leaves one end out, and there the ends mean something else.
    private Expression Index()
    {
        var place = tokens.Here;
        var from = tokens.Is(":") ? null : Chain(0);
        if (!tokens.Accept(":"))
        {
            return from!;
        }

        var to = tokens.Is(",") || tokens.Is("]") ? null : EndOfRange();
        return from is null == to is null
            ? new SliceExpression(place, from, to)
            : throw place.Fault(
                "Give both ends of a slice. It counts from 1 and includes both: "
                    + "x[2:end] leaves out the first, and x[1:end-1] the last."
            );
    }

    private MemberExpression Member(Expression target)
    {
        var member = new MemberExpression(tokens.Here, target, tokens.Current.Text);
        if (tokens.Current.Kind != TokenKind.Name)
        {
            throw tokens.Here.Fault(
                "Expected a column's name after the dot. One that is no name is written as data[\"Load (kN)\"]."
            );
        }

        tokens.Advance();
        return tokens.Is("(")
            ? throw member.Place.Fault(
                "A function stands before what it works on: "
                    + $"write {Spelling.Quote($"{member.Name}(x)")}, or to multiply put * before the bracket."
            )
            : member;
    }

    private (List<Expression> Items, DigitComma? Comma) List(string closer, Func<Expression> item)
    {
        List<Expression> items = [item()];
        Place? betweenDigits = null;
        var isTelling = false;
        while (tokens.Is(","))
        {
            var comma = tokens.Here;
            var followsDigits =
                tokens.Previous.Kind == TokenKind.Number
                && tokens.Previous.Text.All(char.IsAsciiDigit)
                && tokens.Touches;
            tokens.Advance();
            if (followsDigits && tokens.Touches && tokens.Current.Kind == TokenKind.Number)
            {
                betweenDigits ??= comma;
                isTelling |= tokens.Current.Text is ['0', >= '0' and <= '9', ..];
            }

            isTelling |= !tokens.Touches;
            items.Add(item());
        }

        tokens.Expect(closer, $"',' or '{closer}'");
        return (items, betweenDigits is { } place ? new DigitComma(place, isTelling) : null);
    }
}
