using System.Text;

namespace Igwo.Optimization.Data;

/// <summary>A user's table, read. Messages cite its rows by their numbers in the file.</summary>
internal sealed record DataTable(string Name, Column[] Columns, int[] RowNumbers)
{
    private Labels? rowNames;
    private Index? index;

    /// <summary>Null where it has none.</summary>
    public int? HeaderRow { get; init; }

    public string? GuessedEncoding { get; init; }

    /// <summary>How its layout was read, where that was a guess.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public int RowCount => RowNumbers.Length;

    /// <summary>The first column with text, which names the rows.</summary>
    public Column? NameColumn => Array.Find(Columns, column => column.Texts is not null);

    /// <summary>Null without text. A name that several rows share is followed by the row's place.</summary>
    public Labels? RowNames => rowNames ??= NameRows();

    /// <summary>Makes a sentence of what is said about it.</summary>
    public static string About(string table, string rest) => $"In the table {Spelling.Quote(table)}, {rest}";

    public static Warning Guess(string table, string rest) => new(WarningCode.TableGuessed, About(table, rest));

    /// <summary>By its exact name, or else by one that differs only in case, spaces and punctuation.</summary>
    public Column[] ColumnsCalled(string name)
    {
        index ??= new Index(
            Columns.ToLookup(column => column.Name),
            Columns.Where(column => Cells.Bare(column.Name).Length > 0).ToLookup(column => Cells.Bare(column.Name)),
            Columns
                .SelectMany(column => column.OtherNames.Distinct(), (column, other) => (column, other))
                .ToLookup(pair => pair.other, pair => pair.column)
        );
        IEnumerable<Column>[] matches =
        [
            index.ByName[Cells.Tidy(name)],
            index.ByBareName[Cells.Bare(name)],
            index.ByOtherName[Cells.Tidy(name)],
        ];
        return [.. matches.FirstOrDefault(found => found.Any(), [])];
    }

    /// <summary>Says why a name stands for no single column.</summary>
    public string Lack(string name)
    {
        if (HeaderRow is null)
        {
            return About(Name, $"no row names the columns. Add a header, or write {Name}[:, 1] for the first column.");
        }

        if (ColumnsCalled(name) is [_, _, ..] several)
        {
            return About(
                Name,
                $"{Spelling.Quote(name)} fits the columns {Spelling.Some([.. several.Select(column => column.Name)])}: "
                    + "name them apart."
            );
        }

        string[] names = [.. Columns.Select(column => column.Name)];
        var isPlain = Array.TrueForAll(names, each =>
            each.All(character => char.IsLetterOrDigit(character) || character == '_')
        );
        return About(
            Name,
            $"there is no column {Spelling.Quote(name)}.{Spelling.Suggest(name, names)} "
                + $"{(HeaderRow > 1 ? $"The header, found in row {HeaderRow}," : "It")} has {Spelling.Some(names)}."
                + (isPlain ? "" : $" A column with spaces or signs is written as {Name}[\"Load (kN)\"].")
                + (
                    GuessedEncoding is null
                        ? ""
                        : $" The file is not Unicode and was read as {GuessedEncoding}: "
                            + "if that is wrong, give its encoding."
                )
        );
    }

    /// <summary>What the user of a column is to know of how it was read.</summary>
    public IEnumerable<Warning> DoubtsAbout(Column column)
    {
        if (column.Doubt is { } doubt)
        {
            yield return Guess(Name, doubt);
        }

        if (
            GuessedEncoding is not null
            && Array.FindIndex(column.Texts ?? [], text => !Ascii.IsValid(text)) is >= 0 and var row
        )
        {
            yield return Guess(
                Name,
                $"row {RowNumbers[row]} of column {Spelling.Quote(column.Name)} is read as "
                    + $"{Spelling.Quote(column.Texts![row])}, since the file is not UTF-8 and "
                    + $"its code page seems to be {GuessedEncoding}. "
                    + "If that is wrong, give the table's encoding, or save it as UTF-8."
            );
        }
    }

    /// <summary>"row 7", or "rows 7, 9 and 3 more".</summary>
    public string Cite(IReadOnlyList<int> rows)
    {
        const int MostCited = 5;
        return $"row{(rows.Count > 1 ? "s" : "")} "
            + $"{string.Join(", ", rows.Take(MostCited).Select(row => RowNumbers[row]))}"
            + (rows.Count > MostCited ? $" and {rows.Count - MostCited} more" : "");
    }

    public DataTable Only(int[] rows) =>
        this with
        {
            Columns = Array.ConvertAll(Columns, column => column.Only(rows)),
            RowNumbers = Array.ConvertAll(rows, row => RowNumbers[row]),
            rowNames = null,
            index = null,
        };

    private Labels? NameRows()
    {
        if (NameColumn?.Texts is not { } texts)
        {
            return null;
        }

        var counts = texts.CountBy(text => text).ToDictionary();
        var names = new Labels(
            texts.Select((text, row) => counts[text] == 1 && text.Length > 0 ? text : Placed(text, row))
        );
        return names.Names.Count == RowCount ? names : new Labels(texts.Select(Placed));

        static string Placed(string text, int row) => text.Length == 0 ? $"{row + 1}" : $"{text} ({row + 1})";
    }

    private sealed record Index(
        ILookup<string, Column> ByName,
        ILookup<string, Column> ByBareName,
        ILookup<string, Column> ByOtherName
    );
}
