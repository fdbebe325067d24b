using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Local;

namespace Igwo.Optimization.Algorithms.Hybrid.Scaling;

/// <summary>A design, and the sizes of its variables.</summary>
internal sealed record ScaledDesign(double[] Values, DesignFitness Fitness, double[] Sizes);

/// <summary>
/// A local solve in a wide box. It solves within a window about the design, and then in a new one for as long as the
/// design has met the edge or has changed its size. It is a trust region for whole solves, which grows ever faster.
/// </summary>
internal sealed class AdaptiveScaling(Search search, int[] wide)
{
    // Room to cross zero and to grow.
    private const double RadiusPerSize = 4;

    // The growth is squared with each window that was too small, up to what one solve can still resolve.
    private const double FirstGrowth = 10;
    private const double MostGrowth = 1e8;

    // A variable that has grown by this factor in one solve is on its way too, though another met the edge first.
    private const double Growing = 1.5;

    // Solving again pays if some size was off by more than this factor.
    private const double Misfit = 30;

    // Enough windows to run away to the end of any axis.
    private const int MostWindows = 40;

    // Of the horizon. A valley that is curved in these coordinates could take all of it.
    private const double MostShare = 0.2;

    public SizeProbe Probe { get; } = new(search, wide);

    /// <summary>The sizes are those for the first window, and by default the values' own.</summary>
    public async ValueTask<ScaledDesign> Follow(double[] values, double[]? sizes = null)
    {
        sizes ??= [.. values.Zip(search.Region.Axes, (value, axis) => axis.SizeOf(value))];
        var end = search.Evaluations + (MostShare * search.Horizon);
        var window = WindowFor(sizes);
        var growth = FirstGrowth;
        var before = DesignFitness.Undefined;
        for (var turn = 0; turn < MostWindows; turn++)
        {
            var (reached, fitness) = await Solve(window, values);
            sizes = await Probe.Measure(reached);
            var isHeldBack = window.HoldsBack(reached);
            var fitting = WindowFor(sizes);
            if (
                !fitness.ClearlyBeats(before)
                || (!isHeldBack && (window.IsLike(fitting, Misfit) || search.Evaluations > end))
            )
            {
                return new(reached, fitness, sizes);
            }

            foreach (var i in isHeldBack ? wide : [])
            {
                if (window.HoldsBack(i, reached[i]) || Math.Abs(reached[i]) > Growing * Math.Abs(values[i]))
                {
                    sizes[i] = Math.Max(sizes[i], growth * Math.Abs(reached[i]));
                }
            }

            growth = isHeldBack ? Math.Min(growth * growth, MostGrowth) : FirstGrowth;
            window = WindowFor(sizes);
            values = reached;
            before = fitness;
        }

        return new(values, before, sizes);
    }

    private Window WindowFor(double[] sizes) => Window.About(search.Region, wide, sizes, RadiusPerSize);

    private async ValueTask<(double[] Values, DesignFitness Fitness)> Solve(Window window, double[] values)
    {
        var context = new SearchContext(search.Within(window.Region, [values]));
        context.Search.Stage = StageNames.Local;
        var point = await context.BeginAtInitialPoint();
        await context.Calibrate(point);
        await new LocalSearch(context).Solve(point, Effort.FromGoodStart(Fitness.Undefined));
        return (
            window.Region.ValuesAt(point.X),
            new DesignFitness(point.Fitness.Violation, IsLoose: !point.Fitness.IsFeasible, point.Fitness.Objective)
        );
    }
}
