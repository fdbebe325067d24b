using System.Diagnostics;
using Igwo.Benchmarks.Models;
using Igwo.Benchmarks.Quality;
using Igwo.Optimization.Analysis.Exact;
using Igwo.Optimization.Analysis.Models;
using Igwo.Optimization.Postsolve;
using Igwo.Optimization.Postsolve.Proofs;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Running;
using Igwo.Optimization.Running.Access;
using Igwo.Optimization.Solvers.Bounds;
using Igwo.Optimization.Solvers.Designs;
using Igwo.Optimization.Tests.Support;
using Igwo.Scip.Processes;

namespace Igwo.Optimization.Tests.Evidence;

public sealed class ExactSolverTests : IDisposable
{
    private static readonly int[] Weights = [.. Enumerable.Range(1, 60).Select(i => 20 + (i * i * 37 % 83))];
    private static readonly int[] Worths = [.. Weights.Select((weight, i) => weight + (i * 29 % 17))];
    private static readonly string Knapsack = $$"""
        { 'variables': [{ 'name': 'x', 'size': 60, 'min': 0, 'max': 1, 'type': 'integer' }],
          'definitions': { 'w': [{{string.Join(',', Weights)}}], 'p': [{{string.Join(',', Worths)}}] },
          'maximize': 'sum(p[i]*x[i] for i in 1:60)', 'constraints': ['sum(w[i]*x[i] for i in 1:60) <= 1501'] }
        """;

    private readonly AsAJob job = new();

    public static TheoryData<string> Calls => [.. RandomProblems.Calls];

    public void Dispose() => job.Dispose();

    [Fact]
    public void An_integer_program_ends_at_what_dynamic_programming_gives_and_repeats()
    {
        var plan = AsAJob.Plan(new Case("", Knapsack, 0), stop: null);

        var result = job.Prove(plan, job.Run(plan));

        Assert.Equal(
            (BestPacking(), OptimalityStatus.Proved, StopReason.Completed),
            (result.Best.Objective, result.Optimality.Status, result.StopReason)
        );
        Assert.Contains("SCIP", result.Optimality.Method);
        Assert.Equal(Json.Exactly(result), Json.Exactly(job.Prove(plan, job.Run(plan))));
    }

    // By hand, 5.6*0.26 + 3.2*0.5 is 3.056.
    [Fact]
    public void An_equality_of_two_stepped_variables_in_large_units_is_not_taken_for_infeasible()
    {
        var problem = Json.Problem(
            """
            { 'variables': [{ 'name': 'x', 'size': 2, 'min': 0, 'max': 0.5, 'step': 0.01 }], 'minimize': 'x[1]',
              'constraints': ['1e12*(5.6*x[1] + 3.2*x[2]) == 3.056e12'] }
            """
        );

        var (incumbent, search) = Search((FormulaProblem)problem, job.Control.ExactSolver);

        Assert.Equal(0.26, incumbent.Cutoff);
        Assert.InRange(search.Certificate.Bound, 0.259, 0.26);
    }

    [Fact, Slow]
    public void An_integer_program_with_no_solution_still_gets_its_closest_design_and_a_conflict()
    {
        const string Odd =
            "{ 'variables': [{ 'name': 'n', 'size': 30, 'min': 0, 'max': 9, 'type': 'integer' }], 'minimize': 'sum(n)', 'constraints': ['2*sum(n) == 31', 'n[1] <= 3'] }";
        var plan = AsAJob.Plan(new Case("", Odd, 0), stop: null);

        var result = job.Prove(plan, job.Run(plan));

        Assert.Equal(1, result.Best.Violation, 1e-5);
        Assert.Equal(["2*sum(n) == 31"], result.Optimality.Conflict);
    }

