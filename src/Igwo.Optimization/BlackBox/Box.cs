using Igwo.Optimization.Running;

namespace Igwo.Optimization.BlackBox;

/// <summary>
/// The box to search. A discrete axis reaches almost half a step past its ends, so that every value has an equal share
/// of it.
/// </summary>
internal sealed class Box
{
    /// <summary>The middle of a range, as <see cref="Fraction"/> gives it.</summary>
    public const double Middle = 0.5;

    // In steps. A full half would round to a value beyond the end.
    private const double Overhang = 0.499;

    public Box(Search search)
    {
        Lower = [.. search.Lower];
        Upper = [.. search.Upper];
        IsDiscrete = new bool[search.Dimension];
        Free = [.. Enumerable.Range(0, search.Dimension).Where(i => Lower[i] < Upper[i])];
        Discrete = [.. search.Discrete.Where(i => Lower[i] < Upper[i])];
        foreach (var i in Discrete)
        {
            Lower[i] -= Overhang;
            Upper[i] += Overhang;
            IsDiscrete[i] = true;
        }

        Continuous = Discrete.Length == 0 ? Free : [.. Free.Where(i => !IsDiscrete[i])];
        Width = [.. Upper.Zip(Lower, (upper, lower) => upper - lower)];
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Width { get; }

    public bool[] IsDiscrete { get; }

    /// <summary>
    /// The variables that are not fixed. Each is in <see cref="Discrete"/> or in <see cref="Continuous"/>.
    /// </summary>
    public int[] Free { get; }

    public int[] Discrete { get; }

    public int[] Continuous { get; }

    public double At(int variable, double fraction) => Clamp(variable, Lower[variable] + (fraction * Width[variable]));

    public double Fraction(int variable, double value) => (value - Lower[variable]) / Width[variable];

    public double Clamp(int variable, double value) =>
        value > Upper[variable] ? Upper[variable]
        : value >= Lower[variable] ? value
        : Lower[variable];

    public bool Contains(int variable, double value) => value >= Lower[variable] && value <= Upper[variable];

    /// <summary>Mirrors a value that has left the box back into it.</summary>
    public double Reflect(int variable, double value) =>
        Clamp(variable, Clamp(variable, value) - (value - Clamp(variable, value)));

    public void Sample(double[] x, RandomSource random)
    {
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = At(i, random.Uniform());
        }
    }

    /// <summary>Moves one of some discrete variables by one step, up or down as its bounds allow.</summary>
    public void StepAtRandom(double[] x, int[] among, RandomSource random)
    {
        var i = random.Among(among);
        var step = random.Below(2) == 0 ? 1 : -1;
        x[i] += Contains(i, x[i] + step) ? step : -step;
    }

    /// <summary>Puts on its bound each coordinate that misses it only in the last digits.</summary>
    public void Snap(double[] x)
    {
        foreach (var i in Continuous)
        {
            var bound = x[i] - Lower[i] < Upper[i] - x[i] ? Lower[i] : Upper[i];
            x[i] =
                Math.Abs(x[i] - bound) < Tolerance.ShortRounding * Math.Min(Math.Abs(bound), Width[i]) ? bound : x[i];
        }
    }

    public void Round(double[] x)
    {
        foreach (var i in Discrete)
        {
            x[i] = Math.Round(x[i]) + 0.0;
        }
    }

    /// <summary>The largest difference in any variable, as a share of its range.</summary>
    public double Distance(double[] a, double[] b)
    {
        var largest = 0.0;
        foreach (var i in Free)
        {
            largest = Math.Max(largest, Math.Abs(a[i] - b[i]) / Width[i]);
        }

        return largest;
    }
}
