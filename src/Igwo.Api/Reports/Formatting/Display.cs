using System.Globalization;
using Igwo.Optimization.Input;

namespace Igwo.Api.Reports.Formatting;

/// <summary>Numbers, times and users' text as a report shows them.</summary>
internal static class Display
{
    public const string None = "–";

    public static string Number(double? value, int digits = 7) =>
        value switch
        {
            null => None,
            0 => "0",
            { } number when !double.IsFinite(number) => "undefined",
            { } number when Math.Abs(number) < 1e-4 || Math.Abs(number) >= Math.Pow(10, Math.Max(digits, 6)) =>
                number.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture),
            { } number => Exact(
                double.Parse(number.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            ),
        };

    /// <summary>Rounded outwards, so that it still holds. The last bits do not count.</summary>
    public static string Bound(double bound, bool isUpper)
    {
        const int Digits = 7;
        const double LastBits = 1e-14;
        var nearest = double.Parse(Number(bound, Digits), CultureInfo.InvariantCulture);
        var outwards = isUpper ? 1 : -1;
        var unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(bound))) - Digits + 1);
        return Number(
            outwards * (bound - nearest) > LastBits * Math.Abs(bound) ? nearest + (outwards * unit) : nearest,
            Digits
        );
    }

    /// <summary>A number, or a choice's name.</summary>
    public static string Entry(object entry, int digits = 7) =>
        entry is double number ? Number(number, digits) : Clip((string)entry, 80);

    /// <summary>Every digit, so that the text reads back as the same number.</summary>
    public static string Exact(double value) =>
        value.ToString(CultureInfo.InvariantCulture).Replace("E+", "e").Replace("E-0", "e-").Replace("E-", "e-");

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double seconds) =>
        seconds switch
        {
            < 1 => $"{Number(seconds * 1000, 3)} ms",
            < 120 => $"{Number(seconds, 3)} s",
            < 7200 => $"{Number(seconds / 60, 3)} min",
            _ => $"{Number(seconds / 3600, 3)} h",
        };

    public static string Time(DateTime time) =>
        time.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);

    public static string Relation(string relation) =>
        relation switch
        {
            "<=" => "≤",
            ">=" => "≥",
            "==" => "=",
            "!=" => "≠",
            _ => relation,
        };

    /// <summary>Cuts a long text, and shows as � what XML forbids and what would reverse the text around it.</summary>
    public static string Clip(string text, int most = 200)
    {
        var runes = text.EnumerateRunes()
            .Take(most + 1)
            .Select(rune =>
                rune.Value switch
                {
                    '\t' or '\n' or '\r' => " ",
                    < 0x20
                    or (>= 0x7F and < 0xA0)
                    or (>= 0x202A and <= 0x202E)
                    or (>= 0x2066 and <= 0x2069)
                    or 0xFFFE
                    or 0xFFFF => "\uFFFD",
                    _ => rune.ToString(),
                }
            )
            .ToList();
        return runes.Count > most ? string.Concat(runes.Take(most - 1)) + "…" : string.Concat(runes);
    }

    /// <summary>The first few of a list.</summary>
    public static string List(IEnumerable<string> items, long count, int most = 12) =>
        string.Join(", ", items.Take(most)) + (count > most ? $", … ({Count(count, "value")})" : "");

    /// <summary>One entry, a list, or a table if it is small.</summary>
    public static string Shaped(Shape shape, IEnumerable<string> entries)
    {
        const int MostRows = 12;
        const int MostInTable = 72;
        return shape switch
        {
            { Rank: 0 } => entries.First(),
            { Rank: 1 } => $"[{List(entries, shape.Count)}]",
            { Rows: <= MostRows, Count: <= MostInTable } =>
                $"[{string.Join(", ", entries.Chunk(shape.Columns).Select(row => $"[{List(row, row.Length)}]"))}]",
            _ => $"a table of {Count(shape.Rows, "row")} with {Count(shape.Count, "value")}",
        };
    }
}
