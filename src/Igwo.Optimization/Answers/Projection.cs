using System.Runtime.Intrinsics;
using Igwo.Optimization.Numerics;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Answers;

/// <summary>
/// Moves a design the shortest way into some bands of its constraints, by Newton's method with a least-norm step. Each
/// step is solved in units of the present miss, so that it refines down to the last digit, and aims ever further inside
/// a band that is still missed. It never reads the objective, so it is no part of the search.
/// </summary>
internal sealed class Projection
{
    // Far designs take several of Newton's steps, and last digits a few tries.
    private const int MostSteps = 24;

    // In a variable's own unit: about the square root of double precision. A longer step outdates the slopes.
    private const double DifferenceStep = 1e-7;

    // A step may be this many times the distance to the farthest band, as ill-conditioned equalities need.
    private const double LongestStep = 1e6;

    // The first steps settle the equalities, and need no margins. Those then double, from this share of the rounding.
    private const int StepsWithoutMargin = 2;
    private const double FirstMargin = 0.25;

    // A variable that ends within this share of the whole step from 0 or from a bound was meant to end there.
    private const double SnapShare = 1e-6;

    private readonly FormulaProblem problem;
    private readonly Band[] bands;
    private readonly int[] variables;
    private readonly double[] units;
    private readonly Subproblem subproblem;
    private readonly IHessianApproximation identity;

    private Projection(FormulaProblem problem, Band[] bands, int[] variables, double[] units)
    {
        this.problem = problem;
        this.bands = bands;
        this.variables = variables;
        this.units = units;
        subproblem = new Subproblem(variables.Length, bands.Length);
        identity = IHessianApproximation.For(variables.Length, bands.Length);
        identity.Reset([.. variables.Select(_ => 1.0)], isGuess: false);
    }

    /// <summary>
    /// The designs on the way, with their raw values. There are none where it is too large or cannot move.
    /// </summary>
    public static IEnumerable<EvaluatedPoint> Steps(
        FormulaProblem problem,
        EvaluatedPoint from,
        Band[] bands,
        WorkLimit limit
    )
    {
        var axes = problem.Space.Axes;
        int[] variables = [.. Enumerable.Range(0, axes.Count).Where(i => axes[i].IsContinuous)];
        if (!Subproblem.CanHold(variables.Length, bands.Length))
        {
            return [];
        }

        // A tiny value may be its variable's true size, or only a 0 that was missed. So both are tried.
        var units = Array.ConvertAll(variables, i => UnitOf(axes[i], from.Values[i]));
        double[] larger =
        [
            .. variables.Zip(units, (i, unit) => axes[i].IsWide() ? Math.Max(unit, axes[i].GuessedSize()) : unit),
        ];
        double[][] choices = units.SequenceEqual(larger) ? [units] : [units, larger];
        return choices.SelectMany(choice => new Projection(problem, bands, variables, choice).Walk(from, limit));
    }

    private static bool FollowsItsValue(Axis axis) => axis.IsWide() || !axis.IsLinear;

    private static double UnitOf(Axis axis, double value) =>
        FollowsItsValue(axis) ? axis.SizeOf(value) : axis.Max - axis.Min;

    private static double Snapped(Axis axis, double to, double reach)
    {
        foreach (var mark in (ReadOnlySpan<double>)[0, axis.Min, axis.Max])
        {
            to = Math.Abs(to - mark) <= reach ? mark : to;
        }

        return axis.Nearest(to);
    }

    private IEnumerable<EvaluatedPoint> Walk(EvaluatedPoint point, WorkLimit limit)
    {
        var step = new double[variables.Length];
        var multipliers = new double[bands.Length];
        var margins = new double[bands.Length];
        var areSlopesStale = true;
        for (var turn = 0; turn < MostSteps && limit.Allows(evaluations: 1); turn++)
        {
            if (areSlopesStale && !TryMeasureSlopes(point, limit))
            {
                yield break;
            }

            if (turn >= StepsWithoutMargin)
            {
                WidenMargins(point, margins);
            }

            var distance = Aim(point, margins);
            Array.Clear(multipliers);
            if (
                !(distance > 0)
                || !identity.TrySolve(subproblem, step, multipliers)
                || !double.IsFinite(Dense.Norm(step))
            )
            {
                yield break;
            }

            Dense.Scale(step, distance);
            point = problem.EvaluateRaw(Moved(point.Values, step));
            areSlopesStale = Dense.LargestMagnitude(step) > DifferenceStep;
            yield return point;
        }
    }

