namespace Igwo.Optimization.Data;

/// <summary>Reads the tables of one problem, which share the limit on cells.</summary>
internal sealed class TableReader(SizeLimits limits)
{
    private long cellCount;

    /// <summary>Returns null after adding a fault.</summary>
    public DataTable? Read(string name, TableDefinition table, Faults at)
    {
        try
        {
            return table switch
            {
                { Text: { } text, Records: null } => FromText(name, text, table),
                { Records: { } records } when table == new TableDefinition { Records = records } => FromRecords(
                    name,
                    records
                ),
                { Records: not null } => throw new TableException(
                    "Records stand alone: the other fields are for text and files."
                ),
                _ => throw new TableException(
                    "The table has no content: "
                        + $"give its text or records, or send its file as a part named {Spelling.Quote(name)}."
                ),
            };
        }
        catch (TableException fault)
        {
            at.Add(fault.Message);
            return null;
        }
    }

    private static string CellOf(Numbers? cell) =>
        cell switch
        {
            null => "",
            { IsList: true } => throw new TableException(
                "Each cell of a record is one number or one text, not a list."
            ),
            { Names: [var text] } => Cells.Tidy(text),
            _ => Numeral.Write(cell.Value),
        };

    private DataTable FromText(string name, string text, TableDefinition options)
    {
        var mark = options.DecimalMark switch
        {
            null => (char?)null,
            "." or "," => options.DecimalMark[0],
            _ => throw new TableException("The decimalMark is \".\" or \",\"."),
        };
        if (text.AsSpan().TrimStart() is ['{', ..] or ['[', '{' or '[' or '\r' or '\n', ..])
        {
            throw new TableException(
                "The table is JSON within a text. Give its records as they are, without quotes around them."
            );
        }

        var (rows, separator) = DelimitedText.Split(text, limits);
        var layout = new TableLayout(rows, options.HeaderRow);
        if (layout.Body.Count == 0)
        {
            throw new TableException(
                rows.Count == 0 ? "The table is empty."
                : rows is [{ Cells: [var only] }]
                    ? $"The table is only the text {Spelling.Quote(only)}. "
                        + "Give the rows themselves, or send the file as a part, as with curl -F."
                : "The table has a header, but no rows of data."
            );
        }

        var table = Build(name, layout.Header, layout.Units, layout.Body, separator, mark);
        return table with
        {
            GuessedEncoding = options.GuessedEncoding,
            Warnings = layout.Doubts.ConvertAll(doubt => DataTable.Guess(name, doubt)),
        };
    }

    private DataTable FromRecords(string name, IReadOnlyList<IReadOnlyDictionary<string, Numbers?>> records)
    {
        string[] names = [.. records.SelectMany(record => record.Keys).Distinct()];
        if (names.Length == 0)
        {
            throw new TableException("The table is empty.");
        }

        CheckSize(records.Count, names.Length);
        var rows = records.Select(
            (record, index) => new Row(index + 1, Array.ConvertAll(names, key => CellOf(record.GetValueOrDefault(key))))
        );
        return Build(name, new Row(0, Array.ConvertAll(names, Cells.Tidy)), [], [.. rows], separator: ',', mark: null);
    }

    private DataTable Build(string name, Row? header, Row[] units, List<Row> body, char separator, char? mark)
    {
        var width = Math.Max(header?.Cells.Length ?? 0, body.Max(row => row.Cells.Length));
        CheckSize(body.Count, width);
        cellCount += (long)body.Count * width;
        var reader = new ColumnReader(body, width, separator, mark);
        var columns = Enumerable
            .Range(0, width)
            .Where(column => header?[column].Length > 0 || body.Exists(row => row[column].Length > 0))
            .Select(column =>
                reader.Read(column, header?[column] ?? "") with
                {
                    OtherNames = [.. units.Select(row => row[column])],
                }
            );
        return new DataTable(name, [.. columns], [.. body.Select(row => row.Number)]) { HeaderRow = header?.Number };
    }

    private void CheckSize(int rows, int columns)
    {
        if (cellCount + ((long)rows * columns) > limits.TableCells)
        {
            throw TableException.TooManyCells(limits);
        }
    }
}
