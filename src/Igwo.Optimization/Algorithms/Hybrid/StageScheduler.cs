using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// Shares the budget among the stages by stride scheduling (Waldspurger and Weihl 1995): the stage that is due first
/// takes the turn, and is next due after its cost divided by its share. Ours raises the share of a stage while it
/// improves the best design.
/// </summary>
internal sealed class StageScheduler
{
    // Where the opening was dear, the stages that repeat its kind of work wait by this share of its cost.
    private const double HeadStart = 0.2;

    // A stage that has just improved the best design gets this many shares on top of its own.
    private const double FullReward = 4;

    // The reward has about halved once it has spent this share of the horizon in vain.
    private const double RewardSpan = 0.05;

    // A relative gain in the third digit earns the full reward, which falls by decades to none for no clear gain.
    private const double GainOfFullReward = 1e-3;
    private const double RewardedRange = GainOfFullReward / Tolerance.ClearGain;

    private readonly SearchContext context;
    private readonly Account[] accounts;
    private double now;

    public StageScheduler(SearchContext context, IEnumerable<IStage> stages)
    {
        this.context = context;
        accounts =
        [
            .. stages.Select(stage => new Account(stage)
            {
                Due = stage.MostlySolvesLocally ? HeadStart * context.Budget.Spent : 0,
            }),
        ];
    }

    /// <summary>Some stage must always have a share.</summary>
    public Turn BeginTurn()
    {
        Account? next = null;
        foreach (var account in accounts)
        {
            // An idle stage saves nothing up.
            account.Due = account.Stage.IsUrgent ? now : Math.Max(account.Due, now);
            if (!(next?.Due <= account.Due) && account.Stage.Share > 0)
            {
                next = account;
            }
        }

        now = next!.Due;
        return new Turn(next, next.Stage.Share, context.Best.Fitness, context.Budget.Spent);
    }

    public void EndTurn(in Turn turn)
    {
        var account = turn.Account;
        var cost = Math.Max(1, context.Budget.Spent - turn.SpentBefore);
        var fadedCredit = account.Credit / (1 + (cost / (RewardSpan * context.Budget.Horizon)));
        account.Credit = Math.Max(Reward(turn.BestBefore), fadedCredit);
        account.Due += cost / (turn.Share * (1 + (FullReward * account.Credit)));
    }

    // From 0 to 1.
    private double Reward(in Fitness before)
    {
        var after = context.Best.Fitness;
        if (!context.Ranking.IsClearlyBetter(after, before))
        {
            return 0;
        }

        var gain = before.IsFeasible
            ? (before.Objective - after.Objective) / Math.Abs(before.Objective)
            : 1 - (after.ScaledViolation / before.ScaledViolation);
        return gain < GainOfFullReward
            ? Math.Max(
                0,
                ScalarMath.Log(Math.Max(gain, Tolerance.ClearGain) / Tolerance.ClearGain)
                    / ScalarMath.Log(RewardedRange)
            )
            : 1;
    }

    /// <summary>A turn, with how things stood as it began.</summary>
    internal readonly record struct Turn(Account Account, double Share, Fitness BestBefore, long SpentBefore)
    {
        public IStage Stage => Account.Stage;
    }

    internal sealed class Account(IStage stage)
    {
        public IStage Stage => stage;

        /// <summary>
        /// When its next turn comes, on a clock that evaluations advance in inverse proportion to its share.
        /// </summary>
        public double Due { get; set; }

        /// <summary>1 after it has improved the best design, fading as it spends.</summary>
        public double Credit { get; set; }
    }
}
