using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;

namespace Igwo.Optimization.Algorithms.Evolution;

internal sealed class Cmaes : Algorithm
{
    // Doubling stops at this many points or coordinates in a generation, which bounds its memory.
    private const int MostOffspring = 2048;
    private const int MostCoordinates = 1_000_000;

    public override string Name => "cmaes";

    public override string Description =>
        "The evolution strategy that learns the covariance of good steps. "
        + "Each restart doubles its population. Above 100 variables it learns only their scales.";

    public override string Source =>
        "Hansen 2016, The CMA Evolution Strategy: A Tutorial, arXiv:1604.00772; restarts by Auger and Hansen 2005";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [new("sigma", 0.3, 1e-12, 1, "The first step size, as a share of each variable's range.")];

    public override bool HasIterations => false;

    public override int SmallestPopulation => 4;

    public override int DefaultPopulation(int dimension) => CovarianceAdaptation.DefaultOffspring(dimension);

    public override async ValueTask SearchAsync(Search search)
    {
        var context = new SearchContext(search);
        var strategy = new CovarianceAdaptation(context);
        var centre = new double[search.Dimension];

        // A first sample takes in the user's points and shows the constraints' sizes.
        await context.Oracle.EvaluateAtRandom(context.Points.Scratch(search.Population), search.Population);
        context.Best.X.CopyTo(centre, 0);
        var largest = Math.Min(MostOffspring, MostCoordinates / search.Dimension);
        for (var offspring = search.Population; ; offspring *= 2 * offspring <= largest ? 2 : 1)
        {
            strategy.Start(centre, search.Parameter("sigma"), offspring);
            while (!strategy.HasEnded)
            {
                await strategy.Step();
            }

            context.Box.Sample(centre, search.Random);
        }
    }
}
