using System.Runtime.CompilerServices;
using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Evolution;

/// <summary>
/// One run of CMA-ES with negative weights (Hansen 2016, arXiv:1604.00772), a generation at a time. Ours measures steps
/// in widths of the box, bends samples back into it, ranks by feasibility, factors by Cholesky's method in place of
/// eigenvectors, and keeps discrete variables from freezing.
/// </summary>
internal sealed class CovarianceAdaptation(SearchContext context)
{
    // Within this share of the width from a bound, samples are bent back into the box.
    private const double Bend = 0.02;

    // A discrete variable keeps at least this deviation, in steps, or it would freeze on one value.
    private const double LeastDiscreteDeviation = 0.2;

    // The run ends where a generation's scores differ only by rounding, where its median has not improved for the
    // tutorial's 120 + 30n/λ generations, or where the tutorial's fifth of a deviation no longer moves the mean.
    private const int LeastStagnantGenerations = 120;
    private const int StagnantEvaluationsPerVariable = 30;
    private const double NoEffectShare = 0.2;

    // About 0 any deviation moves the mean, so there the run ends at this share of the box.
    private const double SmallestDeviation = 1e-24;

    // The clock is read only where a generation is huge.
    private const int SamplesPerClockReading = 1024;

    private readonly int[] free = context.Box.Free;
    private readonly Covariance covariance = new(context.Box.Free.Length);
    private readonly double[] mean = new double[context.Box.Free.Length];
    private readonly double[] stepPath = new double[context.Box.Free.Length];
    private readonly double[] path = new double[context.Box.Free.Length];
    private readonly double[] meanDraw = new double[context.Box.Free.Length];
    private readonly double[] step = new double[context.Box.Free.Length];
    private StrategyConstants constants = null!;
    private double[][] draws = [];
    private int[] order = [];
    private double sigma;
    private int generation;
    private int lastGain;
    private Fitness lastMedian;

    /// <summary>The best point since the start.</summary>
    public Point Leader { get; } = context.Points.New();

    public bool HasEnded { get; private set; } = true;

    /// <summary>The largest deviation of any variable, as a share of its range.</summary>
    public double Spread { get; private set; }

    /// <summary>The tutorial's λ = 4 + ⌊3 ln n⌋.</summary>
    public static int DefaultOffspring(int dimension) => 4 + (int)(3 * ScalarMath.Log(Math.Max(1, dimension)));

    public void Start(double[] centre, double deviation, int offspring)
    {
        constants = new StrategyConstants(free.Length, offspring, covariance.IsDiagonal);
        order = new int[offspring];
        draws = draws.Length >= offspring ? draws : [.. draws, .. Dense.Matrix(offspring - draws.Length, free.Length)];
        sigma = deviation;
        generation = 0;
        lastGain = 0;
        HasEnded = false;
        Leader.Fitness = Fitness.Undefined;
        lastMedian = Fitness.Undefined;
        covariance.Reset();
        for (var k = 0; k < free.Length; k++)
        {
            mean[k] = Unbend(free[k], centre[free[k]]);
            stepPath[k] = 0;
            path[k] = 0;
        }
    }

    public async ValueTask Step()
    {
        var points = context.Points.Scratch(order.Length);
        for (var k = 0; k < order.Length && !IsInterrupted(k); k++)
        {
            Sample(draws[k], points[k].X);
        }

        await context.Oracle.Evaluate(points, order.Length);
        Rank(points);
        generation++;
        RecordProgress(points);
        var isUsable = Adapt();
        HasEnded =
            !isUsable
            || IsFlat(points[0].Fitness, points[order.Length - 1].Fitness)
            || !Leader.Fitness.IsDefined
            || HasStagnated();
    }

    private static bool IsFlat(in Fitness best, in Fitness worst) =>
        worst.IsDefined
        && Math.Abs(worst.Objective - best.Objective) <= Tolerance.LastDigits * Math.Abs(worst.Objective)
        && worst.ScaledViolation - best.ScaledViolation <= Tolerance.LastDigits * worst.ScaledViolation;

    private bool HasStagnated() =>
        generation - lastGain
        > LeastStagnantGenerations + (StagnantEvaluationsPerVariable * free.Length / order.Length);

