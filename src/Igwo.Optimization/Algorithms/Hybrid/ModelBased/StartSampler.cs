using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>Draws starts for local solves, within what the constraints leave of the box.</summary>
internal sealed class StartSampler(Model model, Interval[] box, RandomSource random)
{
    // A range that reaches this far says nothing of its variable's size.
    private const double WideRange = 1e4;

    // A variable with such a range is drawn within e to this power of the size that it has in the given design.
    private const double SizeSpread = 2;

    /// <summary>A first design: random where the box gives a size, and else as near to 1 as it allows.</summary>
    public double[] First() =>
        model.Nearest([
            .. box.Select(range => range.Width < WideRange ? Uniform(range) : range.Clamp(range.Upper > 0 ? 1 : -1)),
        ]);

    /// <summary>Draws this share of a design's variables afresh.</summary>
    public double[] Redraw(double[] design, double share) =>
        model.Nearest([.. design.Select((value, i) => random.Uniform() < share ? Draw(box[i], value) : value)]);

    /// <summary>Moves every variable by about this share of its size.</summary>
    public double[] Shake(double[] design, double share) =>
        model.Nearest([
            .. design.Select((value, i) => box[i].Clamp(value + (share * SizeOf(box[i], value) * random.Normal()))),
        ]);

    private static double SizeOf(Interval range, double value) => Math.Min(range.Width, Math.Max(1, Math.Abs(value)));

    private double Uniform(Interval range) => ScalarMath.Lerp(range.Lower, range.Upper, random.Uniform());

    private double Draw(Interval range, double value)
    {
        var reach = SizeOf(range, value) * ScalarMath.Exp(SizeSpread * random.Uniform());
        return Uniform(
            range.Width < WideRange
                ? range
                : range & new Interval(range.Clamp(value) - reach, range.Clamp(value) + reach)
        );
    }
}
