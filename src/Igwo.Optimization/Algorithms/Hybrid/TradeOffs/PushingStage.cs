using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Local;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Algorithms.Hybrid.TradeOffs;

/// <summary>
/// Pushes designs onto the true front with the local solver: one objective is minimized while the others may get no
/// worse, which is the ε-constraint method of Haimes, Lasdon and Wismer 1971. It starts from the front's designs, and
/// from the gaps between them.
/// </summary>
internal sealed class PushingStage(Search search, GainRate rate) : IFrontStage
{
    private const string Name = "pushing";
    private const double LeastShare = 0.1;

    // The other stages seldom hit an equality.
    private const double LeastShareWithEqualities = 1;

    // The held objectives count this much too, so that none stays worse than it need be.
    private const double WeightOfHeld = 0.01;

    // A variable without real bounds may move to this many times its largest size on the front.
    private const double Reach = 4;

    // How solves begin. A start from anywhere finds pieces of the front that lie apart in the variables.
    private const double ChanceOfEnd = 0.1;
    private const double ChanceOfGap = 0.5;
    private const double ChanceOfAnywhere = 0.25;

    // A solve goes into the largest of this many gaps.
    private const int GapsDrawn = 4;

    private readonly double leastShare = search.IsEquality.Contains(true) ? LeastShareWithEqualities : LeastShare;
    private readonly RandomSource random = search.Random;
    private readonly HashSet<ulong> pushedCells = [];

    // Of the solve under way.
    private double[] ceilings = [];
    private int freeObjective;
    private double gainOfSolve;

    private double gainOfTurn;

    public double Share => leastShare + rate.Share;

    public static bool Suits(Search search)
    {
        // A budget that buys fewer gradients is better spent on samples.
        const long FewestGradients = 10;
        var variables = new Box(search).Continuous.Length;
        return search.IsOn(StageNames.Local)
            && FewestGradients * variables < search.Budget
            && Subproblem.CanHold(variables, search.ConstraintCount + search.ObjectiveCount);
    }

    public async ValueTask TakeTurn(WorkingFront front, long evaluations)
    {
        var before = search.Evaluations;
        pushedCells.IntersectWith(front.Designs.Select(front.CellOf));
        pushedCells.UnionWith(front.Designs.Where(design => design.Stage == Name).Select(front.CellOf));
        gainOfTurn = 0;
        var run = new ScalarizedRun(
            search,
            search.Nest(nested => SolveSome(nested, front, evaluations), search.ObjectiveCount, []),
            (objectives, rows) => Scalarize(front.Scale.Apply(objectives), rows)
        );
        while (!run.HasEnded)
        {
            await run.Step(Name, (batch, point) => gainOfSolve = Math.Max(gainOfSolve, front.Gain(batch, point)));
        }

        rate.Add(gainOfTurn, search.Evaluations - before);
    }

    // The solver measures its steps by the box, so that must be of the front's own size.
    private static Region Around(WorkingFront front, Region whole) =>
        whole.With([
            .. whole.Axes.Select(
                (axis, i) => axis.IsWide() ? new WindowAxis(axis, Reach * axis.SizeOf(LargestOn(front, i))) : axis
            ),
        ]);

    private static double LargestOn(WorkingFront front, int variable) =>
        front.Designs.Max(design => Math.Abs(design.Point.Values[variable]));

    // The solver's tolerances are relative to the objective, so that stays away from 0.
    private double Scalarize(double[] scaled, Span<double> rows)
    {
        var objective = 1.0;
        for (var k = 0; k < scaled.Length; k++)
        {
            rows[k] = k == freeObjective ? -1 : scaled[k] - ceilings[k];
            objective += k == freeObjective ? scaled[k] : WeightOfHeld * scaled[k];
        }

        return objective;
    }

    private async ValueTask SolveSome(Search nested, WorkingFront front, long evaluations)
    {
        var context = new SearchContext(nested.Within(Around(front, nested.Region), [PlanSolve(front)], evaluations));
        var point = await context.BeginAtInitialPoint();
        for (var solver = LocalSolver.For(context); solver is not null; )
        {
            await solver.Solve(point, Effort.Unopposed with { FirstStep = Effort.NearStep });
            gainOfTurn += gainOfSolve;
            gainOfSolve = 0;
            if (nested.Evaluations >= evaluations)
            {
                return;
            }

            context.Search.Region.CoordinatesOf(PlanSolve(front)).CopyTo(point.X, 0);
        }
    }

    // Sets the ceilings, and returns the start.
    private double[] PlanSolve(WorkingFront front)
    {
        var place = front.Pick(random, ChanceOfEnd);
        ceilings = front.Scaled[place];
        if (random.Uniform() >= ChanceOfGap && pushedCells.Add(front.CellOf(front.Designs[place])))
        {
            freeObjective = Array.IndexOf(ceilings, ceilings.Max());
            return front.Designs[place].Point.Values;
        }

        (ceilings, var start) = Enumerable
            .Range(0, GapsDrawn)
            .Select(_ => DrawGap(front))
            .MaxBy(gap => front.GainOfScaled(gap.Objectives));
        if (random.Uniform() < ChanceOfAnywhere)
        {
            foreach (var (i, axis) in search.Region.Axes.Index())
            {
                var hasRange = axis.IsContinuous && !axis.IsWideOrOpen();
                start[i] = hasRange ? ScalarMath.Lerp(axis.Lower, axis.Upper, random.Uniform()) : start[i];
            }
        }

        freeObjective = random.Below(ceilings.Length);
        return search.Region.ValuesAt(start);
    }

    // In the middle third of the way to a neighbour and, on a surface, up to half of the way on to a second.
    private (double[] Objectives, double[] Coordinates) DrawGap(WorkingFront front)
    {
        var place = front.Pick(random, chanceOfEnd: 0);
        var objectives = front.Scaled[place];
        double[] x = [.. front.Coordinates[place]];
        double[] ways = [(1 + random.Uniform()) / 3, random.Uniform() / 2];
        foreach (var way in ways.Take(objectives.Length - 1))
        {
            var other = front.NeighbourOf(place, random);
            objectives = [.. objectives.Zip(front.Scaled[other], (from, to) => ScalarMath.Lerp(from, to, way))];
            for (var i = 0; i < x.Length; i++)
            {
                x[i] += search.Region.Axes[i].IsContinuous ? way * (front.Coordinates[other][i] - x[i]) : 0;
            }
        }

        return (objectives, x);
    }
}
