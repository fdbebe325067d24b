using Igwo.Api.Reports.Formatting;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Problems;

namespace Igwo.Api.Reports.Content;

/// <summary>One line of a problem as it was posed.</summary>
internal sealed record Line(string? Name, string Text);

/// <summary>Lines under one word, such as "subject to", and how many more there are.</summary>
internal sealed record Clause(string Word, IReadOnlyList<Line> Lines, int Omitted)
{
    private const int MostLines = 50;

    public static Clause Of<T>(string word, IReadOnlyCollection<T>? items, Func<T, Line> line) =>
        new(word, [.. (items ?? []).Take(MostLines).Select(line)], Math.Max(0, (items?.Count ?? 0) - MostLines));
}

/// <summary>A request in words.</summary>
internal static class Statement
{
    private const int LongestFormula = 1000;

    /// <summary>
    /// For a built-in, its formulas before any shift or rotation, which would take long to work out again.
    /// </summary>
    public static ProblemDefinition Formulas(ProblemDefinition problem) =>
        Builtin(problem)?.Instance(problem with { Shift = null, Rotate = null }).Formulas ?? problem;

    public static BuiltinProblem? Builtin(ProblemDefinition problem) =>
        problem.Builtin is { } name ? BuiltinProblem.Find(name) : null;

    public static string? Origin(ProblemDefinition problem) =>
        Builtin(problem) is not { } builtin
            ? null
            : $"Built-in {builtin.Name}. {builtin.Title}."
                + (problem.Shift is { } shift ? $" The function is moved by shift {shift}." : "")
                + (problem.Rotate is { } rotate ? $" It is turned by rotate {rotate}." : "")
                + " Its known optimum is "
                + $"{Display.Number(builtin.OptimumAt(problem.Dimension ?? builtin.DefaultDimension()), 10)}.";

    public static string Brief(ProblemDefinition problem)
    {
        var formulas = Formulas(problem);
        var what = Origin(problem)
            ?? (
                formulas.Objectives is { } several
                    ? $"Trade off {string.Join(", ", several.Select(objective => Display.Clip(objective.Name!)))}."
                    : $"{(formulas.Fit is not null ? "Fit" : formulas.Maximize is null ? "Minimize" : "Maximize")} "
                        + $"{Display.Clip(Objective(formulas))}."
            );
        var constrained = formulas.Constraints is [_, ..] ? ", and constraints" : "";
        return $"{what} It has "
            + $"{Display.Count(formulas.Variables!.Sum(variable => variable.Shape.Count), "variable")}{constrained}.";
    }

    public static IReadOnlyList<Clause> Of(ProblemDefinition formulas) =>
        [
            .. Objectives(formulas),
            Variables(formulas.Variables),
            Clause.Of("subject to", formulas.Constraints, constraint =>
                new(
                    constraint.Name is { } name && name != constraint.Formula ? Display.Clip(name) : null,
                    Display.Clip(constraint.Formula!, LongestFormula)
                )
            ),
            Clause.Of("where", formulas.Definitions, definition =>
                new(null, $"{Display.Clip(definition.Key)} = {Value(definition.Value)}")
            ),
        ];

