using Igwo.Optimization.Algorithms.Hybrid.Scaling;
using Igwo.Optimization.Algorithms.Hybrid.Stages;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// Searches a box whose bounds are missing or far too wide. Four kinds of work share the run: a window about the best
/// design; surveys over orders of magnitude; the whole box, in case its bounds were meant; and adaptive scaling from
/// each best design that the window cannot finish. The method is our own.
/// </summary>
internal sealed class WideSearch
{
    // Beside the window's 1. Surveys lead while nothing tells the variables' sizes, or while they find what it does
    // not.
    private const double LeadingSurveyShare = 1;
    private const double SurveyShare = 0.1;
    private const double WholeShare = 0.03;
    private const double ScalingShare = 0.5;

    private static readonly Work[] Works = Enum.GetValues<Work>();

    private readonly double[] due = new double[Works.Length];
    private readonly Search search;
    private readonly int[] wide;
    private readonly bool isOpen;
    private readonly AdaptiveScaling scaling;
    private readonly LogScaleSurveys surveys;
    private readonly WindowSearch windows;
    private Portfolio? survey;
    private bool surveysLead;
    private bool hasSurveyGained;

    // The best design that needs no further scaling.
    private DesignFitness settled = DesignFitness.Undefined;
    private double[] settledValues = [];

    public WideSearch(Search search, int[] wide)
    {
        this.search = search;
        this.wide = wide;
        var axes = search.Region.Axes;
        double[] hints =
        [
            .. axes.Select((axis, i) => axis.SizeOf(search.InitialPoints is [var start, ..] ? start[i] : 0)),
        ];
        isOpen = Array.Exists(wide, i => axes[i].IsOpen());
        scaling = new AdaptiveScaling(search, wide);
        surveys = new LogScaleSurveys(search, wide, hints);
        windows = new WindowSearch(search, wide, hints);
    }

    private enum Work
    {
        Scaling,
        Window,
        Survey,
        Whole,
    }

    private BestPoint Best => search.BestOfRun;

    /// <summary>Whether every design of the whole box has been tried.</summary>
    public bool IsDone => windows.Whole is { IsDone: true };

    /// <summary>Returns the cost. It shares by stride scheduling, as among the stages.</summary>
    public async ValueTask<long> TakeTurn()
    {
        var work = Works.Where(work => Share(work) > 0).MinBy(work => due[(int)work]);
        var now = due[(int)work];
        var share = Share(work);
        var cost = await TakeTurn(work);
        due[(int)work] += cost / share;
        due[(int)Work.Scaling] = Math.Max(due[(int)Work.Scaling], now);
        return cost;
    }

    private double Share(Work work) =>
        work switch
        {
            Work.Scaling => Best.Fitness.ClearlyBeats(settled) ? ScalingShare : 0,
            Work.Window => 1,
            Work.Survey => surveysLead || hasSurveyGained || !Best.Fitness.IsFeasible
                ? LeadingSurveyShare
                : SurveyShare,
            _ => isOpen ? 0 : WholeShare,
        };

    private ValueTask<long> TakeTurn(Work work) =>
        work switch
        {
            Work.Scaling => RescaleAtBest(),
            Work.Window => SearchWindow(),
            Work.Survey => Survey(),
            _ => windows.TakeTurnInWholeBox(),
        };

    /// <summary>Takes over the search of the whole box, if one has begun and found it blind.</summary>
    public async ValueTask Open(Portfolio? whole)
    {
        windows.Whole = whole;
        search.Stage = StageNames.Local;
        if (windows.Whole is not null)
        {
            surveysLead = true;
        }
        else if (search.InitialPointCount > 0)
        {
            await FollowStarts();
        }
        else
        {
            if (!isOpen)
            {
                await windows.TakeTurnInWholeBox();
            }

            await scaling.Follow(search.Region.Guess());
            surveysLead = isOpen || windows.Whole!.IsBlind;
        }

        await RescaleAtBest();
    }

    // A start's magnitudes are the user's word on the sizes, which only a 0 does not give.
    private async ValueTask FollowStarts()
    {
        var given = search.NewBatch(search.InitialPointCount);
        await search.Evaluate(given);
        var bestFirst = Enumerable.Range(0, given.Count).OrderBy(k => (given.Violations[k], given.Objectives[k]));
        foreach (var start in bestFirst.Take(Starts.MostSolved).Select(k => search.InitialPoints[k]))
        {
            var probed = Array.Exists(wide, i => start[i] == 0) ? await scaling.Probe.Measure(start) : start;
            await scaling.Follow(start, [.. start.Zip(probed, (value, size) => value != 0 ? Math.Abs(value) : size)]);
        }
    }

    // A probe on the way may find a better design still, which then gets its own turn.
    private async ValueTask<long> RescaleAtBest()
    {
        var before = search.Evaluations;
        var fitness = Best.Fitness;
        var values = fitness.IsDefined ? [.. Best.Values] : search.Region.Guess();
        var sizes = await scaling.Probe.Measure(values);
        var design = await scaling.Follow(values, [.. sizes]);
        if (fitness.Beats(design.Fitness))
        {
            design = new ScaledDesign(values, fitness, sizes);
        }

        await windows.Receive(design);
        settled = design.Fitness;
        settledValues = design.Values;
        return search.Evaluations - before;
    }

    private async ValueTask<long> SearchWindow()
    {
        var before = Best.Fitness;
        var cost = await windows.TakeTurn();
        if (Best.Fitness.ClearlyBeats(before))
        {
            windows.NoteGain(Best.Values);
            if (!windows.Window.HoldsBack(Best.Values) && !HasShrunk())
            {
                settled = Best.Fitness;
            }
        }

        return cost;
    }

    // Whether some variable has newly become so small beside the window that its steps may be too long for it.
    private bool HasShrunk() => Array.Exists(wide, i => IsSmall(i, Best.Values[i]) && !IsSmall(i, settledValues[i]));

    private bool IsSmall(int variable, double value) =>
        WindowSearch.TolerableMisfit * Math.Abs(value) < windows.Window.Radius(variable);

    private async ValueTask<long> Survey()
    {
        if (survey is null or { IsDone: true } or { HasSpentItsHorizon: true })
        {
            survey = new Portfolio(surveys.Next(fromBest: hasSurveyGained));
            hasSurveyGained = false;
        }

        var before = Best.Fitness;
        var cost = await survey.TakeTurn();
        hasSurveyGained |= Best.Fitness.ClearlyBeats(before);
        return cost;
    }
}
