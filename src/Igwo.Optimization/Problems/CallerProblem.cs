using Igwo.Optimization.Problems.Definitions;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>What the owner of a problem says of it, beside evaluating it.</summary>
internal sealed record CallerDefinition(IReadOnlyList<VariableDefinition>? Variables, IReadOnlyList<string> Constraints)
{
    /// <summary>For one objective.</summary>
    public bool Maximize { get; init; }

    /// <summary>Null for one.</summary>
    public IReadOnlyList<NamedObjective>? Objectives { get; init; }

    public IReadOnlyDictionary<string, TableDefinition>? Tables { get; init; }
}

/// <summary>A problem that its owner evaluates: through a delegate, or by ask and tell.</summary>
internal sealed class CallerProblem : Problem
{
    private readonly ObjectivesFunction? function;

    private CallerProblem(VariableSpace space, string[] constraints, bool maximize, ObjectivesFunction? function)
        : base(space, maximize, new bool[constraints.Length], 0)
    {
        ConstraintNames = constraints;
        this.function = function;
    }

    public string[] ConstraintNames { get; }

    internal override bool IsEvaluatedByCaller => true;

    public static CallerProblem? Create(
        CallerDefinition definition,
        ObjectivesFunction? function,
        SizeLimits limits,
        Faults at
    )
    {
        var (variables, constraints) = definition;
        var before = at.Count;
        var names = new HashSet<string>();
        var tables = ProblemTables.Read(definition.Tables, limits, at["tables"]);
        var space = VariableReader.Read(variables, tables, limits, at["variables"], new HashSet<string>());
        at["constraints"]
            .AddIf(
                constraints.Count > limits.Constraints,
                $"There are more constraints than {SizeLimits.Name(limits.Constraints)}."
            );

        foreach (var (index, name) in constraints.Take(limits.Constraints).Index())
        {
            at["constraints"]
                [index]
                .AddIf(string.IsNullOrWhiteSpace(name) || !names.Add(name), "Each constraint needs a name of its own.");
        }

        var objectiveSet = definition.Objectives is { } objectives ? new ObjectiveSet(objectives) : null;
        objectiveSet?.Check(at["objectives"], "leave the list out");
        return at.Count == before
            ? new CallerProblem(space, [.. constraints], definition.Maximize, function)
            {
                Warnings = tables.Warnings,
                ObjectiveSet = objectiveSet,
            }
            : null;
    }

    internal override Evaluator NewEvaluator(long seed) =>
        new FunctionEvaluator(
            function ?? throw new InvalidOperationException("This problem is evaluated by ask and tell."),
            Space.Dimension,
            ObjectiveCount,
            ConstraintCount
        );

    internal override string NameConstraint(int index) => $"The constraint {Spelling.Quote(ConstraintNames[index])}";

    private protected override Details Detail(EvaluatedPoint point) =>
        new([
            .. ConstraintNames.Select(
                (name, i) => DescribeConstraint(name, point.Constraints[i], "<=", 0, point.Constraints[i])
            ),
        ]);
}
