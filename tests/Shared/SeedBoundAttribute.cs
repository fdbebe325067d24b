using System.Reflection;
using Xunit.v3;

namespace Igwo.Tests;

/// <summary>
/// A test that pins what a given seed yields, on purpose. Under scripts/test --seed-offset it is reported as skipped.
/// This is no way out for a test that needs luck: that one asserts a <see cref="SuccessRate"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SeedBoundAttribute(string reason) : BeforeAfterTestAttribute
{
    public string Reason => reason;

    public override void Before(MethodInfo methodUnderTest, IXunitTest test)
    {
#if SHIFTED
        Assert.SkipWhen(Optimization.Numerics.Seeds.Offset != 0, Reason);
#endif
    }
}
