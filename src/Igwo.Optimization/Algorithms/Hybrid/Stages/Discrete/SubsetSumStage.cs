using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Integers;

namespace Igwo.Optimization.Algorithms.Hybrid.Stages.Discrete;

/// <summary>
/// Finds out whether the objective is a <see cref="TargetSum"/>, and then solves it as a <see cref="SubsetSum"/>. Its
/// values say nothing of where an exact sum lies, and its relaxation bounds nothing, so no other stage does better than
/// chance. Where the variables are too many, each turn frees a random part and holds the rest at the best design.
/// </summary>
internal sealed class SubsetSumStage(SearchContext context) : IStage
{
    // Looking costs a few gradients. Once the form is known no other stage comes close, until the lists are full size.
    private const double LookingShare = 4;
    private const double SolvingShare = 100;

    // A worst sample that lies near the target can point to the wrong corner.
    private const int MostLooks = 3;

    // With fewer, steps in one or two variables reach every sum.
    private const int FewestVariables = 4;

    // With less, looking in vain would take more than a tenth of the budget.
    private const long LeastHorizonPerVariable = 100;

    // The sums in each half's list. It grows from turn to turn, up to 6 MB for both and some 50 ms.
    private const int FirstListLength = 1 << 10;
    private const int ListGrowth = 4;
    private const int MostListLength = 1 << 18;

    // Listing and sorting this many sums takes about as long as an evaluation and its bookkeeping.
    private const int SumsPerEvaluation = 16;

    // A wide variable keeps to this many values about the best design, which leaves room in a list for others.
    private const int MostValues = 32;

    // The closest sums that are evaluated, in case constraints rule out the very closest.
    private const int Candidates = 32;

    private readonly bool suitsProblem =
        context.Box.Continuous.Length == 0
        && context.Box.Discrete.Length >= FewestVariables
        && context.Budget.Horizon >= LeastHorizonPerVariable * context.Box.Discrete.Length
        && LinearModel.Fits(context);
    private TargetSum? sum;
    private int looks;
    private int listLength = FirstListLength;
    private int fullTurns;

    public double Share =>
        !suitsProblem || context.Noise.IsRandom ? 0
        : sum is null ? (looks < MostLooks ? LookingShare : 0)
        : IsMet(sum) ? 0
        : fullTurns == 0 ? SolvingShare
        : LookingShare / fullTurns;

    public async ValueTask TakeTurn()
    {
        context.Search.Stage = StageNames.Branching;
        if (sum is null)
        {
            looks++;
            sum = await TargetSum.Measure(context);
            return;
        }

        var designs = Solve(sum);
        var points = context.Points.Scratch(designs.Count);
        foreach (var (k, design) in designs.Index())
        {
            design.CopyTo(points[k].X, 0);
        }

        await context.Oracle.Evaluate(points, designs.Count);
        context.Budget.Charge(2 * listLength / SumsPerEvaluation);
        fullTurns += listLength == MostListLength ? 1 : 0;
        listLength = Math.Min(ListGrowth * listLength, MostListLength);
    }

    private bool IsMet(TargetSum sum) =>
        context.Best.Fitness.IsFeasible
        && sum.Miss(RoundedBest()) < Tolerance.SumRounding * Dense.LargestMagnitude(sum.Weights);

    private double[] RoundedBest()
    {
        double[] x = [.. context.Best.X];
        context.Box.Round(x);
        return x;
    }

    private List<double[]> Solve(TargetSum sum)
    {
        var design = RoundedBest();
        int[] variables = [.. context.Box.Discrete.Where(i => sum.Weights[i] != 0)];
        context.Random.Shuffle<int>(variables);
        List<Addend>[] halves =
        [
            [],
            [],
        ];
        int[] lengths = [1, 1];
        var heldSum = Dense.Dot(sum.Weights, design);
        foreach (var i in variables)
        {
            var addend = AddendAbout(design[i], i, sum.Weights[i]);
            var shorter = lengths[0] <= lengths[1] ? 0 : 1;
            if (lengths[shorter] * addend.Count <= listLength)
            {
                halves[shorter].Add(addend);
                lengths[shorter] *= addend.Count;
                heldSum -= addend.Weight * design[i];
            }
        }

        return new SubsetSum(halves[0], halves[1]).Closest(design, sum.Target - heldSum, Candidates);
    }

    private Addend AddendAbout(double value, int variable, double weight)
    {
        var lower = context.Search.Lower[variable];
        var upper = context.Search.Upper[variable];
        var count = (int)Math.Min(upper - lower + 1, MostValues);
        return new Addend(variable, weight, Math.Clamp(value - (count / 2), lower, upper - count + 1), count);
    }
}
