using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Formulas.Syntax;

/// <summary>The parser's place in a formula, and the message for a token that does not belong there.</summary>
internal sealed class Tokens(FormulaText formula, FormulaBudget budget)
{
    private readonly Lexer lexer = new(formula);

    public Token Previous { get; private set; }

    public Token Current { get; private set; }

    public Place Here => new(formula, Current.Offset);

    /// <summary>Whether no space stands before the current token.</summary>
    public bool Touches => Current.Offset == Previous.Offset + Previous.Text.Length;

    /// <summary>Whether it stands at the comma of "for i in 1:n, j in 1:m".</summary>
    public bool IsAtFurtherRange => Is(",") && lexer.Peek(0).Kind == TokenKind.Name && lexer.Peek(1).Text == "in";

    public void Advance()
    {
        Previous = Current;
        Current = lexer.Next();
        budget.CountTerm(Here);
    }

    public bool Is(string symbol) =>
        Current.Kind is TokenKind.Symbol or TokenKind.Name
        && Current.Text.Equals(symbol, StringComparison.OrdinalIgnoreCase);

    public bool Accept(string symbol)
    {
        var found = Is(symbol);
        if (found)
        {
            Advance();
        }

        return found;
    }

    public string? AcceptAny(string[] symbols)
    {
        foreach (var symbol in symbols)
        {
            if (Accept(symbol))
            {
                return symbol;
            }
        }

        return null;
    }

    public void Expect(string symbol, string expected)
    {
        if (!Accept(symbol))
        {
            throw Unexpected(expected);
        }
    }

    public string Found() => Current.Kind == TokenKind.End ? "the end of the formula" : Spelling.Quote(Current.Text);

    public FormulaException Unexpected(string expected)
    {
        if (
            Is(",")
            && Previous.Kind == TokenKind.Number
            && Current.Offset + 1 < formula.Text.Length
            && char.IsAsciiDigit(formula.Text[Current.Offset + 1])
        )
        {
            var digits = string.Concat(formula.Text.Skip(Current.Offset + 1).TakeWhile(char.IsAsciiDigit).Take(20));
            return Here.Fault(
                $"A comma in a number is ambiguous: write {Previous.Text}.{digits} with a decimal point, "
                    + $"or {Previous.Text}{digits} without a separator."
            );
        }

        if (
            Previous.Kind == TokenKind.Number
            && Current is { Kind: TokenKind.Number, Text: [>= '0' and <= '9', ..] }
            && !Touches
        )
        {
            return Here.Fault(
                "A space in a number is ambiguous: "
                    + $"write {Spelling.Quote(Previous.Text + Current.Text)}, or put an operator between the two."
            );
        }

        if (Is("in"))
        {
            return Here.Fault("'in' belongs to a range, as in 'for i in 1:n for j in 1:m'.");
        }

        var startsOperand =
            (Current.Kind is TokenKind.Number or TokenKind.Name or TokenKind.QualifiedName || Is("(") || Is("√"))
            && !Is("for")
            && !Is("if");
        return startsOperand && Previous.Text != "for" && !expected.Contains("for i", StringComparison.Ordinal)
            ? Here.Fault(
                BuiltinFunctions.Names.Contains(Previous.Text)
                    ? $"A function takes brackets: write {Previous.Text}(…)."
                    : $"An operator is missing before {Found()}: "
                        + $"to multiply, write {Spelling.Quote($"{Previous.Text}*{Current.Text}")}."
            )
            : Here.Fault($"Expected {expected}, but found {Found()}.");
    }
}
