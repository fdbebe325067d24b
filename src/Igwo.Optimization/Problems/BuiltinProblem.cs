using System.Text.Json;
using Igwo.Optimization.Problems.Definitions;

namespace Igwo.Optimization.Problems;

/// <summary>A row of one of the paper's tables of designs, misprints and all.</summary>
internal sealed record PrintedRow
{
    public string Algorithm { get; init; } = "";

    public IReadOnlyDictionary<string, Numbers> Variables { get; init; } = new Dictionary<string, Numbers>();

    public double Cost { get; init; }
}

/// <summary>A problem of the catalogue, read from its formula file.</summary>
internal sealed record BuiltinProblem
{
    private static readonly Lazy<BuiltinProblem[]> Catalog = new(Load);

    public static IReadOnlyList<BuiltinProblem> All => Catalog.Value;

    public string Name { get; init; } = "";

    public string Title { get; init; } = "";

    public string Source { get; init; } = "";

    /// <summary>Whether it takes any dimension. Its optimal point then has one value in every component.</summary>
    public bool Scalable { get; init; }

    /// <summary>Whether shift and rotate keep its optimum: it has no lower values outside its box.</summary>
    public bool Movable { get; init; }

    /// <summary>The least value; of a scalable problem, per variable.</summary>
    public double Optimum { get; init; }

    public IReadOnlyDictionary<string, Numbers> Point { get; init; } = new Dictionary<string, Numbers>();

    public ProblemDefinition Problem { get; init; } = new();

    /// <summary>The table of Li, Lin and Liu 2021 that prints designs for it, if any.</summary>
    public int? Table { get; init; }

    public IReadOnlyList<PrintedRow> Published { get; init; } = [];

    public static BuiltinProblem? Find(string name) =>
        Array.Find(Catalog.Value, builtin => builtin.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static string UnknownName(string name) =>
        $"There is no built-in {Spelling.Quote(name)}."
        + $"{Spelling.Suggest(name, All.Select(builtin => builtin.Name))} There are F1 to F23, "
        + $"{string.Join(", ", All.Select(builtin => builtin.Name).Where(known => known[0] != 'F'))}.";

    /// <summary>The request with its defaults filled in, and the formulas that it stands for.</summary>
    public static (ProblemDefinition Filled, ProblemDefinition Formulas)? Resolve(
        ProblemDefinition given,
        SizeLimits limits,
        Faults at
    )
    {
        var before = at.Count;
        (string, object?)[] typed =
        [
            ("tables", given.Tables),
            ("variables", given.Variables),
            ("definitions", given.Definitions),
            ("minimize", given.Minimize),
            ("maximize", given.Maximize),
            ("fit", given.Fit),
            ("objectives", given.Objectives),
            ("outputs", given.Outputs),
            ("constraints", given.Constraints),
            ("equalityTolerance", given.EqualityTolerance),
            ("equalities", given.Equalities),
            ("inequalityTolerance", given.InequalityTolerance),
        ];
        foreach (var (field, _) in typed.Where(entry => entry.Item2 is not null))
        {
            at[field]
                .Add($"A built-in brings its own {field}. To change one, start from its formulas in the catalogue.");
        }

        if (Find(given.Builtin!) is not { } builtin)
        {
            at["builtin"].Add(UnknownName(given.Builtin!));
            return null;
        }

        builtin.CheckOptions(given, limits, at);
        var filled = given with { Builtin = builtin.Name, Dimension = given.Dimension ?? builtin.DefaultDimension() };
        return at.Count == before ? (filled, builtin.Instance(filled).Formulas) : null;
    }

    public int DefaultDimension() => Problem.Variables!.Sum(variable => variable.Size ?? 1);

    public double OptimumAt(int dimension) => Scalable ? Optimum * dimension : Optimum;

    /// <summary>The formulas and the optimal point for checked options.</summary>
    public (ProblemDefinition Formulas, IReadOnlyDictionary<string, Numbers> Point) Instance(ProblemDefinition options)
    {
        var formulas = Problem;
        var point = Point.ToDictionary();
        if (Scalable)
        {
            var dimension = options.Dimension ?? DefaultDimension();
            formulas = formulas with { Variables = [formulas.Variables![0] with { Size = dimension }] };
            point = new Dictionary<string, Numbers> { ["x"] = new(Enumerable.Repeat(Point["x"].Value, dimension)) };
        }

        return options.Shift is null && options.Rotate is null
            ? (formulas, point)
            : Displacement.Apply(formulas, [.. point["x"].Values], options.Shift, options.Rotate);
    }

    private static BuiltinProblem[] Load()
    {
        var assembly = typeof(BuiltinProblem).Assembly;
        return
        [
            .. assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("builtins/", StringComparison.Ordinal))
                .Select(resource =>
                {
                    using var document = JsonDocument.Parse(assembly.GetManifestResourceStream(resource)!);
                    var faults = new Faults();
                    var builtin = InputBinder.Bind<BuiltinProblem>(document.RootElement, faults);
                    faults.ThrowIfAny();
                    return builtin! with { Name = Path.GetFileNameWithoutExtension(resource) };
                })
                .OrderBy(
                    builtin => builtin.Name[0] == 'F' ? builtin.Name.PadLeft(3) : "~" + builtin.Name,
                    StringComparer.Ordinal
                ),
        ];
    }

    private void CheckOptions(ProblemDefinition given, SizeLimits limits, Faults at)
    {
        var dimension = given.Dimension ?? DefaultDimension();
        var fewest = Problem.Minimize!.Contains("x[i+1]") ? 2 : 1;
        if (Scalable ? dimension < fewest || dimension > limits.Variables : dimension != DefaultDimension())
        {
            at["dimension"]
                .Add(
                    !Scalable ? $"{Name} always has {DefaultDimension()} variables: remove dimension."
                    : dimension > limits.Variables
                        ? $"There are more variables than {SizeLimits.Name(limits.Variables)}."
                    : $"{Name} needs more variables than {dimension}."
                );
        }

        foreach (var (field, seed) in new[] { ("shift", given.Shift), ("rotate", given.Rotate) })
        {
            if (seed is not null && (!Movable || seed < 0))
            {
                at[field]
                    .Add(
                        Movable
                            ? "A seed must be 0 or more."
                            : $"{Name} refuses {field}, which would change its optimum: remove it."
                    );
            }
        }

        at["rotate"]
            .AddIf(
                given.Rotate is not null && (double)dimension * (dimension + 5) > limits.DataValues,
                $"Rotating {dimension} variables takes a table of more numbers than "
                    + $"{SizeLimits.Name(limits.DataValues)}."
            );
    }
}
