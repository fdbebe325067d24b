using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Problems;

/// <summary>
/// The designs on a line from one design, along variables that lack a bound, and on beyond what stands in for one. A
/// place on it is the number of times that those variables have been doubled.
/// </summary>
internal sealed class Ray(FormulaProblem problem, double[] values, double[] direction, int objective, int way = 1)
{
    // Far enough beyond the stand-in for a bound, and yet a square does not overflow.
    private const double LargestSize = 1e150;

    // A smaller variable would not grow beyond ordinary sizes, and so would show nothing.
    private const double LeastSize = 1e-24;

    // From here on whole numbers are too large to be exact, so that the rounding of the direction is allowed for.
    private const int FirstPlaceHeld = 15;

    // A design on the ray is itself rounded a few times.
    private const double RoundingMargin = 4;

    private const int MostSingleVariables = 10;

    // Each stretch is twice as long as the one before, so even a logarithm falls further on it.
    private static readonly int[] AllPlaces = [1, 3, 7, 15, 31, 63, 127, 255];

    // How closely a direction keeps the proportions of the design.
    private static readonly double[] Precisions = [0, 1e-12, 1e-8, 1e-6, 1e-4, 1e-2];

    private readonly double size = direction.Max(Math.Abs);

    /// <summary>The components that move, the fastest first.</summary>
    public IEnumerable<int> Moving =>
        problem.Space.Open.Where(i => direction[i] != 0).OrderByDescending(i => Math.Abs(direction[i]));

    /// <summary>Where it is looked at, from near to far.</summary>
    public int[] Places => [.. AllPlaces.Where(place => Math.ScaleB(size, way * place) <= LargestSize)];

    /// <summary>The likely ways out to infinity: the largest variables alone, and all in their proportions.</summary>
    public static IEnumerable<Ray> Outwards(FormulaProblem problem, double[] values, int objective = 0)
    {
        int[] free = [.. Free(problem, values).OrderByDescending(i => Math.Abs(values[i]))];
        if (free is [])
        {
            return [];
        }

        // On x == y + 1 the design's own proportions lead off the constraint, and the simple ones beside them along it.
        var largest = Math.Abs(values[free[0]]);
        var together = Precisions.Select(precision =>
            Direction(values, free, i =>
                precision == 0 ? values[i] : largest * SimpleRatio(values[i] / largest, precision)
            )
        );
        var alone = free.Take(MostSingleVariables).Select(i => Direction(values, [i], _ => values[i]));
        return alone
            .Concat(together)
            .Distinct(EqualityComparer<double[]>.Create((a, b) => a.SequenceEqual(b), _ => 0))
            .Select(direction => new Ray(problem, values, direction, objective));
    }

    /// <summary>The way out of the variables that have at least some size.</summary>
    public static Ray OfLarge(FormulaProblem problem, double[] values, int objective, double least) =>
        new(
            problem,
            values,
            Direction(values, Free(problem, values), i => Math.Abs(values[i]) >= least ? values[i] : 0),
            objective
        );

    /// <summary>The ways to a pole at 0, on which a variable is halved: the smallest alone, and together.</summary>
    public static IEnumerable<Ray> TowardsZero(FormulaProblem problem, double[] values, int objective)
    {
        int[] small =
        [
            .. problem
                .Space.Open.Where(i =>
                    values[i] != 0
                    && problem.Space.Axes[i] is { IsContinuous: true, LeastMagnitude: <= 1 / Axis.Farthest }
                )
                .OrderBy(i => Math.Abs(values[i]))
                .Take(MostSingleVariables),
        ];
        return small
            .SelectMany(
                (i, place) =>
                    (int[][])
                        [
                            [i],
                            small[..(place + 1)],
                        ]
            )
            .Select(moving => new Ray(problem, values, Direction(values, moving, i => values[i]), objective, way: -1));
    }

    /// <summary>As it is minimized.</summary>
    public double ObjectiveAt(int place) =>
        problem.Signs[objective] * problem.EvaluateRaw(At(place)).AllObjectives[objective];

    /// <summary>How much of a single objective may be rounding.</summary>
    public double RoundingAt(int place)
    {
        var gauge = new RoundingGauge(problem);
        gauge.Measure(At(place), withObjective: true);
        return RoundingMargin * gauge.ObjectiveError;
    }

    /// <summary>Whether the objective falls further on each stretch than on the one before, or overflows.</summary>
    public bool FallsWithoutEnd()
    {
        var last = ObjectiveAt(0);
        var fall = 0.0;
        foreach (var place in Places)
        {
            var next = ObjectiveAt(place);
            if (!(last - next > fall))
            {
                return false;
            }

            if (double.IsInfinity(next))
            {
                return true;
            }

            fall = last - next;
            last = next;
        }

        return Places is [.., var end] && fall > RoundingAt(end);
    }

    /// <summary>Whether its far designs meet the constraints, to within their rounding.</summary>
    public bool StaysFeasible() =>
        problem.ConstraintCount == 0 || Places.Where(place => place >= FirstPlaceHeld).All(IsFeasibleAt);

    private static IEnumerable<int> Free(FormulaProblem problem, double[] values) =>
        problem.Space.Open.Where(i =>
            Math.Abs(values[i]) >= LeastSize && problem.Space.Axes[i].IsOpenBeyond(values[i])
        );

    private static double[] Direction(double[] values, IEnumerable<int> moving, Func<int, double> component)
    {
        var direction = new double[values.Length];
        foreach (var i in moving)
        {
            direction[i] = component(i);
        }

        return direction;
    }

    // The first convergent of its continued fraction that is this near.
    private static double SimpleRatio(double ratio, double precision)
    {
        var (above, below) = (0.0, 1.0);
        var (aboveBefore, belowBefore) = (1.0, 0.0);
        var rest = Math.Abs(ratio);
        while (Math.Abs((above / below) - Math.Abs(ratio)) > precision)
        {
            rest = 1 / rest;
            var whole = Math.Floor(rest);
            rest -= whole;
            (above, aboveBefore) = ((whole * above) + aboveBefore, above);
            (below, belowBefore) = ((whole * below) + belowBefore, below);
        }

        return Math.CopySign(above / below, ratio);
    }

    private double[] At(int place) =>
        [.. values.Zip(direction, (value, step) => value - step + Math.ScaleB(step, way * place))];

    private bool IsFeasibleAt(int place)
    {
        var point = problem.EvaluateRaw(At(place));
        var gauge = new RoundingGauge(problem);
        gauge.Measure(point.Values);
        return point
            .Constraints.Index()
            .All(row =>
                Problem.Violation(row.Item, problem.IsEquality[row.Index], problem.Tolerances[row.Index])
                <= RoundingMargin * gauge.Allowance(row.Index)
            );
    }
}
