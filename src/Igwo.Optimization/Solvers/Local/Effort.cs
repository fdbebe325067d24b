using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>How hard a local solve tries.</summary>
/// <param name="ToBeat">The solve may give up once it is unlikely to beat this.</param>
/// <param name="Patience">It gives up when it trails that by this many times its recent gains.</param>
/// <param name="Careful">
/// Whether to go on to the last digit, with central differences. They cost double, but reveal each variable's scale.
/// </param>
/// <param name="FirstStep">The length of the first step, in widths of the box.</param>
/// <param name="KnownOptimum">The solve ends if it leads back there.</param>
internal readonly record struct Effort(
    Fitness ToBeat,
    double Patience,
    bool Careful = false,
    double FirstStep = Effort.FarStep,
    Point? KnownOptimum = null
)
{
    /// <summary>A first step from a start that may lie anywhere.</summary>
    public const double FarStep = 0.2;

    /// <summary>A first step from a good start, short enough to stay in its basin.</summary>
    public const double NearStep = 0.02;

    /// <summary>A shorter first step teaches nothing.</summary>
    public const double ShortestStep = 1e-6;

    /// <summary>The patience with a start that has earned a solve: the user's, or the leader of a population.</summary>
    private const double GoodStartPatience = 100;

    /// <summary>A solve that has nothing to beat, and so never gives up for trailing.</summary>
    public static Effort Unopposed => new(Fitness.Undefined, 0);

    public static Effort FromGoodStart(Fitness toBeat, double firstStep = NearStep) =>
        new(toBeat, GoodStartPatience, FirstStep: firstStep);
}
