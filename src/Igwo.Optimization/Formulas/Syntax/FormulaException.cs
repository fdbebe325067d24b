namespace Igwo.Optimization.Formulas.Syntax;

/// <summary>A place in one of a problem's formulas.</summary>
internal readonly record struct Place(FormulaText Formula, int Offset)
{
    public FormulaException Fault(string message) => new(this, message);
}

/// <summary>The languages that a text shows signs of.</summary>
[Flags]
internal enum Dialects
{
    None = 0,
    Matlab = 1,
    NumPy = 2,
}

/// <summary>A formula as the user typed it, and where its faults are reported.</summary>
internal sealed record FormulaText(string Text, Input.Faults At)
{
    /// <summary>Whether it transposes with ', which shows that its * is MATLAB's. The parser finds that out.</summary>
    public bool HasPrime { get; set; }

    /// <summary>The lexer finds them.</summary>
    public Dialects Dialects { get; set; }

    public bool IsData { get; private init; }

    /// <summary>The place of numbers that were given as JSON.</summary>
    public static Place OfData(Input.Faults at) => new(new FormulaText("", at) { IsData = true }, 0);
}

/// <summary>A formula cannot be used. The message is for the user.</summary>
internal sealed class FormulaException(Place place, string message) : Exception(message)
{
    public void Report()
    {
        var column = 1;
        var before = place.Formula.Text.AsSpan(0, Math.Min(place.Offset, place.Formula.Text.Length));
        foreach (var _ in before.EnumerateRunes())
        {
            column++;
        }

        // A list of numbers has no text to point into.
        place.Formula.At.Add(place.Formula.IsData ? Message : $"{Message} (column {column})");
    }
}

/// <summary>A formula uses a name whose own fault has been reported already.</summary>
internal sealed class FaultyNameException : Exception;
