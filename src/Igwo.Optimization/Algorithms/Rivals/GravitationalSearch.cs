using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Rivals;

internal sealed class GravitationalSearch(Search search) : Swarm(search)
{
    // The share of the agents that still attract at the end, in the authors' program.
    private const double LastShare = 0.02;

    // The paper's ε, which is MATLAB's eps there.
    private const double Softening = 2.220446049250313e-16;

    private readonly PointBlocks velocities = new(search.Dimension, search.Population);
    private readonly PointBlocks accelerations = new(search.Dimension, search.Population);
    private readonly LaneBuffer draws = new(search.Dimension);
    private readonly double[] attractor = new double[search.Dimension];
    private readonly RankedFitness ranking = new(search.Population);

    public static Algorithm Algorithm { get; } =
        new Rival(
            "gsa",
            "The gravitational search algorithm: good points are heavy and pull the others, with a force that fades.",
            "Rashedi, Nezamabadi-pour and Saryazdi 2009, Information Sciences 179(13), 2232-2248",
            [
                new("g0", 100, 0, 1e100, "The gravitational constant at the start, in the variables' own units."),
                new("alpha", 20, 0, 1000, "It falls as exp(-alpha·t/T)."),
            ],
            search => new GravitationalSearch(search)
        );

    protected override void Move(int generation)
    {
        var progress = (double)generation / Search.Iterations;
        var gravity = Search.Parameter("g0") * ScalarMath.Exp(-Search.Parameter("alpha") * progress);
        var attracting = Math.Round(
            Batch.Count * ScalarMath.Lerp(1, LastShare, progress),
            MidpointRounding.AwayFromZero
        );
        ranking.Update(Fitness);

        // Equations 15 and 16: a mass is the lead over the worst, as a share of all leads.
        var fitness = ranking.Scaled;
        var leads = 0.0;
        foreach (var value in fitness)
        {
            leads += fitness[^1] - value;
        }

        // The work grows with the square of the population, so it looks at the clock.
        accelerations.Vectors.Clear();
        for (var rank = 0; rank < attracting && !Search.IsInterrupted; rank++)
        {
            Batch.Points.Read(ranking.MemberAt(rank), attractor);
            Attract(gravity * (leads > 0 ? (fitness[^1] - fitness[rank]) / leads : 1.0 / fitness.Length));
        }

        Accelerate();
    }

    // Equations 7 to 10 and 21: a += rand·G·M·(X_j − X)/(R + ε). An agent's pull on itself comes to 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Attract(double strength)
    {
        var r = draws.Vectors;
        for (var block = 0; block < Batch.Blocks; block++)
        {
            var x = Batch.Points.Block(block);
            var squares = Lanes.Zero;
            for (var i = 0; i < x.Length; i++)
            {
                var gap = Vector512.Create(attractor[i]) - x[i];
                squares += gap * gap;
            }

            var pull = Vector512.Create(strength) / (Vector512.Sqrt(squares) + Vector512.Create(Softening));
            var acceleration = accelerations.Block(block);
            Search.Random.FillCoefficients(r);
            for (var i = 0; i < x.Length; i++)
            {
                acceleration[i] += r[i] * pull * (Vector512.Create(attractor[i]) - x[i]);
            }
        }
    }

    // Equations 11 and 12. A value that leaves the box is drawn afresh, as the published figures need.
    private void Accelerate()
    {
        for (var agent = 0; agent < Batch.Count; agent++)
        {
            for (var i = 0; i < attractor.Length; i++)
            {
                ref var velocity = ref velocities[agent, i];
                velocity = (Search.Random.Uniform() * velocity) + accelerations[agent, i];
                var moved = Batch.Points[agent, i] + velocity;
                Batch.Points[agent, i] =
                    moved >= Search.Lower[i] && moved <= Search.Upper[i]
                        ? moved
                        : ScalarMath.Lerp(Search.Lower[i], Search.Upper[i], Search.Random.Uniform());
            }
        }
    }
}
