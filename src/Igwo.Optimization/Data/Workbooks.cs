using System.Buffers;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Igwo.Optimization.Data;

/// <summary>
/// Writes a sheet of a workbook as CSV text, with each row at its own number. The workbooks of one request share the
/// limit on their unzipped size.
/// </summary>
internal sealed class Workbooks(SizeLimits limits)
{
    // A sheet's text is stored with its job. Its XML is several times as long, unless long texts repeat.
    private const int BytesPerCharacter = 4;

    // Formatting alone stretches a sheet far beyond its data, and an empty cell costs little to pass.
    private const int EmptyCellsPerCell = 50;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\"\t\r\n");

    private long unzipped;
    private long characters;
    private long cellsPassed;

    // The reader asks the runtime for the code pages of old workbooks.
    static Workbooks() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(ReadOnlySpan<byte> file) => IsZip(file) || file is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Without a sheet's name it takes the one named as the table is, or the only one with a table.</summary>
    public string ToText(byte[] file, string? sheet, string tableName)
    {
        try
        {
            if (IsZip(file))
            {
                CountUnzipped(file);
            }

            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(file));
            var names = new List<string>();
            do
            {
                names.Add(reader.Name);
            } while (reader.NextResult());
            reader.Reset();
            return Choose(reader, FindSheet(names, sheet, tableName));
        }
        catch (InvalidPasswordException)
        {
            throw new TableException("The workbook is locked by a password: save it without one.");
        }
        catch (Exception failure) when (failure is not (TableException or OutOfMemoryException))
        {
            // A damaged file fails in the zip, XML and workbook readers, each with exceptions of many kinds.
            throw new TableException("The file is damaged, or is no Excel workbook. Save it as xlsx or CSV.");
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> file) => file is [(byte)'P', (byte)'K', 3, 4, ..];

    private static string? FindSheet(List<string> names, string? sheet, string tableName) =>
        names.Find(name => name.Trim().Equals((sheet ?? tableName).Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (
            sheet is null
                ? null
                : throw new TableException(
                    $"The workbook has no sheet {Spelling.Quote(sheet)}, but {Spelling.Some(names)}."
                )
        );

    private static string CellOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => reader.GetCellError(column) switch
            {
                null => "",
                CellError.NA => "#N/A",
                CellError.DIV0 => "#DIV/0!",
                var error => $"#{error}!",
            },
            double number => Numeral.Write(number),
            DateTime time => time.ToString("s", CultureInfo.InvariantCulture).Replace("T00:00:00", ""),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.Replace("\0", ""),
        };

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;

    // The sizes that a zip states may be false, so its entries are read.
    private void CountUnzipped(byte[] file)
    {
        using var zip = new ZipArchive(new MemoryStream(file));
        var buffer = new byte[1 << 16];
        foreach (var entry in zip.Entries)
        {
            using var content = entry.Open();
            for (int read; (read = content.Read(buffer)) > 0; )
            {
                if ((unzipped += read) > limits.TableBytes)
                {
                    throw TooLarge();
                }
            }
        }
    }

    private string Choose(IExcelDataReader reader, string? wanted)
    {
        var sheets = new List<Sheet>();
        do
        {
            if (wanted is null ? reader.VisibleState is null or "visible" : reader.Name == wanted)
            {
                sheets.Add(Read(reader));
            }
        } while (reader.NextResult());

        // A sheet of notes has no numbers.
        var tables = sheets.Exists(sheet => sheet.HasNumbers)
            ? sheets.FindAll(sheet => sheet.HasNumbers)
            : sheets.FindAll(sheet => sheet.Text.Length > 0);
        return tables.Count <= 1
            ? tables.FirstOrDefault()?.Text ?? ""
            : throw new TableException(
                $"The workbook has data on the sheets {Spelling.Some(tables.ConvertAll(sheet => sheet.Name))}. "
                    + "Say which in the request, as in \"tables\": { \"data\": { \"sheet\": \"Sheet1\" } }."
            );
    }

    private Sheet Read(IExcelDataReader reader)
    {
        cellsPassed += (long)reader.RowCount * reader.FieldCount;
        if (cellsPassed > (long)EmptyCellsPerCell * limits.TableCells)
        {
            throw TableException.TooManyCells(limits);
        }

        var rows = new List<string[]>();
        var cellCount = 0L;
        while (reader.Read())
        {
            string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => CellOf(reader, column))];
            rows.Add(cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]);
            characters += rows[^1].Sum(cell => cell.Length + 1);
            if (
                (cellCount += rows[^1].Length) > limits.TableCells
                || BytesPerCharacter * characters > limits.TableBytes
            )
            {
                throw cellCount > limits.TableCells ? TableException.TooManyCells(limits) : TooLarge();
            }
        }

        // Rows of one width show the separator, and let a column have no name.
        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        if ((long)width * rows.Count(row => row.Length > 0) > limits.TableCells)
        {
            throw TableException.TooManyCells(limits);
        }

        var lines = rows.Select(row =>
            row.Length == 0 ? "" : string.Join(',', row.Select(Quoted)) + new string(',', width - row.Length)
        );
        return new Sheet(
            reader.Name,
            string.Join('\n', lines).TrimEnd('\n'),
            rows.Exists(row => row.Any(cell => Numeral.Read(cell).IsNumber))
        );
    }

    private TableException TooLarge() =>
        new($"Unzipped, the workbooks have more bytes than {SizeLimits.Name(limits.TableBytes)}.");

    private sealed record Sheet(string Name, string Text, bool HasNumbers);
}
