using Igwo.Optimization.Algorithms.Hybrid.Scaling;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Hybrid;

/// <summary>
/// The search of a window about the best design, which follows that design's size. No variable gets much smaller than
/// its hint, since the best design's small values may be those of a poor optimum. When a window has been fruitless for
/// long, a more generous or a tighter one takes its place.
/// </summary>
internal sealed class WindowSearch(Search search, int[] wide, double[] hints)
{
    // The stages cope with the user's box if it is too wide by this factor.
    public const double TolerableMisfit = 300;

    // To move costs all that the stages have learnt. So a window of our own stays, unless some radius is off by the
    // first factor or all are too large by the second. After a fruitless while there is less to lose.
    private const double OwnMisfit = 10;
    private const double Roomy = 1.4;
    private const double FruitlessMisfit = 2;

    // Small, since the volume to search grows with its power.
    private const double RadiusPerSize = 1.3;

    // A value that falls below this share of its variable's size has come near 0, and says nothing of that size.
    private const double NearZero = 0.03;

    // Of the horizon.
    private const double FruitlessShare = 0.2;

    // Once every design of a window is tried.
    private const double Widening = 4;

    // In each phase, the least size of a variable as a share of its hint.
    private static readonly double[] HintShares = [0.25, 1, 0];

    private readonly Window userBox = Window.Whole(search.Region, wide);
    private readonly bool isOpen = Array.Exists(wide, i => search.Region.Axes[i].IsOpen());
    private readonly double patience = FruitlessShare * search.Horizon;
    private Portfolio? current;
    private double[] sizes = [.. hints];
    private int phase;

    private long fruitless;

    /// <summary>
    /// The search of the user's whole box, once it has begun. It is the window too, where that box fits.
    /// </summary>
    public Portfolio? Whole { get; set; }

    public Window Window { get; private set; } = Window.Whole(search.Region, wide);

    private bool IsInUserBox => Window.IsWhole && !isOpen;

    /// <summary>Returns the cost.</summary>
    public async ValueTask<long> TakeTurn()
    {
        if (current is { IsDone: true })
        {
            MoveTo(Window.Widened(Widening));
        }
        else if (fruitless > patience)
        {
            fruitless = 0;
            phase = (phase + 1) % HintShares.Length;
            if (Fitting() is var fitting && !Window.IsLike(fitting, FruitlessMisfit))
            {
                MoveTo(fitting);
            }
        }

        var cost = await (IsInUserBox ? TakeTurnInWholeBox() : (current ??= Begin(Window.Region)).TakeTurn());
        fruitless += cost;
        return cost;
    }

    public ValueTask<long> TakeTurnInWholeBox() => (Whole ??= Begin(search.Region)).TakeTurn();

    /// <summary>Its own search has found a new best design.</summary>
    public void NoteGain(double[] values)
    {
        fruitless = 0;
        if (IsInUserBox)
        {
            return;
        }

        sizes = [.. values.Select((value, i) => Math.Abs(value) > NearZero * sizes[i] ? Math.Abs(value) : sizes[i])];
        if (Fitting() is var fitting && Window.MeanRatioTo(fitting) > Roomy)
        {
            MoveTo(fitting);
        }
    }

    /// <summary>Makes sure that the window suits a new best design, and that its search knows it.</summary>
    public async ValueTask Receive(ScaledDesign design)
    {
        sizes = design.Sizes;

        var fitting = Fitting();
        if (
            Window.HoldsBack(design.Values)
            || Window.MeanRatioTo(fitting) > Roomy
            || !Window.IsLike(fitting, OwnMisfit)
        )
        {
            MoveTo(fitting);
        }

        if ((IsInUserBox ? Whole : current) is { } running)
        {
            await running.Adopt(design.Values);
        }
    }

    private Window Fitting()
    {
        var fitting = Window.About(
            search.Region,
            wide,
            [.. sizes.Zip(hints, (size, hint) => Math.Max(size, HintShares[phase] * hint))],
            RadiusPerSize
        );
        return !isOpen && userBox.MeanRatioTo(fitting) < TolerableMisfit ? userBox : fitting;
    }

    private void MoveTo(Window window)
    {
        Window = window;
        current = null;
    }

    private Portfolio Begin(Region region) =>
        new(search.Within(region, Window.HoldsBack(search.BestOfRun.Values) ? [] : Starts.AtBest(search)));
}
