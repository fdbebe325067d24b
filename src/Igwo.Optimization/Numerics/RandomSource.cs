using System.Runtime.InteropServices;

namespace Igwo.Optimization.Numerics;

/// <summary>Random numbers in bulk or one at a time. Tests script it to check an algorithm's step by hand.</summary>
internal abstract class RandomSource
{
    private const int Buffered = 64;
    private readonly double[] uniforms = new double[Buffered];
    private readonly double[] normals = new double[Buffered];
    private int uniformsLeft;
    private int normalsLeft;

    /// <summary>
    /// Uniform in [0, 1), in steps of 2^-32: plenty for the coefficients of a move, at half the cost.
    /// </summary>
    public abstract void FillCoefficients(Span<Lanes> target);

    /// <summary>Uniform in [0, 1), in steps of 2^-52.</summary>
    public abstract void FillUniform(Span<Lanes> target);

    /// <summary>Normal with mean 0 and deviation 1.</summary>
    public abstract void FillNormal(Span<Lanes> target);

    public virtual double Uniform()
    {
        if (uniformsLeft == 0)
        {
            FillUniform(MemoryMarshal.Cast<double, Lanes>(uniforms.AsSpan()));
            uniformsLeft = Buffered;
        }

        return uniforms[--uniformsLeft];
    }

    public virtual double Normal()
    {
        if (normalsLeft == 0)
        {
            FillNormal(MemoryMarshal.Cast<double, Lanes>(normals.AsSpan()));
            normalsLeft = Buffered;
        }

        return normals[--normalsLeft];
    }

    /// <summary>A whole number from 0 to count - 1.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>Any of those numbers but one.</summary>
    public int Other(int except, int count) => (except + 1 + Below(count - 1)) % count;

    public T Among<T>(T[] items) => items[Below(items.Length)];

    /// <summary>From e^-depth to 1, with each order of magnitude as likely.</summary>
    public double LogUniform(double depth) => ScalarMath.Exp(-depth * Uniform());

    /// <summary>
    /// The roulette wheel: a place, with a chance in proportion to its weight. The first if all are 0.
    /// </summary>
    public int Spin(List<double> weights)
    {
        var left = Uniform() * weights.Sum();
        var chosen = 0;
        for (var i = 0; i < weights.Count && left >= 0; i++)
        {
            chosen = weights[i] > 0 ? i : chosen;
            left -= weights[i];
        }

        return chosen;
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = Below(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }
}
