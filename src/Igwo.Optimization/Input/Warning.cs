using System.Text.Json;

namespace Igwo.Optimization.Input;

/// <summary>What a warning is about. Programs read these names, so none may change.</summary>
internal enum WarningCode
{
    /// <summary>Stored by another version, with no code that this one knows.</summary>
    Other,

    // Of a request.
    AmbiguousFormula,
    TableGuessed,
    EmptyCells,
    RowsLeftOut,
    IndexOutOfRange,
    BudgetUnused,
    RoundingUntracked,
    NoBudget,
    TrialsInBatches,
    UnequalBudgets,

    // Of a design.
    HugeBound,
    NoBestDesign,
    RoundingDecides,
    ToleranceMisledSearch,
    ToleranceMovesAnswer,
    EqualityOnlyByTolerance,
    NoisyObjective,
    LuckyDraw,

    // Of a search.
    CutShort,
    RunsDisagree,
    RunsMixed,

    // Of a front.
    FrontIsOneDesign,
    NoHypervolume,

    // Of a fit.
    NoStandardErrors,
    ParametersUndetermined,
    ParametersCorrelated,
    FitHeldByLimit,
}

/// <summary>Something that is allowed, and yet likely to mislead. Its text is only ever shown.</summary>
internal sealed record Warning(WarningCode Code, string Text)
{
    /// <summary>The code as users get it.</summary>
    public string CodeName => JsonNamingPolicy.CamelCase.ConvertName(Code.ToString());

    /// <summary>Whether it says that more search may find a better design, which a proof rules out.</summary>
    public bool DoubtsTheSearch =>
        Code is WarningCode.CutShort or WarningCode.RunsDisagree or WarningCode.ToleranceMisledSearch;

    public bool IsAboutTolerance =>
        Code
            is WarningCode.ToleranceMisledSearch
                or WarningCode.ToleranceMovesAnswer
                or WarningCode.EqualityOnlyByTolerance;

    public bool IsAboutWholeFront => Code is WarningCode.FrontIsOneDesign or WarningCode.NoHypervolume;

    public static Warning Read(string codeName, string text) =>
        new(Enum.TryParse<WarningCode>(codeName, ignoreCase: true, out var code) ? code : WarningCode.Other, text);

    /// <summary>The same, said of one problem among several.</summary>
    public Warning In(string problem) => this with { Text = $"In {Spelling.Quote(problem)}: {Text}" };
}
