using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Hopping;

/// <summary>
/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983): hops with no solve, for where jumps in the objective make
/// its slopes worth little. Ours moves one item at a time, stays feasible, and draws its next design from a batch by
/// Boltzmann's weights in place of Metropolis's rule. It cools in rounds of doubling length, each from the best design,
/// and only once a <see cref="JumpProbe"/> has found a jump.
/// </summary>
internal sealed class AnnealingStage(SearchContext context, OrderedVariables order) : IStage
{
    // While it is hot it improves nothing, so it is judged by whole rounds: each that pays doubles its share, and each
    // that does not halves it.
    private const double FirstShare = 3;
    private const double MostShare = 24;
    private const double LeastShare = 0.1;

    // With fewer there are hardly items to arrange, and the other stages cover the box.
    private const int FewestVariables = 6;

    // Where jumps matter, nearly every line across the box meets one.
    private const int MostProbes = 3;

    // The first round is only a trial. Later ones take at most this share of the horizon, and half of what is left.
    private const int FirstRoundPerVariable = 50;
    private const double HorizonShare = 0.2;

    // As shares of what it typically costs to put an item anywhere: from where items still change places, to where they
    // only settle.
    private const double FirstTemperature = 0.12;
    private const double LastTemperature = 0.004;

    // One block of the evaluator.
    private const int Trials = 8;

    // A move of one item would always break an equality, and a small budget has no time for a round.
    private readonly bool suitsProblem =
        context.Box.Continuous.Length >= FewestVariables
        && context.Box.Discrete.Length == 0
        && HorizonShare * context.Budget.Horizon >= FirstRoundPerVariable * context.Box.Continuous.Length
        && !context.Search.IsEquality.Contains(true);
    private readonly ItemMoves moves = new(context);
    private readonly ItemMoves.Move[] made = new ItemMoves.Move[Trials];
    private readonly Point current = context.Points.New();
    private double share = FirstShare;
    private int probes;
    private bool hasJumps;

    // Of the round under way.
    private long length;
    private long used;
    private double toBeat;
    private bool hasPaid;

    public double Share =>
        suitsProblem && (hasJumps || probes < MostProbes) && context.Best.Fitness.IsFeasible && !context.Noise.IsSevere
            ? share
            : 0;

    private double Temperature =>
        moves.TypicalRise
        * FirstTemperature
        * ScalarMath.Exp(ScalarMath.Log(LastTemperature / FirstTemperature) * used / length);

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Hopping;
        if (!hasJumps)
        {
            probes++;
            hasJumps = await JumpProbe.FindsJump(context);
            return;
        }

        if (used >= length)
        {
            StartRound();
        }

        var trials = context.Points.Scratch(Trials);
        for (var k = 0; k < Trials; k++)
        {
            trials[k].CopyFrom(current);
            made[k] = moves.Apply(trials[k].X);
            order.Sort(trials[k].X);
        }

        await context.Oracle.Evaluate(trials, Trials);
        Learn(trials);
        MoveOn(trials);
        used += Trials;
        if (used >= length)
        {
            share = Math.Clamp(hasPaid ? 2 * share : share / 2, LeastShare, MostShare);
        }
    }

    private void StartRound()
    {
        var wanted = Math.Max(2 * length, FirstRoundPerVariable * context.Box.Free.Length);
        var affordable = context.Budget.Portion(HorizonShare, remainingDivisor: 2);
        length = (long)Math.Max(Trials, Math.Min(wanted, affordable));
        used = 0;
        hasPaid = false;
        toBeat = context.Best.Fitness.Objective;
        current.CopyFrom(context.Best);
    }

    private void Learn(Point[] trials)
    {
        for (var k = 0; k < Trials; k++)
        {
            if (trials[k].Fitness is { IsFeasible: true, Objective: var objective })
            {
                moves.Record(made[k], objective - current.Fitness.Objective);

                // A smaller gain is one that a local solve would have made.
                hasPaid |= objective < toBeat - (Tolerance.SameBeforeFinish * Math.Abs(toBeat));
            }
        }
    }

    // The least of the objectives, each with Gumbel noise, is a draw by Boltzmann's weights that cannot overflow.
    private void MoveOn(Point[] trials)
    {
        var temperature = Temperature;
        var next = current;
        var least = WithNoise(current);
        for (var k = 0; k < Trials; k++)
        {
            if (trials[k].Fitness.IsFeasible && WithNoise(trials[k]) is var level && level < least)
            {
                next = trials[k];
                least = level;
            }
        }

        current.CopyFrom(next);

        double WithNoise(Point point) =>
            point.Fitness.Objective + (temperature * ScalarMath.Log(-ScalarMath.Log(context.Random.Uniform())));
    }
}
