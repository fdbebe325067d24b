using Xunit.v3;

namespace Igwo.Tests;

/// <summary>
/// Leaves a test or class out of scripts/test --quick: it needs another program, such as PostgreSQL or a browser, or it
/// takes seconds.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    private const string Trait = "Speed";
    private const string Slow = "Slow";

    /// <summary>Fails a running test that lacks the mark, so that the whole run keeps the quick set honest.</summary>
    public static void Require(string program)
    {
        if (TestContext.Current.Test is { } test)
        {
            Assert.True(
                test.Traits.TryGetValue(Trait, out var speeds) && speeds.Contains(Slow),
                $"This test uses {program}, so mark it or its class as [Slow]."
            );
        }
    }

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new(Trait, Slow)];
}
