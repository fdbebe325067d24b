using Igwo.Optimization.Algorithms.Local;
using Igwo.Optimization.Algorithms.Ranking;

namespace Igwo.Optimization.Algorithms.Hybrid.Discrete;

/// <summary>
/// Changes many discrete variables at once: it measures a linear model, solves that by branch and bound within a trust
/// region, and solves again for the continuous variables. A linear problem takes one such step.
/// </summary>
internal sealed class BranchingStage(Landscape landscape, Refiner refiner) : IStage
{
    private const long MostEntries = 250_000;
    private const long LeastWork = 1_000_000;
    private const long MostWork = 128 * LeastWork;

    // What the arithmetic costs, in evaluations of a cheap formula.
    private const long WorkPerEvaluation = 10_000;
    private readonly Point origin = new(landscape.Search.Dimension, landscape.Search.ConstraintCount);
    private readonly Point trial = landscape.NewPoint();
    private readonly Assignments tried = new(landscape.Box);
    private readonly double widest = landscape.Box.Discrete.Select(i => Math.Floor(landscape.Box.Width[i])).DefaultIfEmpty().Max();
    private List<Column>? columns;
    private Score knownBest = Score.Undefined;
    private double steps;
    private long work = 4 * LeastWork;
    private int failures;
    private int restarts;

    public double Share => landscape.Box.Discrete.Length > 0 && landscape.Best.Score.IsDefined && !refiner.IsNoisy && Fits ? Knob.V("sB", 2) : 0;

    private bool Fits => ((2L * landscape.Box.Free.Length) + landscape.Search.ConstraintCount) * (landscape.Search.ConstraintCount + 32) <= MostEntries;

    public async ValueTask TakeTurn()
    {
        landscape.Search.Stage = StageNames.Branching;
        if (landscape.IsClearlyBetter(landscape.Best.Score, knownBest))
        {
            await MoveTo(landscape.Best, widest);
        }
        else if (columns is null || failures >= Knob.V("fB", 6))
        {
            await Restart();
        }
        else
        {
            await Step(columns);
        }

        knownBest = landscape.Best.Score;
    }

    private async ValueTask Restart()
    {
        trial.CopyFrom(landscape.Best);
        if (++restarts % 2 == 0)
        {
            tried.Clear();
            landscape.Box.Sample(trial.X, landscape.Random);
            await refiner.Solve(trial, new Effort(landscape.Best.Score, 1));
        }

        await MoveTo(trial, widest);
    }

    private async ValueTask MoveTo(Point point, double reach)
    {
        origin.CopyFrom(point);
        landscape.Box.Round(origin.X);
        tried.Add(origin.X);
        await landscape.Evaluate(origin);
        (columns, steps, failures) = (origin.Score.IsDefined ? await Linearization.Measure(landscape, origin) : null, reach, 0);
    }

    private async ValueTask Step(List<Column> model)
    {
        var share = failures == 0 ? 1 : Portable.Exp(-Knob.V("shB", 2) * landscape.Random.Uniform());
        var tree = new BranchAndBound(landscape, origin, model, tried, steps, share);
        var design = tree.Solve(work);
        landscape.Charge(tree.Work / WorkPerEvaluation);
        var wasCutShort = tree.Work >= work;
        failures += design is null && !wasCutShort ? 3 : 1;
        var reached = 0.0;
        if (design is not null)
        {
            tried.Add(design);
            design.CopyTo(trial.X, 0);
            reached = landscape.Box.Discrete.Max(i => Math.Abs(design[i] - origin.X[i]));
            await refiner.Solve(trial, new Effort(origin.Score, Knob.V("patB", 5)));
            if (landscape.IsClearlyBetter(trial.Score, origin.Score))
            {
                await MoveTo(trial, Math.Max(steps, 2 * reached));
                return;
            }
        }

        // Only a search that the model's own errors do not hold back is worth more arithmetic.
        work = design is null && wasCutShort ? Math.Min(2 * work, MostWork) : Math.Max(work / 2, LeastWork);
        failures -= reached > 2 ? 1 : 0;
        steps = Math.Max(1, Math.Floor((design is null ? steps : reached) / 3));
    }
}
