using Igwo.Optimization.Formulas;
using Igwo.Optimization.Formulas.Evaluation;
using Igwo.Optimization.Formulas.Graphs;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>A problem whose objective and constraints are formulas.</summary>
internal sealed class FormulaProblem(
    ProblemDefinition given,
    ProblemDefinition formulas,
    VariableSpace space,
    FormulaProgram program,
    List<CompiledConstraint> constraints
)
    : Problem(
        space,
        formulas.Maximize is not null,
        Rows(constraints, comparison => comparison.Relation == "=="),
        formulas.EqualityTolerance!.Value
    )
{
    // Under a millisecond's work, beside which reading the clock costs nothing. A block costs a little besides its
    // formulas.
    private const double OperationsPerClockReading = 100_000;
    private const double OperationsPerBlock = 10;

    private const double SecondsToReadAnOperation = 4e-7;

    // A quarter of a second for the gauge, which cannot be interrupted and is needed several times in a run.
    private const double MostGaugedOperations = 4e6;

    private readonly Lazy<(ExpressionGraph? Graph, string? Obstacle)> traced = new(() =>
        formulas.Objectives is not null ? (null, "A front gets no proof.")
        : space.Permutations.Length > 0 ? (null, "A problem with a permutation is proved only by trying every design.")
        : Trace(
            program,
            space.Dimension,
            constraints.Sum(constraint => constraint.Count),
            formulas.Maximize is null ? 1 : -1
        )
    );
    private double[]? aimedTolerances;

    /// <summary>The problem as the user gave it, with its defaults filled in.</summary>
    public ProblemDefinition Given => given;

    /// <summary>The same, or what a built-in's name stands for.</summary>
    public ProblemDefinition Definition => formulas;

    public FormulaProgram Program => program;

    public IReadOnlyList<Output> Outputs { get; init; } = [];

    /// <summary>Null unless the objective is a fit's.</summary>
    public FittedData? Fit { get; init; }

    /// <summary>
    /// The formulas with their ranges written out, and the objective to minimize. Null if they have none.
    /// </summary>
    public ExpressionGraph? Graph => traced.Value.Graph;

    /// <summary>Why there is no graph, as a sentence.</summary>
    public string? ObstacleToGraph => traced.Value.Obstacle;

    /// <summary>One entry per comparison.</summary>
    public bool[] IsStrict { get; } = Rows(constraints, comparison => comparison.IsStrict);

    /// <summary>For each, whether it shows how far some logic is missed, against a 0 that is no user's limit.</summary>
    public bool[] IsLogic { get; } =
        Rows(constraints, comparison => ReferenceEquals(comparison.Left, comparison.Excess));

    public bool HasExactEqualities => formulas.Equalities == EqualityMode.Exact;

    /// <summary>Whether its constraints get no allowance for rounding, since measuring that takes too long.</summary>
    public bool IsTooLargeToGauge =>
        ConstraintCount > 0 && program.Cost - program.CostOfObjectives > MostGaugedOperations;

    internal override FormulaProblem Formulas => this;

    internal override double InequalityTolerance => formulas.InequalityTolerance ?? 0;

    internal override double[] AimedTolerances => aimedTolerances ??= EqualityAims.Of(this, HasExactEqualities);

    internal override IEnumerable<Range> VectorsKeptApart =>
        constraints.Exists(constraint =>
            Array.Exists(constraint.Comparisons, comparison => comparison.Relation == "!=")
        )
            ? Space
                .Variables.Where(variable => Space.Axes[variable.Offset] is { IsDiscrete: true } and not KeyAxis)
                .Select(variable => variable.Components)
            : [];

    internal override int BlocksAtOnce => 1 + (int)(OperationsPerClockReading / (program.Cost + OperationsPerBlock));

    /// <summary>
    /// Whether making the graph and its derivatives, which cannot be interrupted, fits well within a time.
    /// </summary>
    public bool CanBeReadIn(double? seconds) => !(2 * SecondsToReadAnOperation * program.Cost > seconds);

    internal override Evaluator NewEvaluator(long seed) =>
        new FormulaEvaluator(program, Space.Dimension, ConstraintCount, seed);

    internal override EvaluatedPoint Settle(EvaluatedPoint point)
    {
        if (ConstraintCount == 0)
        {
            return point;
        }

        var gauge = new RoundingGauge(this);
        gauge.Measure(point.Values);
        var isFarOut = RoundingGauge.IsFarOut(Space, point.Values);
        return point with
        {
            Constraints =
            [
                .. point.Constraints.Select((excess, row) => gauge.Settle(row, excess, Tolerances[row], isFarOut)),
            ],
        };
    }

    internal override string NameObjective(int index) =>
        ObjectiveSet is not null ? base.NameObjective(index)
        : formulas.Fit is { } fit ? $"The model {Spelling.Quote(fit.Model!)}"
        : $"The objective {Spelling.Quote(formulas.Minimize ?? formulas.Maximize!)}";

    internal override string NameConstraint(int index)
    {
        var (name, formula, _, _, _) = constraints.FindLast(candidate => candidate.Statement.Offset <= index)!;
        return "The constraint "
            + $"{Spelling.Quote(name)}{(name == formula.Trim() ? "" : $", {Spelling.Quote(formula)},")}";
    }

    internal override string? FindUndefinedDefinition(double[] values) =>
        new FormulaDescriber(this, new EvaluatedPoint(values, 0, [], Seed: 0, Evaluation: 0)).FindUndefinedDefinition();

    private protected override Details Detail(EvaluatedPoint point)
    {
        if (ConstraintCount == 0 && Outputs.Count == 0)
        {
            return new([]);
        }

        var describer = new FormulaDescriber(this, point);
        return new(describer.Describe(constraints), describer.Outputs());
    }

    private static (ExpressionGraph?, string?) Trace(FormulaProgram program, int variables, int rows, double sign)
    {
        try
        {
            return (GraphTracer.Trace(program, variables, rows, sign), null);
        }
        catch (NoGraphException obstacle)
        {
            return (null, obstacle.Message);
        }
    }

    // For each comparison, whether it is of some kind.
    private static bool[] Rows(List<CompiledConstraint> constraints, Func<Comparison, bool> isOfTheKind) =>
        [
            .. constraints.SelectMany(constraint =>
                Enumerable
                    .Range(0, constraint.Count)
                    .Select(i => isOfTheKind(constraint.Comparisons[i % constraint.Comparisons.Length]))
            ),
        ];
}
