using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Solvers.Bounds;

/// <summary>Chooses where an interval search cuts a box in two.</summary>
internal sealed class BoxSplitter
{
    // Relative. Rounding keeps a narrower box from ever being settled.
    private const double NarrowestShare = 1e-12;

    // A range this many times as large as its variable's size is cut by orders of magnitude.
    private const double ManyDecades = 1e3;

    private readonly Axis?[] grids;

    // What a design can reach where a bound is missing. The outermost box also keeps all beyond that, uncut.
    private readonly Interval[] reaches;
    private readonly double[] sizes;
    private readonly double[] units;
    private readonly bool[] areNonlinear;

    public BoxSplitter(Model model, Interval[] root, double[] design)
    {
        grids = model.Grids;
        var lowest = model.Nearest([.. model.Box.Select(range => range.Lower)]);
        reaches =
        [
            .. lowest.Zip(model.Nearest([.. model.Box.Select(range => range.Upper)]), (lower, upper) =>
                new Interval(lower, upper)
            ),
        ];
        sizes = [.. design.Select(value => Math.Max(1, Math.Abs(value)))];
        units = [.. root.Zip(sizes, (range, size) => range.Width > ManyDecades * size ? size : range.Width)];
        areNonlinear = model.Graph.AreUnder(node => model.Graph.Operations[node] != Operation.Sum);
    }

    /// <summary>
    /// In turn the variable that is widest, and the one whose slope is least certain. -1 where none can be cut.
    /// </summary>
    public int Choose(Interval[] box, IReadOnlyList<Interval> slopes, int depth)
    {
        // Tightening narrows a linear variable along with the others.
        const double LinearWeight = 0.01;
        var widest = (Variable: -1, Score: 0.0);
        var leastCertain = (Variable: -1, Score: 0.0);
        for (var i = 0; i < box.Length; i++)
        {
            var range = box[i] & reaches[i];
            if (range.Width > (grids[i] is null ? NarrowestShare * Math.Max(range.Magnitude, units[i]) : 0))
            {
                var unit = Math.Max(units[i], Math.Abs(range.Clamp(0)) / ManyDecades);
                var width = (areNonlinear[i] || grids[i] is not null ? 1 : LinearWeight) * range.Width / unit;
                widest = width > widest.Score || widest.Variable < 0 ? (i, width) : widest;
                var doubt = slopes[i].Width * range.Width;
                leastCertain = doubt > leastCertain.Score ? (i, doubt) : leastCertain;
            }
        }

        return depth % 2 == 1 && leastCertain is { Variable: >= 0, Score: < double.PositiveInfinity }
            ? leastCertain.Variable
            : widest.Variable;
    }

    public (Interval Lower, Interval Upper) Split(int variable, Interval range)
    {
        var cut = Middle(variable, range);
        if (grids[variable] is not { } grid)
        {
            return (range with { Upper = cut }, range with { Lower = cut });
        }

        var last = Math.Min(grid.AtMost(cut), grid.Previous(Math.Min(range.Upper, reaches[variable].Upper)));
        return (range with { Upper = last }, range with { Lower = grid.Next(last) });
    }

    public double Middle(int variable, Interval range)
    {
        range &= reaches[variable];
        var near = Math.Max(sizes[variable], Math.Abs(range.Clamp(0)));
        var sign = range.Upper >= -range.Lower ? 1 : -1;
        return range.Magnitude <= ManyDecades * near
            ? range.Middle
            : sign * near * Math.Min(Math.Sqrt(range.Magnitude / near), Math.Max(near, Math.Sqrt(ManyDecades)));
    }
}
