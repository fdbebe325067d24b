using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>Ways to push a design out of its basin. Those that have worked are drawn more often.</summary>
internal sealed class Perturbations(SearchContext context, EliteArchive elite, OrderedVariables order)
{
    // Tries at a kind that a design may not allow, such as a swap where all values are alike.
    private const int Attempts = 10;

    // A success makes its kind likelier, but never so likely that the others are no longer tried.
    private const double WeightPerSuccess = 0.8;
    private const double MostWeight = 8;

    // A size, as a share of the range, is drawn from the largest down to e^-depth of that. A nudge may be far finer.
    private const double LargestSize = 0.3;
    private const double SizeDepth = 3;
    private const double NudgeDepth = 5.5;

    // Values within this share of the range are taken to lie in one basin, so a redraw, a swap or a move to a bound
    // goes further.
    private const double LeastMove = 0.1;

    // A parallelogram needs a side of this share of the box, and must move its item by this share of that side.
    private const double ShortestSide = 1e-6;
    private const double LeastRelocation = 0.5;

    // With fewer optima, the difference of two only leads from one to the other.
    private const int FewestOptimaToBlend = 3;

    private readonly Box box = context.Box;
    private readonly RandomSource random = context.Random;

    private readonly List<double> weights = [.. Enum.GetValues<Kind>().Select(kind => FirstWeight(kind, context.Box))];
    private Kind kind;
    private double size;

    private enum Kind
    {
        // Those that change a few variables.
        Redraw,
        Swap,
        ToBound,
        Nudge,
        Relocate,

        // Those that may change many.
        Shake,
        Blend,
        Step,
    }

    /// <summary>Whether the chosen kind changes only a few variables.</summary>
    public bool IsSparse => kind <= Kind.Relocate;

    public void Choose()
    {
        kind = (Kind)random.Spin(weights);
        size = LargestSize * random.LogUniform(kind == Kind.Nudge ? NudgeDepth : SizeDepth);
    }

    /// <summary>Makes a perturbation of the chosen kind or, where the design allows none, a redraw.</summary>
    public void Apply(double[] x)
    {
        Disturb(x);
        order.Sort(x);
    }

    /// <summary>The latest perturbation led to a better design.</summary>
    public void Reward() => weights[(int)kind] = Math.Min(weights[(int)kind] + WeightPerSuccess, MostWeight);

    private void Disturb(double[] x)
    {
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var isDone = kind switch
            {
                Kind.Swap => Swap(x),
                Kind.ToBound => ToBound(x),
                Kind.Nudge => Nudge(x),
                Kind.Relocate => Relocate(x),
                Kind.Shake => Shake(x),
                Kind.Blend => Blend(x),
                Kind.Step => Step(x),
                _ => Redraw(x),
            };
            if (isDone)
            {
                return;
            }
        }

        Redraw(x);
    }

    // Until successes say more, discrete steps and the rearrangements that clusters and packings need come most often.
    private static double FirstWeight(Kind kind, Box box) =>
        kind switch
        {
            Kind.Step => box.Discrete.Length > 0 ? 3 : 0,
            Kind.Swap or Kind.Relocate => 1.5,
            Kind.Redraw => 1,
            Kind.Nudge or Kind.Shake => 0.7,
            Kind.Blend => 0.6,
            _ => 0.35,
        };

    private bool Redraw(double[] x)
    {
        var layout = ItemLayout.Any(box.Free, random);
        var item = random.Below(layout.Items);
        var offset = random.Below(layout.Spare + 1);
        for (var part = 0; part < layout.Parts; part++)
        {
            var i = layout.Variable(item, part, offset);
            x[i] = box.At(i, (box.Fraction(i, x[i]) + LeastMove + ((1 - (2 * LeastMove)) * random.Uniform())) % 1);
        }

        return true;
    }

    private bool Swap(double[] x)
    {
        var i = random.Among(box.Free);
        var j = random.Among(box.Free);
        var a = box.Fraction(i, x[i]);
        var b = box.Fraction(j, x[j]);
        var halfStep = 0.5 / box.Width[i];
        var areAlike = Math.Abs(a - b) < (box.IsDiscrete[i] ? halfStep : LeastMove);
        if (areAlike || box.IsDiscrete[i] != box.IsDiscrete[j] || order.AreInOneChain(i, j))
        {
            return false;
        }

        x[i] = box.At(i, b);
        x[j] = box.At(j, a);
        return true;
    }

    private bool ToBound(double[] x)
    {
        var i = random.Among(box.Free);
        var goesUp = box.Fraction(i, x[i]) switch
        {
            < LeastMove => true,
            > 1 - LeastMove => false,
            _ => random.Below(2) == 0,
        };
        x[i] = goesUp ? box.Upper[i] : box.Lower[i];
        return true;
    }

    private bool Nudge(double[] x)
    {
        var i = random.Among(box.Free);
        var before = x[i];
        var step = Math.Max(size * box.Width[i] * (1 + random.Uniform()), box.IsDiscrete[i] ? 1 : 0);
        x[i] = box.Clamp(i, x[i] + (random.Below(2) == 0 ? step : -step));
        return x[i] != before;
    }

    // Moves an item to where it completes a parallelogram with three others, whatever the scale of the box.
    private bool Relocate(double[] x)
    {
        var layout = ItemLayout.Any(box.Free, random);
        var item = random.Below(layout.Items);
        var a = random.Below(layout.Items);
        var b = random.Below(layout.Items);
        var c = random.Below(layout.Items);
        var moved = 0.0;
        var side = 0.0;
        Span<double> targets = stackalloc double[layout.Parts];
        for (var part = 0; part < layout.Parts; part++)
        {
            var shift = FractionOf(b, part) - FractionOf(c, part);
            targets[part] = Math.Clamp(FractionOf(a, part) + shift, 0, 1);
            moved += Math.Abs(targets[part] - FractionOf(item, part));
            side += Math.Abs(shift);
        }

        if (a == c || side < ShortestSide || moved < LeastRelocation * side)
        {
            return false;
        }

        for (var part = 0; part < layout.Parts; part++)
        {
            x[layout.Variable(item, part)] = box.At(layout.Variable(item, part), targets[part]);
        }

        return true;

        double FractionOf(int which, int part) =>
            box.Fraction(layout.Variable(which, part), x[layout.Variable(which, part)]);
    }

    private bool Shake(double[] x)
    {
        foreach (var i in box.Free)
        {
            x[i] = box.Reflect(i, x[i] + (size * box.Width[i] * random.Normal()));
        }

        return true;
    }

    // Local optima often lie on a lattice, so the difference of two leads from a third to a fourth.
    private bool Blend(double[] x)
    {
        if (elite.Count < FewestOptimaToBlend)
        {
            return false;
        }

        var first = random.Below(elite.Count);
        var plus = elite[first].X;
        var minus = elite[random.Other(first, elite.Count)].X;
        foreach (var i in box.Free)
        {
            x[i] = box.Reflect(i, x[i] + (plus[i] - minus[i]));
        }

        return true;
    }

    private bool Step(double[] x)
    {
        do
        {
            box.StepAtRandom(x, box.Discrete, random);
        } while (random.Below(2) == 0);
        return true;
    }
}
