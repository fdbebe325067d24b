namespace Igwo.Api.Reports.Plots;

/// <summary>Chooses the rows that a plot of many shows.</summary>
internal static class Thinning
{
    // More marks than this make a page large and show no more.
    private const int MostMarks = 1500;
    private const int KeptPerStretch = 3;

    public static double MarkSize(int marks) => marks > MostMarks / 5 ? 1.3 : 2.8;

    /// <summary>Of each stretch the first row, the lowest and the highest, so that no peak is lost.</summary>
    public static int[] Of(int[] rows, double[] values) =>
        rows.Length <= MostMarks
            ? rows
            :
            [
                .. rows.Chunk((int)Math.Ceiling((double)KeptPerStretch * rows.Length / MostMarks))
                    .SelectMany(stretch =>
                        stretch.Intersect([
                            stretch[0],
                            stretch.MinBy(row => values[row]),
                            stretch.MaxBy(row => values[row]),
                        ])
                    ),
            ];
}
