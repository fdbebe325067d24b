using System.Runtime.CompilerServices;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.GreyWolves;

/// <summary>
/// The wolves α, β and δ. As in the 2014 reference program, a beaten leader is dropped unless told to be demoted.
/// </summary>
internal sealed class Leaders(int dimension, bool demote)
{
    private readonly double[][] positions = Dense.Matrix(3, dimension);
    private readonly double[] scores = [double.NaN, double.NaN, double.NaN];

    // The wolf of this pack that holds each rank, so that a position is copied once at most.
    private readonly int[] newcomers = new int[3];

    public double[] this[int rank] => positions[rank];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Batch pack, double[] fitness)
    {
        // The first pack gives its true best three. No comparison with an unset score holds, so those fill first.
        var ranked = demote || double.IsNaN(scores[2]);
        Array.Fill(newcomers, -1);
        for (var wolf = 0; wolf < pack.Count; wolf++)
        {
            var score = fitness[wolf];
            if (score >= scores[2])
            {
                continue;
            }

            var rank =
                !(score >= scores[0]) ? 0
                : !(score >= scores[1]) ? 1
                : 2;
            if (ranked)
            {
                Demote(rank);
            }
            else if (rank > 0 && score == scores[rank - 1])
            {
                continue;
            }

            scores[rank] = score;
            newcomers[rank] = wolf;
        }

        for (var rank = 0; rank < 3; rank++)
        {
            if (newcomers[rank] >= 0)
            {
                pack.Points.Read(newcomers[rank], positions[rank]);
            }
        }
    }

    private void Demote(int rank)
    {
        for (var lower = 2; lower > rank; lower--)
        {
            (positions[lower], positions[lower - 1]) = (positions[lower - 1], positions[lower]);
            scores[lower] = scores[lower - 1];
            newcomers[lower] = newcomers[lower - 1];
        }
    }
}
