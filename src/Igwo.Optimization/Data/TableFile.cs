using Igwo.Optimization.Data;

namespace Igwo.Optimization;

/// <summary>Reads a table from a CSV, TSV or Excel file.</summary>
public static class TableFile
{
    /// <summary>The file's table, as text.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The sheet, the encoding and so on, where the file does not show them.</param>
    /// <exception cref="InvalidInputException">The file holds no table that can be read.</exception>
    public static TableDefinition Read(string path, TableDefinition? options = null)
    {
        var faults = new Faults();
        var workbooks = new Workbooks(new SizeLimits());
        var table = Read(
            Path.GetFileNameWithoutExtension(path),
            File.ReadAllBytes(path),
            options ?? new(),
            workbooks,
            faults
        );
        faults.ThrowIfAny();
        return table;
    }

    /// <summary>Returns the options alone after adding a fault.</summary>
    internal static TableDefinition Read(
        string name,
        byte[] file,
        TableDefinition options,
        Workbooks workbooks,
        Faults at
    )
    {
        try
        {
            if (options is not { Text: null, Records: null })
            {
                throw new TableException("The table is given twice, in the request and as a file: keep only one.");
            }

            if (Workbooks.IsWorkbook(file))
            {
                return options with { Text = workbooks.ToText(file, options.Sheet, name) };
            }

            var (text, guess) = TextDecoder.Decode(file, options.Encoding);
            return options with { Text = text, GuessedEncoding = guess };
        }
        catch (TableException fault)
        {
            at.AddUnreadable(fault.Message);
            return options;
        }
    }
}
