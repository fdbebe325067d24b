using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Algorithms.Hybrid.Scaling;

/// <summary>
/// The part of a wide box that suits a design: each wide variable keeps to a radius about zero, a little above its
/// size. The stages take their steps and samples in widths of their box, so within a window these follow the design.
/// </summary>
internal sealed class Window
{
    // A discrete variable needs some neighbours.
    private const double FewestSteps = 10;

    // Variables within this factor of each other are probably of one kind, and may trade places. They get one size.
    private const double Kindred = 30;

    // A design this far out is held back by the window, or soon will be.
    private const double EdgeShare = 0.9;

    // A radius that comes this near the user's own bound may as well reach it.
    private const double NearlyWhole = 0.1;

    private readonly Region whole;
    private readonly int[] wide;
    private readonly double[] radii;

    private Window(Region whole, int[] wide, double[] radii)
    {
        this.whole = whole;
        this.wide = wide;
        this.radii = radii;
        Axis[] axes = [.. whole.Axes];
        foreach (var i in wide.Where(i => radii[i] < whole.Axes[i].LargestMagnitude))
        {
            axes[i] = new WindowAxis(axes[i], radii[i]);
        }

        IsWhole = axes.SequenceEqual(whole.Axes);
        Region = IsWhole ? whole : whole.With(axes);
    }

    public Region Region { get; }

    public bool IsWhole { get; }

    public static Window Whole(Region whole, int[] wide) =>
        new(whole, wide, [.. whole.Axes.Select(axis => axis.LargestMagnitude)]);

    /// <summary>
    /// Only the sizes of the wide variables count. Each must be above 0, and at least the variable's magnitude.
    /// </summary>
    public static Window About(Region whole, int[] wide, double[] sizes, double radiusPerSize)
    {
        double[] ordered = [.. wide.Select(i => sizes[i]).Order()];
        var radii = new double[sizes.Length];
        foreach (var i in wide)
        {
            var axis = whole.Axes[i];
            var typical = ordered[3 * ordered.Length / 4];
            var size = sizes[i] < typical && typical < Kindred * sizes[i] ? typical : sizes[i];
            var radius = Math.Max(radiusPerSize * size, axis.LeastMagnitude + (FewestSteps * axis.Step));
            radii[i] = radius < NearlyWhole * axis.LargestMagnitude ? radius : axis.LargestMagnitude;
        }

        return new(whole, wide, radii);
    }

    public double Radius(int variable) => radii[variable];

    /// <summary>Whether a value is at or beyond an edge that is the window's own, and not the user's.</summary>
    public bool HoldsBack(int variable, double value) =>
        Math.Abs(value) > EdgeShare * radii[variable]
        && (value > 0 ? whole.Axes[variable].Max : -whole.Axes[variable].Min) > radii[variable];

    public bool HoldsBack(double[] values) => Array.Exists(wide, i => HoldsBack(i, values[i]));

    /// <summary>Whether no radius differs from the other's by more than this factor.</summary>
    public bool IsLike(Window other, double factor) =>
        Array.TrueForAll(wide, i => radii[i] <= factor * other.radii[i] && other.radii[i] <= factor * radii[i]);

    /// <summary>The geometric mean of its radii over the other's.</summary>
    public double MeanRatioTo(Window other) =>
        ScalarMath.Exp(wide.Average(i => ScalarMath.Log(radii[i] / other.radii[i])));

    /// <summary>The same window, larger by a factor.</summary>
    public Window Widened(double factor) => About(whole, wide, radii, factor);
}