    // Each part is one variable's own, so its best is found by trying that variable's few values by hand.
    [Theory]
    [InlineData("'values': [0.5, 2, 7, 11]", "(x[i] - 6)^2", 1)]
    [InlineData("'min': 0.25, 'max': 5, 'step': 0.5", "abs(x[i] - 2.1)", 0.15)]
    [InlineData("'min': 1, 'max': 4, 'type': 'integer'", "c[x[i]]", -3)]
    [InlineData("'min': -3, 'max': 3, 'type': 'integer'", "-min(x[i], 2 - x[i])", -1)]
    [InlineData(
        "'min': -1, 'max': 1, 'type': 'integer'",
        "tan(x[i]) + sinh(x[i]) + tanh(x[i]) + cosh(x[i])",
        -1.9511224
    )]
    [InlineData("'min': 1, 'max': 3, 'type': 'integer'", "-x[i]^(3 - x[i]) - cbrt(x[i]) - log10(x[i])", -3.5609510)]
    public void Lists_steps_lookups_and_functions_reach_the_solver_unchanged(string variable, string term, double each)
    {
        var problem = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'x', 'size': 3, {variable} }}], 'definitions': {{ 'c': [4, 1, -3, 2] }}, 'minimize': 'sum({term} for i in 1:3)' }}"
        );

        var (incumbent, search) = Search(problem, job.Control.ExactSolver);

        Assert.Equal(3 * each, incumbent.Cutoff, 1e-6);
        Assert.True(incumbent.IsProvedBy(search.Certificate), search.Obstacle);
    }

    // The bowl in m keeps the optimum off the corners, where most functions would agree.
    [Theory, Slow, MemberData(nameof(Calls))]
    public void An_operator_is_proved_at_what_trying_every_design_gives_or_is_refused(string call)
    {
        var formula = call.Replace("A", "(m/10)").Replace("B", "(n/4)");
        var problem = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'm', 'min': 1, 'max': 9, 'type': 'integer' }}, {{ 'name': 'n', 'min': 1, 'max': 9, 'type': 'integer' }}], 'minimize': '{formula} + (m - 4.4)^2/50' }}"
        );
        if (problem.Graph is null)
        {
            Assert.Contains("no bounds", problem.ObstacleToGraph);
            return;
        }

        var values = Enumerable.Range(1, 9);
        var best = values.SelectMany(_ => values, (m, n) => problem.EvaluateRaw([m, n]).Objective).Min();

        var (_, search) = Search(problem, job.Control.ExactSolver);

        if (search.Certificate is { } certificate)
        {
            Assert.Equal(best, certificate.Bound, 1e-4);
        }
        else
        {
            Assert.Contains("cannot take", search.Obstacle);
        }
    }

    // The first two have their optimum at the edge of a root's domain, where a bound easily comes out too high.
    [Theory]
    [InlineData("sqrt(x - 2.17) + y*n", -1, "")]
    [InlineData("sqrt(x + y) - 2*y - n", -3, "")]
    [InlineData("1/(x - 2) + y", 0, "too near a pole")]
    [InlineData("exp(x*y) - 1e-12*exp(x)", 0, "too large")]
    [InlineData("floor(x) + y", 0, "cannot take floor")]
    [InlineData("1/(1 + 1/n^2) + y", 0, "division by 0")]
    public void A_bound_counts_only_where_the_model_is_exact_and_in_scale(
        string objective,
        double best,
        string obstacle
    )
    {
        var problem = Json.Problem(
            $"{{ 'variables': [{{ 'name': 'x', 'min': -100, 'max': 100 }}, {{ 'name': 'y', 'min': 0.1, 'max': 1 }}, {{ 'name': 'n', 'min': -1, 'max': 1, 'type': 'integer' }}], 'minimize': '{objective}' }}"
        );

        var (_, search) = Search(problem, job.Control.ExactSolver);

        Assert.Equal(obstacle == "", search.Certificate is not null);
        Assert.Contains(obstacle, search.Obstacle ?? "");
        Assert.True(!(search.Certificate?.Bound > best), $"{search.Certificate}");
    }

    [Theory]
    [InlineData(1e6, false, "refuted")]
    [InlineData(double.PositiveInfinity, false, "refuted")]
    [InlineData(-1e6, true, "takes a feasible design for infeasible")]
    public void A_solver_that_lies_or_refuses_our_design_is_not_believed(double bound, bool hasRefused, string obstacle)
    {
        var (_, search) = Search(
            Json.Problem(Knapsack),
            new Scripted(new ExactReport(ExactEvent.Finished, bound, 0, hasRefused, []))
        );

        Assert.Null(search.Certificate);
        Assert.Contains(obstacle, search.Obstacle);
    }

    [Theory, Slow]
    [InlineData("kill -SEGV $$", 2000, "crashed")]
    [InlineData("echo this is no report, but long enough to be read as one", 2000, "crashed")]
    [InlineData("exec sleep 60", 2000, "fell silent")]
    [InlineData("", 1, "ran out of memory")]
    public void A_crash_a_hang_or_runaway_memory_costs_only_that_step(string script, int megabytes, string cause)
    {
        using var solver = new ScipSolver(
            new SolverLimits(megabytes, SilenceSeconds: script == "" ? 60 : 0.3),
            script == "" ? null : () => new ProcessStartInfo("sh", ["-c", script])
        );
        var control = new RunControl { ExactSolver = solver };
        var plan = AsAJob.Plan(new Case("", Knapsack, 0), new() { MaxEvaluations = 3000 });

        var result = plan.Conclude(plan.Execute(1, control), new(), control);

        Assert.Equal((true, 3000), (result.Best.Feasible, result.Evaluations));
        Assert.InRange(result.Best.Objective, 0.9 * BestPacking(), BestPacking());
        Assert.Contains(cause, result.Optimality.Method);
    }

    [Theory]
    [InlineData(true, StopReason.Cancelled)]
    [InlineData(false, StopReason.MaxSeconds)]
    public void A_cancel_or_the_time_limit_ends_a_solver_that_hangs(bool cancels, StopReason reason)
    {
        using var cancellation = new CancellationTokenSource();
        using var solver = new ScipSolver(new SolverLimits(2000, SilenceSeconds: 3600), () =>
        {
            cancellation.CancelAfter(cancels ? 100 : Timeout.Infinite);
            return new ProcessStartInfo("sleep", ["600"]);
        });
        var plan = AsAJob.Plan(
            new Case("", Knapsack, 0),
            new() { MaxSeconds = cancels ? null : 0.5, MaxEvaluations = 1_000_000_000 }
        );

        var run = plan.Execute(1, new RunControl(Cancellation: cancellation.Token) { ExactSolver = solver });

        Assert.Equal(reason, run.StopReason);
    }

    private static int BestPacking()
    {
        var best = new int[1502];
        foreach (var (weight, worth) in Weights.Zip(Worths))
        {
            for (var room = best.Length - 1; room >= weight; room--)
            {
                best[room] = Math.Max(best[room], best[room - weight] + worth);
            }
        }

        return best[^1];
    }

    // From a poor design, and with no other method.
    private static (ModelIncumbent, ExactSearch) Search(FormulaProblem problem, IExactSolver solver)
    {
        var model = Model.Of(problem);
        var effort = new ProofEffort(new() { MaxSeconds = 60 }, model.Graph, new(), runLimit: null, runSeconds: 0);
        var incumbent = new ProofIncumbent(problem, model, problem.AimedTolerances, effort, effort.Work);
        incumbent.Offer(model.Nearest([.. model.Box.Select(range => range.Upper > 1 ? range.Upper : range.Lower)]));
        using var search = new ExactSearch(incumbent, new DesignSolver(incumbent), solver);
        search.Prove();
        return (incumbent, search);
    }

    private sealed class Scripted(ExactReport report) : IExactSolver, IExactSession
    {
        public string Name => "the script";

        public IExactSession Begin(ExactModel model, Func<bool> isInterrupted) => this;

        public ExactReport Resume(double[] solution) => report;

        public void Dispose() { }
    }
}
