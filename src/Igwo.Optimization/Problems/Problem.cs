using System.Collections.ObjectModel;
using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization;

/// <summary>Evaluates one design.</summary>
/// <param name="variables">
/// The variables' values in the order of their definitions, a vector's components in a row, and a table's row by
/// row. A named choice is its place in its list, from 1.
/// </param>
/// <param name="constraints">Receives one value per named constraint; at most 0 is met.</param>
/// <returns>The objective, or NaN where the design cannot be evaluated.</returns>
public delegate double ObjectiveFunction(ReadOnlySpan<double> variables, Span<double> constraints);

/// <summary>Evaluates one design of a problem with several objectives.</summary>
/// <param name="variables">As for an <see cref="ObjectiveFunction"/>.</param>
/// <param name="objectives">Receives one value per named objective; NaN where the design cannot be evaluated.</param>
/// <param name="constraints">Receives one value per named constraint; at most 0 is met.</param>
public delegate void ObjectivesFunction(
    ReadOnlySpan<double> variables,
    Span<double> objectives,
    Span<double> constraints
);

/// <summary>A checked problem, ready to be solved any number of times.</summary>
public abstract class Problem
{
    // A constraint binds if its margin is within this share of its scale, which allows for algorithms that do not find
    // the last digits. Without a scale the margin is absolute.
    private const double BindingShare = 1e-4;
    private const double BindingMargin = 1e-6;

    private protected Problem(VariableSpace space, bool maximize, bool[] isEquality, double equalityTolerance)
    {
        Space = space;
        Sign = maximize ? -1 : 1;
        IsEquality = isEquality;
        EqualityTolerance = equalityTolerance;
        Tolerances = Array.ConvertAll(isEquality, equality => equality ? equalityTolerance : 0);
    }

    internal VariableSpace Space { get; }

    /// <summary>What the user's objective is multiplied by, so that every algorithm minimizes.</summary>
    internal double Sign { get; }

    /// <summary>Null where there is one objective.</summary>
    internal ObjectiveSet? ObjectiveSet { get; init; }

    /// <summary>What each objective is multiplied by, however many there are.</summary>
    internal double[] Signs => ObjectiveSet?.Signs ?? [Sign];

    /// <summary>The problem as formulas that can be read; null where only its values are known.</summary>
    internal virtual FormulaProblem? Formulas => null;

    /// <summary>Whether its owner's own code evaluates it, which may be costly.</summary>
    internal virtual bool IsEvaluatedByCaller => false;

    internal int ObjectiveCount => ObjectiveSet?.Count ?? 1;

    /// <summary>One entry per comparison.</summary>
    internal bool[] IsEquality { get; }

    internal double EqualityTolerance { get; }

    /// <summary>What has been taken off each inequality's value.</summary>
    internal virtual double InequalityTolerance => 0;

    /// <summary>What in the problem is allowed, and yet likely to mean something else than the user meant.</summary>
    internal IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>How far each comparison's value may be from 0 on either side. An inequality's entry is 0.</summary>
    internal double[] Tolerances { get; }

    /// <summary>The same for an algorithm with a local solver, which is to use less than the user allows.</summary>
    internal virtual double[] AimedTolerances => Tolerances;

    /// <summary>The vectors of whole numbers, where some != may make permutations of them.</summary>
    internal virtual IEnumerable<Range> VectorsKeptApart => [];

    internal int ConstraintCount => IsEquality.Length;

    /// <summary>How many blocks of eight points are quick enough to evaluate without a look at the clock.</summary>
    internal virtual int BlocksAtOnce => 1;

    /// <summary>A problem given by formulas, or a built-in.</summary>
    /// <exception cref="InvalidInputException">The definition has faults.</exception>
    public static Problem FromFormulas(ProblemDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        var faults = new Faults();
        return ProblemCompiler.Compile(definition, new SizeLimits(), faults)
            ?? throw new InvalidInputException(faults.All);
    }

    /// <summary>A problem evaluated by your own code, one design at a time, on the thread that solves it.</summary>
    /// <param name="variables">What the optimizer may change.</param>
    /// <param name="function">
    /// Gives the objective and the constraints' values. An exception from it ends the run.
    /// </param>
    /// <param name="constraints">The constraints' names.</param>
    /// <param name="maximize">Whether a larger objective is better.</param>
    /// <exception cref="InvalidInputException">The variables or the constraints' names have faults.</exception>
    public static Problem FromFunction(
        IReadOnlyList<VariableDefinition> variables,
        ObjectiveFunction function,
        IReadOnlyList<string>? constraints = null,
        bool maximize = false
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        var faults = new Faults();
        return CallerProblem.Create(
            new(variables, constraints ?? []) { Maximize = maximize },
            (values, objectives, rows) => objectives[0] = function(values, rows),
            new SizeLimits(),
            faults
        ) ?? throw new InvalidInputException(faults.All);
    }

