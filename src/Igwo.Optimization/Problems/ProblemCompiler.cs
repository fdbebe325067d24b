using Igwo.Optimization.Formulas;
using Igwo.Optimization.Problems.Definitions;
using Igwo.Optimization.Problems.Variables;

namespace Igwo.Optimization.Problems;

/// <summary>Checks a problem's definition and compiles it.</summary>
internal static class ProblemCompiler
{
    private const double DefaultEqualityTolerance = 1e-6;

    // A table of thousands of columns could have one for each.
    private const int MostWarnings = 30;

    /// <summary>Returns null after adding every fault that it finds.</summary>
    public static FormulaProblem? Compile(ProblemDefinition given, SizeLimits limits, Faults at)
    {
        var before = at.Count;
        if (given.Builtin is not null)
        {
            return BuiltinProblem.Resolve(given, limits, at) is var (filled, formulas) && at.Count == before
                ? Compile(filled, formulas, limits, at)
                : null;
        }

        (string, long?)[] forBuiltins =
        [
            ("dimension", given.Dimension),
            ("shift", given.Shift),
            ("rotate", given.Rotate),
        ];
        foreach (var (field, value) in forBuiltins)
        {
            at[field].AddIf(value is not null, $"{field} is for a built-in only: remove it, or name a builtin.");
        }

        given = WithTolerances(given);
        return Compile(given, given, limits, at) is { } problem && at.Count == before ? problem : null;
    }

    /// <summary>The same for a problem whose tables are read already.</summary>
    public static FormulaProblem? Compile(
        ProblemDefinition given,
        ProblemDefinition formulas,
        ProblemTables tables,
        SizeLimits limits,
        Faults at,
        Faults? constraintsAt = null
    )
    {
        var before = at.Count;
        var program = new ProgramBuilder(limits);
        formulas = WithTolerances(formulas);
        CheckTolerance(formulas.EqualityTolerance, at["equalityTolerance"]);
        CheckTolerance(formulas.InequalityTolerance, at["inequalityTolerance"]);
        var rows = formulas.Fit is null ? null : FitRows.Choose(formulas, tables, limits, at["fit"]);
        var space = VariableReader.Read(formulas.Variables, tables, limits, at["variables"], program.Symbols.Faulty);
        program.Symbols.Declare(space);
        program.Symbols.Declare(tables, at["tables"]);
        new DefinitionCompiler(program).Add(
            formulas.Definitions ?? new Dictionary<string, Definition>(),
            at["definitions"]
        );
        var conditions = new Conditions(
            program.Binder,
            formulas.EqualityTolerance!.Value,
            formulas.InequalityTolerance!.Value
        );
        var constraints = new ConstraintCompiler(program, conditions).Add(
            formulas.Constraints ?? [],
            constraintsAt ?? at["constraints"]
        );
        var fit = AddObjective(formulas, program, rows, at);
        var outputs = Output.Choose(formulas, program.Symbols, at["outputs"]);
        if (at.Count > before || tables.Faulty.Count > 0)
        {
            return null;
        }

        var built = program.Build();
        return new FormulaProblem(given, formulas, space, built, constraints)
        {
            Warnings =
            [
                .. tables.Warnings.Concat(program.Doubts).Distinct().Take(MostWarnings),
                .. LookupCheck
                    .FindWarnings(built, space)
                    .Select(text => new Warning(WarningCode.IndexOutOfRange, text)),
            ],
            Outputs = outputs,
            ObjectiveSet = ObjectiveSet.Of(formulas),
            Fit = fit is null ? null : new FittedData(fit, built, rows!, tables),
        };
    }

    /// <summary>Formulas that a design must meet, as a problem with nothing to minimize.</summary>
    public static FormulaProblem? CompileConstraints(
        ProblemDefinition problem,
        SizeLimits limits,
        Faults at,
        Faults constraintsAt
    )
    {
        var whole = problem with { Minimize = "0" };
        return Compile(whole, whole, ProblemTables.Read(whole.Tables, limits, at["tables"]), limits, at, constraintsAt);
    }

    private static FormulaProblem? Compile(
        ProblemDefinition given,
        ProblemDefinition formulas,
        SizeLimits limits,
        Faults at
    ) => Compile(given, formulas, ProblemTables.Read(formulas.Tables, limits, at["tables"]), limits, at);

    private static CompiledFit? AddObjective(
        ProblemDefinition formulas,
        ProgramBuilder program,
        FitRows? rows,
        Faults at
    )
    {
        switch (formulas)
        {
            case { Objectives: { } several, Minimize: null, Maximize: null, Fit: null }:
                ObjectiveSet.Of(formulas)!.Check(at["objectives"], "give minimize or maximize in their place");
                AddObjectives(several, program, at["objectives"]);
                return null;
            case { Objectives: not null }:
                at["objectives"].Add("These stand in place of minimize, maximize and fit: remove that, or them.");
                return null;
            case { Minimize: { } objective, Maximize: null, Fit: null }:
                program.AddObjective(objective, at["minimize"]);
                return null;
            case { Minimize: null, Maximize: { } objective, Fit: null }:
                program.AddObjective(objective, at["maximize"]);
                return null;
            case { Minimize: null, Maximize: null, Fit: { } fit }:
                return new FitCompiler(program, rows!.Cite).Add(fit, at["fit"]);
            default:
                at[
                    formulas.Fit is not null ? "fit"
                    : formulas.Minimize is null ? "minimize"
                    : "maximize"
                ]
                    .Add("Give exactly one of minimize, maximize, fit and objectives.");
                return null;
        }
    }

    private static void AddObjectives(IReadOnlyList<ObjectiveDefinition> objectives, ProgramBuilder program, Faults at)
    {
        program.ReserveObjectives(objectives.Count);
        foreach (var (k, objective) in objectives.Take(ObjectiveSet.Most).Index())
        {
            var here = at[k][objective.Maximize is null ? "minimize" : "maximize"];
            if (objective.Minimize is null == objective.Maximize is null)
            {
                here.Add("Give exactly one of minimize and maximize, with the objective's formula.");
            }
            else
            {
                program.AddObjective(objective.Minimize ?? objective.Maximize!, here, k);
            }
        }
    }

    private static ProblemDefinition WithTolerances(ProblemDefinition problem) =>
        problem with
        {
            EqualityTolerance = problem.EqualityTolerance ?? DefaultEqualityTolerance,
            Equalities = problem.Equalities
                ?? (problem.EqualityTolerance is null ? EqualityMode.Exact : EqualityMode.Band),
            InequalityTolerance = problem.InequalityTolerance ?? 0,
        };

    private static void CheckTolerance(double? tolerance, Faults at)
    {
        at.AddIf(
            tolerance is not (>= 0 and < double.PositiveInfinity),
            "The tolerance must be a finite number, 0 or more."
        );
    }
}
