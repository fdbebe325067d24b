using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;

namespace Igwo.Optimization.Postsolve.Prices;

/// <summary>
/// Finds, for each discrete variable, the value with the next better objective while all others are held, and the
/// constraints that rule it out.
/// </summary>
internal static class BlockedValues
{
    // A variable with no more values may number the rows of a table, in any order, so all are tried. Of a longer range
    // only the two neighbours are.
    private const int MostValuesTried = 200;
    private const int MostChoicesTried = 5000;

    // Operations, about half a second's. The variables that are left when they are spent go unlisted.
    private const double MostCost = 2e8;
    private const int CostPerValue = 10;

    private const int MostNamed = 10;

    public static List<BlockedValue> Of(
        FormulaProblem problem,
        Model model,
        double[] values,
        Design design,
        Deadline deadline
    )
    {
        var blocked = new List<BlockedValue>();
        var evaluationsLeft =
            MostCost / (problem.Program.Cost + (CostPerValue * (values.Length + problem.ConstraintCount)));
        foreach (var i in model.Discrete.TakeWhile(_ => evaluationsLeft > 0 && !deadline.HasPassed))
        {
            var others = OtherValues(
                model.Grids[i]!,
                values[i],
                problem.Space.Axes[i] is ChoiceAxis ? MostChoicesTried : MostValuesTried
            );
            evaluationsLeft -= others.Length + 1;
            var next = others
                .Select(other => problem.EvaluateRaw([.. values[..i], other, .. values[(i + 1)..]]))
                .Where(point =>
                    double.IsFinite(point.Objective)
                    && problem.Sign * (design.Objective - point.Objective)
                        > Tolerance.ClearGain * Math.Abs(design.Objective)
                )
                .MaxBy(point => problem.Sign * point.Objective);
            if (next is not null && Missed(problem, problem.Settle(next), design) is [_, ..] names)
            {
                blocked.Add(
                    new BlockedValue(
                        problem.Space.NameOf(i),
                        problem.Space.Show(i, next.Values[i]),
                        next.Objective,
                        names
                    )
                );
            }
        }

        return blocked;
    }

    private static double[] OtherValues(Axis grid, double value, int mostTried) =>
        [
            .. (
                grid.Upper - grid.Lower < mostTried
                    ? Enumerable
                        .Range(0, (int)(grid.Upper - grid.Lower) + 1)
                        .Select(place => grid.ValueAt(grid.Lower + place))
                    : [grid.Previous(value), grid.Next(value)]
            ).Where(other => other != value && double.IsFinite(other)),
        ];

    private static string[] Missed(Problem problem, EvaluatedPoint point, Design named) =>
        [
            .. named
                .Constraints.Where(
                    (_, row) =>
                        Problem.Violation(point.Constraints[row], problem.IsEquality[row], problem.Tolerances[row]) != 0
                )
                .Take(MostNamed)
                .Select(constraint => constraint.Name),
        ];
}
