using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Analysis.Intervals;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Solvers.InteriorPoint;

namespace Igwo.Optimization.Algorithms.Hybrid.ModelBased;

/// <summary>
/// Finds discrete values by fractional diving (Bonami and Gonçalves 2012): it solves as if all were continuous, fixes
/// those nearest to an allowed value, and solves again. Most dives keep a part of the best design's values.
/// </summary>
internal sealed class DivingStage(
    FormulaAccess formulas,
    DesignSolver solver,
    StartSampler sampler,
    RandomSource random
) : IModelStage
{
    private const double OwnShare = 2;

    // Each round fixes this share of the variables that are still between two values, and all that are on one.
    private const double FixedShare = 0.2;
    private const double OnAValue = 1e-4;

    // A dive about the best design frees from e to minus this power up to all of its discrete variables.
    private const double FreedomDepth = 2.5;

    private readonly Model model = formulas.Model;
    private readonly BoundTightener tightener = new(formulas.Model.NewRanges(), formulas);
    private readonly bool canRelax = !formulas.Model.Graph.CanJump;
    private int turns;

    public double Share =>
        canRelax
        && model.Discrete.Length > 0
        && model.Box.Length > DesignSolver.FewVariables
        && !formulas.IsProvedBy(formulas.Certificate)
            ? OwnShare
            : 0;

    public void TakeTurn()
    {
        formulas.Stage = StageNames.Branching;
        double[] best = formulas.Best.Fitness.IsDefined ? [.. formulas.Best.Values] : sampler.First();
        var isFirst = turns++ == 0;
        var freedom = formulas.Best.Fitness.IsFeasible && !isFirst ? random.LogUniform(FreedomDepth) : 1;
        Interval[] box =
        [
            .. model.Box.Select((range, i) => model.Grids[i] is null || random.Uniform() < freedom ? range : best[i]),
        ];
        Dive(
            box,
            isFirst ? best : sampler.Redraw(best, freedom),
            isFirst ? Approach.Cold with { MostIterations = 300 } : Approach.Near
        );
    }

    private void Dive(Interval[] box, double[] start, Approach approach)
    {
        while (
            !formulas.IsOver
            && solver.Relax(box, start, approach) is var (relaxed, objective)
            && objective < formulas.Cutoff
        )
        {
            var open = model
                .Discrete.Where(i => !box[i].IsPoint)
                .Select(i => (Variable: i, Distance: Distance(i, relaxed[i])))
                .ToList();
            var between = open.Count(each => each.Distance > OnAValue);
            if (between == 0)
            {
                solver.Solve(model.Nearest(relaxed), Approach.Warm);
                return;
            }

            var chosen = open.Where(each => each.Distance > OnAValue)
                .OrderBy(each => Priority(each.Variable, relaxed[each.Variable]));
            foreach (var (i, _) in chosen.Take((int)Math.Ceiling(FixedShare * between)))
            {
                if (!TryFix(ref box, i, relaxed[i]))
                {
                    return;
                }
            }

            start = relaxed;
            approach = Approach.Near;
        }
    }

    // In steps between the two values about it.
    private double Distance(int variable, double value)
    {
        var grid = model.Grids[variable]!;
        var spacing = grid.AtLeast(value) - grid.AtMost(value);
        return spacing > 0 ? Math.Abs(grid.Nearest(value) - value) / spacing : 0;
    }

    // Rounding up comes first: to switch one thing on decides more than to switch one of many off.
    private double Priority(int variable, double value)
    {
        var grid = model.Grids[variable]!;
        return (grid.AtLeast(value) - value) / (grid.AtLeast(value) - grid.AtMost(value)) * (1 + random.Uniform());
    }

    private bool TryFix(ref Interval[] box, int variable, double value)
    {
        const int Passes = 3;
        var grid = model.Grids[variable]!;
        var isUp = box[variable].Width <= grid.AtLeast(value) - grid.AtMost(value) || grid.Nearest(value) >= value;
        double[] choices = isUp ? [grid.AtLeast(value), grid.AtMost(value)] : [grid.AtMost(value), grid.AtLeast(value)];
        foreach (var choice in choices)
        {
            Interval[] tight = [.. box];
            tight[variable] = box[variable].Clamp(choice);
            if (tightener.TryTighten(tight, model.Limits, Passes))
            {
                box = [.. tight.Select((range, i) => model.Grids[i] is null ? model.Box[i] : range)];
                return true;
            }
        }

        return false;
    }
}