    public static Clause Variables(IReadOnlyList<VariableDefinition>? variables) =>
        Clause.Of("over", variables, variable =>
        {
            var name =
                Display.Clip(variable.Name!.Trim())
                + variable switch
                {
                    { Size: { } rows, Columns: { } columns } => $"[1:{rows}, 1:{columns}]",
                    { Size: { } size } => $"[1:{size}]",
                    _ => "",
                };
            var range = variable switch
            {
                { ValuesInJson: { } values } => $"{name} in {{{Display.List(Exact(values), values.Shape.Count)}}}",
                { RowOf: { } table } => $"{name}, a row of {Display.Clip(table)}",
                { Type: VariableType.Permutation } => $"{name}, a permutation",
                { Type: VariableType.Binary, Min: null, Max: null } => $"{name} in {{0, 1}}",
                { Min: { } min, Max: { } max } => $"{Show(min)} ≤ {name} ≤ {Show(max)}",
                { Min: { } min } => $"{name} ≥ {Show(min)}",
                { Max: { } max } => $"{name} ≤ {Show(max)}",
                _ => $"{name} free",
            };
            return new(
                null,
                Join([
                    range,
                    variable
                        is { Type: VariableType.Integer or VariableType.Binary, Min: not null }
                            or { Type: VariableType.Integer, Values: null }
                        ? "integer"
                        : null,
                    variable.Step is { } step ? $"in steps of {Display.Exact(step)}" : null,
                    variable.Scale == VariableScale.Log ? "on a log scale" : null,
                    variable.Start is { } start ? $"starting at {Show(start)}" : null,
                ])
            );
        });

    public static string Algorithm(AlgorithmOptions? algorithm) =>
        algorithm is null
            ? Display.None
            : Join([
                algorithm.Name,
                Part("population", algorithm.Population),
                Part("iterations", algorithm.Iterations),
                .. (algorithm.Parameters ?? new Dictionary<string, double>()).Select(given =>
                    Setting(algorithm, given.Key, given.Value)
                ),
            ]);

    public static string Stop(StopRules? stop) =>
        Join([
            Part("maxEvaluations", stop?.MaxEvaluations),
            Part("maxSeconds", stop?.MaxSeconds),
            Part("target", stop?.Target),
            Part("stallEvaluations", stop?.StallEvaluations),
            stop?.WhenDone == true ? "whenDone" : null,
        ]);

    // A switch is worth a word only where it has been thrown.
    private static string? Setting(AlgorithmOptions algorithm, string name, double value) =>
        AlgorithmCatalog
            .Find(algorithm.Name, new Faults())
            ?.Parameters.FirstOrDefault(parameter => parameter.Name == name) switch
        {
            { IsSwitch: true } known when value == known.Default => null,
            { IsSwitch: true } => $"{(value == 0 ? "without" : "with")} {name}",
            _ => Part(name, value),
        };

    private static string? Part(string name, double? value) =>
        value is { } given ? $"{name}\u00a0{Display.Exact(given)}" : null;

    private static string Join(IEnumerable<string?> parts) =>
        string.Join(", ", parts.OfType<string>().DefaultIfEmpty(Display.None));

    private static IEnumerable<Clause> Objectives(ProblemDefinition formulas) =>
        formulas.Objectives?.Select(objective =>
            ObjectiveClause(
                objective.Maximize is null ? "minimize" : "maximize",
                objective.Name,
                objective.Minimize ?? objective.Maximize!
            )
        )
        ??
        [
            ObjectiveClause(
                formulas.Fit is not null ? "fit"
                    : formulas.Maximize is null ? "minimize"
                    : "maximize",
                null,
                Objective(formulas)
            ),
        ];

    private static Clause ObjectiveClause(string word, string? name, string formula) =>
        new(word, [new(name, Display.Clip(formula, LongestFormula))], 0);

    private static string Objective(ProblemDefinition formulas) =>
        formulas.Fit is { } fit
            ? $"{fit.Model} to {Value(fit.To!)}{(fit.Sigma is { } sigma ? $", with sigma {Value(sigma)}" : "")}"
            : formulas.Maximize ?? formulas.Minimize!;

    public static IEnumerable<string> Exact(Numbers numbers) =>
        numbers.Names?.Select(name => Display.Clip(name)) ?? numbers.Values.Select(Display.Exact);

    private static string Show(Numbers numbers) => Display.Shaped(numbers.Shape, Exact(numbers));

    private static string Value(Definition definition) =>
        Display.Shaped(
            definition.Shape,
            definition.Values.Select(
                (value, i) =>
                    definition.Formulas?[i] is { } formula
                        ? Display.Clip(formula, LongestFormula)
                        : Display.Exact(value)
            )
        );
}
