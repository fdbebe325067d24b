namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// A guess at how variables form items, such as points: an item's parts stand in a row, or a vector's length apart.
/// </summary>
internal readonly record struct ItemLayout(int[] Variables, int Parts, bool IsInRows)
{
    // Items are guessed to be numbers, or points in a plane or in space.
    private const int MostParts = 3;

    public int Items => Variables.Length / Parts;

    public int Spare => Variables.Length % Parts;

    public static ItemLayout[] All(int[] variables) =>
        [
            new(variables, 1, IsInRows: true),
            .. Enumerable
                .Range(2, MostParts - 1)
                .SelectMany(parts => (ItemLayout[])[new(variables, parts, true), new(variables, parts, false)]),
        ];

    public static ItemLayout Any(int[] variables, RandomSource random) =>
        new(variables, Math.Min(1 + random.Below(MostParts), variables.Length), random.Below(2) == 0);

    public int Variable(int item, int part, int offset = 0) =>
        Variables[offset + (IsInRows ? (item * Parts) + part : (part * Items) + item)];
}
