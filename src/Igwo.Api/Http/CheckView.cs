using Igwo.Optimization.Input;

namespace Igwo.Api.Http;

/// <summary>A request that has no faults. One that has gets the 400 that posting it would.</summary>
/// <param name="Warnings">What in it is allowed but likely to mislead.</param>
/// <param name="WarningCodes">A stable code for each warning, in the same order.</param>
internal sealed record CheckView(IReadOnlyList<string> Warnings, IReadOnlyList<string> WarningCodes)
{
    public static CheckView Of(IReadOnlyList<Warning> warnings) =>
        new([.. warnings.Select(warning => warning.Text)], [.. warnings.Select(warning => warning.CodeName)]);
}
