using System.Runtime.Intrinsics;
using Igwo.Optimization.Algorithms.Hybrid.TradeOffs;
using Igwo.Optimization.Pareto;
using Igwo.Optimization.Regression;

namespace Igwo.Optimization.Algorithms.Hybrid.Surrogates;

/// <summary>What a trial at some design is worth, by the models. It is a logarithm, and larger is better.</summary>
internal interface IAcquisition
{
    /// <summary>Writes the worth of as many of eight designs as there is room for.</summary>
    void Rate(ReadOnlySpan<Lanes> values, Span<double> worths);

    /// <summary>Allows for a trial that is not told yet.</summary>
    void Expect(double[] design);
}

/// <summary>
/// The expected improvement times the chance to be feasible (Schonlau, Welch and Jones 1998), or that chance alone
/// while there is nothing to improve on.
/// </summary>
/// <param name="models">Of one objective.</param>
/// <param name="toBeat">Warped; NaN while no design is feasible.</param>
internal sealed class ExpectedImprovement(SurrogateSet models, double toBeat) : IAcquisition
{
    private readonly Surrogate objective = models.Objectives[0];

    public void Rate(ReadOnlySpan<Lanes> values, Span<double> worths)
    {
        var (mean, deviation) = objective.Predict(values);
        var logs = LaneMath.Log(deviation);
        for (var lane = 0; lane < worths.Length; lane++)
        {
            worths[lane] = double.IsNaN(toBeat)
                ? 0
                : logs[lane] + NormalTails.LogImprovement((toBeat - mean[lane]) / deviation[lane]);
        }

        models.AddLogChances(values, worths);
    }

    public void Expect(double[] design)
    {
        toBeat = models.SeemsFeasible(design) ? double.MinNumber(toBeat, objective.MeanAt(design)) : toBeat;
        models.Believe(design);
    }

    /// <summary>What a worth comes to in the objective's own units; infinite while no design is feasible.</summary>
    public double GainOf(double worth) =>
        double.IsNaN(toBeat)
            ? double.PositiveInfinity
            : objective.Warp.Undo(toBeat) - objective.Warp.Undo(toBeat - ScalarMath.Exp(worth));
}

/// <summary>
/// The hypervolume that a hopeful prediction would add, as in SMS-EGO (Ponweiser and others 2008), times the chance to
/// be feasible. Where that is none, the less a design is beaten by, the better.
/// </summary>
internal sealed class HopefulHypervolume : IAcquisition
{
    // A prediction is taken this many deviations better than its mean.
    private const double Hope = 0.5;

    // The worth of no gain, and what each range of being beaten takes off that.
    private const double LeastWorth = -30;
    private const double LossPerRange = 100;

    private readonly SurrogateSet models;
    private readonly ObjectiveScale scale;
    private readonly UndominatedRegion region;
    private readonly double[] reference;
    private readonly List<double[]> front = [];

    public HopefulHypervolume(
        SurrogateSet models,
        IReadOnlyList<FrontPoint> unbeaten,
        ObjectiveScale scale,
        double[] given
    )
    {
        this.models = models;
        this.scale = scale;
        reference = WorkingFront.ReferenceOn(scale, given);
        region = new(reference);
        unbeaten.Select(point => scale.Apply(point.Objectives)).ToList().ForEach(Add);
    }

    public void Rate(ReadOnlySpan<Lanes> values, Span<double> worths)
    {
        var hoped = Hoped(values);
        for (var lane = 0; lane < worths.Length; lane++)
        {
            var point = PointOf(hoped, lane);
            var gain = region.Gain(point);
            worths[lane] =
                gain > 0 ? Math.Max(LeastWorth, ScalarMath.Log(gain)) : LeastWorth - (LossPerRange * Shortfall(point));
        }

        models.AddLogChances(values, worths);
    }

    public void Expect(double[] design)
    {
        if (models.SeemsFeasible(design))
        {
            Add(PointOf(Hoped(Array.ConvertAll(design, Vector512.Create)), lane: 0));
        }

        models.Believe(design);
    }

    private void Add(double[] point)
    {
        front.Add(point);
        region.Add(point);
    }

    private Lanes[] Hoped(ReadOnlySpan<Lanes> values)
    {
        var hoped = new Lanes[reference.Length];
        for (var k = 0; k < hoped.Length; k++)
        {
            var (mean, deviation) = models.Objectives[k].Predict(values);
            hoped[k] = mean - (Hope * deviation);
        }

        return hoped;
    }

    private double[] PointOf(Lanes[] hoped, int lane) =>
        [.. hoped.Select((lanes, k) => scale.Apply(models.Objectives[k].Warp.Undo(lanes[lane]), k))];

    // How much better in every objective it would have to be, to add anything.
    private double Shortfall(double[] point)
    {
        var most = point.Zip(reference, (value, edge) => value - edge).Max();
        foreach (var member in front)
        {
            var lead = double.PositiveInfinity;
            for (var k = 0; k < point.Length; k++)
            {
                lead = Math.Min(lead, point[k] - member[k]);
            }

            most = Math.Max(most, lead);
        }

        return most;
    }
}