    /// <summary>The same with 2 to 6 objectives. The result then has their trade-off front.</summary>
    /// <param name="variables">What the optimizer may change.</param>
    /// <param name="objectives">Their names and directions.</param>
    /// <param name="function">Gives their values and the constraints'. An exception from it ends the run.</param>
    /// <param name="constraints">The constraints' names.</param>
    /// <exception cref="InvalidInputException">The variables, objectives or constraints have faults.</exception>
    public static Problem FromObjectives(
        IReadOnlyList<VariableDefinition> variables,
        IReadOnlyList<NamedObjective> objectives,
        ObjectivesFunction function,
        IReadOnlyList<string>? constraints = null
    )
    {
        ArgumentNullException.ThrowIfNull(objectives);
        ArgumentNullException.ThrowIfNull(function);
        var faults = new Faults();
        return CallerProblem.Create(
            new(variables, constraints ?? []) { Objectives = objectives },
            function,
            new SizeLimits(),
            faults
        ) ?? throw new InvalidInputException(faults.All);
    }

    /// <summary>Evaluates one design.</summary>
    /// <exception cref="InvalidInputException">A variable is missing or has a value that it may not take.</exception>
    public Design Evaluate(IReadOnlyDictionary<string, Numbers> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        var faults = new Faults();
        var values = Space.Read(variables, faults);
        faults.ThrowIfAny();
        return Evaluate(values);
    }

    internal Design Evaluate(double[] values) => Describe(Settle(EvaluateRaw(values)));

    internal EvaluatedPoint EvaluateRaw(double[] values)
    {
        var objectives = new Lanes[ObjectiveCount];
        var constraints = new Lanes[ConstraintCount];
        NewEvaluator(seed: 0)
            .Evaluate([.. values.Select(Vector512.Create)], constraints, objectives, points: 1, firstEvaluation: 0);
        return PointOf(values, [.. objectives.Select(value => value[0])], [.. constraints.Select(value => value[0])]);
    }

    /// <summary>A design with its one or several objectives, in the user's signs.</summary>
    internal EvaluatedPoint PointOf(double[] values, double[] objectives, double[] constraints) =>
        new(values, ObjectiveSet?.Signed(objectives).Sum() ?? objectives[0], constraints, Seed: 0, Evaluation: 0)
        {
            Objectives = ObjectiveSet is null ? null : objectives,
        };

    /// <summary>Takes the rounding of their terms out of a point's constraints, where the terms are known.</summary>
    internal virtual EvaluatedPoint Settle(EvaluatedPoint point) => point;

    internal Design Describe(EvaluatedPoint point)
    {
        var (constraints, outputs) = Detail(point);
        var violation = constraints.Aggregate(0.0, (sum, constraint) => sum + constraint.Violation);
        return new Design(
            violation == 0 && Array.TrueForAll(point.Objectives ?? [point.Objective], double.IsFinite),
            ObjectiveSet is null ? point.Objective : double.NaN,
            violation,
            Space.Name(point.Values),
            constraints
        )
        {
            Outputs = outputs ?? ReadOnlyDictionary<string, Numbers>.Empty,
            Objectives = ObjectiveSet?.Name(point.Objectives!),
        };
    }

    internal abstract Evaluator NewEvaluator(long seed);

    /// <summary>By how much a constraint with this excess is missed; 0 where it is met.</summary>
    internal static double Violation(double excess, bool isEquality, double equalityTolerance) =>
        Math.Max(0, isEquality ? Math.Abs(excess) - equalityTolerance : excess);

    /// <summary>Names an objective, as the subject of a sentence.</summary>
    internal virtual string NameObjective(int index) =>
        ObjectiveSet is null ? "The objective" : $"The objective {Spelling.Quote(ObjectiveSet.Names[index])}";

    /// <summary>The same for a comparison.</summary>
    internal abstract string NameConstraint(int index);

    /// <summary>The name of the first definition that is undefined or infinite at these values, if any.</summary>
    internal virtual string? FindUndefinedDefinition(double[] values) => null;

    private protected abstract Details Detail(EvaluatedPoint point);

    internal ConstraintValue DescribeConstraint(
        string name,
        double left,
        string relation,
        double right,
        double excess,
        double largestTerm = 0
    )
    {
        var violation = double.IsFinite(excess) ? Violation(excess, relation == "==", EqualityTolerance) : double.NaN;

        // Against zero only the terms of a sum tell the constraint's scale.
        var scale = left == 0 || right == 0 ? largestTerm : Math.Max(Math.Abs(left), Math.Abs(right));
        var noMargin = scale > 0 ? BindingShare * scale : BindingMargin;
        return new ConstraintValue(
            name,
            left,
            relation,
            right,
            violation,
            violation == 0
                && relation != "!="
                && (relation == "==" || Math.Abs(excess + InequalityTolerance) <= noMargin + InequalityTolerance)
        );
    }
}
