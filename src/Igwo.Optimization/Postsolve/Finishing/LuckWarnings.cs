using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems;
using static System.FormattableString;

namespace Igwo.Optimization.Postsolve.Finishing;

/// <summary>
/// With rand(), a search keeps the luckiest draw as much as the best design. This draws again at a feasible answer, and
/// warns if that tells another story.
/// </summary>
internal static class LuckWarnings
{
    // Enough to show a share of a few in a thousand. Large formulas get fewer, within about a tenth of a second.
    private const int MostDraws = 1000;
    private const int LeastDraws = 8;
    private const double MostOperations = 2e8;

    // A mean of draws strays further than this many standard errors once in a thousand times.
    private const double ClearErrors = 3;

    public static IEnumerable<Warning> Of(Problem problem, EvaluatedPoint answer, Origin origin)
    {
        if (problem.Formulas is not { Program.UsesRand: true } formulas)
        {
            yield break;
        }

        var draws = Draw(formulas, answer.Values, origin.Seed);
        var defined = draws.FindAll(draw => Array.TrueForAll(draw.Objectives, double.IsFinite));
        var held = defined.Count(draw => draw.Holds);
        var isLucky = held < draws.Count;
        List<string> findings = [];
        if (problem.ConstraintCount > 0 || isLucky)
        {
            var what = problem.ConstraintCount > 0 ? "the constraints hold" : "the formulas are defined";
            findings.Add(Invariant($"{what} in {held} ({100.0 * held / draws.Count:0.#}%)"));
        }

        for (var k = 0; k < problem.ObjectiveCount && defined.Count > 0; k++)
        {
            // Measured from the answer's value, so that an objective without noise averages exactly that.
            var shown = answer.AllObjectives[k];
            var shifts = defined.ConvertAll(draw => draw.Objectives[k] - shown);
            var shift = shifts.Average();
            var error = Math.Sqrt(shifts.Sum(each => (each - shift) * (each - shift))) / shifts.Count;
            isLucky |= problem.Signs[k] * shift > Math.Max(ClearErrors * error, origin.Margin(k, shown));
            var name = problem.ObjectiveSet is { } several ? Spelling.Quote(several.Names[k]) : "the objective";
            findings.Add(
                Invariant(
                    $"{name} averages {shown + shift:G6}{(shift == 0 ? "" : Invariant($" in place of {shown:G6}"))}"
                )
            );
        }

        if (isLucky)
        {
            yield return new(
                WarningCode.LuckyDraw,
                (problem.ObjectiveSet is null ? "The best design" : "The compromise")
                    + " was chosen with a lucky random draw. "
                    + Invariant($"Of {draws.Count} new draws at that design, {string.Join(", and ", findings)}. ")
                    + "In place of rand(), write the worst case, or a mean over a fixed list of samples."
            );
        }
    }

    private static List<(double[] Objectives, bool Holds)> Draw(FormulaProblem problem, double[] values, long runSeed)
    {
        var operations = problem.Program.Cost + problem.ConstraintCount;
        var count = (int)Math.Clamp(MostOperations / operations, LeastDraws, MostDraws);
        var gauge = new RoundingGauge(problem);
        gauge.Measure(values);

        // A stream of its own, so that none of the run's draws comes again.
        var evaluator = problem.NewEvaluator((long)Seeds.Nth(runSeed, 0));
        Lanes[] design = [.. values.Select(Vector512.Create)];
        var objectives = new Lanes[problem.ObjectiveCount];
        var constraints = new Lanes[problem.ConstraintCount];
        List<(double[], bool)> draws = [];
        while (draws.Count < count)
        {
            evaluator.Evaluate(design, constraints, objectives, Lanes.Count, draws.Count);
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                var holds = Enumerable.Range(0, constraints.Length).All(row => Holds(row, constraints[row][lane]));
                draws.Add((Array.ConvertAll(objectives, objective => objective[lane]), holds));
            }
        }

        return draws;

        bool Holds(int row, double excess) =>
            double.IsFinite(excess)
            && Problem.Violation(
                gauge.Settle(row, excess, problem.Tolerances[row], isFarOut: false),
                problem.IsEquality[row],
                problem.Tolerances[row]
            ) == 0;
    }
}
