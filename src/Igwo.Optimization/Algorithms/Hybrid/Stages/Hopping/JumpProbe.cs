using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// Looks for a jump in the objective between the best design and a random one. It cuts the line into pieces, and goes
/// on with the steepest. Its rise shrinks with its length unless it holds a jump. The method is our own.
/// </summary>
internal static class JumpProbe
{
    // The ends of the pieces fill one block of the evaluator.
    private const int Pieces = 7;

    // A jump keeps this share of the largest rise through all cuts, over which a slope keeps a hundredth of that.
    private const int Cuts = 7;
    private const double KeptShare = 1e-3;

    // Values that are rounded jump too: by the noise, or in the last digits.
    private const double NoiseMargin = 100;

    public static async ValueTask<bool> FindsJump(SearchContext context)
    {
        double[] from = [.. context.Best.X];
        var to = new double[from.Length];
        context.Box.Sample(to, context.Random);
        var ends = context.Points.Scratch(Pieces + 1);
        var largest = 0.0;
        for (var cut = 0; cut < Cuts; cut++)
        {
            Divide(from, to, ends);
            await context.Oracle.Evaluate(ends, Pieces + 1);
            var (piece, rise) = SteepestPiece(ends);
            largest = Math.Max(largest, rise);
            var noise =
                Math.Max(NoiseMargin * context.Noise.Level, Tolerance.ShortRounding)
                * Math.Abs(ends[piece].Fitness.Objective);
            if (!(rise > Math.Max(KeptShare * largest, noise)))
            {
                return false;
            }

            ends[piece].X.CopyTo(from, 0);
            ends[piece + 1].X.CopyTo(to, 0);
        }

        return true;
    }

    private static void Divide(double[] from, double[] to, Point[] ends)
    {
        for (var k = 0; k <= Pieces; k++)
        {
            for (var i = 0; i < from.Length; i++)
            {
                ends[k].X[i] = from[i] + ((to[i] - from[i]) * k / Pieces);
            }
        }
    }

    private static (int Piece, double Rise) SteepestPiece(Point[] ends) =>
        Enumerable
            .Range(0, Pieces)
            .Select(k => (Piece: k, Rise: Math.Abs(ends[k + 1].Fitness.Objective - ends[k].Fitness.Objective)))
            .MaxBy(entry => entry.Rise);
}
