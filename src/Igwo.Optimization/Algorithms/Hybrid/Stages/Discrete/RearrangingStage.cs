using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Late acceptance hill climbing (Burke and Bykov 2017) on permutations and choices: a move is taken if it is no worse
/// than the design of now, or that of some steps ago. It only compares, so constraints and units need no temperature.
/// Ours takes the best of eight moves, favours the kinds of move that get taken, and doubles its memory each round.
/// </summary>
internal sealed class RearrangingStage(SearchContext context, Rearrangements moves) : IStage
{
    // No other stage knows a permutation from its keys. Among choices and whole numbers, and where continuous variables
    // would have to follow each move, others do as well.
    private const double LeadingShare = 200;
    private const double OwnShare = 20;
    private const double MixedShare = 3;

    // One block of the evaluator, and enough of them that the scheduler's own work does not count.
    private const int Trials = 8;
    private const int StepsPerTurn = 16;

    // A round is over once it has tried about all the moves, this many times, with no gain.
    private const double IdleSweeps = 1.5;

    // Each kind of move keeps this share of the others' success, whose running rate follows about this many moves.
    private const double ExploringShare = 0.15;
    private const double RateMemory = 2000;

    private readonly Point current = context.Points.New();
    private readonly double[] successRates = Array.ConvertAll(moves.Kinds, _ => 1 / RateMemory);
    private readonly int[] kindOfTrial = new int[Trials];
    private readonly double sweep =
        (double)context.Box.Discrete.Length * context.Box.Discrete.Length
        + moves.Choices.Sum(i => context.Box.Width[i]);
    private Fitness[] memory = [];
    private long steps;
    private long idleSteps;
    private long spentAtStart;

    public double Share =>
        !moves.CanRearrange || context.Noise.IsSevere ? 0
        : context.Box.Continuous.Length > 0 ? MixedShare
        : context.Search.Region.Permutations.Length > 0 ? LeadingShare
        : OwnShare;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Rearranging;
        if (memory is [] || idleSteps > memory.Length + (IdleSweeps * sweep / Trials))
        {
            await StartRound();
        }

        for (var step = 0; step < StepsPerTurn; step++)
        {
            var trials = context.Points.Scratch(Trials);
            for (var k = 0; k < Trials; k++)
            {
                trials[k].CopyFrom(current);
                moves.Apply(moves.Kinds[kindOfTrial[k] = DrawKind()], trials[k].X);
            }

            await context.Oracle.Evaluate(trials, Trials);
            MoveOn(trials);
        }
    }

    // The first round is a plain descent from the best design. Later ones start afresh, with a memory that what is left
    // of the budget can cool down from: a round's length is about in proportion to it.
    private async ValueTask StartRound()
    {
        const double Growth = 3;
        var cost = context.Budget.Spent - spentAtStart;
        var left = Math.Min(context.Budget.Remaining, context.Budget.Horizon);
        var length = memory is [] ? 1 : Math.Max(1, memory.Length * Math.Min(Growth, (double)left / cost));
        current.CopyFrom(context.Best);
        moves.Normalise(current.X);
        for (var move = 0; memory is not [] && move < 2 * context.Box.Discrete.Length; move++)
        {
            moves.Apply(context.Random.Among(moves.Kinds), current.X);
        }

        await context.Oracle.Evaluate(current);
        memory = [.. Enumerable.Repeat(current.Fitness, (int)length)];
        idleSteps = 0;
        spentAtStart = context.Budget.Spent;
    }

    private int DrawKind()
    {
        var floor = ExploringShare * successRates.Max();
        var left = context.Random.Uniform() * (successRates.Sum() + (floor * successRates.Length));
        var kind = 0;
        while (kind < successRates.Length - 1 && (left -= successRates[kind] + floor) >= 0)
        {
            kind++;
        }

        return kind;
    }

    private void MoveOn(Point[] trials)
    {
        var ranking = context.Ranking;
        ref var earlier = ref memory[steps++ % memory.Length];
        var best = trials[0];
        for (var k = 0; k < Trials; k++)
        {
            var isGain = ranking.IsClearlyBetter(trials[k].Fitness, current.Fitness);
            successRates[kindOfTrial[k]] += ((isGain ? 1 : 0) - successRates[kindOfTrial[k]]) / RateMemory;
            best = ranking.IsBetter(trials[k].Fitness, best.Fitness) ? trials[k] : best;
        }

        idleSteps = ranking.IsClearlyBetter(best.Fitness, current.Fitness) ? 0 : idleSteps + 1;
        if (!ranking.IsBetter(current.Fitness, best.Fitness) || ranking.IsBetter(best.Fitness, earlier))
        {
            current.CopyFrom(best);
        }

        earlier = ranking.IsBetter(current.Fitness, earlier) ? current.Fitness : earlier;
    }
}
