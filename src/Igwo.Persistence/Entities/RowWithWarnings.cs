namespace Igwo.Persistence.Entities;

internal sealed record StoredWarning(string Code, string Text);

/// <summary>Has a column of warnings and one of their codes, in the same order.</summary>
internal abstract class RowWithWarnings
{
    /// <summary>What is likely to mislead in the request and, once there is one, in the answer.</summary>
    public string[] Warnings { get; private set; } = [];

    /// <summary>Read them through <see cref="CodesOf"/>.</summary>
    public string[] WarningCodes { get; private set; } = [];

    /// <summary>A code for each text. Engine 2 may still be at work on the database, and adds texts alone.</summary>
    public static string[] CodesOf(string[] texts, string[] codes) =>
        [.. texts.Select((_, index) => codes.ElementAtOrDefault(index) ?? "other")];

    public IEnumerable<StoredWarning> ListWarnings() =>
        CodesOf(Warnings, WarningCodes).Zip(Warnings, (code, text) => new StoredWarning(code, text));

    /// <summary>The same words are kept once.</summary>
    public void SetWarnings(IEnumerable<StoredWarning> warnings)
    {
        var kept = warnings.DistinctBy(warning => warning.Text).ToArray();
        Warnings = Array.ConvertAll(kept, warning => warning.Text);
        WarningCodes = Array.ConvertAll(kept, warning => warning.Code);
    }
}
