using System.Runtime.CompilerServices;

namespace Igwo.Optimization.Input;

/// <summary>How large a problem and a search may be. A fault names its limit as Igwo__Limits__Name.</summary>
internal record SizeLimits
{
    /// <summary>For stored work: what was accepted must run, whatever this process's own limits are.</summary>
    public static SizeLimits Unlimited { get; } =
        new()
        {
            Variables = int.MaxValue,
            DataValues = int.MaxValue,
            TableCells = int.MaxValue,
            TableBytes = int.MaxValue,
            Constraints = int.MaxValue,
            FormulaNesting = int.MaxValue,
            FormulaTerms = int.MaxValue,
            FormulaSize = long.MaxValue,
            Population = int.MaxValue,
            FrontPopulation = int.MaxValue,
            PopulationCells = long.MaxValue,
            FrontCells = long.MaxValue,
        };

    /// <summary>Variables, counting each component of a vector.</summary>
    public int Variables { get; init; } = 100_000;

    /// <summary>Numbers in lists and tables.</summary>
    public int DataValues { get; init; } = 2_000_000;

    /// <summary>Cells in all tables of a problem.</summary>
    public int TableCells { get; init; } = 2_000_000;

    /// <summary>The workbooks of a request, once unzipped.</summary>
    public int TableBytes { get; init; } = 128 << 20;

    /// <summary>Comparisons, with chains and families spelled out.</summary>
    public int Constraints { get; init; } = 100_000;

    /// <summary>Depth of brackets, operators and calls in a formula.</summary>
    public int FormulaNesting { get; init; } = 100;

    /// <summary>Numbers, names and operators in all formulas, with calls of the user's functions spelled out.</summary>
    public int FormulaTerms { get; init; } = 500_000;

    /// <summary>
    /// Operations in one evaluation, with ranges and calls spelled out and slow functions counted by their time.
    /// </summary>
    public long FormulaSize { get; init; } = 200_000_000;

    /// <summary>A member takes memory however few its variables, and sorting all cannot be interrupted.</summary>
    public int Population { get; init; } = 1_000_000;

    /// <summary>The same with several objectives, where ranking takes longer.</summary>
    public int FrontPopulation { get; init; } = 100_000;

    /// <summary>Population times the number of variables and constraints.</summary>
    public long PopulationCells { get; init; } = 20_000_000;

    /// <summary>A front's size times the number of variables and constraints.</summary>
    public long FrontCells { get; init; } = 1_000_000;

    /// <summary>Words for a limit in a message. Pass the property itself, which gives the setting its name.</summary>
    public static string Name(double value, [CallerArgumentExpression(nameof(value))] string setting = "") =>
        FormattableString.Invariant($"the limit of {value:#,0.###} (Igwo__Limits__{setting.Split('.')[^1]})");
}