    private void WidenMargins(EvaluatedPoint point, double[] margins)
    {
        foreach (var (k, band) in bands.Index())
        {
            margins[k] = band.Miss(point) > 0 ? Math.Max(2 * margins[k], FirstMargin * band.Rounding) : margins[k];
        }
    }

    // Sets up the step's program, and returns its unit: the distance to the farthest band.
    private double Aim(EvaluatedPoint point, double[] margins)
    {
        var distance = 0.0;
        foreach (var (k, band) in bands.Index())
        {
            var norm = subproblem.RowNorms[k];
            var (lower, upper) = band.Inside(
                double.IsFinite(band.Lower) ? Math.Max(margins[k], band.Rounding / 2) : margins[k]
            );
            subproblem.RowLower[k] = lower - point.Constraints[band.Row];
            subproblem.RowUpper[k] = upper - point.Constraints[band.Row];
            subproblem.Prices[k] = norm > 0 ? LongestStep / norm : 0;
            distance = Math.Max(
                distance,
                norm > 0 ? Math.Max(subproblem.RowLower[k], -subproblem.RowUpper[k]) / norm : 0
            );
        }

        foreach (var (k, i) in variables.Index())
        {
            subproblem.StepLower[k] = (problem.Space.Axes[i].Min - point.Values[i]) / units[k];
            subproblem.StepUpper[k] = (problem.Space.Axes[i].Max - point.Values[i]) / units[k];
        }

        foreach (
            var limits in (double[][])
                [subproblem.RowLower, subproblem.RowUpper, subproblem.StepLower, subproblem.StepUpper]
        )
        {
            Dense.Scale(limits, 1 / distance);
        }

        return distance;
    }

    private double[] Moved(double[] values, double[] step)
    {
        double[] moved = [.. values];
        var reach = SnapShare * Dense.LargestMagnitude(step);
        foreach (var (k, i) in variables.Index())
        {
            if (step[k] != 0)
            {
                moved[i] = Snapped(problem.Space.Axes[i], values[i] + (step[k] * units[k]), reach * units[k]);
            }
        }

        return moved;
    }

    // Forward differences, eight variables at a time. A variable whose probe is undefined is held.
    private bool TryMeasureSlopes(EvaluatedPoint point, WorkLimit limit)
    {
        var evaluator = problem.NewEvaluator(seed: 0);
        var design = Array.ConvertAll(point.Values, Vector512.Create);
        var constraints = new Lanes[problem.ConstraintCount];
        foreach (var columns in Enumerable.Range(0, variables.Length).Chunk(Lanes.Count))
        {
            if (!limit.Allows(columns.Length))
            {
                return false;
            }

            foreach (var (lane, k) in columns.Index())
            {
                design[variables[k]] = design[variables[k]].WithElement(lane, Probe(k, point.Values[variables[k]]));
            }

            evaluator.Evaluate(
                design,
                constraints,
                new Lanes[problem.ObjectiveCount],
                columns.Length,
                firstEvaluation: 0
            );
            foreach (var (lane, k) in columns.Index())
            {
                var value = point.Values[variables[k]];
                var offset = (design[variables[k]][lane] - value) / units[k];
                foreach (var (row, band) in bands.Index())
                {
                    var slope = (constraints[band.Row][lane] - point.Constraints[band.Row]) / offset;
                    subproblem.Rows[row][k] = double.IsFinite(slope) ? slope : 0;
                }

                design[variables[k]] = Vector512.Create(value);
            }
        }

        for (var row = 0; row < bands.Length; row++)
        {
            subproblem.RowNorms[row] = Dense.Norm(subproblem.Rows[row]);
        }

        return true;
    }

    private double Probe(int column, double value)
    {
        var axis = problem.Space.Axes[variables[column]];
        var step =
            DifferenceStep
            * Math.Max(Math.Abs(value), (FollowsItsValue(axis) ? 1 : Tolerance.LeastSizeShare) * units[column]);
        return axis.Nearest(value + step <= axis.Max ? value + step : value - step);
    }
}
