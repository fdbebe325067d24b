using Igwo.Optimization.Algorithms.Ranking;
using Igwo.Optimization.Numerics;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>Ways to push a design out of its basin. Those that have worked are drawn more often.</summary>
internal sealed class Disturbances(Landscape landscape, Elite elite)
{
    private readonly Box box = landscape.Box;
    private readonly RandomSource random = landscape.Random;
    private readonly double[] weights = [Knob.V("w0", 1), Knob.V("w1", 1), Knob.V("w2", 1), Knob.V("w3", 0.5), Knob.V("w4", 0.5), landscape.Box.Discrete.Length > 0 ? 4 : 0];
    private Kind latest;

    private enum Kind { Redraw, Shake, Swap, ToBound, Blend, Step }

    /// <summary>Whether the chosen kind changes only a few variables.</summary>
    public bool IsSparse => latest is Kind.Redraw or Kind.Swap or Kind.ToBound;

    public void Choose() => latest = Draw();

    public void Apply(double[] x)
    {
        switch (latest)
        {
            case Kind.Redraw:
                Redraw(x);
                break;
            case Kind.Swap when box.Free.Length > 1:
                Swap(x);
                break;
            case Kind.ToBound:
                var i = Any(box.Free);
                x[i] = x[i] == box.Lower[i] || (x[i] != box.Upper[i] && random.Below(2) == 0) ? box.Upper[i] : box.Lower[i];
                break;
            case Kind.Blend when elite.Count > 2:
                Blend(x);
                break;
            case Kind.Step:
                Step(x);
                break;
            default:
                Shake(x);
                break;
        }
    }

    /// <summary>The latest disturbance led to a better design.</summary>
    public void Reward() => weights[(int)latest] = Math.Min(weights[(int)latest] + Knob.V("wr", 0.5), 8);

    private Kind Draw()
    {
        var (ticket, kind) = (random.Uniform() * weights.Sum(), 0);
        while (kind < weights.Length - 1 && weights[kind + 1] > 0 && (ticket -= weights[kind]) >= 0)
        {
            kind++;
        }

        return (Kind)kind;
    }

    private int Any(int[] variables) => variables[random.Below(variables.Length)];

    // Variables that belong together, such as a point's coordinates, stand in a row or a vector's length apart.
    private void Redraw(double[] x)
    {
        var (n, count) = (box.Free.Length, 1 + random.Below(3));
        var (first, stride) = (random.Below(n), random.Below(2) == 0 ? 1 : n / count);
        for (var k = 0; k < count; k++)
        {
            var i = box.Free[(first + (k * stride)) % n];
            x[i] = box.At(i, random.Uniform());
        }
    }

    private void Shake(double[] x)
    {
        var size = Knob.V("shk", 0.3) * Portable.Exp(-Knob.V("shr", 2.5) * random.Uniform());
        foreach (var i in box.Free)
        {
            x[i] = box.Reflect(i, x[i] + (size * box.Width[i] * random.Normal()));
        }
    }

    private void Swap(double[] x)
    {
        for (var attempt = 0; attempt < 10; attempt++)
        {
            var (i, j) = (Any(box.Free), Any(box.Free));
            var (a, b) = (box.Fraction(i, x[i]), box.Fraction(j, x[j]));
            if (Math.Abs(a - b) > 0.05 && box.IsDiscrete[i] == box.IsDiscrete[j])
            {
                (x[i], x[j]) = (box.At(i, b), box.At(j, a));
                return;
            }
        }

        Redraw(x);
    }

    // Local optima often lie on a lattice, so the difference of two leads from a third to a fourth.
    private void Blend(double[] x)
    {
        var first = random.Below(elite.Count);
        var (plus, minus) = (elite[first].X, elite[(first + 1 + random.Below(elite.Count - 1)) % elite.Count].X);
        foreach (var i in box.Free)
        {
            x[i] = box.Reflect(i, x[i] + plus[i] - minus[i]);
        }
    }

    private void Step(double[] x)
    {
        do
        {
            var (i, step) = (Any(box.Discrete), random.Below(2) == 0 ? 1 : -1);
            x[i] += box.Clamp(i, x[i] + step) == x[i] + step ? step : -step;
        }
        while (random.Below(2) == 0);
    }
}
