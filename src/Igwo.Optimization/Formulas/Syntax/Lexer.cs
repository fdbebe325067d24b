using System.Globalization;
using System.Text;

namespace Igwo.Optimization.Formulas.Syntax;

internal enum TokenKind
{
    Number,
    Name,
    QualifiedName,
    Symbol,
    Superscript,
    Text,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Offset, double Value = 0);

/// <summary>Splits a formula into tokens, and turns pasted spellings into plain ones.</summary>
internal sealed class Lexer(FormulaText formula)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static readonly string[] Qualifiers =
    [
        "np.linalg.",
        "numpy.linalg.",
        "scipy.linalg.",
        "scipy.special.",
        "np.",
        "numpy.",
        "Math.",
        "math.",
        "MathF.",
    ];

    private static readonly (string Written, string Meant)[] Symbols =
    [
        ("**", "^"),
        ("<=", "<="),
        (">=", ">="),
        ("==", "=="),
        ("!=", "!="),
        ("<>", "!="),
        ("=<", "<="),
        ("=>", ">="),
        ("&&", "and"),
        ("||", "or"),
        (".*", ".*"),
        (".'", "'"),
        ("′", "'"),
        ("’", "'"),
        ("./", "/"),
        (".^", "^"),
        ("≤", "<="),
        ("⩽", "<="),
        ("≦", "<="),
        ("≥", ">="),
        ("⩾", ">="),
        ("≧", ">="),
        ("≠", "!="),
        ("−", "-"),
        ("–", "-"),
        ("‐", "-"),
        ("‑", "-"),
        ("×", "*"),
        ("·", "*"),
        ("⋅", "*"),
        ("∙", "*"),
        ("∗", "*"),
        ("÷", "/"),
        ("∕", "/"),
        ("（", "("),
        ("）", ")"),
        ("＋", "+"),
        ("－", "-"),
        ("＊", "*"),
        ("／", "/"),
        ("，", ","),
        .. "+-*/^()[],:<>=√@.'".Select(symbol => (symbol.ToString(), symbol.ToString())),
    ];

    private readonly string text = formula.Text;
    private int position;

    /// <summary>Whether a name and a dot would be read as a library's prefix, as np. is.</summary>
    public static bool IsQualifier(string name) => Qualifiers.Contains(name + ".");

    public static bool IsName(string name) =>
        name.Length > 0
        && NameLength(name) == name.Length
        && name is not ("for" or "in" or "and" or "or")
        && !name.Equals("not", StringComparison.OrdinalIgnoreCase);

    /// <summary>The next token but this many, which stay unread.</summary>
    public Token Peek(int skipped)
    {
        var before = position;
        var token = Enumerable.Range(0, skipped + 1).Select(_ => Next()).ToList()[^1];
        position = before;
        return token;
    }

    public Token Next()
    {
        while (
            position < text.Length
            && (char.IsWhiteSpace(text[position]) || text[position] is '\u200B' or '\u2060' or '\uFEFF')
        )
        {
            position++;
        }

        var start = position;
        if (position == text.Length)
        {
            return new(TokenKind.End, "", start);
        }

        if (IsDigit(position) || (text[position] == '.' && IsDigit(position + 1)))
        {
            return ReadNumber();
        }

        if (NameLength(text.AsSpan(position)) > 0)
        {
            return ReadName();
        }

        if (Superscripts.Contains(text[position]) || text[position] == '⁻')
        {
            return ReadSuperscript();
        }

        if (text[position] is '"' or '“' or '„' or '‘' || (text[position] == '\'' && !FollowsOperand()))
        {
            return ReadText();
        }

        foreach (var (written, meant) in Symbols)
        {
            if (text.AsSpan(position).StartsWith(written, StringComparison.Ordinal))
            {
                position += written.Length;
                formula.Dialects |=
                    written is ['.', _] || meant == "'" ? Dialects.Matlab
                    : written == "**" ? Dialects.NumPy
                    : Dialects.None;
                return new(TokenKind.Symbol, meant, start);
            }
        }

        Rune.DecodeFromUtf16(text.AsSpan(position), out var rune, out _);
        throw new Place(formula, start).Fault(
            rune.Value switch
            {
                '%' => "'%' is ambiguous: write mod(a, b) for a remainder, or a/100 for per cent.",
                '°' => "Angles are in radians: write 30*pi/180 for 30°.",
                '?' => "Write a choice as if(condition, a, b).",
                '|' => "Write abs(x) for |x|, and 'or' between conditions.",
                '\\' => "Write A\\b as solve(A, b).",
                '{' or '}' => "Group with ( ), not with { }.",
                ';' => "Separate arguments with a comma, and give each constraint its own entry. "
                    + "A table is [[1, 2], [3, 4]].",
                _ => $"The character {(Rune.IsControl(rune) ? "" : $"'{rune}' ")}U+{rune.Value:X4} has no "
                    + "meaning in a formula: use digits, names and + - * / ^ ( ).",
            }
        );
    }

    private static int NameLength(ReadOnlySpan<char> rest)
    {
        var length = 0;
        foreach (var rune in rest.EnumerateRunes())
        {
            var continues =
                Rune.IsDigit(rune)
                || rune.Value is >= '₀' and <= '₉'
                || Rune.GetUnicodeCategory(rune)
                    is UnicodeCategory.NonSpacingMark
                        or UnicodeCategory.SpacingCombiningMark;
            if (!(Rune.IsLetter(rune) || rune.Value == '_' || (length > 0 && continues)))
            {
                break;
            }

            length += rune.Utf16SequenceLength;
        }

        return length;
    }

    private bool IsDigit(int at) => at < text.Length && char.IsAsciiDigit(text[at]);

    // As in MATLAB, a ' that touches its operand transposes it, and any other begins a text.
    private bool FollowsOperand() =>
        position > 0
        && text[position - 1] is var before
        && (before is ')' or ']' or '\'' or '_' || char.IsLetter(before) || char.IsNumber(before));

    private Token ReadText()
    {
        var start = position;
        var end = text.IndexOfAny(text[start] is '\'' or '‘' ? ['\'', '’'] : ['"', '”', '“'], start + 1);
        position = end >= 0 ? end + 1 : throw new Place(formula, start).Fault("The text in quotes is not closed.");
        return new(TokenKind.Text, text[start..position], start);
    }

    private void SkipDigits()
    {
        while (IsDigit(position))
        {
            position++;
        }
    }

    private Token ReadName()
    {
        var start = position;
        var kind = TokenKind.Name;
        foreach (var qualifier in Qualifiers)
        {
            if (
                text.AsSpan(position).StartsWith(qualifier, StringComparison.Ordinal)
                && NameLength(text.AsSpan(position + qualifier.Length)) > 0
            )
            {
                position += qualifier.Length;
                kind = TokenKind.QualifiedName;
                formula.Dialects |= qualifier is "Math." or "MathF." ? Dialects.None : Dialects.NumPy;
                break;
            }
        }

        var name = text.Substring(position, NameLength(text.AsSpan(position)));
        position += name.Length;
        return new(kind, name, start);
    }

    private Token ReadNumber()
    {
        var start = position;
        SkipDigits();
        if (position < text.Length && text[position] == '.')
        {
            position++;
            SkipDigits();
        }

        if (position + 1 < text.Length && text[position] is 'e' or 'E')
        {
            var digits = position + (text[position + 1] is '+' or '-' or '−' ? 2 : 1);
            if (IsDigit(digits))
            {
                position = digits;
                SkipDigits();
            }
        }

        var written = text[start..position];
        var value = double.Parse(written.Replace('−', '-'), CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? new(TokenKind.Number, written, start, value)
            : throw new Place(formula, start).Fault(
                $"The number {Spelling.Quote(written)} is too large: the most is about 1.8e308."
            );
    }

    private Token ReadSuperscript()
    {
        var start = position;
        var sign = text[position] == '⁻' ? -1 : 1;
        position += sign < 0 ? 1 : 0;
        var value = 0.0;
        var firstDigit = position;
        while (position < text.Length && Superscripts.IndexOf(text[position]) is >= 0 and var digit)
        {
            value = (10 * value) + digit;
            position++;
        }

        return position > firstDigit
            ? new(TokenKind.Superscript, text[start..position], start, sign * value)
            : throw new Place(formula, start).Fault(
                "A raised minus needs raised digits after it: write the power with ^."
            );
    }
}
