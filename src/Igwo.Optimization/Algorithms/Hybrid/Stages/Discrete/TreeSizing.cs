namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Fits branch and bound to what can be afforded, in two ways: by its multiplications, and by holding a random part of
/// the discrete variables, as large neighbourhood search does.
/// </summary>
internal sealed class TreeSizing
{
    // Multiplications in one search. The most take a fraction of a second.
    private const long LeastWork = 1_000_000;
    private const long FirstWork = 4 * LeastWork;
    private const long MostWork = 128 * LeastWork;

    // What the arithmetic costs, in evaluations of a cheap formula. On an exact model it is better spent, and charged
    // less, and less again while it is the best hope for a feasible design.
    private const long WorkPerEvaluation = 10_000;
    private const int ExactDiscount = 8;
    private const int FeasibilityDiscount = 3 * ExactDiscount;

    // This share of the searches frees every variable, since some gains need many to change at once.
    private const double WholeSearchShare = 0.3;

    // The others free fewer after a search that was cut short, and more after one that was not.
    private const double FreedomCut = 0.8;
    private const double FreedomGrowth = 1.1;
    private const double LeastFreedom = 0.05;

    private double freedom = 1;
    private bool isWholeSearch;

    /// <summary>The multiplications that the next search may make.</summary>
    public long Work { get; private set; } = FirstWork;

    public static long InEvaluations(long work, bool isExact, bool isSeekingFeasibility)
    {
        var discount =
            !isExact ? 1
            : isSeekingFeasibility ? FeasibilityDiscount
            : ExactDiscount;
        return work / (discount * WorkPerEvaluation);
    }

    /// <summary>The chance that a discrete variable may move in the next search.</summary>
    public double ChooseFreedom(RandomSource random)
    {
        isWholeSearch = random.Uniform() < WholeSearchShare;
        return isWholeSearch ? 1 : freedom;
    }

    public void Adapt(long workDone, bool isExact, bool hasFound)
    {
        var wasCutShort = workDone >= Work;
        if (!isWholeSearch)
        {
            freedom = Math.Clamp(freedom * (wasCutShort ? FreedomCut : FreedomGrowth), LeastFreedom, 1);
        }

        // More arithmetic is of use only where the model is not at fault.
        if (wasCutShort && (isExact || !hasFound))
        {
            Work = Math.Min(Work + (Work / 2), MostWork);
        }
        else if (!isExact)
        {
            Work = Math.Max(Work / 2, LeastWork);
        }
    }
}
