namespace Igwo.Optimization.Data;

/// <summary>A table cannot be read. The message is for the user.</summary>
internal sealed class TableException(string message) : Exception(message)
{
    public static TableException TooManyCells(SizeLimits limits) =>
        new($"The tables have more cells than {SizeLimits.Name(limits.TableCells)}.");
}