    private void RecordProgress(Point[] ranked)
    {
        if (context.Ranking.IsBetter(ranked[0].Fitness, Leader.Fitness))
        {
            Leader.CopyFrom(ranked[0]);
        }

        // Under noise the best is a lucky draw, so progress is judged by the median.
        var median = ranked[order.Length / 2].Fitness;
        if (context.Ranking.IsBetter(median, lastMedian))
        {
            lastGain = generation;
            lastMedian = median;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sample(double[] z, double[] x)
    {
        var random = context.Random;
        var box = context.Box;
        for (var k = 0; k < z.Length; k++)
        {
            z[k] = random.Normal();
        }

        covariance.Shape(z, step);
        box.Lower.CopyTo(x, 0);
        for (var k = 0; k < z.Length; k++)
        {
            var i = free[k];
            var value = mean[k] + (sigma * step[k] * box.Width[i]);
            var margin = Bend * box.Width[i];
            x[i] = value >= box.Lower[i] + margin && value <= box.Upper[i] - margin ? value : BendIntoBox(i, value);
        }
    }

    // Mirrors at a line just outside each bound, and joins the two slopes by a parabola, so that an optimum on a bound
    // is a smooth minimum.
    private double BendIntoBox(int variable, double value)
    {
        const double Span = 1 + (2 * Bend);
        var unfolded = context.Box.Fraction(variable, value) + Bend;
        var folded = Math.Abs(unfolded - (2 * Span * Math.Round(unfolded / (2 * Span))));
        var edge = Math.Min(folded, Span - folded);
        var inside = edge < 2 * Bend ? edge * edge / (4 * Bend) : edge - Bend;
        return context.Box.At(variable, folded < Span / 2 ? inside : 1 - inside);
    }

    private double Unbend(int variable, double value)
    {
        var fraction = context.Box.Fraction(variable, value);
        var inside = Math.Max(0, Math.Min(fraction, 1 - fraction));
        var outward = inside < Bend ? inside + Bend - Math.Sqrt(4 * Bend * inside) : 0;
        return value + ((fraction < Box.Middle ? -outward : outward) * context.Box.Width[variable]);
    }

    private void Rank(Point[] points)
    {
        for (var k = 0; k < order.Length; k++)
        {
            points[k].Index = k;
        }

        context.Ranking.Sort(points.AsSpan(0, order.Length));
        for (var rank = 0; rank < order.Length; rank++)
        {
            order[rank] = points[rank].Index;
        }
    }

    private bool IsInterrupted(int sample) =>
        (sample + 1) % SamplesPerClockReading == 0 && context.Search.IsInterrupted;

    // Equations 41 to 47. Returns whether the distribution is still of use.
    private bool Adapt()
    {
        MoveMean();
        var pathLength = UpdateStepPath();
        UpdateCovariance(IsSteady(pathLength));
        sigma *= ScalarMath.Exp(Math.Min(1, constants.StepPathRate / constants.StepDamping * (pathLength - 1)));
        return KeepDeviationsInRange() && covariance.TryFactor();
    }

    // Leaves the better half's weighted draw in meanDraw, and the step that it makes in step.
    private void MoveMean()
    {
        Array.Clear(meanDraw);
        for (var rank = 0; rank < order.Length / 2; rank++)
        {
            Dense.AddScaled(meanDraw, constants.Weights[rank], draws[order[rank]]);
        }

        covariance.Shape(meanDraw, step);
        for (var k = 0; k < free.Length; k++)
        {
            mean[k] += sigma * step[k] * context.Box.Width[free[k]];
        }
    }

    // Returns the path's length, as a multiple of what random selection would give.
    private double UpdateStepPath()
    {
        var rate = constants.StepPathRate;
        Dense.Scale(stepPath, 1 - rate);
        Dense.AddScaled(stepPath, Math.Sqrt(rate * (2 - rate) * constants.EffectiveParents), meanDraw);
        return Dense.Norm(stepPath) / constants.ExpectedLength;
    }

    // The tutorial's h_σ. While the step size is still growing fast, the covariance must not grow with it.
    private bool IsSteady(double pathLength)
    {
        var filled = 1 - ScalarMath.Exp(2 * generation * ScalarMath.Log(1 - constants.StepPathRate));
        return pathLength / Math.Sqrt(filled) < 1.4 + (2.0 / (free.Length + 1));
    }

    // The rank-one update from the evolution path, then the rank-μ update from all draws.
    private void UpdateCovariance(bool isSteady)
    {
        var c = constants;
        var pathGain = c.PathRate * (2 - c.PathRate);
        Dense.Scale(path, 1 - c.PathRate);
        Dense.AddScaled(path, isSteady ? Math.Sqrt(pathGain * c.EffectiveParents) : 0, step);
        covariance.Scale(1 + (isSteady ? 0 : c.RankOneRate * pathGain) - c.RankOneRate - (c.RankMuRate * c.WeightSum));
        covariance.AddOuterProduct(c.RankOneRate, path);
        for (var rank = 0; rank < order.Length && !IsInterrupted(rank); rank++)
        {
            var weight = c.Weights[rank];
            var z = draws[order[rank]];
            if (weight != 0)
            {
                covariance.Shape(z, step);
                covariance.AddOuterProduct(
                    c.RankMuRate * (weight > 0 ? weight : weight * free.Length / Dense.Dot(z, z)),
                    step
                );
            }
        }
    }

    private bool KeepDeviationsInRange()
    {
        var widest = 0.0;
        var canMove = false;
        for (var k = 0; k < free.Length; k++)
        {
            var width = context.Box.Width[free[k]];
            if (context.Box.IsDiscrete[free[k]])
            {
                var least = LeastDiscreteDeviation / (width * sigma);
                covariance.Variance(k) = Math.Max(covariance.Variance(k), least * least);
            }

            var deviation = sigma * covariance.Deviation(k);
            widest = Math.Max(widest, deviation);
            canMove |= deviation > SmallestDeviation && mean[k] + (NoEffectShare * deviation * width) != mean[k];
        }

        sigma /= Math.Max(1, widest);
        Spread = widest;
        return canMove;
    }
}
