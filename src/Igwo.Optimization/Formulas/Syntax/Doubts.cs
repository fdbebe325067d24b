namespace Igwo.Optimization.Formulas.Syntax;

/// <summary>Something that is read our way, and that its writer may have meant another way.</summary>
/// <param name="Place">Where it stands.</param>
/// <param name="Readings">Both readings, and how to write each.</param>
/// <param name="Function">The function in doubt, if it is one. A user's own of that name leaves no doubt.</param>
internal sealed record Doubt(Place Place, string Readings, string? Function = null)
{
    public Warning Warning =>
        new(WarningCode.AmbiguousFormula, $"In {Spelling.Quote(Place.Formula.Text.Trim())}, {Readings}");
}

/// <summary>Notes, as a formula is parsed, what a spreadsheet or a printed page would read differently.</summary>
internal sealed class Doubts(List<Doubt> found)
{
    /// <summary>Whether the formula starts with =, as a cell's does.</summary>
    public bool IsFromSpreadsheet { get; set; }

    /// <summary>Capitals are a spreadsheet's mark too, and often the only one in a constraint.</summary>
    public bool IsSpreadsheetCall(string name) => IsFromSpreadsheet || !name.Any(char.IsLower);

    public void CheckCall(Place place, string name)
    {
        var readings = name.ToUpperInvariant() switch
        {
            "INT" when !IsSpreadsheetCall(name) =>
                $"{name}(x) is read as rounding down, as in a spreadsheet, but Python cuts towards 0. "
                    + "Write floor(x) for the one, or rounddown(x, 0) for the other.",
            _ when !IsSpreadsheetCall(name) => null,
            "LOG" => $"{name}(x) is read as the natural logarithm, but in a spreadsheet it has base 10. "
                + "Write log10(x) for base 10, or ln(x) for the natural one.",
            "ATAN2" => $"{name}(a, b) is read as the angle of the point x = b, y = a, but a spreadsheet takes x first. "
                + "For the spreadsheet's angle write arctan2(b, a), and for this one arctan2(a, b).",
            _ => null,
        };
        if (readings is not null)
        {
            Add(new Doubt(place, readings, name));
        }
    }

    /// <summary>For a^b^c without brackets.</summary>
    public void CheckPowerOfPower(Place place)
    {
        if (IsFromSpreadsheet)
        {
            Add(
                new Doubt(
                    place,
                    "a^b^c is read as a^(b^c), but a spreadsheet reads it as (a^b)^c. Write the one that you mean."
                )
            );
        }
    }

    /// <summary>For -a^b without brackets. With an odd exponent both readings agree.</summary>
    public void CheckNegatedPower(Place place, Expression exponent)
    {
        if (IsFromSpreadsheet && !(exponent is NumberExpression { Value: var power } && double.IsOddInteger(power)))
        {
            Add(
                new Doubt(
                    place,
                    "-a^b is read as -(a^b), but a spreadsheet reads it as (-a)^b. Write the one that you mean."
                )
            );
        }
    }

    /// <summary>For a raised dot between digits, which older British print uses as the decimal point.</summary>
    public void CheckRaisedDot(Token before, Place dot)
    {
        var text = dot.Formula.Text;
        if (text[dot.Offset] != '·' || !before.Text.All(char.IsAsciiDigit))
        {
            return;
        }

        var rest = text.AsSpan(dot.Offset + 1);
        var digits = rest[..(rest.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : rest.Length)]
            .ToString();
        var isPowerOfTen = digits == "10" && rest.Length > 2 && "^*⁻⁰¹²³⁴⁵⁶⁷⁸⁹".Contains(rest[2]);
        if (digits.Length > 0 && !isPowerOfTen)
        {
            var product = Spelling.Quote($"{before.Text}*{digits}");
            Add(
                new Doubt(
                    dot,
                    $"the raised dot is read as the product {product}. For a decimal number write "
                        + $"{Spelling.Quote($"{before.Text}.{digits}")}, and for the product {product}."
                )
            );
        }
    }

    private void Add(Doubt doubt)
    {
        // Enough to show each kind. A model with thousands of formulas would repeat them.
        const int MostKept = 10;
        if (found.Count < MostKept && !found.Exists(other => other.Readings == doubt.Readings))
        {
            found.Add(doubt);
        }
    }
}
