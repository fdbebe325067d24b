using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// Moves one item of a design, such as a point of a layout, and learns which variables form an item. Redrawing all
/// parts of one item spoils little more than redrawing one part, while parts of two items spoil both. So the right
/// <see cref="ItemLayout"/> has the least rise of the objective per part. The method is our own.
/// </summary>
internal sealed class ItemMoves(SearchContext context)
{
    // This share of the moves puts the item anywhere. The others shift it by a share of the range that is drawn from
    // the largest down to e^-depth of that.
    private const double RedrawShare = 0.35;
    private const double LargestShift = 0.3;
    private const double ShiftDepth = 4;

    // A redraw reaches this share of the range past each bound and is clamped, since good places often lie on bounds.
    private const double Overshoot = 0.2;

    // A layout is judged after this many rises. The others keep this share of the moves, in case the judgement is
    // wrong.
    private const int FewestRises = 8;
    private const double ExploringShare = 0.3;

    // The means follow about this many of the latest rises, since those grow as the design improves.
    private const int Memory = 200;

    private readonly Box box = context.Box;
    private readonly RandomSource random = context.Random;
    private readonly ItemLayout[] layouts = ItemLayout.All(context.Box.Free);
    private readonly GeometricMean[] rises = new GeometricMean[ItemLayout.All(context.Box.Free).Length];
    private GeometricMean allRises;

    /// <summary>What it costs to put an item anywhere; 0 until that is known.</summary>
    public double TypicalRise => allRises.Count == 0 ? 0 : ScalarMath.Exp(allRises.Logarithm);

    public Move Apply(double[] x)
    {
        var move = new Move(ChooseLayout(), IsRedraw: random.Uniform() < RedrawShare);
        var layout = layouts[move.Layout];
        var item = random.Below(layout.Items);
        var offset = random.Below(layout.Spare + 1);
        var shift = LargestShift * random.LogUniform(ShiftDepth);
        for (var part = 0; part < layout.Parts; part++)
        {
            var i = layout.Variable(item, part, offset);
            x[i] = move.IsRedraw
                ? box.At(i, ((1 + (2 * Overshoot)) * random.Uniform()) - Overshoot)
                : box.Clamp(i, x[i] + (shift * box.Width[i] * random.Normal()));
        }

        return move;
    }

    public void Record(Move move, double rise)
    {
        if (move.IsRedraw && rise is > 0 and < double.PositiveInfinity)
        {
            rises[move.Layout].Add(rise / layouts[move.Layout].Parts);
            allRises.Add(rise);
        }
    }

    private int ChooseLayout()
    {
        var best = 0;
        var isJudged = true;
        for (var k = 0; k < layouts.Length; k++)
        {
            best = rises[k].Logarithm < rises[best].Logarithm ? k : best;
            isJudged &= rises[k].Count >= FewestRises;
        }

        return isJudged && random.Uniform() >= ExploringShare ? best : random.Below(layouts.Length);
    }

    internal readonly record struct Move(int Layout, bool IsRedraw);

    // Rises span orders of magnitude, and a collision must not decide their mean.
    private struct GeometricMean
    {
        public int Count { get; private set; }

        public double Logarithm { get; private set; }

        public void Add(double value)
        {
            Count = Math.Min(Count + 1, Memory);
            Logarithm += (ScalarMath.Log(value) - Logarithm) / Count;
        }
    }
}
