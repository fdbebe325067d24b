using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Problems;

/// <summary>Calls a function for one point after another.</summary>
internal sealed class FunctionEvaluator(
    ObjectivesFunction function,
    int dimension,
    int objectiveCount,
    int constraintCount
) : Evaluator
{
    private readonly double[] point = new double[dimension];
    private readonly double[] results = new double[objectiveCount + constraintCount];

    public override void Evaluate(
        Span<Lanes> values,
        Span<Lanes> constraints,
        Span<Lanes> objectives,
        int points,
        long firstEvaluation
    )
    {
        for (var index = 0; index < points; index++)
        {
            var (block, lane) = int.DivRem(index, Lanes.Count);
            for (var i = 0; i < point.Length; i++)
            {
                point[i] = values[(block * point.Length) + i][lane];
            }

            // A value that the function forgets must not count as good.
            Array.Fill(results, double.NaN);
            function(point, results.AsSpan(..objectiveCount), results.AsSpan(objectiveCount..));
            Write(results.AsSpan(..objectiveCount), objectives[(block * objectiveCount)..], lane);
            Write(results.AsSpan(objectiveCount..), constraints[(block * constraintCount)..], lane);
        }
    }

    private static void Write(ReadOnlySpan<double> values, Span<Lanes> block, int lane)
    {
        for (var i = 0; i < values.Length; i++)
        {
            block[i] = block[i].WithElement(lane, values[i]);
        }
    }
}
