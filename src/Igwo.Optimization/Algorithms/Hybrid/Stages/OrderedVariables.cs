using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Integers;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages;

/// <summary>
/// Chains of variables that the constraints keep in ascending order, as with switching times or knots. A local solve
/// from a start that is out of order first presses the chain into a few clumps, and seldom parts them again. Sorting
/// keeps the start's spread. The method is our own, and finds the chains from the constraints' values.
/// </summary>
internal sealed class OrderedVariables(SearchContext context)
{
    // Two variables are in order half of the time anyway.
    private const int ShortestChain = 3;

    // A constraint such as abs(a - b) >= 1 looks like an order from one design, but hardly from this many.
    private const int Checks = 8;

    // Of the terms of a difference: what rounding leaves of a measured slope.
    private const double Rounding = 1e-6;

    // As a share of the range, at each end. It is a quarter of this on average.
    private const double MostOvershoot = 0.5;

    private readonly Box box = context.Box;
    private int[][]? chains;
    private double[] values = [];

    public bool HasChains => chains is { Length: > 0 };

    private bool MayHaveChains =>
        box.Free.Length >= ShortestChain
        && context.Search.IsEquality.Count(isEquality => !isEquality) >= ShortestChain - 1
        && LinearModel.Fits(context);

    /// <summary>Looks for the chains, once, as soon as some design is defined.</summary>
    public async ValueTask Find()
    {
        if (chains is null && context.Best.Fitness.IsDefined)
        {
            chains = MayHaveChains ? Join(await Confirm(await MeasureLinks())) : [];
            values = new double[chains.Select(chain => chain.Length).DefaultIfEmpty().Max()];
        }
    }

    public bool AreInOneChain(int i, int j)
    {
        foreach (var chain in chains ?? [])
        {
            if (chain.Contains(i))
            {
                return chain.Contains(j);
            }
        }

        return false;
    }

    public void Sort(double[] x)
    {
        foreach (var chain in chains ?? [])
        {
            for (var k = 0; k < chain.Length; k++)
            {
                values[k] = x[chain[k]];
            }

            Array.Sort(values, 0, chain.Length);
            for (var k = 0; k < chain.Length; k++)
            {
                x[chain[k]] = box.Clamp(chain[k], values[k]);
            }
        }
    }

    /// <summary>
    /// Draws a design with its chains in order. Sorted uniform values are always spread about evenly, so each chain is
    /// stretched past its bounds by a random amount, and what lies beyond waits on the bound.
    /// </summary>
    public void Sample(double[] x)
    {
        var random = context.Random;
        box.Sample(x, random);
        foreach (var chain in chains ?? [])
        {
            var below = MostOvershoot * random.Uniform() * random.Uniform();
            var above = MostOvershoot * random.Uniform() * random.Uniform();
            foreach (var i in chain)
            {
                x[i] = box.At(i, ((1 + below + above) * random.Uniform()) - below);
            }
        }

        Sort(x);
    }

    private async ValueTask<List<Link>> MeasureLinks()
    {
        var origin = context.Points.NewWithConstraints();
        await context.Oracle.EvaluateCopy(context.Best, origin);
        var columns = (await LinearModel.Measure(context, origin)).Columns;
        var links = new List<Link>();
        for (var row = 0; row < origin.Constraints.Length; row++)
        {
            // The runner may put a value that is on its limit exactly there, so even an idle variable has some effect.
            var least = Rounding * columns.Select(column => Math.Abs(column.Effects[row])).DefaultIfEmpty().Max();
            var slopes = columns
                .Where(column => Math.Abs(column.Effects[row]) > least)
                .Select(column => (column.Variable, Slope: column.Effects[row] / column.Unit))
                .DistinctBy(entry => entry.Variable)
                .Take(3)
                .OrderByDescending(entry => entry.Slope);
            if (!context.Search.IsEquality[row] && slopes.ToArray() is [{ Slope: > 0 } lower, { Slope: < 0 } upper])
            {
                var gap = (origin.Constraints[row] / lower.Slope) - origin.X[lower.Variable] + origin.X[upper.Variable];
                links.Add(new Link(row, lower.Variable, upper.Variable, lower.Slope, gap));
            }
        }

        return links;
    }

    // Keeps the links that hold at random designs too, and that allow no overtaking.
    private async ValueTask<List<Link>> Confirm(List<Link> links)
    {
        links.RemoveAll(link => link.Gap < -Rounding * box.Width[link.Lower]);
        var point = context.Points.NewWithConstraints();
        for (var check = 0; check < Checks && links.Count >= ShortestChain - 1; check++)
        {
            box.Sample(point.X, context.Random);
            box.Round(point.X);
            await context.Oracle.Evaluate(point);
            links.RemoveAll(link => point.Fitness.IsDefined && !Predicts(link, point));
        }

        return links;
    }

    private bool Predicts(Link link, Point point)
    {
        var predicted = point.X[link.Lower] + link.Gap - point.X[link.Upper];
        var error = (point.Constraints[link.Row] / link.Slope) - predicted;
        return Math.Abs(error) <= Rounding * (box.Width[link.Lower] + box.Width[link.Upper]);
    }

    // Where links fork, the first one counts.
    private static int[][] Join(List<Link> links)
    {
        var next = new Dictionary<int, int>();
        var followers = new HashSet<int>();
        foreach (var link in links)
        {
            if (!next.ContainsKey(link.Lower) && followers.Add(link.Upper))
            {
                next[link.Lower] = link.Upper;
            }
        }

        var found = new List<int[]>();
        foreach (var head in next.Keys.Except(followers).Order())
        {
            List<int> chain = [head];
            while (next.TryGetValue(chain[^1], out var follower))
            {
                chain.Add(follower);
            }

            found.Add([.. chain]);
        }

        return [.. found.Where(chain => chain.Length >= ShortestChain)];
    }

    /// <summary>A constraint of the form slope × (lower + gap − upper) ≤ 0.</summary>
    private readonly record struct Link(int Row, int Lower, int Upper, double Slope, double Gap);
}
