using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Input;
using Igwo.Optimization.Planning;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Local;
using Igwo.Optimization.Solvers.Quadratic;
using Igwo.Optimization.Tests.Support;

namespace Igwo.Optimization.Tests.Solvers;

/// <summary>The parts of a local solve by values, with no stage around them that could make up for a fault.</summary>
internal sealed class Bench
{
    private Bench(SearchContext context)
    {
        Context = context;
        Subproblem = new(context.Box.Continuous.Length, context.Search.ConstraintCount);
        Hessian = IHessianApproximation.For(context.Box.Continuous.Length, context.Search.ConstraintCount);
        Iterate = new(context, Subproblem);
        Merit = new(context.Search);
        Differences = new(context, Subproblem);
        Model = new(Subproblem, Hessian, Differences, Merit);
        LineSearch = new(context, Iterate, Subproblem, Hessian, Merit);
    }

    public SearchContext Context { get; }

    public Subproblem Subproblem { get; }

    public IHessianApproximation Hessian { get; }

    public Iterate Iterate { get; }

    public MeritFunction Merit { get; }

    public FiniteDifferences Differences { get; }

    public QuadraticModel Model { get; }

    public LineSearch LineSearch { get; }

    public double[] X => Iterate.Current.X;

    public Fitness Fitness => Iterate.Current.Fitness;

    public long Evaluations => Context.Search.Evaluations;

    /// <summary>Runs a test to its end, with the iterate evaluated at a start.</summary>
    public static void At(string problem, double[] start, Func<Bench, ValueTask> test, long seed = 1)
    {
        var faults = new Faults();
        var plan = Planner.Plan(Json.Problem(problem), null, null, null, new SizeLimits(), faults)!;
        var hasEnded = false;
        var method = new MethodAlgorithm(plan.Algorithm, async search =>
        {
            var bench = new Bench(new SearchContext(search));
            start.CopyTo(bench.X, 0);
            await bench.Context.Oracle.Evaluate(bench.Iterate.Current);
            bench.Differences.Reset();
            await test(bench);
            hasEnded = true;
        });

        new Run(plan with { Algorithm = method }, seed, plan.Problem.NewEvaluator(seed), new()).Start();

        Assert.True(hasEnded, "The run's budget ended before the test did.");
    }

    /// <summary>A problem in one vector x, whose entries share their bounds.</summary>
    public static string Problem(int size, double min, double max, string objective, params string[] constraints) =>
        $$"""
            { 'variables': [{ 'name': 'x', 'size': {{size}}, 'min': {{min}}, 'max': {{max}} }],
              'minimize': '{{objective}}',
              'constraints': [{{string.Join(", ", constraints.Select(constraint => $"'{constraint}'"))}}] }
            """;

    public static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
