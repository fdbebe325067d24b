using System.ComponentModel;
using Igwo.Api.Configuration;
using Igwo.Api.Http;
using Igwo.Api.Jobs;
using Igwo.Optimization;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;

namespace Igwo.Api.Catalog;

/// <summary>A built-in problem.</summary>
/// <param name="Name">What to give as problem.builtin.</param>
/// <param name="Title">What it is.</param>
/// <param name="Source">Where it comes from.</param>
/// <param name="Dimension">Its number of variables.</param>
/// <param name="Scalable">Whether it takes another dimension.</param>
/// <param name="Movable">Whether it takes shift and rotate.</param>
/// <param name="Optimum">Its least value.</param>
/// <param name="OptimalPoint">A design that reaches it.</param>
/// <param name="Problem">Its formulas, ready to be changed and posted as a problem of your own.</param>
/// <param name="Published">The designs that the paper prints for it, each with its true cost.</param>
internal sealed record BuiltinView(
    string Name,
    string Title,
    string Source,
    int Dimension,
    bool Scalable,
    bool Movable,
    double Optimum,
    IReadOnlyDictionary<string, Numbers> OptimalPoint,
    Stored<ProblemDefinition> Problem,
    IReadOnlyList<PublishedDesign> Published
);

/// <summary>An algorithm.</summary>
/// <param name="Name">What to give as algorithm.name.</param>
/// <param name="Description">What it does.</param>
/// <param name="Source">The publication that it follows.</param>
/// <param name="IsDefault">Whether it runs when none is named.</param>
/// <param name="HasIterations">Whether it takes algorithm.iterations.</param>
/// <param name="FindsFronts">Whether it takes several objectives, as well as one.</param>
/// <param name="Parameters">Its own parameters.</param>
internal sealed record AlgorithmView(
    string Name,
    string Description,
    string Source,
    bool IsDefault,
    bool HasIterations,
    bool FindsFronts,
    IReadOnlyList<Parameter> Parameters
);

/// <summary>One design to evaluate.</summary>
internal sealed record EvaluationRequest : IHoldsTables<EvaluationRequest>
{
    /// <summary>The problem, as in a job.</summary>
    public ProblemDefinition? Problem { get; init; }

    /// <summary>An allowed value for each variable, by name.</summary>
    public IReadOnlyDictionary<string, Numbers>? Variables { get; init; }

    public EvaluationRequest With(Uploads files) => this with { Problem = files.AddTo(Problem, files.At["problem"]) };
}

internal static class CatalogRoutes
{
    public static RouteGroupBuilder MapCatalog(this RouteGroupBuilder api)
    {
        var catalog = api.MapGroup("").WithTags("Catalogue");
        catalog
            .MapGet("/problems", ([AsParameters] Paging paging) =>
                PageOf(paging, BuiltinProblem.All.Select(builtin => View(builtin, new())))
            )
            .Named("ListProblems", "List the built-in problems");
        catalog
            .MapGet("/problems/{name}", GetProblem)
            .Named("GetProblem", "Read a built-in problem's formulas and optimum");
        catalog
            .MapGet("/algorithms", ([AsParameters] Paging paging) =>
                PageOf(
                    paging,
                    AlgorithmCatalog.All.Select(algorithm => new AlgorithmView(
                        algorithm.Name,
                        algorithm.Description,
                        algorithm.Source,
                        algorithm == AlgorithmCatalog.Default,
                        algorithm.HasIterations,
                        algorithm.FindsFronts,
                        algorithm.Parameters
                    ))
                )
            )
            .Named("ListAlgorithms", "List the algorithms with their sources and parameters");
        catalog.MapPost("/evaluations", Evaluate).Named("Evaluate", "Evaluate one design");
        catalog.MapPost("/tables/check", TableCheck.Read).Named("CheckTables", "See how tables and files are read");
        return api;
    }

    private static Page<T> PageOf<T>(Paging paging, IEnumerable<T> all) =>
        paging.Of([.. all.Skip(paging.After()).Take(paging.Size() + 1)], _ => paging.After() + paging.Size());

    private static BuiltinView View(BuiltinProblem builtin, ProblemDefinition options)
    {
        var (formulas, point) = builtin.Instance(options);
        var dimension = options.Dimension ?? builtin.DefaultDimension();
        return new(
            builtin.Name,
            builtin.Title,
            builtin.Source,
            dimension,
            builtin.Scalable,
            builtin.Movable,
            builtin.OptimumAt(dimension),
            point,
            new(Json.WriteRequest(formulas)),
            PublishedDesign.Of(builtin)
        );
    }

    private static BuiltinView GetProblem(
        [Description("F1 to F23, or a design problem such as spring.")] string name,
        [Description("As in a job's problem.")] int? dimension,
        [Description("As in a job's problem.")] long? shift,
        [Description("As in a job's problem.")] long? rotate,
        Limits limits
    )
    {
        var builtin = BuiltinProblem.Find(name) ?? throw new Refusal(404, BuiltinProblem.UnknownName(name));
        var faults = new Faults();
        var resolved = BuiltinProblem.Resolve(
            new()
            {
                Builtin = name,
                Dimension = dimension,
                Shift = shift,
                Rotate = rotate,
            },
            limits,
            faults
        );
        faults.ThrowIfAny();
        return View(builtin, resolved!.Value.Filled);
    }

    private static Design Evaluate(Body<EvaluationRequest> body, Limits limits)
    {
        var (request, faults) = body;
        var problem = CheckedJob.CompileProblem(request.Problem, limits, faults["problem"]);
        var values = problem?.Space.Read(request.Variables ?? new Dictionary<string, Numbers>(), faults["variables"]);
        faults.ThrowIfAny();
        return problem!.Evaluate(values!);
    }
}
