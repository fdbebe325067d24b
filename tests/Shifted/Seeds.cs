using System.Globalization;

namespace Igwo.Optimization.Numerics;

// Only the configuration Shifted compiles this into the library, for scripts/test --seed-offset. The offset is in the
// environment, so that it reaches every process of a test and one build serves all offsets. Without it such a build
// refuses to draw a number, so it cannot pass for the product.
internal static partial class Seeds
{
    // Far from the small seeds that tests use, so that no offset replays another's streams.
    private const long Stride = 0x2545F4914F6CDD1D;

    public static int Offset { get; } =
        int.Parse(
            Environment.GetEnvironmentVariable("SEED_OFFSET")
                ?? throw new InvalidOperationException("This build is only for scripts/test --seed-offset."),
            CultureInfo.InvariantCulture
        );

    static partial void Shift(ref long seed) => seed += Offset * Stride;
}
