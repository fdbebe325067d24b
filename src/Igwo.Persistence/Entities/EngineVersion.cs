namespace Igwo.Persistence.Entities;

/// <summary>
/// Marks stored work, so that no process takes what a later version has asked for. It rises with each release that
/// adds to requests or changes any run's result.
/// </summary>
internal static class EngineVersion
{
    public const int Current = 3;
}
