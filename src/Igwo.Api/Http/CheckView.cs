namespace Igwo.Api.Http;

/// <summary>A request that has no faults. One that has gets the 400 that posting it would.</summary>
/// <param name="Warnings">What in it is allowed but likely to mislead.</param>
internal sealed record CheckView(IReadOnlyList<string> Warnings);
