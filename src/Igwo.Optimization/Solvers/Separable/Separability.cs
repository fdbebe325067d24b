using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Solvers.Separable;

/// <summary>What a few probes show of how the variables interact.</summary>
/// <param name="IsSeparable">Whether the objective is a sum of one term per variable.</param>
/// <param name="SuitsProfiles">Whether values that are best one at a time may well be good together.</param>
/// <param name="SharedRow">The tightest constraint that several variables change, if any.</param>
/// <param name="OwnRows">The constraints that only one variable changes.</param>
internal sealed record Separability(bool IsSeparable, bool SuitsProfiles, int? SharedRow, int[] OwnRows)
{
    // Two variables that interact land in different halves in about every second trial, so this finds most such pairs.
    private const int Trials = 5;

    // Profiles heed one shared constraint. The local solve that follows can mend a few others, but no second equality.
    private const int MostSharedRows = 3;

    // The points of a trial.
    private const int FirstHalf = 0;
    private const int SecondHalf = 1;
    private const int Both = 2;

    /// <summary>
    /// Moves a random half of the variables, then the other half, then both. In a sum the changes add up.
    /// </summary>
    public static async ValueTask<Separability> Probe(SearchContext context, Point origin)
    {
        var isSeparable = true;
        var isShared = new bool[context.Search.ConstraintCount];
        int[] order = [.. context.Box.Free];
        for (var trial = 0; trial < Trials; trial++)
        {
            PlaceHalves(context, origin, order);
            await context.Oracle.EvaluateBatch(Both + 1);
            isSeparable &= ChangesAddUp(origin.Fitness.Objective, context.Oracle.Batch.Objectives);
            MarkSharedRows(context.Oracle.Batch.Constraints, isShared);
        }

        var isEquality = context.Search.IsEquality;
        var rows = Enumerable.Range(0, isShared.Length).ToLookup(row => isShared[row]);

        // Equalities first, then by their scaled slack.
        int[] shared =
        [
            .. rows[true]
                .OrderBy(row => isEquality[row] ? -1 : context.Scaling.ScaledViolation(row, -origin.Constraints[row])),
        ];
        var suits =
            shared.Length == 0
            || (isSeparable && shared.Length <= MostSharedRows && shared.Count(row => isEquality[row]) <= 1);
        return new Separability(isSeparable, suits, shared is [var tightest, ..] ? tightest : null, [.. rows[false]]);
    }

    private static void PlaceHalves(SearchContext context, Point origin, int[] order)
    {
        var points = context.Oracle.Batch.Points;
        context.Oracle.FillBatch(origin.X, Both + 1);
        context.Random.Shuffle<int>(order);
        foreach (var (place, i) in order.Index())
        {
            points[Both, i] = context.Box.At(i, context.Random.Uniform());
            points[place % 2 == 0 ? FirstHalf : SecondHalf, i] = points[Both, i];
        }
    }

    // Undefined values show nothing against it.
    private static bool ChangesAddUp(double unmoved, double[] moved)
    {
        var interaction = Math.Abs(unmoved + moved[Both] - moved[FirstHalf] - moved[SecondHalf]);
        return !(
            interaction
            > Tolerance.FormulaRounding * (Math.Abs(unmoved) + Math.Abs(moved[FirstHalf]) + Math.Abs(moved[SecondHalf]))
        );
    }

    private static void MarkSharedRows(PointBlocks constraints, bool[] isShared)
    {
        for (var row = 0; row < isShared.Length; row++)
        {
            isShared[row] |=
                constraints[FirstHalf, row] != constraints[Both, row]
                && constraints[SecondHalf, row] != constraints[Both, row];
        }
    }
}
