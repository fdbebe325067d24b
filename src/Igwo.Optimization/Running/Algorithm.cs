namespace Igwo.Optimization.Running;

/// <summary>A setting of an algorithm.</summary>
/// <param name="Name">Its key under algorithm.parameters.</param>
/// <param name="Default">Its value unless given.</param>
/// <param name="Min">The lowest value allowed.</param>
/// <param name="Max">The highest value allowed.</param>
/// <param name="Description">What it does.</param>
/// <param name="Whole">Whether it takes whole numbers only. A switch is whole, from 0 to 1.</param>
internal sealed record Parameter(
    string Name,
    double Default,
    double Min,
    double Max,
    string Description,
    bool Whole = false
)
{
    internal bool IsSwitch => this is { Whole: true, Min: 0, Max: 1 };

    public static Parameter Switch(string name, bool on, string description) =>
        new(name, on ? 1 : 0, 0, 1, description, Whole: true);
}

/// <summary>An algorithm proposes batches of points and learns their values. It keeps no state between runs.</summary>
internal abstract class Algorithm
{
    // The customary budget of the CEC competitions, but enough for several starts on a small problem and bounded on a
    // large one.
    private const long EvaluationsPerVariable = 10_000;
    private const long LeastDefaultBudget = 50_000;
    private const long LargestDefaultBudget = 500_000;

    private const int PaperPopulation = 30;

    public abstract string Name { get; }

    public abstract string Description { get; }

    public abstract string Source { get; }

    public virtual IReadOnlyList<Parameter> Parameters => [];

    /// <summary>Whether it runs a set number of generations, each evaluating the whole population.</summary>
    public virtual bool HasIterations => true;

    /// <summary>By default the three leaders of a pack.</summary>
    public virtual int SmallestPopulation => 3;

    /// <summary>Whether every variable must have both bounds.</summary>
    public virtual bool NeedsBounds => true;

    /// <summary>Whether it has moves of its own for permutations, and so keeps their keys whole.</summary>
    public virtual bool Rearranges => false;

    /// <summary>Whether it takes several objectives, as well as one.</summary>
    public virtual bool FindsFronts => false;

    public static long DefaultBudget(int dimension) =>
        Math.Clamp(EvaluationsPerVariable * dimension, LeastDefaultBudget, LargestDefaultBudget);

    public virtual int DefaultPopulation(int dimension) => PaperPopulation;

    /// <summary>Whether, with these settings, it can meet an equality to many digits.</summary>
    public virtual bool HasLocalSolver(IReadOnlyDictionary<string, double> parameters) => false;

    /// <summary>Whether, with these settings, it uses a problem's formulas where there are some.</summary>
    public virtual bool ReadsFormulas(IReadOnlyDictionary<string, double> parameters) => false;

    /// <summary>A plan for a search that is a part of other work, and no user's.</summary>
    public RunPlan PlanWithDefaults(
        Problem problem,
        StopRules stop,
        IReadOnlyList<double[]> starts,
        double[] tolerances
    ) =>
        new(
            problem,
            this,
            new()
            {
                Population = DefaultPopulation(problem.Space.Dimension),
                Parameters = Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Default),
            },
            stop,
            starts
        )
        {
            Tolerances = tolerances,
        };

    public abstract ValueTask SearchAsync(Search search);
}
