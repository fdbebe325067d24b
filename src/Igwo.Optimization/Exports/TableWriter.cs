using System.Globalization;
using System.Text;

namespace Igwo.Optimization.Exports;

/// <summary>Writes tables as text. CSV keeps every digit, and the formats for reading keep seven.</summary>
internal static class TableWriter
{
    public static string Write(IReadOnlyList<Table> tables, TableFormat format) =>
        format switch
        {
            // A single table has no title line, so that a program can read it as it is.
            TableFormat.Csv => string.Join(
                "\r\n",
                tables.Select(table =>
                    (tables.Count > 1 ? Csv.Line([table.Title]) : "") + Csv.Write(table.Header, table.Rows)
                )
            ),
            TableFormat.Markdown => string.Join('\n', tables.Select(Markdown)),
            _ => string.Join('\n', tables.Select(Latex)),
        };

    private static string Markdown(Table table)
    {
        var text = new StringBuilder($"### {MarkdownCell(table.Title)}\n\n");
        AddRow(table.Header.Select(MarkdownCell));
        AddRow(table.Header.Select((_, column) => HasNumbers(table, column) ? "---:" : "---"));
        foreach (var row in table.Rows)
        {
            AddRow(row.Select(MarkdownCell));
        }

        return text.ToString();

        void AddRow(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
    }

    // Besides markup, this breaks up what would become a link by itself: a scheme, an address or "www.".
    private static string MarkdownCell(object? cell) =>
        cell is string text
            ? Escape(text, character => @"\`*_[]<>|&~^$#@{}".Contains(character) ? $"\\{character}" : null)
                .Replace("://", @"\://")
                .Replace("ww.", @"ww\.")
            : Number(cell);

    private static string Latex(Table table)
    {
        var text = new StringBuilder(
            $"\\begin{{table}}\n\\centering\n\\caption{{{LatexCell(table.Title)}}}\n\\begin{{tabular}}{{"
        );
        text.AppendJoin("", table.Header.Select((_, column) => HasNumbers(table, column) ? 'r' : 'l'))
            .Append("}\n\\hline\n");
        AddRow(table.Header);
        text.Append("\\hline\n");
        foreach (var row in table.Rows)
        {
            AddRow(row);
        }

        return text.Append("\\hline\n\\end{tabular}\n\\end{table}\n").ToString();

        void AddRow(IEnumerable<object?> cells) => text.AppendJoin(" & ", cells.Select(LatexCell)).Append(" \\\\\n");
    }

    private static string LatexCell(object? cell) =>
        cell is not string text
            ? Number(cell).Split('e') switch
            {
                [""] => "",
                [var digits, var exponent] => $"${digits} \\times 10^{{{exponent}}}$",
                var plain => $"${plain[0]}$",
            }
            : Escape(text, character => character switch
                {
                    '#' or '$' or '%' or '&' or '_' or '{' or '}' => $"\\{character}",
                    '\\' => @"\textbackslash{}",
                    '^' => @"\textasciicircum{}",
                    '~' => @"\textasciitilde{}",
                    '<' => @"\textless{}",
                    '>' => @"\textgreater{}",
                    '|' => @"\textbar{}",

                    // At the start of a row these would be read as arguments of the line break before it.
                    '[' or '*' => $"{{{character}}}",
                    _ => null,
                });

    private static string Escape(string text, Func<char, string?> escape) =>
        string.Concat(
            text.Select(character =>
                char.IsControl(character) || character is '\u2028' or '\u2029'
                    ? " "
                    : escape(character) ?? character.ToString()
            )
        );

    private static bool HasNumbers(Table table, int column) =>
        table.Rows.Any(row => row[column] is not (null or string));

    private static string Number(object? cell) =>
        cell switch
        {
            double number when !double.IsFinite(number) => "",
            double number => number.ToString(
                number == 0 || Math.Abs(number) is >= 1e-3 and < 9_999_999 ? "G7" : "0.######e0",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
